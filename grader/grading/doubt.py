"""A guess never decides a mark alone: finding the guess, if any, that a person must settle."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from grader.limits import (
    QUOTED_COLUMNS,
    QUOTED_LINES,
    RIVAL_CHARACTERS,
    RIVAL_READINGS,
    LimitExceededError,
)
from grader.messages import Effect, Message, Step, shortened
from grader.notation.reading import Doubt, ReadError, Reading
from grader.problems.model import Problem
from grader.submissions.model import Answer

_RIVAL_IS_RIGHT = "Read another way, your answer is right"
_RIVAL_IS_WRONG = "Your text also holds another answer, which is not right"
_UNREAD = "That may change your answer"
_UNTRIED = "There are more ways to read your answer than I can try"


class OpenDoubt(NamedTuple):
    message: Message
    rival: str | None = None  # The other reading, written out.


def open_doubt(
    problem: Problem, answer: Answer, reading: Reading[Any], is_correct: bool
) -> OpenDoubt | None:
    """Rivals are judged only to decide whether a person must look, and never for a score."""
    at_stake = ("hedge", "withdrawal") if is_correct else ("hedge", "choice", "gap")
    doubts = [doubt for doubt in reading.doubts if doubt.stake in at_stake]
    most = min(RIVAL_READINGS, RIVAL_CHARACTERS // len(answer.text))
    for count, doubt in enumerate(doubt for doubt in doubts if doubt.rival):
        try:
            if count >= most:
                raise LimitExceededError("rival readings", most)
            if found := _rival_that_matters(problem, answer, reading, doubt, is_correct):
                return found
        except LimitExceededError:
            return OpenDoubt(for_a_person(doubt.message, _UNTRIED))
    unread = (doubt.message for doubt in doubts if not doubt.rival)
    return next((OpenDoubt(for_a_person(message, _UNREAD)) for message in unread), None)


def for_a_person(guess: Message, why: str, steps: Iterable[Step] = ()) -> Message:
    text = f"{guess.text} {why}, so a person will look at it."
    return Message(
        "needs-review", text, guess.span, "error", steps=(*steps,), effect=Effect.DOUBTED
    )


def _rival_that_matters(
    problem: Problem, answer: Answer, first: Reading[Any], doubt: Doubt, is_correct: bool
) -> OpenDoubt | None:
    statement = problem.public.statement
    try:
        rival = statement.read(answer.text, answer.encoding_guessed, doubt.rival)
    except ReadError:
        return None
    if rival.value == first.value:
        return None
    judgement = problem.exercise.judge(answer.text, rival, 0)
    # Beside a right answer, its language in another form is working and no second answer.
    if judgement.right if is_correct else not (judgement.right and judgement.in_form):
        return None
    written = statement.writer(rival.value)
    both = [*_rows("Graded:", statement.writer(first.value)), *_rows("The other reading:", written)]
    why = _RIVAL_IS_WRONG if is_correct else _RIVAL_IS_RIGHT
    return OpenDoubt(for_a_person(doubt.message, why, both), written)


def _rows(title: str, written: str) -> list[Step]:
    lines = written.splitlines()
    shown = lines if len(lines) <= QUOTED_LINES else [*lines[:QUOTED_LINES], "…"]
    return [Step(title), *(Step(f"  {shortened(line, QUOTED_COLUMNS)}") for line in shown)]
