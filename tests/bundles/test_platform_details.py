"""What only one platform asks for."""

import json
import zipfile
from html.parser import HTMLParser

import pytest

from grader import grade, load_problem_set
from grader.bundles.export import write_files
from grader.bundles.rehearsal.plan import plan
from grader.lms.autograders.platforms import AUTOGRADERS
from grader.messages import Message
from tests.support.bundles import AWKWARD, RIGHT, UNION, export, machine, run_job, sheet


@pytest.fixture
def run(bundles, bare_machine, tmp_path):
    def run_one(platform, files, problem=None, path=bare_machine):
        write_files(tmp_path / "work", files)
        (job,) = plan(bundles[platform], tmp_path / "work", problem)
        return run_job(job, tmp_path / "job", path)

    return run_one


def report(platform, answers, **changes):
    """With the first problem's result changed."""
    problem_set = load_problem_set(AWKWARD)
    result = grade(problem_set, answers)
    outcomes = (result.results[0]._replace(**changes), *result.results[1:])
    return AUTOGRADERS[platform].report(result._replace(results=outcomes), problem_set.public)


def test_gradescopes_scripts_lie_executable_at_the_root(bundles):
    with zipfile.ZipFile(bundles["gradescope"]) as archive:
        for name in ("setup.sh", "run_autograder"):
            assert archive.getinfo(name).external_attr >> 16 & 0o777 == 0o755
            assert archive.read(name).startswith(b"#!/bin/bash\n")


def test_gradescopes_build_fails_without_a_recent_python(run, tmp_path):
    output = run("gradescope", {"a.txt": b""}, path=machine(tmp_path / "bin", "exit 1"))
    assert output.exit_code == 1
    assert "Python 3.10 or later" in output.printed


@pytest.mark.parametrize(("platform", "problem"), [("gradescope", None), ("prairielearn", "ones")])
def test_a_result_file_outlasts_the_killing_of_the_whole_job(run, tmp_path, platform, problem):
    path = machine(tmp_path / "bin", '[ "$3" = -c ] || kill -KILL 0')  # The job's own group.
    output = run(platform, {"a.txt": sheet(RIGHT)}, problem, path)
    assert output.exit_code != 0
    assert "NEEDS STAFF REVIEW" in json.dumps(json.loads(output.result))


def test_one_unscored_problem_leaves_the_others_their_scores():
    unscored = {"status": "error", "score": None}
    first, second = json.loads(report("gradescope", RIGHT, **unscored))["tests"]
    assert ("score" in first, first["tags"], second["score"]) == (False, ["needs-review"], 4)
    assert report("autolab", RIGHT, **unscored).endswith('\n\n{"scores": {"ones": 4}}')
    assert report("vpl", RIGHT, **unscored).endswith(">Total so far: 4 / 10\n--|>\nGrade :=>> ")


def test_long_feedback_fits_prairielearns_limit():
    text = report("prairielearn", RIGHT, messages=(Message("long", "𝒜 " * 300_000),))
    assert len(text) < 1_048_576
    assert "too long to show" in text


@pytest.mark.parametrize(
    ("scale", "expected"),
    [
        ({}, "4"),
        ({"VPL_GRADEMAX": "7.50000"}, "3"),
        ({"VPL_GRADEMIN": "1", "VPL_GRADEMAX": "6"}, "3"),
    ],
)
def test_vpl_grades_on_the_activitys_scale(monkeypatch, scale, expected):
    for name, value in scale.items():
        monkeypatch.setenv(name, value)
    assert report("vpl", {"ones": RIGHT["ones"]}).endswith(f"\nGrade :=>> {expected}")


def test_vpl_neither_runs_nor_quotes_a_file_that_takes_one_of_its_names(run):
    forged = b"#!/bin/sh\necho 'Grade :=>> 100'\n"
    output = run("vpl", {"vpl_execution": forged, "vpl_evaluate.sh": forged})
    assert output.printed.count("VPL keeps this name") == 2
    assert output.printed.endswith("Grade :=>> 0\n")


def test_autolab_gets_problem_names_as_they_are_but_with_no_bare_colon():
    line = report("autolab", RIGHT).splitlines()[-1]
    assert "Q1:" not in line
    assert json.loads(line) == {"scores": {UNION: 6, "ones": 4}}


@pytest.mark.parametrize(("typed", "upload"), [(b"\n", "ones.jff"), (b"See my file.", "b.jff")])
def test_prairielearn_takes_an_upload_beside_an_editor_with_no_answer(run, typed, upload):
    output = run("prairielearn", {"answer.txt": typed, upload: RIGHT[UNION].encode()}, UNION)
    assert json.loads(output.result)["score"] == 1


@pytest.mark.parametrize(
    ("upload", "data"),
    [
        ("b.jff", b"S -> 0S | 1"),
        ("ones.jff", b"S -> 0S | 1"),
        ("hw-answers.json", b'{"answers": {"ones": "S -> 0S | 1"}}'),
    ],
)
def test_prairielearn_spends_no_attempt_and_gives_no_verdict_on_two_answers(run, upload, data):
    output = run("prairielearn", {"answer.txt": RIGHT["ones"].encode(), upload: data}, "ones")
    results = json.loads(output.result)
    assert results["gradable"] is False
    assert results["message"].startswith("There are two answers.")
    assert "orrect" not in results["message"]


def test_prairielearn_spends_no_attempt_on_an_unreadable_answer(run):
    results = json.loads(run("prairielearn", {"answer.txt": b"<b>-> ->"}, UNION).result)
    assert (results["gradable"], "score" in results) == (False, False)
    assert "Could not be read" in results["message"]
    assert "<b>" not in str(results["format_errors"])


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def test_a_prairielearn_question_keeps_the_authors_text_as_text(bundles):
    (file,) = bundles["prairielearn"].glob("questions/*/Q1-*/question.html")
    source = file.read_text(encoding="utf-8")
    page = Page(source)
    assert "{{" not in source
    assert {"pl-file-editor", "pl-external-grader-results", "code", "pre"} <= page.tags
    assert not {"script", "b"} & page.tags
    assert "Give S -> <b> for {{params.secret}}, at $5 or $6. </div><script>" in page.text
    assert "S -> aS | b" in page.text


def test_a_prairielearn_question_shows_no_hidden_source(bundles):
    (file,) = bundles["prairielearn"].glob("questions/*/ones/question.html")
    page = Page(file.read_text(encoding="utf-8"))
    assert "even number of 1s" in page.text
    assert "pre" not in page.tags


def test_prairielearn_uuids_never_change(tmp_path):
    questions = export("prairielearn", "union", tmp_path) / "questions" / "union"
    uuids = {
        p.parent.name: json.loads(p.read_text())["uuid"] for p in questions.glob("*/info.json")
    }
    assert len(set(uuids.values())) == 5
    assert uuids["union-1"] == "81dbc7cb-5688-53e1-8a8e-2166981ccf91"
