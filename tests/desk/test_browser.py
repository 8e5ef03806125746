"""From the queue to a complete gradebook, by keyboard, with a kill on the way."""

import io
import re
from pathlib import Path

import docx
import pytest
from playwright.sync_api import expect

from tests.support.classes import HALF, Q1, Q2, RIGHT, SET, Course
from tests.support.desk import reviewing

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
PHOTO = (EXAMPLES / "class/student-12/photo.png").read_bytes()
WITH_A_DFA = (
    SET + '  - {id: q3, operation: convert, answer: dfa, sources: {R: {regex: "(a|b)*ab"}}}\n'
)
JFLAP = (ROOT / "tests/web/ends-in-ab.jff").read_text(encoding="utf-8")
CANVAS_EXPORT = """\
Student,ID,SIS User ID,SIS Login ID,Section,HW1 (7)
    Points Possible,,,,,15
"Example, Ann",101,,ann,A,
"Example, Bo",102,,bo,A,
"Example, Cy",103,,cy,A,
"Example, Dee",104,,dee,A,
"Example, Eve",105,,eve,A,
"Example, Flo",106,,flo,A,
"""

expect.set_options(timeout=30_000)


class Ta:
    def __init__(self, page):
        self.page = page
        self.errors = []
        page.on("pageerror", lambda error: self.errors.append(error))
        page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))

    def go(self, key, heading):
        with self.page.expect_navigation():
            self.page.keyboard.press(key)
        expect(self.page.locator("h1")).to_contain_text(heading)

    def type(self, key, text):
        self.page.keyboard.press(key)
        self.page.keyboard.insert_text(text)

    def do(self, key, said):
        self.page.keyboard.press(key)
        expect(self.page.get_by_role("status")).to_contain_text(said)

    def preview(self, key, shown):
        self.page.keyboard.press(key)
        expect(self.page.locator(".preview:not(:empty)")).to_contain_text(shown)


@pytest.fixture
def ta(page):
    """Any error in the page or breach of its policy fails the test, but not a refused request."""
    person = Ta(page)
    yield person
    assert [each for each in person.errors if not re.search("409|ERR_CONN", str(each))] == []


def cells(course):
    return [row[-1] for row in course.table("gradebook.csv")[2:]]


def test_the_example_class(tmp_path, page, ta):
    course = Course(tmp_path)
    course.set = "union"
    export = (EXAMPLES / "class-gradebook.csv").read_bytes()
    assert f"grader review {course.out}" in course.run(EXAMPLES / "class", gradebook=export)
    with reviewing(course.out) as address:
        page.goto(address)
        assert "secret" not in page.url
        ta.go("n", "student-12")
        expect(page.locator("#work img")).not_to_have_js_property("naturalWidth", 0)
        ta.type("t", "S -> aA | bB | aC | bD\nA -> aA | a | ε\nB -> bB | b | ε\n")
        page.keyboard.insert_text("C -> a | ε\nD -> aC | bD")
        ta.preview("Control+Enter", "Correct 10 / 10")
        ta.do("Enter", "example: answer set")
        ta.type("s", "7")
        ta.do("Enter", "union-1: score set to 7")
        ta.do("u", "Undone")
        ta.do("a", "student-12: accepted")
        ta.go("n", "student-15")
        expect(page.locator(".offer")).to_contain_text("Grade as union-3 10 / 10")
        page.keyboard.press("p")
        ta.do("Enter", "union-3: answer set")

    with reviewing(course.out) as address:
        page.goto(address)
        expect(page.locator("h1")).to_have_text("1 student of 20 needs a person")
        ta.go("n", "student-18")
        expect(page.locator("[data-place=doubt]")).to_have_text("I ran out of time, sorry")
        ta.type("s", "0")
        page.keyboard.press("Tab")
        page.keyboard.insert_text("Come and see us in room #3.")
        ta.do("Enter", "score set to 0 and comment set")
        ta.go("w", "Wrong answers")
        page.locator(".groups a").first.click()
        page.wait_for_url("**/group?*")
        ta.type("s", "6")
        ta.preview("Enter", "Would lose: 2")
        ta.do("Enter", "Group of 6, example: score set to 6")
        ta.go("o", "All 20 students are settled")
        with page.expect_download() as download:
            page.get_by_text("Download gradebook.csv").click()
        assert download.value.path().read_bytes() == course.written()["gradebook.csv"]

    *graded, absent = cells(course)
    assert (all(graded), absent) == (True, "")
    assert (graded[11], graded[14]) == ("10", "50")
    assert course.results["student-03"]["results"][0]["score"] == 6
    assert "room #3." in course.page_of("student-18")
    assert course.written() == course.written_by_batch()


def word_file(text):
    document, stream = docx.Document(), io.BytesIO()
    for line in text.splitlines():
        document.add_paragraph(line)
    document.save(stream)
    return stream.getvalue()


def test_a_messy_canvas_download(tmp_path, page, ta):
    page.set_content("<svg width=200 height=90><circle cx=50 cy=45 r=40 /></svg>")
    files = {
        "exampleann_101_9001_scan.pdf": page.pdf(),
        "examplebo_LATE_102_9002_My answers.docx": word_file(f"Mine are:\n{Q1}and then\n{Q2}"),
        "examplecy_103_9003_hw.txt": HALF,
        "examplecy_103_9004_machine.jff": JFLAP,
        "exampledee_104_link.html": '<html><a href="https://dee.example/hw">dee.example/hw</a></html>',
        "exampleeve_105_9005_IMG_1.png": PHOTO,
        "exampleeve_105_9006_<b>.html": "<html><p>hi</p><script>document.title=1</script></html>",
        "exampleflo_777_9007_hw.txt": RIGHT,
        "whose is this.txt": Q2,
    }
    course = Course(tmp_path, WITH_A_DFA)
    course.run(course.hand_in(files, packed=True), gradebook=CANVAS_EXPORT)
    assert not any(cells(course))
    with reviewing(course.out) as address:
        page.goto(address)
        ta.go("n", "Example, Ann")
        expect(page.locator("#work iframe")).to_be_visible()
        for problem in ("q1", "q2", "q3"):
            ta.type("s", "3")
            ta.do("Enter", f"{problem}: score set to 3")

        ta.go("n", "Example, Bo")
        page.locator("#work li", has_text="S -> a | bb").select_text()
        page.keyboard.press(".")
        page.keyboard.press("t")
        ta.preview("Control+Enter", "Correct 5 / 5")
        ta.do("Enter", "q2: answer set")
        ta.do("a", "accepted")

        ta.go("n", "Example, Cy")
        expect(page.locator("#work .diagram")).to_be_visible()
        other = Ta(page.context.new_page())
        other.page.goto(page.url)
        other.page.keyboard.press("p")
        other.do("Enter", "q3: answer set")
        page.keyboard.press("a")
        expect(page.locator("#trouble")).to_contain_text("changed elsewhere")
        expect(page.locator("#heading")).to_contain_text("Settled 10 / 15")

    page.keyboard.press("u")
    expect(page.locator("#trouble")).to_contain_text("does not answer")
    with reviewing(course.out) as address:
        page.goto(address)
        ta.go("n", "Example, Dee")
        expect(page.locator("#work")).to_contain_text("https://dee.example/hw")
        ta.type("m", "We cannot open links.")
        ta.do("Enter", "comment set")
        ta.do("a", "accepted")
        ta.go("n", "Example, Eve")
        assert page.title() == "Review: HW1"
        ta.type("t", Q1)
        ta.preview("Control+Enter", "Correct")
        ta.do("Enter", "q1: answer set")
        ta.do("a", "accepted")
        ta.go("n", "exampleflo")
        page.keyboard.press("g")
        page.keyboard.press("ArrowDown")
        ta.do("Enter", "gradebook row set")
        ta.type("/", "103")
        ta.go("Enter", "Example, Cy")
        ta.go("o", "All 6 students are settled")
        page.get_by_text("whose is this.txt").click()
        expect(page.locator(".file")).to_contain_text("S -> a | bb")

    assert cells(course) == ["9", "5", "10", "0", "5", "10"]
    assert course.written() == course.written_by_batch()
