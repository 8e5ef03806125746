"""Choosing the start symbol, and telling of rules that it cannot reach."""

from collections.abc import Callable, Collection, Container, Hashable, Iterable, Mapping, Sequence

from grader.automata import reachable
from grader.languages import Nonterminal
from grader.messages import listed
from grader.notation.grammar.wording import LONGEST_LIST, PlacedNotes
from grader.notation.reading import excerpt
from grader.notation.text import Place

USUAL_STARTS = (Nonterminal("S'"), Nonterminal("S0"), Nonterminal("S"))

_MOST_RIVALS = 8

Uses = Mapping[Nonterminal, Iterable[Nonterminal]]  # For every head, in the written order.


def start_candidates(heads: Collection[Nonterminal]) -> list[Nonterminal]:
    """In the order that breaks a tie."""
    first = next(iter(heads))
    usual = [*filter(heads.__contains__, USUAL_STARTS)]
    if first not in usual:
        return [*usual, first]
    usual.remove(first)
    return [first, *usual]


def farthest_reaching(candidates: Sequence[Nonterminal], uses: Uses) -> Nonterminal:
    if len(candidates) == 1:
        return candidates[0]
    return max(candidates, key=lambda name: len(reachable([name], uses)))


def lost_heads(
    start: Nonterminal,
    bodies: Mapping[Nonterminal, Collection[Hashable]],
    reached: Container[Nonterminal],
) -> list[Nonterminal]:
    """The heads, of those in `bodies`, whose rules `start` never leads to.

    An old start, such as `S1`, whose rules the new one has is not lost: a union is built so.
    """
    lost = []
    copied = {*bodies.get(start, ())}
    for head, own in bodies.items():
        if head not in reached and own and not (head.name[0] == "S" and copied.issuperset(own)):
            lost.append(head)
    return lost


def choose_start(
    candidates: Sequence[Nonterminal],
    is_declared: bool,
    bodies: Mapping[Nonterminal, Collection[Hashable]],
    uses: Uses,
    place_of: Callable[[Nonterminal], Place],
    notes: PlacedNotes,
) -> Nonterminal:
    """Unless it is declared, it has rivals among the other candidates and the names it misses."""
    start = farthest_reaching(candidates, uses)
    reached = reachable([start], uses)
    lost = lost_heads(start, bodies, reached)
    if lost:
        names = listed([f"`{excerpt(name.name)}`" for name in lost], most=LONGEST_LIST)
        best = farthest_reaching(lost[:LONGEST_LIST], uses).name
        notes.tell("unreachable-rules", place_of(lost[0]), start=start.name, names=names, name=best)
    rivals = (
        []
        if is_declared
        else _rival_starts(start, [*candidates, *lost[-_MOST_RIVALS:]], reached, bodies, uses)
    )
    if len(candidates) == 1 and not rivals:
        return start
    other = next(name for name in (*candidates, *rivals) if name != start)
    place = place_of(start if start in uses else next(iter(uses)))
    if len(candidates) > 1:
        notes.tell("start-symbol", place, name=start.name, other=other.name)
    note = notes.notice("start-symbol", place, name=start.name, other=other.name)
    return [start, *rivals][notes.guess(note, range(1, len(rivals) + 1))]


def _rival_starts(
    start: Nonterminal,
    others: Sequence[Nonterminal],
    reached: Iterable[Nonterminal],
    bodies: Mapping[Nonterminal, Collection[Hashable]],
    uses: Uses,
) -> list[Nonterminal]:
    """With `S` or `q0` first, only a new start below: one that leads to it, or has its rules."""
    others = [name for name in dict.fromkeys(others) if name != start]
    if start != next(iter(uses)) or not (start in USUAL_STARTS or start.name[1:] == "0"):
        return others
    old = {*reached, Nonterminal("S1"), Nonterminal("S2")}
    return [
        name
        for name in others
        if name not in old
        and (start in reachable([name], uses) or {*bodies[start]} < {*bodies.get(name, ())})
    ]
