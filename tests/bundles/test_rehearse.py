"""`grader rehearse` on this machine, and the rules that it holds a bundle to."""

import shutil

import pytest

from grader.bundles.rehearsal import autolab, gradescope, prairielearn, vpl
from grader.bundles.rehearsal.model import Output, run_locally
from grader.bundles.rehearsal.plan import plan
from grader.bundles.rehearsal.rules import BrokenRuleError
from tests.support.bundles import AWKWARD, RIGHT, cli, export, sheet

READERS = {
    "gradescope": gradescope.read,
    "prairielearn": prairielearn.read,
    "vpl": vpl.read,
    "autolab": lambda output: autolab.read(frozenset({"q", "Q1: a"}), output),
}


@pytest.fixture
def answers(tmp_path):
    (tmp_path / "answers.txt").write_bytes(sheet({"ones": RIGHT["ones"]}))
    return tmp_path / "answers.txt"


@pytest.mark.parametrize(
    ("platform", "shown"),
    [
        ("gradescope", "score: 4\n"),
        ("prairielearn", "Score: 100%"),
        ("vpl", "Grade: 40 / 100"),
        ("autolab", "ones: 4\n"),
    ],
)
def test_it_shows_what_the_student_would_see(bundles, answers, monkeypatch, platform, shown):
    monkeypatch.setenv("MAKELEVEL", "1")
    done = cli("rehearse", bundles[platform], answers)
    assert done.exit_code == 0
    assert shown in done.stdout
    assert "ones: Correct (4 / 4)" in done.stdout


def test_one_question_of_a_zipped_bundle(answers, tmp_path):
    cli("export", "prairielearn", AWKWARD, "--out", tmp_path / "course.zip")
    done = cli("rehearse", tmp_path / "course.zip", answers, "--problem", "ONES")
    assert (done.exit_code, done.stdout.count("== PrairieLearn")) == (0, 1)


def test_a_submission_may_lie_in_the_bundles_folder(bundles, answers, tmp_path):
    shutil.copy(bundles["vpl"] / "vpl_evaluate.sh", tmp_path)
    assert "Grade: 40 / 100" in cli("rehearse", tmp_path, answers).stdout


def test_a_bundle_that_breaks_a_rule_fails(bundles, answers, tmp_path):
    broken = shutil.copytree(bundles["autolab"], tmp_path / "broken")
    with (broken / "autograde-Makefile").open("a") as makefile:
        makefile.write("\t@echo all done\n")
    done = cli("rehearse", broken, answers)
    assert done.exit_code == 1
    assert "The last line is not valid JSON" in done.stdout
    assert "all done" in done.stdout


def test_a_job_that_does_not_end_is_stopped(bundles, answers):
    (job,) = plan(bundles["vpl"], answers)
    with pytest.raises(BrokenRuleError, match="must end within"):
        run_locally(job._replace(command="sleep 600; :", seconds=0))


def test_bad_calls_are_explained(bundles, answers, tmp_path):
    damaged = shutil.copytree(bundles["autolab"], tmp_path / "damaged")
    (damaged / "autograde.tar").write_bytes(b"not a tar")
    calls = {
        "is not a zip": [answers, answers],
        "is not a bundle": [AWKWARD.parent, answers],
        "missing or damaged": [damaged, answers],
        "student pack": [export("student", AWKWARD, tmp_path), answers],
        "Choose one of": [bundles["prairielearn"], answers, "--problem", "twos"],
        "Leave out --problem": [bundles["vpl"], answers, "--problem", "ones"],
        "Add --docker": [bundles["vpl"], answers, "--image", "python"],
    }
    for told, arguments in calls.items():
        done = cli("rehearse", *arguments)
        assert (done.exit_code, told in done.stderr) == (2, True), told


@pytest.mark.parametrize(
    ("platform", "text", "rule"),
    [
        ("gradescope", None, "was not written"),
        ("gradescope", '{"score": NaN}', "not valid JSON"),
        ("gradescope", '{"score": null}', "on top or on every test"),
        ("gradescope", '{"tests": [{"score": 1}, {}]}', "on top or on every test"),
        ("gradescope", '{"score": 1, "output": "<S>"}', "shown as HTML"),
        ("gradescope", '{"score": 1, "tests": [{"status": "error"}]}', "`passed` or `failed`"),
        ("prairielearn", '{"score": 7.5}', "from 0 to 1"),
        ("prairielearn", "{}", "from 0 to 1"),
        ("prairielearn", "[]", "must be a JSON object"),
        pytest.param("prairielearn", '{"score": 1}' + " " * 2**20, "1 MiB", id="too long"),
        ("vpl", " Grade :=>> 5", "No line starts"),
        ("vpl", "Grade :=>> 5\nGrade :=>> 101", "from 0 to 100"),
        ("vpl", "<|--\nGrade :=>> 5", "never closed"),
        ("autolab", '{"scores": {}}', "one or more"),
        ("autolab", '{"scores": {"r": 1}}', "no problem `r`"),
        ("autolab", '{"scores": {"q": "1"}}', "must be a number"),
        ("autolab", '{"scores": {"Q1: a": 1}}', "not valid JSON"),
    ],
)
def test_the_platforms_rules(platform, text, rule):
    with pytest.raises(BrokenRuleError, match=rule):
        READERS[platform](Output(0, text or "", text and text.encode()))
