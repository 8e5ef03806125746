"""The blocks into which headings and blank lines divide the rules."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from grader.languages import Nonterminal
from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.headings import RENAMING, names_one_source, opens_answer
from grader.notation.grammar.syntax import BLANK_LINE, USUAL_NAME
from grader.notation.grammar.wording import Place
from grader.notation.text import compiled

_LONGEST_HEADING = 200


class TypedProduction(NamedTuple):
    """A production as typed."""

    place: Place
    head: Nonterminal
    bodies: list[str]


NamesIn = Callable[[Iterable[str]], set[Nonterminal]]  # Those that some right sides use.


class RuleBlock:
    """Productions with no text between them, by index, and the headings above them."""

    def __init__(
        self, productions: dict[int, TypedProduction], headings: dict[Place, str], names_in: NamesIn
    ) -> None:
        self.productions = productions
        self.headings = headings
        self.first = next(iter(productions.values()))
        self.heads = {production.head for production in productions.values()}
        self._names_in = names_in

    @cached_property
    def uses(self) -> set[Nonterminal]:
        return self.used_by(self.productions)

    def used_by(self, indexes: Iterable[int]) -> set[Nonterminal]:
        return self._names_in(body for i in indexes for body in self.productions[i].bodies)

    def rules(self) -> set[tuple[Nonterminal, str]]:
        productions = self.productions.values()
        return {(p.head, body.replace(" ", "")) for p in productions for body in p.bodies}

    def says(self, pattern: str) -> bool:
        return any(map(compiled(pattern).search, self.headings.values()))

    def names_one_source(self) -> bool:
        return names_one_source("\n".join(self.headings.values()))

    def lists_new_names(self) -> bool:
        """Whether its arrows mean "is now called", as in `A -> A1`."""
        is_name = compiled(USUAL_NAME).fullmatch
        sides = (production.bodies for production in self.productions.values())
        return self.says(RENAMING) and all(len(s) == 1 and is_name(s[0]) for s in sides)

    def answer_heading(self) -> Place | None:
        latest_first = reversed(self.headings.items())
        return next((place for place, heading in latest_first if opens_answer(heading)), None)

    def start(self) -> int:
        return next(iter(self.headings), self.first.place).start


def split_blocks(
    draft: GrammarText, written: Sequence[TypedProduction], names_in: NamesIn
) -> list[RuleBlock]:
    value = draft.notes.text.value
    offsets = [production.place.start for production in written]
    headings: dict[int, dict[Place, str]] = {}
    for place in sorted(draft.headings):
        heading = value[place.start : place.end][:_LONGEST_HEADING]
        headings.setdefault(bisect_left(offsets, place.start), {})[place] = heading
    find_blank_line = compiled(BLANK_LINE).search
    gaps = {
        index
        for index, (before, after) in enumerate(pairwise(written), start=1)
        if index in headings or find_blank_line(value, before.place.end, after.place.start)
    }
    if len(gaps) == len(written) - 1:  # The whole text is double-spaced.
        gaps.intersection_update(headings)
    draft.spend("block", len(gaps))
    return [
        RuleBlock(dict(enumerate(written[start:end], start)), headings.get(start, {}), names_in)
        for start, end in pairwise([0, *sorted(gaps), len(written)])
    ]


def heads_of(blocks: Iterable[RuleBlock]) -> set[Nonterminal]:
    return set[Nonterminal]().union(*(block.heads for block in blocks))


def uses_of(blocks: Iterable[RuleBlock]) -> set[Nonterminal]:
    return set[Nonterminal]().union(*(block.uses for block in blocks))
