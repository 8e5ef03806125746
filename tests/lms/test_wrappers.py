"""Folders and zips that hold several students, and those of one student that look alike."""

import pytest

from tests.support.classes import HALF, PHOTO, Q1, Q2, RIGHT, Course, zipped

TWO = {"ann.txt": RIGHT, "bo.txt": HALF}
THREE = {**TWO, "cy/q1.txt": Q1}
SCORES = {"ann": 10, "bo": 5, "cy": 5}
MANY = [f"student-{number}" for number in range(25)]
README = {"readme.txt": "Week three."}


def within(folder, files):
    return {f"{folder}/{name}": content for name, content in files.items()}


CASES = {
    "beside a readme": (
        within("all", TWO) | README,
        {"ann": 10, "bo": 5, "readme": None},
        ["all"],
    ),
    "beside a latecomer": (
        within("hw/all", THREE) | {"hw/dee/q1.txt": Q1, "hw/dee/q2.txt": Q2},
        SCORES | {"dee": 10},
        ["hw/all"],
    ),
    "sections": (
        within("mon", dict.fromkeys(MANY, RIGHT)) | {"tue.zip": zipped(THREE)},
        dict.fromkeys(MANY, 10) | SCORES,
        ["mon", "tue.zip"],
    ),
    "zipped again": ({"all.zip": zipped(within("hw", THREE))}, SCORES, ["all.zip/hw"]),
    "a platform's zip beside a readme": (
        {"all.zip": zipped({"ann_17_501_hw.txt": RIGHT, "bo_18_502_hw.txt": HALF})} | README,
        {"ann (17)": 10, "bo (18)": 5},
        [],
    ),
    "drafts": (
        {"ann/draft.txt": HALF, "ann/final.txt": RIGHT, "bo.txt": HALF},
        {"ann": None, "bo": 5},
        [],
    ),
    "copies": (
        within("ann", dict.fromkeys(["hw.txt", "hw.md", "hw (1).txt", "hw (2).txt"], RIGHT))
        | {"bo.txt": HALF},
        {"ann": 10, "bo": 5},
        [],
    ),
    "parts": (
        {"ann.zip": zipped({"a.txt": f"[q1]\n{Q1}", "b.txt": f"[q2]\n{Q2}", "c.png": PHOTO})},
        {"ann": None},
        [],
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_who_is_in_it(tmp_path, case):
    files, scores, wrappers = CASES[case]
    course = Course(tmp_path)
    course.run(files)
    assert course.scores == scores
    assert course.noted("wrapper") == wrappers
