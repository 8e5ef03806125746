"""A whole submission in, a whole result out."""

from collections.abc import Callable, Iterator, Mapping
from typing import Literal

from grader.feedback.message import Message, Role
from grader.grading.answer import grade_answer, unanswered, unscored
from grader.grading.result import ProblemResult, Result
from grader.notation.reading import Span
from grader.problems.model import Problem, ProblemSet
from grader.submissions.model import Answer, Remark, Submission
from grader.submissions.structured import from_data

AnswerGrader = Callable[[Problem, Answer, bool], ProblemResult]


def grade(problem_set: ProblemSet, answers: Mapping[str, str], student: str = "") -> Result:
    """Grade answers given by problem id, and tell what each problem's `feedback` level allows.

    No answer makes this raise. One whose id fits no problem is reported, and sets `needs_review`.
    """
    return grade_submission(problem_set, _submission_of(answers, problem_set, student))


def _submission_of(answers: Mapping[str, str], problem_set: ProblemSet, student: str) -> Submission:
    placed = {}
    for key, text in answers.items():
        if key not in problem_set.ids or not isinstance(text, str):
            return from_data({"answers": dict(answers)}, problem_set, student=student)
        placed[key] = Answer(text)
    return Submission(student, placed)


def grade_submission(
    problem_set: ProblemSet,
    submission: Submission,
    *,
    only: str | None = None,
    staff: bool = False,
    grade_one: AnswerGrader = grade_answer,
) -> Result:
    """With `only`, cover that problem alone. With `staff`, withhold nothing."""
    results = []
    needs_review = False
    for problem in problem_set.problems:
        if only is None or problem.id == only:
            answer = submission.answers.get(problem.id)
            if answer is None:
                result = _without_answer(problem, submission.failures)
            else:
                result = grade_one(problem, answer, staff).placed(answer)
            needs_review |= result.needs_review
            results.append(result)
    messages: tuple[Message, ...] = ()
    if submission.remarks or submission.failures:
        messages = tuple(_about_the_files(submission, only))
        needs_review |= any(message.role == "error" for message in messages)
    return Result(problem_set.id, submission.student, tuple(results), needs_review, messages)


def _about_the_files(submission: Submission, only: str | None) -> Iterator[Message]:
    # A failure beside a readable answer to the same problem must still reach a person.
    beside = [failure for failure in submission.failures if failure.problem in submission.answers]
    for remark in (*submission.remarks, *(f._replace(needs_review=True) for f in beside)):
        if only is None or remark.problem in (None, only):
            yield _message(remark, "error" if remark.needs_review else "note")


def _without_answer(problem: Problem, failures: tuple[Remark, ...]) -> ProblemResult:
    own = [failure for failure in failures if failure.problem == problem.id]
    if not own:
        return unanswered(problem)
    messages = tuple(_message(failure, "error") for failure in own)
    for code, status in _UNSCORED_FAILURES:
        if any(failure.code == code for failure in own):
            return unscored(problem, status, messages[0])._replace(messages=messages)
    return ProblemResult(problem.id, "unreadable", 0, problem.points, messages=messages)


_UNSCORED_FAILURES: tuple[tuple[str, Literal["too_large", "error"]], ...] = (
    ("missing-extra", "error"),
    ("reader-fault", "error"),
    ("too-large", "too_large"),
)


def _message(remark: Remark, role: Role) -> Message:
    span = Span(remark.line) if remark.line else None
    return Message(remark.code, remark.text, role, span, file=remark.file)
