"""One answer in, one result out, whatever happens."""

import traceback
from functools import lru_cache

from grader.grading.language_answer import grade_language
from grader.grading.result import ProblemResult, Status
from grader.grading.short_answer import grade_classification, grade_derivation
from grader.languages.description import Description
from grader.limits import LimitExceededError
from grader.messages import Effect, Message
from grader.notation.read import read_description
from grader.notation.reading import Context, ReadError, Reading
from grader.problems.model import Problem
from grader.submissions.model import Answer

_shared_context = lru_cache(maxsize=64)(Context)
_UNSCORED: dict[Effect | None, Status] = {Effect.OVER_LIMIT: "too_large", Effect.OUR_FAULT: "error"}
_SHORT_ANSWERS = {"derive": grade_derivation, "classify": grade_classification}


def read_answer(problem: Problem, answer: Answer) -> Reading[Description]:
    return read_description(answer.text, problem.answer, _context(problem, answer))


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
    return result if nothing_to_withhold else result.shown_at(problem.feedback)


def not_graded(problem: Problem, why: Message) -> ProblemResult:
    """Work that cannot be read scores 0. A limit, or a fault of ours, gives no score."""
    if why.effect not in _UNSCORED:
        return ProblemResult(problem.id, "unreadable", 0, problem.points, messages=(why,))
    status = _UNSCORED[why.effect]
    return ProblemResult(
        problem.id, status, None, problem.points, exhaustive=False, messages=(why,)
    )


def our_fault(problem: Problem, text: str, detail: str) -> ProblemResult:
    why = Message("internal-error", text, role="error", effect=Effect.OUR_FAULT)
    return not_graded(problem, why)._replace(staff_note=detail)


def unanswered(problem: Problem) -> ProblemResult:
    return ProblemResult(problem.id, "unanswered", 0, problem.points)


def _grade(problem: Problem, answer: Answer, staff: bool) -> ProblemResult:
    if not answer.text or answer.text.isspace():
        return unanswered(problem)
    if problem.task in _SHORT_ANSWERS:
        return _SHORT_ANSWERS[problem.task](problem, answer.text, _context(problem, answer))
    return grade_language(problem, answer.text, read_answer(problem, answer), staff=staff)


def _context(problem: Problem, answer: Answer) -> Context:
    return _shared_context(problem.alphabet, problem.regex_dialect, answer.encoding_guessed)
