"""Downloads in which work could be lost, or be given to the wrong student."""

import pytest

from tests.support.classes import HALF, Q1, Q2, RIGHT, Course


@pytest.mark.parametrize(
    ("files", "scores"),
    [
        (
            {"anon_aB3dE7_501_hw.txt": RIGHT, "LATE_anon_12345_502_hw.txt": HALF},
            {"anonymous (aB3dE7)": 10, "anonymous (12345)": 5},
        ),
        ({"नमूना_17_501_hw.txt": RIGHT}, {"नमूना (17)": 10}),
        (
            {"ann_17_link.html": "<a href='https://example.org'>Here</a>", "bo_18_5_q1.txt": Q1},
            {"ann (17)": None, "bo (18)": 5},
        ),
        (
            {"hw_1_2026_ann.txt": RIGHT, "hw_1_2026_bo.txt": HALF},
            {"hw_1_2026_ann": 10, "hw_1_2026_bo": 5},
        ),
        (
            {"ann_2026_03_hw.txt": RIGHT, "bo_2026_04_hw.txt": HALF},
            {"ann_2026_03_hw": 10, "bo_2026_04_hw": 5},
        ),
        ({"ann/hw_3_1_q1.txt": Q1, "bo/hw_3_2_q2.txt": Q2}, {"ann": 5, "bo": 5}),
        (
            {
                "1-7 - Ann - March 1, 2026 1_05 p.m./hw.txt": RIGHT,
                "1-7 - Ann - March 1, 2026 10_05 a.m./hw.txt": HALF,
            },
            {"Ann (1)": 10},
        ),
        (
            {"Ann_1_assignsubmission_file/~$hw.docx": "x", "Bo_2_assignsubmission_file/q1.txt": Q1},
            {"Ann (1)": None, "Bo (2)": 5},
        ),
        (
            {"ann/~$hw.docx": "x", "bo/q1.txt": Q1, "bo/.DS_Store": "x", "__MACOSX/cy/._a": "x"},
            {"ann": None, "bo": 5},
        ),
    ],
    ids=[
        "anonymous",
        "vowel signs",
        "link",
        "one number",
        "dates",
        "folders",
        "dotted clock",
        "only a lock file",
        "strays",
    ],
)
def test_whose_work_it_is(tmp_path, files, scores):
    course = Course(tmp_path)
    course.run(files)
    assert course.scores == scores
    assert course.noted("late") == [name for name in scores if "12345" in name]


def test_a_misjudged_download_can_be_named(tmp_path):
    course = Course(tmp_path)
    course.run({"hw_1_17_a.txt": RIGHT, "hw_1_18_b.txt": HALF}, "--platform", "plain")
    assert course.scores == {"hw_1_17_a": 10, "hw_1_18_b": 5}


def test_an_attempt_that_may_be_an_addition_goes_to_a_person(tmp_path):
    course = Course(tmp_path)
    folder = "1-7 - Ann - Mar 1, 2026 {} AM"
    course.run({f"{folder.format(1005)}/q1.txt": Q1, f"{folder.format(1006)}/q2.txt": Q2})
    assert course.scores == {"Ann (1)": 5}
    assert course.noted("gaps") == ["Ann (1)"]


def test_an_earlier_attempt_is_named_where_the_last_needs_review(tmp_path):
    course = Course(tmp_path)
    stem = "HW1_ann_attempt_2026-03-01-{}-00-00"
    receipt = "Name: Ann (ann)\n\nSubmission Field:\n\nComments:\nSee above.\n\nFiles:\n"
    course.run({f"{stem.format(10)}_hw.txt": RIGHT, f"{stem.format(11)}.txt": receipt})
    assert course.noted("review") == course.noted("gaps") == ["Ann (ann)"]


@pytest.mark.parametrize(
    ("comment", "listed", "present", "score"),
    [
        ("Please look at my first attempt too.", ["q1.txt"], ["q1.txt"], 5),
        ("", ["q1.txt", "q2.txt"], ["q1.txt"], None),
        ("S -> a | bb", [], [], None),
    ],
    ids=["a plain sentence", "a missing file", "only a comment"],
)
def test_nothing_in_a_blackboard_receipt_is_lost(tmp_path, comment, listed, present, score):
    course = Course(tmp_path)
    stem = "HW1_ann_attempt_2026-03-01-10-00-00"
    receipt = f"Name: Ann (ann)\n\nSubmission Field:\n\nComments:\n{comment}\n\nFiles:\n" + "".join(
        f"\tOriginal filename: {name}\n\tFilename: {stem}_{name}\n" for name in listed
    )
    course.run({f"{stem}.txt": receipt, **{f"{stem}_{name}": Q1 for name in present}})
    assert course.scores == {"Ann (ann)": score}
    assert course.noted("remark") == (["Ann (ann)"] if comment else [])
