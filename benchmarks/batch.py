"""How `grader batch` grows with the class, at full feedback on ten problems.

    python -m benchmarks.batch [SMALL LARGE] [--jobs N] [--zip]

Half of the answers are right, and the others have one to three slips. Each has its rules in a
random order, so that few are equal and grading each distinct answer once saves little.
With `--zip` the class is one zip with a file for each answer, which takes the most memory.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.exercises import SolvedProblem, random_exercise, with_slips
from grader.languages import Grammar
from grader.languages.grammar import grammar_of
from grader.notation.grammar.printer import print_grammar

PROBLEMS = 10
TIME_SLACK = 1.1  # Ten times the class may take eleven times as long.
MEMORY_GROWTH = 2
MOST_SECONDS = 600


class Run(NamedTuple):
    seconds: float
    megabytes: float  # The peak of the largest process.
    report_megabytes: float


def write_set(path: Path, exercises: list[SolvedProblem]) -> None:
    problems = []
    for problem, _ in exercises:
        grammars = problem.public.statement.sources
        problems.append(
            {
                "id": problem.id,
                "operation": problem.exercise.standard.expression.operation.name,
                "alphabet": problem.exercise.setting.alphabet,
                "sources": {
                    name: print_grammar(g) for name, g in grammars.items() if isinstance(g, Grammar)
                },
            }
        )
    defaults = {"points": 10, "feedback": "full"}
    data = {"version": 1, "id": "bench", "defaults": defaults, "problems": problems}
    path.write_text(json.dumps(data, ensure_ascii=False), encoding="utf-8")


def write_class(folder: Path, exercises: list[SolvedProblem], students: int) -> None:
    rng = Random(2)
    folder.mkdir()
    for number in range(students):
        text = "".join(f"[{each.problem.id}]\n{answer_to(each, rng)}\n" for each in exercises)
        (folder / f"student-{number:05}.txt").write_text(text, encoding="utf-8")


def write_zip(path: Path, exercises: list[SolvedProblem], students: int) -> None:
    rng = Random(2)
    with zipfile.ZipFile(path, "w") as archive:
        for number in range(students):
            folder = f"Student {number}_{number}_assignsubmission_file"
            for each in exercises:
                archive.writestr(f"{folder}/{each.problem.id}.txt", answer_to(each, rng))


def answer_to(exercise: SolvedProblem, rng: Random) -> str:
    slips = rng.choice([0, 0, 0, 0, 1, 1, 2, 3])
    grammar = with_slips(rng, exercise, slips) if slips else exercise.answer
    return print_grammar(grammar_of(grammar.start, rng.sample(grammar.rules, len(grammar.rules))))


def measure(problem_set: Path, folder: Path, students: int, jobs: int) -> Run:
    out = folder.with_suffix(".out")
    arguments = ["batch", str(problem_set), str(folder), "--out", str(out), "--jobs", str(jobs)]
    started = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "grader", *arguments], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    if status:
        sys.exit("grader batch failed.")
    with (out / "results.jsonl").open() as lines:
        graded = sum(not json.loads(line)["needs_review"] for line in lines)
    if graded != students:
        sys.exit(f"Only {graded} of {students} students got a final score.")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(seconds, peak / 1e6, (out / "report.html").stat().st_size / 1e6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("small", type=int, nargs="?", default=1_000)
    parser.add_argument("large", type=int, nargs="?", default=10_000)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--zip", action="store_true")
    options = parser.parse_args()
    rng = Random(1)
    exercises = [random_exercise(rng, f"problem-{number}") for number in range(1, PROBLEMS + 1)]
    runs = []
    print(f"{'students':>8} {'seconds':>8} {'peak MB':>8} {'report MB':>10}")
    for students in (options.small, options.large):
        with tempfile.TemporaryDirectory() as scratch:
            problem_set, folder = Path(scratch, "set.yaml"), Path(scratch, "class")
            write_set(problem_set, exercises)
            (write_zip if options.zip else write_class)(folder, exercises, students)
            runs.append(run := measure(problem_set, folder, students, options.jobs))
        print(f"{students:8} {run.seconds:8.1f} {run.megabytes:8.0f} {run.report_megabytes:10.1f}")
    small, large = runs
    checks = (
        ("time ratio", large.seconds / small.seconds, TIME_SLACK * options.large / options.small),
        ("memory ratio", large.megabytes / small.megabytes, MEMORY_GROWTH),
        ("seconds for the larger", large.seconds, MOST_SECONDS),
    )
    for name, found, most in checks:
        print(f"{name}: {found:.2f} (at most {most:g}) {'ok' if found <= most else 'MISSED'}")
    sys.exit(any(found > most for _, found, most in checks))


if __name__ == "__main__":
    main()
