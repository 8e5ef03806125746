"""The renaming under which most facts about some names hold of others."""

from collections import Counter
from collections.abc import Iterator

from grader.automata import adjacency
from grader.languages.canonical import NameFact
from grader.limits import RENAMING_STEPS, Budget, LimitExceededError


def fewest_unmatched(facts: list[NameFact], host: list[NameFact], most: int) -> tuple[int, bool]:
    """The fewest `facts` that `host` lacks under a one-to-one renaming, counted up to `most`.

    Each count is ruled out before the next is tried, so a search that gives up (False) reports one
    that is too low, and never one that is too high.
    """
    surplus = Counter(says for says, _ in facts) - Counter(says for says, _ in host)
    search = _Search(facts, host)
    for allowed in range(surplus.total(), most):
        try:
            if search.fits(allowed):
                return allowed, True
        except LimitExceededError:
            return allowed, False
    return most, True


class _Search:
    def __init__(self, facts: list[NameFact], host: list[NameFact]) -> None:
        self._facts = _connected_first(facts)
        self._budget = Budget(RENAMING_STEPS)
        # The host's facts by what they say, and by that with one of their names in its place.
        self._index: dict[object, list[tuple[str, ...]]] = {}
        for says, names in host:
            for key in (says, *((says, place, name) for place, name in enumerate(names))):
                self._index.setdefault(key, []).append(names)

    def fits(self, allowed: int) -> bool:
        """Depth first: each fact is matched with one of the host's, or else counted as lacking."""
        pending: list[tuple[int, int, dict[str, str]]] = [(0, allowed, {})]
        while pending:
            done, spare, renaming = pending.pop()
            if len(self._facts) - done <= spare:
                return True
            self._budget.spend(3)
            extended = list(self._matches(self._facts[done], renaming))
            if spare and not (extended and extended[0] is renaming):
                pending.append((done + 1, spare - 1, renaming))
            pending += [(done + 1, spare, each) for each in extended]
        return False

    def _matches(self, fact: NameFact, renaming: dict[str, str]) -> Iterator[dict[str, str]]:
        says, names = fact
        known = ((says, at, renaming[name]) for at, name in enumerate(names) if name in renaming)
        for images in self._index.get(next(known, says), ()):
            self._budget.spend(1)
            new = {
                name: image
                for name, image in zip(names, images, strict=True)
                if name not in renaming
            }
            if tuple([new.get(name) or renaming[name] for name in names]) != images:
                continue
            if not new:
                yield renaming
            elif len({*renaming.values(), *new.values()}) == len(renaming) + len(new):
                self._budget.spend(len(renaming) // 8)
                yield renaming | new


def _connected_first(facts: list[NameFact]) -> list[NameFact]:
    """In an order in which most facts share a name with an earlier one, and so have few matches."""
    arcs = adjacency(pair for _, (a, *rest) in facts for b in rest for pair in ((a, b), (b, a)))
    rank: dict[str, int] = {}
    for _, (root, *_) in facts:
        met = [root]
        for name in met:
            if name not in rank:
                rank[name] = len(rank)
                met += arcs.get(name, ())
    return sorted(facts, key=lambda fact: (max(map(rank.__getitem__, fact[1])), -len(fact[1])))
