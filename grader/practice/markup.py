"""What the views share: parts of the page as HTML, and places in the editor."""

from collections.abc import Iterable
from dataclasses import dataclass

from grader.limits import LimitExceededError
from grader.messages import Message
from grader.notation.reading import ReadError
from grader.reports.html_environment import environment_of


@dataclass
class Mark:
    line: int
    column: int
    length: int
    role: str = ""


def marks_of(messages: Iterable[Message]) -> list[Mark]:
    return [Mark(**m.span._asdict(), role=m.role) for m in messages if m.span]


def fragment(name: str, *arguments: object) -> str:
    """A part of the practice page, from the macro of that name."""
    macros = environment_of("grader.practice").get_template("practice.html").module
    return str(getattr(macros, name)(*arguments)).strip()


def refusal(error: ReadError | LimitExceededError) -> Message:
    if isinstance(error, ReadError):
        return error.message
    return Message("too-large", f"This is too large: it needs {error}.", role="error")
