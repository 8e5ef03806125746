"""From a place in the text of a YAML scalar to the place in the file where it was written.

Quoting, indentation and folding change only white space and escapes, so the n-th visible
character of the text is the n-th visible character or escape of its source.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grader.messages import Span

LINE_BREAK = "\r\n|[\r\n\x85\u2028\u2029]"  # As YAML counts lines.

_ANCHOR_AND_TAG = r"(?:[&!]\S*\s*)*"
_CHARACTER = {
    '"': r"\\[nrtvfNLP_\s]|\\$|(\\x..|\\u.{4}|\\U.{8}|\\.|\S)",
    "'": r"(''|\S)",
}


class Scalar(NamedTuple):
    """`start` and `end` are a line and a column of the file, counted from 0."""

    text: str
    style: str  # A quote, `|`, `>`, or empty for a plain scalar.
    start: tuple[int, int]
    end: tuple[int, int]


def span_within(scalar: Scalar, inner: Span, lines: list[str]) -> Span | None:
    """None if the scalar holds only white space."""
    *above, own = scalar.text.split("\n")[: inner.line]
    before = sum(map(_visible, [*above, own[: inner.column - 1]]))
    if before and not _visible(own[inner.column - 1 :]):
        before -= 1  # The end of a line belongs to that line, not to the next.
    before = min(before, _visible(scalar.text) - 1)
    if before < 0:
        return None
    found = next(islice(_characters(scalar, lines), before, None), None)
    return found and Span(*found, inner.length)


def _visible(text: str) -> int:
    return sum(map(len, text.split()))


def _characters(scalar: Scalar, lines: list[str]) -> Iterator[tuple[int, int]]:
    first, column = scalar.start
    if scalar.style in ("|", ">"):
        first, column = first + 1, 0
    elif prefix := re.compile(_ANCHOR_AND_TAG).match(lines[first], column):
        column = prefix.end() + len(scalar.style)
    character = re.compile(_CHARACTER.get(scalar.style, r"(\S)"))
    for number, line in enumerate(lines[first : scalar.end[0] + 1], first + 1):
        for match in character.finditer(line, column):
            if match[1]:
                yield number, match.start() + 1
        column = 0
