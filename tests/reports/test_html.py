import pytest
from click.testing import CliRunner

import grader
from grader.cli.main import main
from grader.reports.html import render_html
from tests.support.grading import set_of

PROBLEM = {
    "operation": "describe",
    "prompt": "Words that end in `ab`.",
    "sources": {"solution": "Secret -> a Secret | b Secret | ab"},
}
WRONG = "S -> aS | bS | aA\nA -> a"
SIGNS = ("cannot derive", "arrow on-path", "Your answer, mended")


def body_of(answer, student="", diagrams=True, **fields):
    problem_set = set_of(PROBLEM | fields)
    result = grader.grade(problem_set, {"p": answer}, student)
    return render_html(result, problem_set.public, diagrams=diagrams).partition("<body>")[2]


@pytest.mark.parametrize(
    ("level", "signs"), [("verdict", 0), ("counterexamples", 1), ("hints", 2), ("full", 3)]
)
def test_a_page_shows_what_its_level_allows_and_never_the_hidden_source(level, signs):
    body = body_of(WRONG, feedback=level)
    assert [sign for sign in SIGNS if sign in body] == list(SIGNS[:signs])
    assert "<svg" in body
    assert "Secret" not in body


def test_diagrams_can_be_left_out():
    assert "<svg" not in body_of(WRONG, diagrams=False)


@pytest.mark.parametrize(
    ("answer", "label"),
    [
        ("", "Not answered"),
        ("S -> aS | bS | ab", "Correct"),
        ("(a+b)*ab", "Wrong form"),
        ("S -> aSb | ε", "Incorrect"),
        ("-> \x00\ud800", "Could not be read"),
        ("S -> " + "a" * 3_000_000, "Too large to decide"),
    ],
    ids=range(6),
)
def test_every_outcome_gives_a_small_page_of_valid_text(answer, label):
    body = body_of(answer)
    assert label in body
    assert "\x00" not in body
    assert len(body.encode()) < 10_000


def test_in_a_browser_markup_stays_text_and_nothing_is_fetched(page, tmp_path):
    markup = "</title><img src=x onerror=alert(1)>"
    submission = tmp_path / "answers.txt"
    submission.write_text(f"student: {markup}\n[union-1]\nS -> aA\nA -> b\n[union-2]\n{markup}\n")
    report = tmp_path / "report.html"
    arguments = ["check", "union", str(submission), "--format", "html"]
    report.write_bytes(CliRunner().invoke(main, arguments).stdout_bytes)
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(report.as_uri())

    assert requests == [report.as_uri()]
    assert markup in page.title()
    assert page.locator("img").count() == 0
    lines = page.locator(".listing li")
    assert lines.all_inner_texts() == ["S -> aA", "A -> b", markup]
    assert [line.get_attribute("value") for line in lines.all()] == ["3", "4", "6"]
    assert page.get_by_role("img", name="State diagram. Start: S.").first.is_visible()
