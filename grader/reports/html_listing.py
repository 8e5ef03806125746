"""An answer quoted line by line, with the places that messages point at."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.limits import QUOTED_COLUMNS, QUOTED_LINES
from grader.messages import Message, Span, shortened
from grader.notation.decoding import unify_line_ends
from grader.notation.jflap import is_jflap
from grader.submissions.model import Answer


class Line(NamedTuple):
    """`role` is that of the message which points at `marked`, and is empty if none does."""

    number: int
    before: str
    marked: str = ""
    after: str = ""
    role: str = ""


class Listing(NamedTuple):
    file: str
    lines: tuple[Line, ...]
    left_out: int


def listing(answer: Answer, messages: Iterable[Message]) -> Listing:
    """The first lines, and any later line that a message points at.

    Of a JFLAP file, which no student wrote by hand, only the latter.
    """
    marks: dict[int, tuple[Span, str]] = {}
    for message in messages:
        if message.span:
            marks.setdefault(message.span.line, (message.span, message.role))
    texts = unify_line_ends(answer.text).rstrip().split("\n")
    quoted = 0 if is_jflap(answer.text) else QUOTED_LINES
    lines = []
    for number, text in enumerate(texts, answer.line):
        if number in marks:
            span, role = marks[number]
            indent = answer.column if number == answer.line else 1
            lines.append(_marked(number, text, max(0, span.column - indent), span.length, role))
        elif number - answer.line < quoted:
            lines.append(Line(number, shortened(text, QUOTED_COLUMNS)))
    return Listing(answer.file, tuple(lines), len(texts) - len(lines))


def _marked(number: int, text: str, start: int, length: int, role: str) -> Line:
    before, marked, after = text[:start], text[start : start + length], text[start + length :]
    if len(before) > QUOTED_COLUMNS:
        before = "…" + before[-QUOTED_COLUMNS:]
    return Line(
        number, before, shortened(marked, QUOTED_COLUMNS), shortened(after, QUOTED_COLUMNS), role
    )
