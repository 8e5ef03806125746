"""A whole submission in, a whole result out."""

from collections.abc import Callable, Mapping

from grader.grading.answer import grade_answer, not_graded, unanswered
from grader.grading.result import ProblemResult, Result
from grader.messages import Message
from grader.problems.model import Problem, ProblemSet
from grader.submissions.model import Answer, Submission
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
    messages = []
    for remark in submission.remarks:
        if only is None or remark.problem in (None, only):
            needs_review |= remark.needs_review
            messages.append(remark)
    return Result(problem_set.id, submission.student, tuple(results), needs_review, tuple(messages))


def _without_answer(problem: Problem, failures: tuple[Message, ...]) -> ProblemResult:
    failure = next((each for each in failures if each.problem == problem.id), None)
    return not_graded(problem, failure) if failure else unanswered(problem)
