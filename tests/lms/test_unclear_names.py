"""Names in a download that can be read in two ways: the mark goes to its place, or to a person."""

import zipfile

import pytest

from tests.support.classes import HALF, Q1, Q1_SHARED_NAMES, Q2, RIGHT, SET, Course

NUMBERED = SET.replace("id: q1", "id: '1'").replace("id: q2", "id: '2'")
RANDOM = "0a1b2c3d-0a1b-4c2d-8e3f-0a1b2c3d4e52"
CANVAS = "Student,ID,SIS User ID,SIS Login ID,Section,HW1 (88)\nPoints Possible,,,,,10\n"
BRIGHTSPACE = "{},Last Name,First Name,HW1 Points Grade <MaxPoints:10>,End-of-Line Indicator\n"
DATE = "Mar 1, 2026 1005 AM"


@pytest.mark.parametrize(
    ("files", "score"),
    [
        ({"problem1-2.txt": Q1, "problem2-1.txt": Q2}, 10),
        ({"1-2.txt": Q1, "2.txt": Q2}, 10),
        ({"problem1-2.txt": Q1}, 5),
        ({f"problem1-{RANDOM}.txt": Q1, "problem2-7.txt": Q2}, 10),
        ({"problem1-1.txt": Q1_SHARED_NAMES, "problem2.txt": Q2}, 5),
        ({"hw1-2.txt": "S -> a"}, 0),
        ({"sheet2-1.txt": Q1_SHARED_NAMES, "sheet2-2.txt": Q2}, 5),
        ({"sheet2-1.txt": Q1, "sheet2-2-1.txt": Q2}, 10),
        ({"problem1-2.txt": f"[1]\n{Q1_SHARED_NAMES}"}, 0),
        ({"problem1-2.txt": Q2}, None),
        ({"problem1.txt": Q1_SHARED_NAMES, "problem1-2.txt": Q1}, None),
        ({"hw.txt": f"[1]\n{Q1}", "hw-2.txt": f"[2]\n{Q2}"}, 10),
        ({"hw.txt": f"[1]\n{Q1}", "hw-1.txt": f"[1]\n{Q1_SHARED_NAMES}"}, None),
    ],
    ids=lambda value: " ".join(value) if isinstance(value, dict) else None,
)
def test_files_that_canvas_may_have_numbered(tmp_path, files, score):
    course = Course(tmp_path, NUMBERED)
    course.run({f"ann_17_{n}_{name}": text for n, (name, text) in enumerate(files.items(), 501)})
    assert course.scores == {"ann (17)": score}
    assert course.results["ann (17)"]["superseded"] == []


@pytest.mark.parametrize(
    ("files", "users", "grades"),
    [
        (["team_2_101_9001_hw.txt"], [2, 101], {101}),
        (["team_2_101_9001_hw.txt"], [101], {101}),
        (["team_2_101_9001_hw.txt"], [2], set()),
        (["team_2_101_text.html"], [2, 101], {101}),
        (["team_2_LATE_101_9001_hw.txt"], [2, 101], {101}),
        (["team_1_2_101_9001_hw.txt"], [1, 2, 101], {101}),
        (["team_2_101_9001_hw.txt", "user2_2_9002_hw.txt"], [2, 101], {2, 101}),
        (["red_1_101_9001_hw.txt", "blue_1_102_9002_hw.txt"], [1, 101, 102], {101, 102}),
        (["user17_17_101_2026_hw.txt"], [17, 101], {17}),
        (["blue_17_101_1_hw.txt"], [17], {17}),
        (["blue_17_101_1_hw.txt"], [17, 101], set()),
        (["blue_17_101_1_hw.txt"], [101], set()),
    ],
)
def test_the_gradebook_tells_whose_a_canvas_file_is(tmp_path, files, users, grades):
    course = Course(tmp_path)
    rows = "".join(f"User {user},{user},,,A,\n" for user in users)
    course.run(dict.fromkeys(files, RIGHT), gradebook=CANVAS + rows)
    assert {int(row[1]) for row in course.table("gradebook.csv")[2:] if row[-1]} == grades
    assert bool(course.noted("review")) == (not grades)


@pytest.mark.parametrize(
    ("files", "scores"),
    [
        (["team_2_101_9001_hw.txt"], {"team_2 (101)": None}),
        (["team_2_101_9001_hw.txt", "team_2_101_9002_copy.txt"], {"team_2 (101)": 10}),
        (["ann_17_501_1_hw.txt"], {"ann (17)": 10}),
        (["ann_1700_9001_20260042_hw.txt"], {"ann (1700)": 10}),
        (["ann_17_501_hw_1_2026_final.txt"], {"ann (17)": 10}),
    ],
)
def test_without_a_gradebook(tmp_path, files, scores):
    course = Course(tmp_path)
    course.run(dict.fromkeys(files, RIGHT))
    assert course.scores == scores


def test_canvas_cannot_take_a_teams_number_for_a_user_in_the_feedback(tmp_path):
    course = Course(tmp_path)
    course.run({"team_2_LATE_101_9001_hw.txt": RIGHT})
    with zipfile.ZipFile(course.out / "feedback.zip") as archive:
        assert archive.namelist() == ["team2_LATE_101_9001_feedback.txt"]


@pytest.mark.parametrize(
    ("path", "column", "ids", "filled"),
    [
        (f"1-55 - N0123456 - Ann Test- {DATE} - hw.txt", "OrgDefinedId", "N0123456 N0999999", 0),
        (f"1-55 - Test Ann 101234567- {DATE}/hw.txt", "OrgDefinedId", "101234567 109999999", 0),
        (f"1-55 - Ann Test - 20261234 - {DATE}/hw.txt", "OrgDefinedId", "20261234 20269999", 0),
        (f"1-55 - 20261234 - {DATE}/hw.txt", "OrgDefinedId", "20269999 20261234", 1),
        (f"1-55 - Ann Test- {DATE}- hw.txt", "OrgDefinedId", "1001 1002", 0),
        (f"1-55 - Ann Test (101234567) - {DATE}/hw.txt", "Username", "ann bo", 0),
        (f"1-55 - Ann Test 101234567- {DATE}/hw.txt", "OrgDefinedId", "109999999 108888888", None),
        (f"1-55 - Ann Test 101234567- {DATE}/hw.txt", "OrgDefinedId", "109999999 101234567", None),
    ],
)
def test_brightspace_names_with_a_student_number(tmp_path, path, column, ids, filled):
    course = Course(tmp_path)
    rows = "#{},Test,Ann,,#\n#{},Sample,Bo,,#\n".format(*ids.split())
    course.run({path: HALF}, gradebook=BRIGHTSPACE.format(column) + rows)
    cells = [row[3] for row in course.table("gradebook.csv")[1:]]
    assert cells == ["5" if at == filled else "" for at in range(2)]
    assert bool(course.noted("unmatched")) == (filled is None)


@pytest.mark.parametrize(
    "export",
    [
        "STUDENT,ID,SIS LOGIN ID,SECTION,HW1 (88)\nPOINTS POSSIBLE,,,,20\nA,17,,,{}\n",
        "ID,Section,HW1 (88),Student\n,,20,Points Possible\n17,,{},A\n",
        "sis login id,id,firstname,lastname,hw1 (88)\n,,,points possible,20\n18,17,A,B,{}\n",
    ],
)
def test_a_canvas_gradebook_whose_headers_were_changed(tmp_path, export):
    course = Course(tmp_path)
    output = course.run({"ann_17_501_hw.txt": HALF}, gradebook=export.format(""))
    assert (course.out / "gradebook.csv").read_text() == export.format(10)
    assert "export the gradebook again" in output


@pytest.mark.parametrize(
    ("path", "called"),
    [
        ("team_2_101_9001_hw.txt", "team (2)"),
        (f"1-55 - Ann Test 101234567 - {DATE}/hw.txt", "Ann Test 101234567 (1)"),
    ],
)
def test_overrides_reach_a_student_under_their_version_1_name(tmp_path, path, called):
    course = Course(tmp_path)
    course.run({path: RIGHT}, overrides=f"- {{student: {called}, problem: q1, score: 1}}\n")
    assert [result["score"] for result in course.results.values()] == [6]


@pytest.mark.parametrize(
    ("ruling", "score"),
    [("problem: q2, score: 1", None), ("reviewed: true", 5), ("gradebook_id: '101'", 5)],
)
def test_a_score_does_not_settle_whose_work_it_is(tmp_path, ruling, score):
    course = Course(tmp_path)
    course.run(
        {"blue_17_101_1_hw.txt": f"[q1]\n{Q1}"},
        gradebook=CANVAS + "User 17,17,,,A,\nUser 101,101,,,A,\n",
        overrides=f"- {{student: blue (17), {ruling}}}\n",
    )
    assert list(course.scores.values()) == [score]
