"""A verdict that a guess in reading may have decided is plainly not final, in every report."""

from xml.etree import ElementTree

import pytest

import grader
from grader.lms.autograders.platforms import AUTOGRADERS
from grader.reports.html import render_html
from grader.reports.junit import render_junit
from grader.reports.text import render_text
from tests.support.grading import set_of

SET = set_of({"operation": "convert", "sources": {"G": "S -> a"}})


@pytest.fixture(params=["S -> a\nNo, that is wrong.", "Try 1\nS -> a\nTry 2\nS -> aa"])
def result(request):
    return grader.grade(SET, {"p": request.param})


@pytest.mark.parametrize("render", [render_text, render_html, render_junit])
def test_the_heading_says_that_a_person_will_look(result, render):
    report = render(result, SET.public)
    assert "orrect as read, but a person will look" in report
    assert ("The other reading" in report) == bool(result.results[0].rival)
    assert "✓" not in report


def test_junit_neither_passes_nor_fails_it(result):
    suite = ElementTree.fromstring(render_junit(result, SET.public))[0]
    assert (suite.get("errors"), suite.get("failures")) == ("1", "0")


@pytest.mark.parametrize("platform", AUTOGRADERS)
def test_a_platform_gets_the_score_and_a_call_for_staff(result, platform):
    report = AUTOGRADERS[platform].report(result, SET.public)
    assert "NEEDS STAFF REVIEW: the grader had to guess" in report
    score = {
        "gradescope": f'"score": {result.results[0].score}',
        "prairielearn": f'"score": {result.score / 100}',
        "vpl": f"Grade :=>> {result.score:g}",
        "autolab": f'"p": {result.results[0].score}',
    }
    assert score[platform] in report
