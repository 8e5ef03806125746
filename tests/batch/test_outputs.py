import json
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import jsonschema
import pytest

from grader import load_problem_set
from grader.batch import outputs, tasks
from grader.batch.job import Job
from grader.batch.run import grade_class
from grader.resources import data_folder
from tests.support import faults
from tests.support.classes import HALF, PHOTO, Q2, RIGHT, SET, Course

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_the_example_class_gives_the_same_valid_bytes_for_any_jobs(tmp_path):
    course = Course(tmp_path)
    course.set = "union"
    export = (EXAMPLES / "class-gradebook.csv").read_bytes()
    runs = []
    for jobs in (1, 3):
        course.out = tmp_path / str(jobs)
        output = course.run(EXAMPLES / "class", "--jobs", jobs, gradebook=export)
        runs.append(course.written())
    assert runs[0] == runs[1]
    assert str(course.out / "report.html") in output
    assert len(course.results) == 20
    assert course.noted("review") == ["student-12", "student-15", "student-18"]
    assert course.noted("unmatched") == course.noted("no-page") == []
    schema = json.loads((data_folder("submissions_schema") / "result.schema.json").read_bytes())
    for result in course.results.values():
        jsonschema.validate(result, schema)


def test_staff_get_all_and_students_only_their_level(tmp_path):
    course = Course(tmp_path, SET.replace("points: 5", "points: 5, feedback: verdict"))
    course.run({"ann.txt": HALF}, "--diagrams")
    wrong = course.results["ann"]["results"][0]
    assert wrong["mistake"].startswith("union-")
    assert wrong["repair"]
    page = course.page_of("ann")
    assert 'class="diagram"' in page
    assert "aab" in wrong["extra"]
    assert "aab" not in page
    assert wrong["repair"]["answer"].replace(">", "&gt;").split("\n")[0] not in page


def test_equal_answers_are_graded_once_and_placed_in_each_file(tmp_path):
    course = Course(tmp_path)
    with patch.object(tasks, "grade", wraps=tasks.grade) as grade:
        course.run({"ann.txt": "[q1]\nS -> aB\n", "bo.txt": "\n\n[q1]\nS -> aB\n"})
    assert grade.call_count == 1
    lines = [
        {m["line"] for m in result["results"][0]["messages"] if m["line"]}
        for result in course.results.values()
    ]
    assert lines == [{2}, {4}]


def test_no_cell_is_taken_for_a_formula(tmp_path):
    course = Course(tmp_path)
    names = ["=1+1", "@SUM(A1)", "-2", "a;=1", "\x1b[2JZoë"]
    lines = [json.dumps({"student": name, "answers": {"q2": "S -> a | bb"}}) for name in names]
    course.run(course.write("class.jsonl", "\n".join(lines)))
    header, *rows = course.table("grades.csv")
    assert header == ["student", "q1", "q2", "total"]
    assert [row[0] for row in rows[:4]] == ["'=1+1", "'@SUM(A1)", "'-2", "a;'=1"]
    assert rows[0][1:] == ["0", "5", "5"]
    assert course.written()["grades.csv"].startswith(b"\xef\xbb\xbf")
    assert b"\x1b" not in course.written()["grades.csv"]


def test_work_that_was_never_read_does_not_look_like_a_zero(tmp_path):
    course = Course(tmp_path)
    files = {
        "garbled.txt": "[q1]\nS -> (((\n",
        "photo.png": PHOTO,
        "scored.png": PHOTO,
        "some/q2.txt": Q2,
        "some/photo.png": PHOTO,
        "wrong.txt": "[q1]\nS -> b\n",
    }
    course.run(files, overrides="- {student: scored, problem: q1, score: 0}")
    assert course.table("grades.csv")[1:] == [
        ["garbled", "0", "0", "0"],
        ["photo", "", "", ""],
        ["scored", "0", "", ""],
        ["some", "0", "5", "5"],
        ["wrong", "0", "0", "0"],
    ]


def test_a_rerun_removes_only_what_we_wrote(tmp_path):
    course = Course(tmp_path)
    course.write("out/report.html", "mine")
    course.run({"ann.txt": RIGHT, "bo.txt": HALF, "cy.png": PHOTO}, gradebook="Name,HW1\nann,\n")
    course.write("out/feedback/notes.html", "mine too")
    course.write("out/grades.csv", "edited")
    (tmp_path / "class/bo.txt").unlink()
    output = course.run({})
    written = course.written()
    assert written.pop("report.kept-1.html") == b"mine"
    assert written.pop("feedback/notes.html") == b"mine too"
    assert written.pop("grades.kept-1.csv") == b"edited"
    assert "grades.kept-1.csv" in output
    assert sorted(written) == [
        ".grader-memo.jsonl",
        ".grader-outputs.json",
        ".grader-run.json",
        "feedback/ann.html",
        "feedback/cy.html",
        "grades.csv",
        "notes.csv",
        "report.html",
        "results.jsonl",
        "staff/cy.1.png",
        "staff/cy.html",
    ]


def test_an_interrupted_run_leaves_the_last_outputs(tmp_path):
    course = Course(tmp_path)
    course.run({"ann.txt": RIGHT})
    before = course.written()

    def interrupted(items, total, description):
        yield from items
        if description == "Writing":
            raise KeyboardInterrupt

    job = Job(load_problem_set(course.set), course.hand_in({"ann.txt": HALF}), course.out)
    with pytest.raises(KeyboardInterrupt):
        grade_class(job, interrupted)
    assert course.written() == before


@pytest.fixture
def regraded(tmp_path):
    """Graded once, with a file of the TA's in the way, and new work waiting."""
    course = Course(tmp_path)
    course.run({"ann.txt": RIGHT, "bo.txt": HALF}, gradebook="Name,HW1\nann,\n")
    course.write("out/feedback/cy.html", "mine")
    course.hand_in({"ann.txt": HALF, "cy.png": PHOTO})
    return course


@pytest.mark.parametrize("locked", ["grades.csv", "gradebook.csv", "cy.html", "cy.1.png"])
def test_a_locked_file_leaves_the_last_outputs(regraded, locked):
    before = regraded.written()
    with patch.object(outputs, "_move", faults.locking(locked)):
        assert locked in regraded.run({}, exit_code=2)
    assert regraded.written() == before


@pytest.mark.parametrize("moves", [0, 3, 7, 10, 13])
def test_a_kill_mixes_no_two_runs_and_the_next_run_takes_it_back(regraded, moves):
    def shown():
        return {n: data for n, data in regraded.written().items() if "unfinished" not in n}.items()

    before = regraded.written()
    arguments = ["batch", regraded.set, regraded.folder / "class", "--out", regraded.out]
    script = f"from tests.support import faults; faults.run_and_die_after({moves})"
    command = [sys.executable, "-c", script, *arguments, "--jobs", "1"]
    assert subprocess.run(command, cwd=EXAMPLES.parent, capture_output=True).returncode == 9
    killed = shown()
    regraded.run({}, overrides="- {student: nobody, reviewed: true}", exit_code=2)
    assert regraded.written() == before
    regraded.run({})
    ours = {(name, data) for name, data in killed if data != b"mine"}
    assert ours <= before.items() or ours <= shown()


def test_a_second_run_on_the_folder_is_refused(tmp_path):
    course = Course(tmp_path)
    refusals = []

    def meanwhile(items, total, description):
        refusals.append(course.run({}, exit_code=2))
        return items

    job = Job(load_problem_set(course.set), course.hand_in({"ann.txt": RIGHT}), course.out)
    grade_class(job, meanwhile)
    assert [f"is using {course.out}" in each for each in refusals] == [True] * 3
    assert course.scores == {"ann": 10}
