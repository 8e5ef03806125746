"""A direct way through the commonest text: the states' roles, then a move a line.

It gives exactly what the general steps give, or gives up. Their patterns take longer to compile
than a whole problem set takes to grade.
"""

import re

from grader.limits import AUTOMATON_STATEMENTS
from grader.messages import Span
from grader.notation.automaton.draft import Draft, Move, Role, Written
from grader.notation.reading import Context

_NAME = r"[A-Za-z][a-z]*[0-9]*'*"
_NAMES = rf"{_NAME}(?:, {_NAME})*"
_HEADINGS: tuple[tuple[Role, re.Pattern[str]], ...] = (
    ("states", re.compile(rf"states: ({_NAMES})")),
    ("start", re.compile(rf"start: ({_NAME})")),
    ("accept", re.compile(rf"accept(?:ing)?: ({_NAMES})")),
)
_MOVE = re.compile(rf"({_NAME}) (--)?([a-z0-9ε])(?(2)-->) ({_NAME})")


def read_plain_statements(text: str, context: Context) -> Draft | None:
    lines = text.rstrip("\n").split("\n")
    headings = _HEADINGS if text.startswith("states:") else _HEADINGS[1:]
    if not len(headings) < len(lines) <= AUTOMATON_STATEMENTS:
        return None
    draft = Draft()
    for number, (role, heading) in enumerate(headings, start=1):
        found = heading.fullmatch(lines[number - 1])
        if not found:
            return None
        draft.lists[role].append(Written(found[1], Span(number, found.start(1) + 1, len(found[1]))))
    for number, line in enumerate(lines[len(headings) :], start=len(headings) + 1):
        found = _MOVE.fullmatch(line)
        if not found:
            return None
        draft.moves.append(Move(found[1], found[3], found[4], Span(number, 1, len(line))))
    labels = {move.label for move in draft.moves} - {"ε"}
    symbols = set(context.alphabet or labels)
    # Otherwise the columns might be meant in another order.
    in_order = labels <= symbols and all(symbols.isdisjoint(move[:3:2]) for move in draft.moves)
    return draft if in_order else None
