"""One answer in, one result out, whatever happens."""

import traceback
from functools import lru_cache
from typing import Literal

from grader.feedback.message import Message
from grader.grading.language_answer import grade_language
from grader.grading.result import ProblemResult
from grader.grading.short_answer import grade_classification, grade_derivation
from grader.languages.description import Description
from grader.limits import LimitExceededError
from grader.notation.read import read_description
from grader.notation.reading import Context, ReadError, Reading
from grader.problems.model import Problem
from grader.submissions.model import Answer

_shared_context = lru_cache(maxsize=64)(Context)
_SHORT_ANSWERS = {"derive": grade_derivation, "classify": grade_classification}


def read_answer(problem: Problem, answer: Answer) -> Reading[Description]:
    return read_description(answer.text, problem.answer, _context(problem, answer))


def grade_answer(problem: Problem, answer: Answer, staff: bool) -> ProblemResult:
    """Places in the result count from the start of the answer's own text."""
    try:
        result = _grade(problem, answer, staff)
    except ReadError as error:
        code, text, span = error.notice
        message = Message(code, text, "error", span)
        result = ProblemResult(problem.id, "unreadable", 0, problem.points, messages=(message,))
    except LimitExceededError as error:
        text = (
            f"This answer could not be decided: it needs {error}. A person will look at it."
            " If you can, hand in a smaller one."
        )
        result = unscored(problem, "too_large", Message("too-large", text, "error"))
    except Exception:
        text = "The grader failed on this answer. That is not your fault: a person will look at it."
        result = unscored(problem, "error", Message("internal-error", text, "error"))
        result = result._replace(staff_note=traceback.format_exc())
    nothing_to_withhold = staff or result.status == "correct"
    return result if nothing_to_withhold else result.shown_at(problem.feedback)


def unscored(
    problem: Problem, status: Literal["too_large", "error"], why: Message
) -> ProblemResult:
    return ProblemResult(problem.id, status, None, problem.points, (), (), False, (why,))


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
