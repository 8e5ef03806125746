"""The search for edits to a machine, led by counterexamples.

While the machine accepts an extra word, some arc of that word's run must go. Once it accepts none,
a missing word needs a new arc from a state that one of its prefixes reaches. An arc that goes and a
variant of it that comes are one edit, so what replaces an arc is decided only when a word asks.
"""

from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from grader.automata.dfa import DFA
from grader.feedback.repair.drafts import Draft
from grader.feedback.repair.gaps import Gaps
from grader.feedback.repair.machine import BEGIN, END, Arc, Machine, Swap
from grader.feedback.repair.model import Repair
from grader.feedback.repair.residuals import Residuals, Safety
from grader.feedback.repair.steps import first_difference
from grader.feedback.repair.tape import Tape, telling_words
from grader.feedback.repair.wiring import Wiring, spread
from grader.limits import Budget

_DRAFT_STEPS = 80  # For setting up the tests of a draft, which also pay for their own work.
_FOLLOWER_STEPS = 12  # Mostly for the garbage collector, which looks at every waiting draft.
_LONGEST_NEW_LABEL = 24
_ODD_SHAPE_DOUBTS = 2
_SUSPECTS_PER_DOUBT = 8  # Removing an arc is one doubt if this many on the run are likelier.


class _Postponed(NamedTuple):
    """Drafts that are many and seldom meant, and so not even listed until their turn."""

    rank: float
    drafts: Iterator[Draft]


class LinearSearch:
    """What is learnt of the target while looking for few edits is kept when looking for more."""

    def __init__(self, machine: Machine, target: DFA, budget: Budget) -> None:
        self._machine = machine
        self._target = target
        self._budget = budget
        self._tape = Tape(telling_words(target))
        self._residuals = Residuals(target, budget)
        self._own = set(machine.arcs)
        self._wiring = Wiring.of(machine)
        self._variants: dict[Arc, dict[Arc, None]] = {}
        inner = (arc for arc in machine.arcs if arc.source != BEGIN and arc.target != END)
        self._usual_lengths = {1} | {len(arc.label) for arc in inner}

    def repairs(self, edits: int) -> Iterator[Repair]:
        """Ways to reach the target in at most `edits`, the likeliest first."""
        order = count()
        queue: list[tuple[float, int, Draft | _Postponed]] = [(0, next(order), Draft(edits))]
        seen: set[frozenset[Swap]] = set()
        while queue:
            _, _, entry = heappop(queue)
            followers: Iterable[Draft | _Postponed] | None
            if isinstance(entry, _Postponed):
                followers = entry.drafts
            elif (key := frozenset(entry.swaps)) in seen:
                continue
            else:
                seen.add(key)
                followers = self._followers(entry)
                if followers is None:
                    yield self._machine.repair(entry.swaps)
                    followers = self._tidied(entry)
            for follower in followers:
                self._budget.spend(_FOLLOWER_STEPS)
                heappush(queue, (follower.rank, next(order), follower))

    def _followers(self, draft: Draft) -> Iterable[Draft | _Postponed] | None:
        """The drafts that one more step gives; None if this one is right."""
        self._budget.spend(_DRAFT_STEPS + len(self._machine.names) // 16)
        wiring = self._wiring.after(draft.swaps)
        if rivals := self._rivals(draft, wiring):
            return self._removals(draft, rivals)
        walk = self._residuals.walk(wiring)
        if walk.suspects:
            return self._removals(draft, walk.suspects)
        reached = self._reached(wiring)
        if reached[END] & self._tape.ends == self._tape.ends:
            if not self._learn_missing_word(wiring):
                return None if wiring.leaving[BEGIN] else self._tidied(draft)
            reached = self._reached(wiring)
        additions_left = draft.spare_edits + len(draft.holes())
        if not additions_left:
            return ()
        safety = Safety(self._residuals, wiring, walk)
        gaps = Gaps(self._tape, wiring, reached, safety, self._budget, last=additions_left == 1)
        return self._additions(draft, gaps)

    def _reached(self, wiring: Wiring) -> list[int]:
        """For each state, the places on the tape at which a run is in it."""
        tape = self._tape
        return spread(wiring.leaving, BEGIN, tape.starts, tape.forwards, self._budget, tape.weight)

    def _learn_missing_word(self, wiring: Wiring) -> bool:
        """Put on the tape a word that the machine lacks, unless it is proved to lack none."""
        difference = first_difference(wiring.to_nfa(), self._target, self._budget)
        if difference.cut_short_by:
            raise difference.cut_short_by
        for word in difference.missing:
            self._tape.append(word)
            self._budget.spend(len(word) * self._tape.weight)
        return difference.found

    def _rivals(self, draft: Draft, wiring: Wiring) -> list[Arc]:
        """Arcs that cannot all stay: one start too many, or a choice in a deterministic answer."""
        starts = wiring.leaving[BEGIN]
        if len(starts) > len(self._wiring.leaving[BEGIN]):
            return [Arc(BEGIN, (), state) for _, state in starts]
        if "deterministic" in self._machine.forms:
            for _, new in draft.swaps:
                if new and new.target != END:
                    arcs = (Arc(new.source, *way) for way in wiring.leaving[new.source])
                    alike = [arc for arc in arcs if arc.label == new.label and arc.target != END]
                    if len(alike) > 1:
                        return alike
        return []

    def _removals(self, draft: Draft, suspects: list[Arc]) -> Iterator[Draft]:
        """Remove a suspect: for free if a newcomer can stand for its changed form."""
        newcomers = draft.newcomers()
        for place, arc in enumerate(filter(self._own.__contains__, suspects)):
            heirs = [new for new in newcomers if new in self._variants_of(arc)]
            yield from (draft.with_pair(arc, new, 0, draft.missing) for new in heirs)
            if draft.spare_edits and not heirs:
                yield draft.with_swap((arc, None), place / _SUSPECTS_PER_DOUBT, draft.missing)

    def _additions(self, draft: Draft, gaps: Gaps) -> Iterator[Draft | _Postponed]:
        """Add an arc: for free if it can fill a hole, which is also the likelier."""
        holes = draft.holes()
        newest = self._newest_state(draft)
        can_remove = draft.spare_edits or draft.newcomers()
        for old in holes:
            for arc, unsafe, idle, missing in gaps.helpful(self._variants_of(old)):
                if arc.target <= newest and (can_remove or not unsafe):
                    yield draft.with_pair(old, arc, unsafe + idle, missing)
        if draft.spare_edits:
            usual = sorted({0, *self._usual_lengths})
            longest = _LONGEST_NEW_LABEL if gaps.last else max(2, *usual)
            others = [length for length in range(longest + 1) if length not in usual]
            draft = draft.doubted(bool(holes))
            yield _Postponed(draft.rank, self._new_arcs(draft, gaps, usual))
            odd_rank = draft.doubted(_ODD_SHAPE_DOUBTS).rank
            yield _Postponed(odd_rank, self._new_arcs(draft, gaps, others))

    def _new_arcs(self, draft: Draft, gaps: Gaps, lengths: list[int]) -> Iterator[Draft]:
        fillings = {new for old in draft.holes() for new in self._variants_of(old)}
        arcs = gaps.arcs(self._machine, self._newest_state(draft), lengths)
        for arc, unsafe, idle, missing in gaps.helpful(arcs):
            if arc not in self._own and arc not in fillings:
                oddness = _ODD_SHAPE_DOUBTS * self._is_odd(arc)
                yield draft.with_swap((None, arc), unsafe + idle + oddness, missing)

    def _is_odd(self, arc: Arc) -> bool:
        """Whether it has a shape that the student never uses. Anyone may end with ε."""
        return len(arc.label) not in self._usual_lengths and (arc.label, arc.target) != ((), END)

    def _tidied(self, draft: Draft) -> Iterator[Draft]:
        """Edits that no word asks for, to a right draft that breaks a form or has no start."""
        gone, added = {old for old, _ in draft.swaps}, {new for _, new in draft.swaps}
        newest = self._newest_state(draft)
        draft = draft.doubted(1)
        for old in draft.holes():
            for new in self._variants_of(old):
                if new.source < newest and new.target <= newest and new not in added:
                    yield draft.with_pair(old, new, 0, 0)
        yield from self._removals(draft, [arc for arc in self._machine.arcs if arc not in gone])

    def _newest_state(self, draft: Draft) -> int:
        """New states are all alike, so only the first unused one is worth a try."""
        used = (new.target + 1 for _, new in draft.swaps if new)
        return max([self._machine.first_new_state, *used])

    def _variants_of(self, arc: Arc) -> dict[Arc, None]:
        """An ordered set of the arcs, new to the machine, that one edit can make of `arc`."""
        if arc not in self._variants:
            machine, length = self._machine, len(arc.label) + 1
            self._budget.spend(
                6 * len(machine.names) + len(machine.alphabet) * length * (length + 6)
            )
            variants = machine.variants(arc)
            self._variants[arc] = dict.fromkeys(new for new in variants if new not in self._own)
        return self._variants[arc]
