"""The search for edits to a machine, led by counterexamples.

While the machine accepts an extra word, some arc of that word's run must go. Once it accepts none,
a missing word needs a new arc from a state that one of its prefixes reaches. An arc that goes and a
variant of it that comes are one edit, so what replaces an arc is decided only when a word asks.
"""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from grader.automata import DFA
from grader.feedback.repair.machine import BEGIN, END, Arc, ArcIndex, Machine, Swap, spread
from grader.feedback.repair.model import Repair, first_difference
from grader.feedback.repair.residuals import Residuals, Safety
from grader.feedback.repair.samples import MissingWords, SampleWords, telling_words
from grader.limits import REPAIR_LABEL_SYMBOLS, Budget

_WORDS_PER_DOUBT = 4  # A doubtful edit must win this many more sample words to be tried as soon.


class PartialRepair(NamedTuple):
    """The edits chosen so far. A removal and a like addition later merge into one changed rule.

    `doubts` and `missing` only set the order in which partial repairs are tried.
    """

    spare_edits: int
    swaps: tuple[Swap, ...] = ()
    doubts: float = 0  # Signs that the student did not mean these edits.
    missing: int = 0  # An estimate of the sample words that it lacks.

    @property
    def rank(self) -> float:
        """The lowest is tried first."""
        return _WORDS_PER_DOUBT * self.doubts + self.missing

    def removed_arcs(self) -> list[Arc]:
        """The arcs that were removed and not yet replaced."""
        return [old for old, new in self.swaps if old and not new]

    def added_arcs(self) -> list[Arc]:
        """The arcs that were added, and replace none yet."""
        return [new for old, new in self.swaps if new and not old]

    def with_swap(self, swap: Swap, more_doubts: float, missing: int) -> "PartialRepair":
        swaps = (*self.swaps, swap)
        return PartialRepair(self.spare_edits - 1, swaps, self.doubts + more_doubts, missing)

    def with_pair(self, old: Arc, new: Arc, more_doubts: float, missing: int) -> "PartialRepair":
        """Count the removal of `old` and the addition of `new` as one edit."""
        halves = (old, None), (None, new)
        swaps = tuple([(old, new) if swap in halves else swap for swap in self.swaps])
        return PartialRepair(self.spare_edits, swaps, self.doubts + more_doubts, missing)

    def doubted(self, more_doubts: float) -> "PartialRepair":
        """A copy with the best rank that its extensions can have, given these doubts."""
        return PartialRepair(self.spare_edits, self.swaps, self.doubts + more_doubts)


_EXAMINING_STEPS = 80  # The fixed cost of examining one partial repair.
_QUEUEING_STEPS = 12  # The cost of queueing one.
_ODD_SHAPE_DOUBTS = 2
_SUSPECTS_PER_DOUBT = 8  # Each this many likelier culprits add one doubt to a removal.


class _Postponed(NamedTuple):
    """Many unlikely partial repairs, which are listed only when their rank comes up."""

    rank: float
    partials: Iterator[PartialRepair]


def _choices_first(suspects: list[Arc], index: ArcIndex) -> list[Arc]:
    """Along a long run, the likeliest culprits are the few arcs that had an alternative."""
    if len(suspects) <= 2 * _SUSPECTS_PER_DOUBT:
        return suspects
    return sorted(
        suspects,
        key=lambda arc: (
            sum(label == arc.label and target != END for label, target in index.leaving[arc.source])
            < 2
        ),
    )


class LinearSearch:
    """What is learnt of the target while looking for few edits is kept when looking for more."""

    def __init__(self, machine: Machine, target: DFA, budget: Budget) -> None:
        self._machine = machine
        self._target = target
        self._budget = budget
        self._samples = SampleWords(telling_words(target))
        self._residuals = Residuals(target, budget)
        self._own = set(machine.arcs)
        self._index = ArcIndex.of(machine)
        self._variants: dict[Arc, dict[Arc, None]] = {}
        inner = (arc for arc in machine.arcs if arc.source != BEGIN and arc.target != END)
        self._usual_lengths = {1} | {len(arc.label) for arc in inner}

    def repairs(self, edits: int) -> Iterator[Repair]:
        """Ways to reach the target in at most `edits`, the likeliest first."""
        order = count()
        queue: list[tuple[float, int, PartialRepair | _Postponed]] = [
            (0, next(order), PartialRepair(edits))
        ]
        seen: set[frozenset[Swap]] = set()
        while queue:
            _, _, entry = heappop(queue)
            followers: Iterable[PartialRepair | _Postponed] | None
            if isinstance(entry, _Postponed):
                followers = entry.partials
            elif (key := frozenset(entry.swaps)) in seen:
                continue
            else:
                seen.add(key)
                followers = self._followers(entry)
                if followers is None:
                    yield self._machine.repair(entry.swaps)
                    followers = self._tidied(entry)
            for follower in followers:
                self._budget.spend(_QUEUEING_STEPS)
                heappush(queue, (follower.rank, next(order), follower))

    def _followers(self, partial: PartialRepair) -> Iterable[PartialRepair | _Postponed] | None:
        """The partial repairs that one more step gives; None if this one is right."""
        self._budget.spend(_EXAMINING_STEPS + len(self._machine.names) // 16)
        index = self._index.after(partial.swaps)
        if rivals := self._rivals(partial, index):
            return self._removals(partial, rivals)
        walk = self._residuals.walk(index)
        if walk.suspects:
            return self._removals(partial, _choices_first(walk.suspects, index))
        reached = self._reached(index)
        if reached[END] & self._samples.ends == self._samples.ends:
            if not self._learn_missing_word(index):
                return None if index.leaving[BEGIN] else self._tidied(partial)
            reached = self._reached(index)
        additions_left = partial.spare_edits + len(partial.removed_arcs())
        if not additions_left:
            return ()
        safety = Safety(self._residuals, index, walk)
        missed = MissingWords(
            self._samples, index, reached, safety, self._budget, last=additions_left == 1
        )
        return self._additions(partial, missed)

    def _reached(self, index: ArcIndex) -> list[int]:
        """For each state, the places in the sample words at which a run is in it."""
        samples = self._samples
        return spread(
            index.leaving, BEGIN, samples.starts, samples.forwards, self._budget, samples.weight
        )

    def _learn_missing_word(self, index: ArcIndex) -> bool:
        """Add to the samples a word that the machine lacks, unless it is proved to lack none."""
        difference = first_difference(index.to_nfa(), self._target, self._budget)
        if difference.cut_short_by:
            raise difference.cut_short_by
        for word in difference.missing:
            self._samples.append(word)
            self._budget.spend(len(word) * self._samples.weight)
        return difference.found

    def _rivals(self, partial: PartialRepair, index: ArcIndex) -> list[Arc]:
        """Arcs that cannot all stay: one start too many, or a choice in a deterministic answer."""
        starts = index.leaving[BEGIN]
        if len(starts) > len(self._index.leaving[BEGIN]):
            return [Arc(BEGIN, (), state) for _, state in starts]
        if "deterministic" in self._machine.forms:
            for _, new in partial.swaps:
                if new and new.target != END:
                    arcs = (Arc(new.source, *way) for way in index.leaving[new.source])
                    alike = [arc for arc in arcs if arc.label == new.label and arc.target != END]
                    if len(alike) > 1:
                        return alike
        return []

    def _removals(self, partial: PartialRepair, suspects: list[Arc]) -> Iterator[PartialRepair]:
        """Remove an arc of the extra word. That is no new edit if an added arc is its variant."""
        added_arcs = partial.added_arcs()
        for place, arc in enumerate(filter(self._own.__contains__, suspects)):
            variants_added = [new for new in added_arcs if new in self._variants_of(arc)]
            yield from (partial.with_pair(arc, new, 0, partial.missing) for new in variants_added)
            if partial.spare_edits and not variants_added:
                yield partial.with_swap((arc, None), place / _SUSPECTS_PER_DOUBT, partial.missing)

    def _additions(
        self, partial: PartialRepair, missed: MissingWords
    ) -> Iterator[PartialRepair | _Postponed]:
        """Add an arc. A variant of a removed one is no new edit, and is tried first."""
        removed = partial.removed_arcs()
        newest = self._newest_state(partial)
        can_remove = partial.spare_edits or partial.added_arcs()
        for old in removed:
            for arc, unsafe, idle, missing in missed.helpful(self._variants_of(old)):
                if arc.target <= newest and (can_remove or not unsafe):
                    yield partial.with_pair(old, arc, unsafe + idle, missing)
        if partial.spare_edits:
            usual = sorted({0, *self._usual_lengths})
            longest = REPAIR_LABEL_SYMBOLS if missed.last else max(2, *usual)
            others = [length for length in range(longest + 1) if length not in usual]
            partial = partial.doubted(bool(removed))
            yield _Postponed(partial.rank, self._new_arcs(partial, missed, usual))
            odd_rank = partial.doubted(_ODD_SHAPE_DOUBTS).rank
            yield _Postponed(odd_rank, self._new_arcs(partial, missed, others))

    def _new_arcs(
        self, partial: PartialRepair, missed: MissingWords, lengths: list[int]
    ) -> Iterator[PartialRepair]:
        replacements = {new for old in partial.removed_arcs() for new in self._variants_of(old)}
        arcs = missed.arcs(self._machine, self._newest_state(partial), lengths)
        for arc, unsafe, idle, missing in missed.helpful(arcs):
            if arc not in self._own and arc not in replacements:
                oddness = _ODD_SHAPE_DOUBTS * self._is_odd(arc)
                yield partial.with_swap((None, arc), unsafe + idle + oddness, missing)

    def _is_odd(self, arc: Arc) -> bool:
        """Whether it has a shape that the student never uses. An ε-rule is never odd."""
        return len(arc.label) not in self._usual_lengths and (arc.label, arc.target) != ((), END)

    def _tidied(self, partial: PartialRepair) -> Iterator[PartialRepair]:
        """Further edits to a repair with the right words, but a broken form or no start."""
        gone, added = {old for old, _ in partial.swaps}, {new for _, new in partial.swaps}
        newest = self._newest_state(partial)
        partial = partial.doubted(1)
        for old in partial.removed_arcs():
            for new in self._variants_of(old):
                if new.source < newest and new.target <= newest and new not in added:
                    yield partial.with_pair(old, new, 0, 0)
        yield from self._removals(partial, [arc for arc in self._machine.arcs if arc not in gone])

    def _newest_state(self, partial: PartialRepair) -> int:
        """New states are all alike, so only the first unused one is worth a try."""
        used = (new.target + 1 for _, new in partial.swaps if new)
        return max([self._machine.first_new_state, *used])

    def _variants_of(self, arc: Arc) -> dict[Arc, None]:
        """An ordered set of the arcs, new to the machine, that one edit can make of `arc`."""
        if arc not in self._variants:
            machine, size = self._machine, len(arc.label) + 1
            self._budget.spend(6 * len(machine.names) + len(machine.alphabet) * size * (size + 6))
            variants = machine.variants(arc)
            self._variants[arc] = dict.fromkeys(new for new in variants if new not in self._own)
        return self._variants[arc]
