import json
import re
from pathlib import Path

import pytest

from tests.support.classes import HALF, PHOTO, Q1, Q1_SHARED_NAMES, Q2, RIGHT, Course

ROOT = Path(__file__).parents[2]
FROZEN = ROOT / "tests/formats/v1/overrides.yaml"
CLASS = {
    "ann.txt": HALF,
    "bo.txt": "[q1]\nX -> b | aY\nY -> aY | b | ε\n",
    "cy.txt": HALF,
    "dee.txt": "[q1]\nS -> b\n",
    "eve.png": PHOTO,
}


def test_the_frozen_sample_applies(tmp_path):
    course = Course(tmp_path)
    course.run(CLASS, "--overrides", FROZEN, gradebook="ID,HW1\nann,\nbo,\ncy,\n007,\neve,\n")
    assert course.scores == {"ann": 8, "bo": 3, "cy": 9.5, "dee": 0, "eve": 7}
    assert [row[1] for row in course.table("gradebook.csv")[1:]] == ["8", "3", "9.5", "0", "7"]
    first = course.results["ann"]["results"][0]
    comment = "Rename the grammars apart first."
    assert first["status"] == "incorrect"
    assert first["override"] == {"by": "group", "score": 3, "comment": comment, "original_score": 0}
    assert course.results["cy"]["results"][0]["override"]["by"] == "student"
    assert comment in course.page_of("cy")
    assert comment not in course.page_of("dee")
    assert "Please type it next time." in course.page_of("eve")


def test_the_guides_overrides_fit_the_example_class(tmp_path):
    course = Course(tmp_path)
    course.set = "union"
    guide = (ROOT / "docs/batch.md").read_text(encoding="utf-8")
    overrides = course.write("overrides.yaml", guide.split("```yaml")[1].split("```")[0])
    course.run(ROOT / "examples/class", "--overrides", overrides)
    assert course.noted("review") == ["student-12"]
    assert course.results["student-03"]["results"][0]["score"] == 6


def test_an_override_clears_only_the_review_that_it_settles(tmp_path):
    course = Course(tmp_path)
    unreadable = f"[q1]\nS -> (((\n[q2]\n{Q2}"
    files = {
        "scored.txt": unreadable,
        "commented.txt": unreadable,
        "elsewhere.txt": unreadable,
        "accepted.txt": unreadable,
        "twice.txt": f"{HALF}[q1]\n{Q1}",
        "partly.png": PHOTO,
        "beside/hw.txt": RIGHT,
        "beside/photo.png": PHOTO,
        "huge/q1.txt": "S -> a\n" * 400_000,
    }
    overrides = """
    - {student: scored, problem: q1, score: 1}
    - {student: commented, problem: q1, comment: Hm.}
    - {student: elsewhere, problem: q2, score: 1}
    - {student: accepted, reviewed: true}
    - {student: twice, problem: q1, score: 2}
    - {student: partly, problem: q1, score: 2}
    - {student: beside, problem: q1, score: 2}
    - {student: huge, reviewed: true}
    """
    course.run(files, overrides=overrides)
    settled = {name: score for name, score in course.scores.items() if score is not None}
    assert settled == {"scored": 6, "accepted": 5, "twice": 7}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    course = Course(tmp_path_factory.mktemp("course"))
    course.run({**CLASS, "twin.txt": RIGHT, "twin.md": HALF})
    return course


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("- {student: anne, problem: q1, score: 1}", "Did you mean `ann`?"),
        ("- {student: twin, reviewed: true}", "`twin (twin.md)` or `twin (twin.txt)`"),
        ("- {group: q1/012345, score: 1}", "Copy the whole id"),
        ("- {group: 0123456789, score: 1}", "Copy the whole id"),
        ("- {student: ann, problem: q3, score: 1}", "no problem `q3`"),
        ("- {student: ann, problem: q1, score: 6}", "from 0 to 5"),
        ("- {student: ann, problem: q1, score: nan}", "from 0 to 5"),
        ("- {student: ann, problem: q1, score: }", "must set `score`, `comment` or `answer`"),
        ("- {student: ann, score: 1}", "needs a `problem`"),
        ("- {student: ann, problem: q1, scor: 1}", "Did you mean `score`?"),
        ("- {student: ann, problem: q1, score: 1, score: 2}", "set twice"),
        ("- {student: [ann], comment: x}", "plain text"),
        ("- {student: ann, reviewed: maybe}", "`true` or `false`"),
        ("- {score: 1}", "either a `group`"),
        ("[{student: ann, comment: x}, {student: ANN, comment: y}]", "repeats"),
        ("- {student: ann", "not valid YAML"),
    ],
)
def test_a_bad_override_leaves_the_last_outputs(graded, entry, cause):
    before = graded.written()
    output = graded.run({}, overrides=f"  {entry}", exit_code=2)
    assert "overrides.yaml, line 3" in output
    assert cause in output
    assert graded.written() == before


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version: 2\noverrides: []", "reads version 1"),
        ("version: 1\noverrides: [{student: ann, comment: Верно}]", "Save it as UTF-8"),
    ],
)
def test_a_file_that_could_be_misread_is_refused(graded, text, cause):
    path = graded.write("other.yaml", text.encode("cp1251"))
    assert cause in graded.run({}, "--overrides", path, exit_code=2)


def test_staffs_answer_is_graded_as_if_handed_in(tmp_path):
    course = Course(tmp_path)
    files = dict.fromkeys(("both.png", "one.png", "typo.png", "wrong.png"), PHOTO)
    overrides = f"""
    - {{student: both, problem: q1, answer: {json.dumps(Q1)}}}
    - {{student: both, problem: q2, answer: "S -> a | bb"}}
    - {{student: one, problem: q2, answer: "S -> a | bb"}}
    - {{student: typo, problem: q1, answer: "S -> ((("}}
    - {{student: typo, problem: q2, answer: "S -> a | bb"}}
    - {{student: wrong, problem: q1, answer: {json.dumps(Q1_SHARED_NAMES)}}}
    - {{student: wrong, problem: q2, answer: "S -> b", score: 1}}
    - {{student: garbled, problem: q2, answer: "S -> a | bb"}}
    - {{group: q1/85a6b41c76, score: 3}}
    """
    course.run({**files, "garbled.txt": "[q2]\nS -> ((("}, overrides=overrides)
    assert course.scores == {"both": 10, "one": None, "typo": None, "wrong": 4, "garbled": 5}
    proved = course.results["garbled"]["results"][1]
    assert (proved["status"], proved["needs_review"]) == ("correct", False)
    assert (proved["override"]["answer"], proved["override"]["original_score"]) == (Q2.strip(), 0)
    assert "Staff typed or chose" in course.page_of("both")


@pytest.mark.parametrize(
    "entry", ["problem: q1, score: 0", "problem: q1, answer: S -> b", "reviewed: true"]
)
def test_an_entry_for_other_work_is_not_applied(tmp_path, entry):
    course = Course(tmp_path)
    course.run({"ann.txt": HALF})
    old = f"- {{student: ann, {entry}, digest: {course.results['ann']['digest']}}}\n"
    course.run(course.hand_in({"ann.txt": HALF}, packed=True), overrides=old)
    assert course.scores == {"ann": 5}
    course.run({"ann.txt": RIGHT}, overrides=old, gradebook="Name,HW1\nann,\n")
    result = course.results["ann"]
    assert (result["score"], result["needs_review"]) == (10, True)
    assert course.table("gradebook.csv")[1] == ["ann", ""]
    course.run({}, overrides=old + f"- {{student: ann, {entry}, digest: {result['digest']}}}")
    assert course.noted("review") == course.noted("overrides") == []


@pytest.mark.parametrize(
    ("entries", "score", "warning"),
    [
        ("- {student: bo, problem: q2, score: 0}", 0, "takes points from the right answer to `q2`"),
        ("- {student: bo, problem: q2, answer: S -> b}", 0, "takes points from the right answer"),
        ("- {group: q1/0123456789, score: 1}", 5, "No answer is in the group"),
        ("- student: bo\n  comment: See slide #3 again", 5, "ends before `#3 again`"),
        ("- student: bo\n  reviewed: true\n  comment: #3 is wrong", 5, "ends before `#3 is wrong`"),
        ("- student: bo\n  comment: 'See slide #3'  # mine", 5, None),
        ("- student: bo\n  problem: q1\n  score:2", 7, None),
        ("- {student: bo, problem: q1, score: 2}\n" * 2, 7, None),
        (
            "- {student: bo, problem: q1, score: 2}\n- {student: BO, problem: q1, comment: x}",
            7,
            None,
        ),
    ],
)
def test_a_doubtful_entry_applies_and_is_pointed_out(tmp_path, entries, score, warning):
    course = Course(tmp_path)
    output = course.run({"bo.txt": HALF}, overrides=entries)
    assert course.scores == {"bo": score}
    assert len(course.noted("overrides")) == bool(warning)
    assert warning in output if warning else "Warning" not in output


def test_accepting_settles_a_photo_and_a_last_attempt_with_gaps(tmp_path):
    course = Course(tmp_path)
    attempt = "{} Example - Mar {}, 2026 1100 AM/hw".format
    files = {attempt("101-55 - Ann", 3) + ".png": PHOTO}
    for who in ("102-55 - Bo", "103-55 - Cy", "104-55 - Dee"):
        files |= {attempt(who, 3) + ".txt": f"[q1]\n{Q1}", attempt(who, 4) + ".txt": f"[q2]\n{Q2}"}
    overrides = """
    - {student: Ann Example, reviewed: true}
    - {student: Bo Example, reviewed: true}
    - {student: Cy Example, problem: q1, score: 4}
    """
    export = "Name,HW1\nAnn Example,\nBo Example,\nCy Example,\nDee Example,\n"
    course.run(files, overrides=overrides, gradebook=export)
    assert [row[1] for row in course.table("gradebook.csv")[1:]] == ["0", "5", "9", "5"]
    assert course.noted("gaps") == ["Dee Example (104)"]


def test_a_rerun_says_what_it_leaves_out(tmp_path):
    course = Course(tmp_path)
    entry = "- {student: ann, problem: q1, score: 1}"
    assert "Warning: the" not in course.run(CLASS, overrides=entry, gradebook="Name,HW1\nann,\n")
    at_the_desk = course.write("out/overrides.yaml", "version: 1\noverrides:\n")
    output = course.run({})
    assert f"--overrides {tmp_path / 'overrides.yaml'}" in output
    assert f"--overrides {at_the_desk}" in output
    assert "gradebook.csv was removed" in output
    assert "Warning" not in course.run({}, "--overrides", at_the_desk)


def test_entries_from_the_report_can_be_pasted_twice_and_typed_into(tmp_path, page):
    course = Course(tmp_path)
    course.run({"ann.txt": HALF, "bo.txt": "[q1]\nS -> ((("})
    page.goto((course.out / "report.html").as_uri())
    page.evaluate("document.querySelectorAll('details').forEach((each) => each.open = true)")
    editor = page.context.new_page()
    editor.set_content("<textarea></textarea>")
    for text in ("version:", "group:", "group:", "student:", "student:"):
        page.locator(".copy", has_text=text).click()
        page.keyboard.press("ControlOrMeta+C")
        editor.locator("textarea").press("ControlOrMeta+V")
    pasted = editor.locator("textarea").input_value()
    typed = re.sub(r"(?m)(score: *)$", r"\g<1>2", pasted)
    course.run({}, "--overrides", course.write("pasted.yaml", typed))
    assert course.scores == {"ann": 7, "bo": 2}
