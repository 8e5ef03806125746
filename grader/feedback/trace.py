"""A word's way through an answer: its derivation or run, or the attempt that gets furthest."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from grader.messages import Message, Span, Step

_MOST_STEPS = 12


class TraceMove(NamedTuple):
    part: Hashable  # A rule or a transition.
    part_text: str
    text: str  # The sentential form after a rule; for a transition, the word read so far.


class Trace(NamedTuple):
    """`first` and `last` name its states or nonterminals. They are None where there are none."""

    accepted: bool
    consumed: int = 0  # Counted from the word's end in a left-linear grammar.
    moves: tuple[TraceMove, ...] = ()
    first: str | None = None
    last: str | None = None


def told_with_moves(
    text: str, found: Trace, spans: Mapping[object, Span], leads: tuple[str, str]
) -> Message:
    """A detail with a row for each move. `leads` open the first row, and each later one."""
    moves, half = found.moves, _MOST_STEPS // 2
    skipped = len(moves) - _MOST_STEPS
    shown = (*moves[:half], *moves[-half:]) if skipped > 1 else moves
    width = max((len(move.text) for move in shown), default=0)
    steps = []
    for number, move in enumerate(shown):
        row, span = (
            f"{leads[number > 0]} {move.text:{width}}  by {move.part_text}",
            spans.get(move.part),
        )
        steps.append(Step(row, span.line if span else None))
    if skipped > 1:
        steps.insert(half, Step(f"… {skipped} more steps …"))
    code, text = "derivation" if found.accepted else "stuck", text + (":" if moves else ".")
    return Message(code, text, role="detail", level="hints", steps=tuple(steps))
