"""One answer in, one result out, whatever happens."""

import traceback

from grader.grading.credit import score, score_message
from grader.grading.result import ProblemResult, Status
from grader.limits import LimitExceededError
from grader.messages import Effect, Message
from grader.notation.reading import ReadError
from grader.problems.model import Problem
from grader.submissions.model import Answer

_UNSCORED: dict[Effect | None, Status] = {Effect.OVER_LIMIT: "too_large", Effect.OUR_FAULT: "error"}


def grade_answer(problem: Problem, answer: Answer, staff: bool) -> ProblemResult:
    """Places in the result count from the start of the answer's own text."""
    try:
        result = _grade(problem, answer, staff)
    except ReadError as error:
        result = not_graded(problem, error.message)
    except LimitExceededError as error:
        text = (
            f"This answer could not be decided: it needs {error}. A person will look at it."
            " If you can, hand in a smaller one."
        )
        result = not_graded(
            problem, Message("too-large", text, role="error", effect=Effect.OVER_LIMIT)
        )
    except Exception:
        text = "The grader failed on this answer. That is not your fault: a person will look at it."
        result = our_fault(problem, text, traceback.format_exc())
    nothing_to_withhold = staff or result.status == "correct"
    return result if nothing_to_withhold else result.shown_at(problem.policy.feedback)


def not_graded(problem: Problem, why: Message) -> ProblemResult:
    """Work that cannot be read scores 0. A limit, or a fault of ours, gives no score."""
    if why.effect not in _UNSCORED:
        return ProblemResult(problem.id, "unreadable", 0, problem.policy.points, messages=(why,))
    status = _UNSCORED[why.effect]
    return ProblemResult(
        problem.id, status, None, problem.policy.points, exhaustive=False, messages=(why,)
    )


def our_fault(problem: Problem, text: str, detail: str) -> ProblemResult:
    why = Message("internal-error", text, role="error", effect=Effect.OUR_FAULT)
    return not_graded(problem, why)._replace(staff_note=detail)


def unanswered(problem: Problem) -> ProblemResult:
    return ProblemResult(problem.id, "unanswered", 0, problem.policy.points)


def _grade(problem: Problem, answer: Answer, staff: bool) -> ProblemResult:
    """Read, judge, score, and only then choose the words."""
    if not answer.text or answer.text.isspace():
        return unanswered(problem)
    exercise, policy = problem.exercise, problem.policy
    reading = problem.public.statement.read(answer.text, answer.encoding_guessed)
    judgement = exercise.judge(answer.text, reading, policy.counterexamples)
    if judgement.right and judgement.in_form:
        return ProblemResult(
            problem.id,
            "correct",
            policy.points,
            policy.points,
            messages=reading.notices,
            answer=answer,
        )
    earned = score(judgement, policy)
    feedback = exercise.explain(judgement, "full" if staff else policy.feedback)
    return ProblemResult(
        problem.id,
        "incorrect" if judgement.right is False else "wrong_form",
        earned.points,
        policy.points,
        missing=feedback.missing,
        extra=feedback.extra,
        exhaustive=feedback.exhaustive,
        messages=(*feedback.messages, score_message(earned)),
        mistake=feedback.mistake,
        repair=feedback.repair,
        language=feedback.language,
        answer=answer,
    )
