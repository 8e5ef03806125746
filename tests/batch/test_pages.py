"""What the report and the pages show of the work, and to whom."""

import re
from pathlib import Path

import pytest

from tests.support.classes import HALF, Q1, Q1_SHARED_NAMES, Q2, RIGHT, SET, Course, zipped

ROOT = Path(__file__).parents[2]
JFLAP = (ROOT / "tests/web/ends-in-ab.jff").read_text()
PICTURE = (ROOT / "examples/class/student-12/photo.png").read_bytes()
SCRIPT = "<script>document.title='ran'</script>"
DRAWN = """\
version: 1
id: hw1
problems:
  - {id: q1, operation: convert, answer: nfa, sources: {R: {regex: "(a+b)*ab"}}}
"""


def open_in(page, path):
    page.goto(path.as_uri())
    return page.locator("body").inner_text()


def test_the_report_shows_the_work_and_no_copy_can_run(tmp_path, page):
    course = Course(tmp_path)
    course.run(
        {
            "ann_1_501_work.zip": zipped({"photo.txt": PICTURE, "q1.txt": Q1}),
            "bo_2_502_untitled.jff": JFLAP,
            "cy_3_503_hw.txt": f"[q1]\nS -> ((( oops\n[q2]\n{Q2}",
            "dee_4_504_drawing.svg": f'<svg xmlns="http://www.w3.org/2000/svg">{SCRIPT}</svg>',
            "eve_5_505_photo.png": f"<html><body><p>S -> a</p>{SCRIPT}</body></html>",
            "mailed.html": SCRIPT,
        }
    )
    assert "grader review DIR" in open_in(page, course.out / "report.html")
    ann, bo, cy, *_ = page.locator("#attention .notes > li").all()
    ann.locator("img").scroll_into_view_if_needed()
    assert ann.locator("img").evaluate("image => image.decode().then(() => image.naturalWidth)")
    assert bo.locator(".diagram").is_visible()
    assert cy.locator(".listing").inner_text() == "S -> ((( oops"

    links = page.locator("#attention a").evaluate_all("all => all.map(link => link.href)")
    assert len(links) == 12  # Five pages and seven files.
    for link in links:
        page.goto(link)
        assert page.title() != "ran"

    alone = course.write("elsewhere.html", course.page_of("ann (1)"))
    open_in(page, alone)
    assert page.locator("img").evaluate("image => image.decode().then(() => image.naturalWidth)")


def test_a_long_file_is_shown_from_the_line_at_issue(tmp_path):
    course = Course(tmp_path)
    course.run({"ann.txt": f"[q1]\n{Q1}[q7]\n{Q2}"})
    report = course.written()["report.html"].decode()
    assert re.search(r'from line 4</p>\s*<pre class="handed"[^>]*>\[q7]', report)


def test_an_earlier_attempt_is_shown_to_staff_where_the_last_has_gaps(tmp_path):
    course = Course(tmp_path)
    folder = "1-7 - Ann - Mar 1, 2026 {} AM"
    course.run({f"{folder.format(1005)}/q1.txt": Q1, f"{folder.format(1006)}/q2.txt": Q2})
    assert "A -&gt; aA | a" in course.written()["report.html"].decode()
    assert "A -&gt; aA | a" not in course.page_of("Ann (1)")


def test_staff_get_the_reasons_that_students_do_not(tmp_path, page):
    course = Course(tmp_path, SET.replace("points: 5", "points: 5, feedback: verdict"))
    course.run({"ann.txt": HALF, "bo.txt": RIGHT})
    open_in(page, course.out / "report.html")
    page.locator("#students").get_by_role("link", name="ann").click()
    assert "Rename them apart" in page.locator("body").inner_text()
    assert "Rename them apart" not in course.page_of("ann")
    assert [name for name in course.written() if name.startswith("staff/")] == ["staff/ann.html"]


def test_a_jflap_answer_is_an_automaton_everywhere(tmp_path, page):
    course = Course(tmp_path, DRAWN)
    course.run({"ann_1_501_q1.jff": JFLAP.replace("<read>b</read>", "<read>a</read>", 1)})
    for path in ("report.html", "staff/ann-1.html", "feedback/ann-1.html"):
        text = open_in(page, course.out / path)
        assert "accept: ab" in text
        assert not re.search("<(transition|state|read)", text)
        assert page.locator(".diagram").first.is_visible()
    assert page.locator(".marked").first.inner_text().startswith("'none' --a-->")


@pytest.mark.parametrize(
    ("files", "overrides", "heading"),
    [
        ({"photo.png": PICTURE}, ["problem: q1, score: 4", "problem: q2, score: 0"], "Marked by"),
        ({"q1.png": PICTURE, "q2.txt": Q2}, ["problem: q1, score: 4"], "Marked by staff"),
        ({"q1.txt": "S -> (((", "q2.txt": Q2}, ["problem: q1, score: 4"], "Marked by staff"),
        ({"hw.txt": RIGHT, "photo.png": PICTURE}, ["reviewed: true"], "Correct"),
        ({"photo.png": PICTURE, "q2.txt": Q2}, ["problem: q1, answer: S -> b"], "Incorrect"),
    ],
)
def test_a_settled_page_calls_for_nobody(tmp_path, files, overrides, heading):
    course = Course(tmp_path)
    download = {f"ann_1_{n}_{name}": data for n, (name, data) in enumerate(files.items(), 501)}
    course.run(download)
    assert '<li class="error">' in course.page_of("ann (1)")
    entries = [*overrides, "comment: Well tried."]
    course.run(download, overrides="".join(f"  - {{student: ann, {each}}}\n" for each in entries))
    body = course.page_of("ann (1)").partition("<body>")[2]
    assert not re.search('class="(status )?(error|unreadable)"|not final|not read|<img', body)
    assert re.search(r'class="status \w+">([^<]*)', body)[1].startswith(heading)
    assert '<li class="comment"><p>Comment from staff: Well tried.' in body


def test_a_doubted_answer_waits_in_the_report_until_staff_accept_it(tmp_path):
    course = Course(tmp_path, SET.replace("id: q", "id: "))
    files = {"ann_1_501_problem1-2.txt": Q1_SHARED_NAMES}
    course.run(files)
    assert "as read, but a person will look" in course.written()["report.html"].decode()
    course.run(files, overrides="  - {student: ann, reviewed: true}")
    assert "person" not in course.page_of("ann (1)")


def test_people_are_shown_the_gradebooks_names(tmp_path):
    course = Course(tmp_path)
    output = course.run(
        {"exampleann_17_501_hw.txt": RIGHT, "blue_18_502_hw.txt": RIGHT, "cy_9_text.html": RIGHT},
        gradebook='Student,ID,Section,HW1 (8)\n"Example, Ann",17,,\nBo Sample,18,,\nCy Test,19,,\n',
        overrides="  - {student: cy, gradebook_id: '19'}\n"
        "  - {student: 'Example, Ann (17)', problem: q1, score: 1}",
    )
    names = {label: result["name"] for label, result in course.results.items()}
    assert names == {
        "exampleann (17)": "Example, Ann (17)",
        "blue (18)": "Bo Sample (blue, 18)",
        "cy (9)": "Cy Test (cy, 9)",
    }
    for label, name in names.items():
        assert name in course.page_of(label)
        assert name in course.written()["report.html"].decode()
    assert course.scores["exampleann (17)"] == 6
    assert "feedback.zip cannot reach: 1 (Cy Test (cy, 9))" in output
