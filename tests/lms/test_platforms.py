"""Each platform's download, through to its gradebook and feedback zip."""

import zipfile
from typing import NamedTuple

import pytest

from tests.support.classes import HALF, PHOTO, Q1, Q1_SHARED_NAMES, Q2, RIGHT, Course, zipped


class Case(NamedTuple):
    files: dict
    scores: dict
    gradebook: str  # With `{}` for each cell that gets a grade.
    grades: tuple
    encoding: str = "utf-8"
    feedback: tuple = ()
    notes: tuple = ()


def receipt(name, typed="There is no student submission text data for this assignment."):
    return (
        f"Name: {name}\nAssignment: HW_1\nDate Submitted: Sunday, 1 March 2026\n\n"
        f"Submission Field:\n{typed}\n\nComments:\n"
        "There are no student comments for this assignment.\n\nFiles:\n"
        "No files were attached to this submission.\n"
    )


TYPED = "<p>[q1]<br>S -&gt; aA | a | b<br>A&nbsp;-&gt; aA | a</p><p>[q2]</p><p>S -&gt; b</p>"
CASES = {
    "canvas": Case(
        {
            "exampleann_17_502_hw.txt": f"[q1]\n{Q1}",
            "exampleann_17_503_hw-2.txt": f"student: Somebody Else\n[q2]\n{Q2}",
            "exampleann_LATE_18_506_q1-1.txt": Q1,
            "de_sample_19_text.html": "<html><head><title>HW1: De Sample</title></head><body>"
            f"<h1>HW1: De Sample</h1><div>{TYPED}</div></body></html>",
            "samplecy_20_504_photo.png": PHOTO,
            "strangerdee_99_505_hw.zip": zipped({"hw/q1.txt": Q1, "hw/q2.txt": Q2}),
            "__MACOSX/._exampleann_17_501_hw.txt": b"\0\5",
            "mailed.txt": RIGHT,
        },
        {
            "exampleann (17)": 10,
            "exampleann (18)": 5,
            "de_sample (19)": 5,
            "samplecy (20)": None,
            "strangerdee (99)": 10,
        },
        "Student,ID,SIS User ID,SIS Login ID,Section,HW10 (87),HW1 (88),Final Score\n"
        "    Points Possible,,,,,5.00,10.00,(read only)\n"
        '"Example, Ann",18,0018,ann2,A,1.00,{},\n"Example, Ann",17,0017,ann1,A,,{},\n'
        '"Sample, De",19,,,A,,{},\n"Sample, Cy",20,,,A,,,\n"Stranger, Dee",21,,,A,,,\n',
        (5, 10, 5),
        feedback=(
            "exampleann_17_502_feedback.txt",
            "exampleann_LATE_18_506_feedback.txt",
            "samplecy_20_504_feedback.txt",
            "strangerdee_99_505_feedback.txt",
        ),
        notes=(
            ("unreached", "de_sample (19)"),
            ("late", "exampleann (18)"),
            ("review", "samplecy (20)"),
            ("ownerless", "mailed.txt"),
            ("unmatched", "strangerdee (99)"),
            ("absent", "Stranger, Dee (21)"),
        ),
    ),
    "moodle": Case(
        {
            "Ann Example_305_assignsubmission_file/q1.txt": Q1,
            "Ann Example_305_assignsubmission_file/more/q2.txt": Q2,
            "Ann Example_306_assignsubmission_file_/hw.txt": HALF,
            "Zoë Sample_307_assignsubmission_file_q2.txt": Q2,
            "Cy Sample_308_assignsubmission_onlinetext/onlinetext.html": TYPED,
            "Team Blue_309_assignsubmission_file/hw.txt": RIGHT,
        },
        {
            "Ann Example (305)": 10,
            "Ann Example (306)": 5,
            "Zoë Sample (307)": 5,
            "Cy Sample (308)": 5,
            "Team Blue (309)": 10,
        },
        '\ufeffIdentifier,"Full name",Grade,"Maximum Grade","Last modified (grade)",'
        '"Feedback comments"\r\n"Participant 305","Ann Example",{},10.00,-,"Two\nlines"\r\n'
        '"Participant 306","Ann Example",{},10.00,-,\r\n'
        '"Participant 307","Zoë Sample",{},10.00,-,\r\n'
        '"Participant 308","Cy Sample",{},10.00,-,\r\n'
        '"Participant 309","Dee Stranger",,10.00,-,\r\n',
        (10, 5, 5, 5),
        feedback=(
            "Ann Example_305_assignsubmission_file/feedback.html",
            "Ann Example_306_assignsubmission_file_/feedback.html",
            "Cy Sample_308_assignsubmission_onlinetext/feedback.html",
            "Team Blue_309_assignsubmission_file/feedback.html",
            "Zoë Sample_307_assignsubmission_file_feedback.html",
        ),
        notes=(("unmatched", "Team Blue (309)"), ("absent", "Dee Stranger (Participant 309)")),
    ),
    "blackboard": Case(
        {
            "HW_1_a_example_attempt_2026-03-01-09-00-00.txt": receipt("Ann Example (a_example)"),
            "HW_1_a_example_attempt_2026-03-01-09-00-00_hw.txt": RIGHT,
            "HW_1_a_example_attempt_2026-03-01-10-00-00.txt": receipt("Ann Example (a_example)"),
            "HW_1_a_example_attempt_2026-03-01-10-00-00_hw.txt": HALF,
            "HW_1_example_attempt_2026-03-01-10-00-00.txt": receipt("Bo Example (example)", RIGHT),
            "HW_1_c_sample_attempt_2026-03-01-10-00-00_q2.txt": Q2,
            "HW_1_dee_attempt_2026-03-01-10-00-00.txt": "Name: Dee Muster (dee)\nAufgabe: HW_1\n\n"
            f"Übermittlungsfeld:\n{TYPED}\n\nKommentare:\nEs gibt keine Kommentare zu dieser "
            "Aufgabe.\n\nDateien:\nEs wurden keine Dateien angehängt.\n",
        },
        {
            "Ann Example (a_example)": 5,
            "Bo Example (example)": 10,
            "c_sample": 5,
            "Dee Muster (dee)": 5,
        },
        '\ufeff"Last Name"\t"First Name"\t"Username"\t"HW1 [Total Pts: 10 Score] |4711"\r\n'
        '"Example"\t"Ann"\t"a_example"\t"{}"\r\n"Example"\t"Bo"\t"example"\t"{}"\r\n'
        '"Sample"\t"Cy"\t"c_sample"\t"{}"\r\n"Muster"\t"Dee"\t"dee"\t"{}"\r\n',
        (5, 10, 5, 5),
        "utf-16-le",
        notes=(("attempts", "Ann Example (a_example)"),),
    ),
    "brightspace": Case(
        {
            "index.html": "<html></html>",
            "101-7 - Ann Example - Mar 1, 2026 1005 AM/hw.txt": HALF,
            "101-7 - Ann Example - Mar 1, 2026 105 PM/hw.txt": RIGHT,
            "101-7 - Ann Example - Feb 28, 2026 1159 PM/hw.txt": HALF,
            "102-7 - Zoë Sample - Mar 1, 2026 1005 AM - my hw - q1.txt": Q1,
            "103-7 - Cy Twin - Mar 1, 2026 1005 AM/hw.txt": RIGHT,
            "104-7 - Dee Muster - 01.02.2026 1005/hw.txt": RIGHT,
            "104-7 - Dee Muster - 02.01.2026 1005/hw.txt": RIGHT,
        },
        {
            "Ann Example (101)": 10,
            "Zoë Sample (102)": 5,
            "Cy Twin (103)": 10,
            "Dee Muster (104)": None,
        },
        "OrgDefinedId,Last Name,First Name,HW1 Points Grade <Numeric MaxPoints:10>,"
        "End-of-Line Indicator\n#0042,Example,Ann,{},#\n#0043,Sample,Zoë,{},#\n"
        "#0044,Twin,Cy,,#\n#0045,Twin,Cy,,#\n#0046,Muster,Dee,,#",
        (10, 5),
        "cp1252",
        feedback=(
            "101-7 - Ann Example - Mar 1, 2026 105 PM/feedback.html",
            "102-7 - Zoë Sample - Mar 1, 2026 1005 AM/feedback.html",
            "103-7 - Cy Twin - Mar 1, 2026 1005 AM/feedback.html",
            "104-7 - Dee Muster - 01.02.2026 1005/feedback.html",
        ),
        notes=(
            ("attempts", "Ann Example (101)"),
            ("review", "Dee Muster (104)"),
            ("unmatched", "Cy Twin (103)"),
            ("absent", "Cy Twin (0044)"),
            ("absent", "Cy Twin (0045)"),
        ),
    ),
    "gradescope": Case(
        {
            "assignment_9_export/submission_metadata.yml": """\
submission_501:
  :submitters:
  - {":name": Ann Example, ":sid": '0042', ":email": ann@example.org}
  - :name: Bo Example
    :sid: ~
    :email: bo@example.org
  :created_at: &1 2026-03-01 10:00:00
  :results: {tests: [{name: q1, tags: []}]}
submission_502:
  :history:
  - :created_at: *1
    :submitters: [{":name": Somebody Else}]
  :submitters:
  - :name: Cy Sample
    :sid: '17'
""",
            "assignment_9_export/submission_501/hw.txt": RIGHT,
            "assignment_9_export/submission_502/q1.txt": Q1_SHARED_NAMES,
        },
        {"Ann Example (0042)": 10, "Bo Example (bo@example.org)": 10, "Cy Sample (17)": 0},
        "Student;ID;SIS User ID;SIS Login ID;Section;HW1 (88)\n    Points Possible;;;;;10\n"
        "Example, Ann;17;0042;ann;A;{}\nExample, Bo;18;0043;bo@example.org;A;{}\n"
        "Sample, Cy;19;17;cy;A;{}\n",
        (10, 10, 0),
        notes=(
            ("remark", "Ann Example (0042)"),
            ("remark", "Bo Example (bo@example.org)"),
            ("attempts", "Cy Sample (17)"),
        ),
    ),
}


@pytest.mark.parametrize("packed", [True, False], ids=["zipped", "unpacked"])
@pytest.mark.parametrize("platform", CASES)
def test_a_download_goes_through_to_its_gradebook(tmp_path, platform, packed):
    case, course = CASES[platform], Course(tmp_path)
    export = case.gradebook.replace("{}", "").encode(case.encoding)
    output = course.run(course.hand_in(case.files, packed), gradebook=export)

    assert f"read as {platform.title()}" in output
    assert "Warning" not in output
    assert course.scores == case.scores
    written = course.written()
    assert written["gradebook.csv"] == case.gradebook.format(*case.grades).encode(case.encoding)
    notes = [(kind, subject) for kind, subject, _ in course.table("notes.csv")[1:]]
    assert sorted(note for note in notes if note[0] != "ignored") == sorted(case.notes)
    assert ("feedback.zip" in written) == bool(case.feedback)
    if case.feedback:
        with zipfile.ZipFile(course.out / "feedback.zip") as archive:
            assert sorted(archive.namelist()) == sorted(case.feedback)
            name = course.results[next(iter(case.scores))]["name"]
            assert name in archive.read(case.feedback[0]).decode()

    used = {path for r in course.results.values() for path in r["files"] + r["superseded"]}
    left = {*course.noted("ignored"), *course.noted("ownerless")}
    assert all(path in used | left or path.split("/")[0] in left for path in case.files)


@pytest.mark.parametrize(
    "files",
    [
        {"download/week 3/Ann Example_305_assignsubmission_file/hw.txt": RIGHT},
        {"download.zip": zipped({"Ann Example_305_assignsubmission_file/hw.txt": RIGHT})},
    ],
    ids=["in folders", "in a zip"],
)
def test_a_download_is_found_inside_its_wrapping(tmp_path, files):
    course = Course(tmp_path)
    course.run(course.hand_in(files, packed=True))
    assert course.scores == {"Ann Example (305)": 10}
