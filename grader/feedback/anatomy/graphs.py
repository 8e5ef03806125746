"""The anatomy of grammars and automata. Their parts are facts about names, which may be renamed."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations
from typing import Any, cast

from grader.automata import components
from grader.feedback.anatomy.model import Anatomy, PartList
from grader.feedback.anatomy.renaming import fewest_unmatched
from grader.feedback.repair.model import Change
from grader.languages import Automaton, Description, Grammar, SelfEmbeddingError
from grader.languages.canonical import (
    NAME_MARK,
    Named,
    NameFact,
    canonical,
    canonical_names,
    facts_of,
)
from grader.limits import PRUNING_STEPS, RENAMING_STEPS, Budget, LimitExceededError

_LINKS = (("rule", NAME_MARK), ("move",))  # A unit rule and an ε-move.


class GraphAnatomy(Anatomy[Named]):
    shows_constructions = True

    def __init__(
        self,
        edited: Callable[[Named, Sequence[Change]], Named],
        spelled: Callable[[Description], list[Named]],
    ) -> None:
        self._edited: Callable[[Named, Sequence[Change]], Named] = edited
        self._spelled: Callable[[Description], list[Named]] = spelled

    def trimmed(self, value: Named) -> Named:
        return value.trimmed()

    def merged(self, value: Named, budget: Budget) -> Named:
        value = self._without_self_links(value.renamed(_aliases(value)))
        twins = _twins(value.names(), facts_of(value).values(), budget)
        return canonical(self._without_self_links(value.renamed(twins)))

    def _without_self_links(self, value: Named) -> Named:
        facts = facts_of(value).items()
        idle = (part for part, (says, names) in facts if says in _LINKS and names[0] == names[1])
        return self._without(value, idle)

    def _without(self, value: Named, parts: Iterable[Any]) -> Named:
        return self._edited(value, [Change(part, None) for part in parts])

    def with_less(self, value: Named) -> Iterator[Named]:
        facts = facts_of(value)
        openings = {(names[0], says[:2]) for says, names in facts.values()}
        begins_with_a_name = any(says[:2] in _LINKS for says, _ in facts.values())
        if len(openings) == len(facts) and not begins_with_a_name:
            return  # Each word has only one way through, so every part is needed.
        rank = {name: number for number, name in enumerate(canonical_names(value))}

        def order(part: Hashable) -> object:
            says, names = facts[part]
            return names[0] not in value.start_names(), -len(says), says, [rank[n] for n in names]

        yield from (self._without(value, [part]) for part in sorted(facts, key=cast("Any", order)))

    def outline(self, value: Named) -> list[NameFact]:
        # Order matters only to where a search gives up, and one through so many parts always does.
        is_searchable = value.size() <= RENAMING_STEPS // 3
        return list(facts_of(canonical(value) if is_searchable else value).values())

    def part_count(self, value: Named) -> int:
        return len(facts_of(value))

    def shared(self, answer: Named, mended: Named, edits: Sequence[Change] = ()) -> list[NameFact]:
        needed = facts_of(mended).keys()
        gone = facts_of(answer).keys() - needed - {old for old, new in edits if new in needed}
        kept = self._without(answer, gone)
        # Twins are judged in the mended answer: without our edits, unlike names may look alike.
        with suppress(LimitExceededError):
            twins = _twins(mended.names(), facts_of(mended).values(), Budget(PRUNING_STEPS))
            kept = kept.renamed({name: twins.get(name, name) for name in kept.names()})
        return self.outline(kept)

    def as_written(self, value: Named) -> Named:
        return canonical(value)

    def _lacking(self, parts: PartList, other: PartList, most: int) -> tuple[int, bool]:
        return fewest_unmatched(list(parts), list(other), most)

    def spellings(self, given: Description) -> list[Named]:
        with suppress(LimitExceededError, SelfEmbeddingError):
            return self._spelled(given) if isinstance(given, Grammar | Automaton) else []
        return []

    def side_by_side(self, values: Sequence[Named]) -> list[PartList]:
        outlines = enumerate(dict.fromkeys(tuple(self.outline(value)) for value in values))
        return [
            [
                (says, tuple(f"{n} {name}" for name in names))
                for n, facts in outlines
                for says, names in facts
            ]
        ]

    def stages(self, answer: Named, edits: Sequence[Change]) -> Iterator[Named]:
        yield self._without(answer, (e.remove for e in edits if e.remove in facts_of(answer)))
        for count in range(1, len(edits)):
            for chosen in combinations(edits, count):
                with suppress(ValueError):  # Half of a change of start leaves a grammar with none.
                    yield self._edited(answer, chosen)

    def repeats(self, value: Named, used_in: Named | None = None) -> int:
        used = facts_of((used_in or value).trimmed())
        value = (
            self._without(value, facts_of(value).keys() - used.keys())
            if used_in
            else value.trimmed()
        )
        with suppress(LimitExceededError):
            return len(facts_of(value)) - len(facts_of(self.merged(value, Budget(PRUNING_STEPS))))
        return 0

    def idle_names(self, value: Named) -> int:
        return len(value.names()) - len(value.trimmed().names())


def _aliases(value: Grammar | Automaton) -> dict[str, str]:
    """A name whose only part is a link to another is just a second name for that one."""
    facts = facts_of(value).values()
    owned = Counter(names[0] for _, names in facts)
    links = {names[0]: names[1] for says, names in facts if says in _LINKS and owned[names[0]] == 1}
    ends = {name: name for name in value.names()}
    for group in components({name: [other] for name, other in links.items()}):
        if len(group) == 1 and group[0] in links:
            ends[group[0]] = ends[links[group[0]]]
    return ends


def _twins(names: list[str], facts: Collection[NameFact], budget: Budget) -> dict[str, str]:
    """For each name, the first one that has the same parts, once twins count as one."""
    first = dict.fromkeys(names, names[0])
    while True:
        budget.spend(len(facts) + len(names))
        owned: dict[str, set[NameFact]] = {name: set() for name in names}
        for says, (owner, *others) in facts:
            owned[owner].add((says, tuple([first[name] for name in others])))
        seen: dict[frozenset[NameFact], str] = {}
        refined = {name: seen.setdefault(frozenset(owned[name]), name) for name in names}
        if refined == first:
            return first
        first = refined
