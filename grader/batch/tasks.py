"""What the worker processes do."""

from typing import Any, NamedTuple

from grader.batch.intake import Work, read_line
from grader.batch.store import Question
from grader.grading.grade import grade_answer
from grader.grading.result import ProblemResult, Result
from grader.problems.model import ProblemSet, from_compiled
from grader.reports.html import render_html
from grader.reports.text import render_text
from grader.submissions.collect import read_files
from grader.submissions.model import Submission

_problem_set: ProblemSet  # Sent to each worker once, and not with every task.


class PageOrder(NamedTuple):
    result: Result  # At the student's level.
    diagrams: bool
    also_as_text: bool


class FeedbackPage(NamedTuple):
    html: str
    text: str = ""


def prepare(compiled: dict[str, Any]) -> None:
    global _problem_set
    _problem_set = from_compiled(compiled)


def read(work: Work) -> Submission:
    if work.is_line:
        return read_line(work.files[0], _problem_set)
    return read_files(work.files, _problem_set, student=work.student)


def grade(question: Question) -> ProblemResult:
    problem = next(p for p in _problem_set.problems if p.id == question.problem)
    return grade_answer(problem, question.answer, True)._replace(answer=None)


def render(order: PageOrder) -> FeedbackPage:
    public = _problem_set.public
    html = render_html(order.result, public, diagrams=order.diagrams)
    return FeedbackPage(html, render_text(order.result, public) if order.also_as_text else "")
