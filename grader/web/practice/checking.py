"""The verdict on one answer, from the same result that `check` gives for the downloaded file."""

from dataclasses import dataclass

from grader.grading.grade import grade_submission
from grader.grading.result import Status
from grader.problems.model import Problem, ProblemSet
from grader.reports.console import log_faults
from grader.submissions.structured import from_data
from grader.web.markup import fragment
from grader.web.practice.places import Mark, marks_of
from grader.web.practice.words import shows_steps


@dataclass
class CheckView:
    status: Status
    html: str
    marks: list[Mark]


def view_check(problem: Problem, text: str) -> CheckView:
    alone = ProblemSet("", "", (problem,))
    result = grade_submission(alone, from_data({"answers": {problem.id: text}}, alone))
    log_faults(result)
    (outcome,) = result.results
    html = fragment("feedback", outcome, shows_steps(problem))
    return CheckView(status=outcome.status, html=html, marks=marks_of(outcome.messages))
