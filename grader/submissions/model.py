"""What one student handed in, sorted by problem."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from grader.messages import Effect, Message, Role, Span

Spend = Callable[[int], None]  # Pays for steps of reading, or raises `LimitExceededError`.


class HandedFile(NamedTuple):
    name: str  # Relative, with forward slashes.
    data: bytes
    refusal: Message | None = None  # Why its bytes could not be had; `data` is then empty.


class Answer(NamedTuple):
    """The text of one answer (a JFLAP file's XML too), and where in its file it starts."""

    text: str
    file: str = ""
    line: int = 1
    column: int = 1  # Of the first line only, which may follow a section's name.
    encoding_guessed: bool = False


def about_file(
    code: str,
    text: str,
    file: str = "",
    line: int | None = None,
    problem: str | None = None,
    *,
    needs_review: bool = False,
    effect: Effect | None = None,
) -> Message:
    """Something to tell about the files themselves, such as a section that fits no problem."""
    role: Role = "error" if needs_review else "note"
    span = Span(line) if line else None
    return Message(code, text, span, role, effect=effect, file=file, problem=problem)


class Submission(NamedTuple):
    """`failures` has one message for each problem whose work gave no text to grade."""

    student: str
    answers: Mapping[str, Answer]  # By the problem's exact id.
    remarks: tuple[Message, ...] = ()
    failures: tuple[Message, ...] = ()
