"""Choosing the start symbol, and telling of rules that it cannot reach."""

from collections.abc import Callable, Collection, Container, Hashable, Iterable, Mapping, Sequence

from grader.automata import reachable
from grader.languages import Nonterminal
from grader.messages import listed
from grader.notation.grammar.wording import LONGEST_LIST, Place, PlacedNotes
from grader.notation.reading import excerpt

USUAL_STARTS = (Nonterminal("S'"), Nonterminal("S0"), Nonterminal("S"))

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


def tell_of_start(
    start: Nonterminal,
    candidates: Sequence[Nonterminal],
    lost: Sequence[Nonterminal],
    uses: Uses,
    place_of: Callable[[Nonterminal], Place],
    notes: PlacedNotes,
) -> None:
    if len(candidates) > 1:
        other = next(name for name in candidates if name != start)
        place = place_of(start if start in uses else next(iter(uses)))
        notes.tell("start-symbol", place, name=start.name, other=other.name)
    if lost:
        notes.tell(
            "unreachable-rules",
            place_of(lost[0]),
            start=start.name,
            names=listed([f"`{excerpt(name.name)}`" for name in lost], most=LONGEST_LIST),
            name=farthest_reaching(lost[:LONGEST_LIST], uses).name,
        )
