"""One thing that a student is told."""

from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from grader.notation.reading import Notice, Span
from grader.problems.model import FeedbackLevel

# What a message is for. Reports order and style messages by it.
Role = Literal["error", "mistake", "form", "counterexample", "repair", "detail", "note", "score"]


class Step(NamedTuple):
    """One row under a message, such as a step of a derivation and the line of its rule."""

    text: str
    line: int | None = None

    def __str__(self) -> str:
        return self.text if self.line is None else f"{self.text}  (line {self.line})"


class Message(NamedTuple):
    """`text` quotes words and rules in backticks, and leaves places to `span` and `steps`."""

    code: str
    text: str
    role: Role = "note"
    span: Span | None = None
    level: FeedbackLevel = "verdict"  # The lowest level that shows it.
    steps: tuple[Step, ...] = ()
    discreet_text: str | None = None  # Shown in its place below that level.
    file: str = ""  # Set where the message is about a file rather than an answer.

    def to_dict(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "text": "\n".join([self.text, *map(str, self.steps)]),
            "line": self.span.line if self.span else None,
            "column": self.span.column if self.span else None,
            "role": self.role,
        }


def notes_from(notices: Iterable[Notice]) -> tuple[Message, ...]:
    """What a reader had to say about an answer, which every feedback level shows."""
    return tuple(map(_note_from, notices))


def _note_from(notice: Notice) -> Message:
    return Message(notice.code, notice.text, "note", notice.span)
