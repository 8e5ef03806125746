"""How long each action at the review desk takes, with every output written again.

    python -m benchmarks.desk [STUDENTS]

The class is that of `benchmarks.batch`, in a Moodle download with its gradebook. Every tenth
student handed in a photo of 2 MB, and a third of the class has an override already.
"""

import argparse
import filecmp
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path
from random import Random

import httpx

from benchmarks.batch import PROBLEMS, answer_to, write_set
from benchmarks.exercises import SolvedProblem, random_exercise

MOST_SECONDS = 1
ROUNDS = 5
GRADER = [sys.executable, "-m", "grader"]


def write_inputs(folder: Path, exercises: list[SolvedProblem], students: int) -> None:
    rng = Random(2)
    write_set(folder / "set.yaml", exercises)
    rows = ["Identifier,Full name,Grade,Maximum Grade"]
    overrides = ["version: 1", "overrides:"]
    for number in range(students):
        own = folder / f"class/Made Up{number:04}_{number + 1}_assignsubmission_file"
        own.mkdir(parents=True)
        if number % 10:
            text = "".join(f"[{each.problem.id}]\n{answer_to(each, rng)}\n" for each in exercises)
            (own / "answers.txt").write_text(text, encoding="utf-8")
        else:
            (own / "photo.jpg").write_bytes(b"\xff\xd8\xff" + rng.randbytes(2_000_000))
        rows.append(f"Participant {number + 1},Made Up{number:04},,100")
        if number % 3 == 1:
            overrides.append(f"  - {{student: Made Up{number:04}, comment: Well laid out.}}")
    (folder / "export.csv").write_text("\n".join(rows) + "\n")
    (folder / "overrides.yaml").write_text("\n".join(overrides) + "\n")


def run_batch(folder: Path, out: str) -> None:
    inputs = ["set.yaml", "class", "--gradebook", "export.csv", "--overrides", "overrides.yaml"]
    command = [*GRADER, "batch", *inputs, "--out", out]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def act(client: httpx.Client, exercises: list[SolvedProblem], timed) -> None:
    def subject(page: str) -> dict:
        with timed("open a page"):
            html = client.get(page).raise_for_status().text
        return json.loads(re.search(r"data-action='([^']*)'", html)[1])

    def post(name: str, address: str, body: dict) -> None:
        with timed(name):
            client.post(address, json=body).raise_for_status()

    rng = Random(3)
    for number, exercise in enumerate(exercises[:ROUNDS]):
        problem, page = exercise.problem.id, f"/students/{10 * number}"
        typed = {"problem": problem, "answer": answer_to(exercise, rng) + "\nZ -> Z"}
        post("type an answer", "/act", subject(page) | typed)
        post("accept a student", "/act", subject(page) | {"reviewed": True})
        scored = {"problem": problem, "score": 3}
        post("set a score", "/act", subject(f"/students/{10 * number + 1}") | scored)
        largest = re.search(rf'"(/group\?id={problem}%2F\w+)"', client.get("/groups").text)[1]
        post("rule on a group", "/act", subject(largest) | {"score": 5})
        state = re.search(r'data-undo="(\w+)"', client.get("/").text)[1]
        post("undo", "/undo", {"state": state})


def measure(folder: Path, exercises: list[SolvedProblem]) -> dict[str, list[float]]:
    seconds = defaultdict(list)

    @contextmanager
    def timed(name: str):
        started = time.perf_counter()
        yield
        seconds[name].append(time.perf_counter() - started)

    with timed("grader batch"):
        run_batch(folder, "out")
    command = [*GRADER, "review", "out"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as desk:
        try:
            with timed("start the desk"):
                address = desk.stdout.readline().split()[-1]
            origin = address.partition("/?")[0]
            options = {"headers": {"Origin": origin}, "trust_env": False, "timeout": 60}
            with httpx.Client(base_url=origin, **options) as client:
                client.get(address)
                act(client, exercises, timed)
        finally:
            desk.terminate()
    return seconds


def are_alike(one: Path, other: Path) -> bool:
    names = {p.relative_to(top) for top in (one, other) for p in top.rglob("*") if p.is_file()}
    return len(filecmp.cmpfiles(one, other, names, shallow=False)[0]) == len(names)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("students", type=int, nargs="?", default=300)
    options = parser.parse_args()
    rng = Random(1)
    exercises = [random_exercise(rng, f"problem-{number}") for number in range(1, PROBLEMS + 1)]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_inputs(folder, exercises, options.students)
        seconds = measure(folder, exercises)
        run_batch(folder, "again")
        alike = are_alike(folder / "out", folder / "again")
    print(f"{'':18} {'median':>7} {'slowest':>8}")
    for name, times in seconds.items():
        print(f"{name:18} {statistics.median(times):7.2f} {max(times):8.2f}")
    slowest = max(max(times) for times in seconds.values() if len(times) > 1)
    print(f"slowest action: {slowest:.2f} s (at most {MOST_SECONDS})")
    print(f"the same bytes as batch --overrides: {'yes' if alike else 'NO'}")
    sys.exit(slowest > MOST_SECONDS or not alike)


if __name__ == "__main__":
    main()
