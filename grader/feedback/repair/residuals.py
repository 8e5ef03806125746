"""A machine and the target read side by side, which finds extra words with no determinising.

A *residual* is a state of the target: what may still follow the word read so far. A machine accepts
an extra word exactly if some run comes to `END` beside a residual that rejects.
"""

from functools import cache, cached_property
from typing import NamedTuple

from grader.automata import DFA, Word
from grader.feedback.repair.machine import BEGIN, END, Arc, ArcIndex, spread
from grader.limits import FORESEEN_TARGET_STATES, Budget

# A state, the residual beside it, the number of the entry before, and the label between the two.
_Trail = list[tuple[int, int, int, Word]]


class Walk(NamedTuple):
    suspects: list[Arc]  # The run of an extra word, likeliest culprit first. Empty if none.
    trail: _Trail  # The pairs met on the way: all that there are, if there is no extra word.


class Residuals:
    """The target, read by whole labels, with one more residual for symbols that it lacks."""

    def __init__(self, target: DFA, budget: Budget) -> None:
        self._target = target
        self._budget = budget
        self._residuals = range(target.size + 1)
        self._rejecting = sum(1 << r for r in self._residuals if r not in target.accepting)
        self.are_few = target.size <= FORESEEN_TARGET_STATES
        self._move = cache(self._work_out_move)
        self.image = cache(self._work_out_image)
        self._preimage = cache(self._work_out_preimage)

    def walk(self, index: ArcIndex) -> Walk:
        """Go breadth first through the pairs of a state and a residual, up to an extra word."""
        leaving = index.leaving
        move, accepting, width = self._move, self._target.accepting, len(leaving)
        seen: set[int] = set()
        trail: _Trail = [(BEGIN, 0, 0, ())]
        left, steps = self._budget.left, 0
        for entry, (state, residual, _, _) in enumerate(trail):
            steps += len(leaving[state]) + 1
            if steps > left:
                break
            for label, target in leaving[state]:
                after = move(residual, label)
                if (pair := after * width + target) not in seen:
                    seen.add(pair)
                    trail.append((target, after, entry, label))
                    if target == END and after not in accepting:
                        self._budget.spend(steps)
                        return Walk(self._suspects(trail), trail)
        self._budget.spend(steps)
        return Walk([], trail)

    def _suspects(self, trail: _Trail) -> list[Arc]:
        """The arcs that lead to the last entry.

        A slip is likeliest where the word can no longer be saved, or shortly before.
        """
        hopeful: list[Arc] = []
        hopeless: list[Arc] = []
        entry = len(trail) - 1
        while entry:
            target, _, entry, label = trail[entry]
            source, residual, _, _ = trail[entry]
            arcs = hopeful if residual in self._target.live else hopeless
            arcs.append(Arc(source, label, target))
        return list(dict.fromkeys([*hopeful, *reversed(hopeless)]))

    def refusing(self, index: ArcIndex) -> list[int]:
        """For each state, as bits, the residuals that reject some word which it accepts."""
        return spread(index.entering, END, self._rejecting, self._preimage, self._budget)

    def _work_out_move(self, residual: int, label: Word) -> int:
        self._budget.spend(2 + len(label) // 2)
        outside = self._target.size
        end = None if residual == outside else self._target.run(label, residual)
        return outside if end is None else end

    def _work_out_image(self, bits: int, label: Word) -> int:
        self._budget.spend(2 + len(self._residuals) // 2)
        ends = {self._move(r, label) for r in self._residuals if bits >> r & 1}
        return sum(1 << end for end in ends)

    def _work_out_preimage(self, bits: int, label: Word) -> int:
        self._budget.spend(2 + len(self._residuals))
        return sum(1 << r for r in self._residuals if bits >> self._move(r, label) & 1)


class Safety:
    """Which new arcs would give an extra word to a machine that has none. Worked out on demand."""

    def __init__(self, residuals: Residuals, index: ArcIndex, walk: Walk) -> None:
        self._residuals = residuals
        self._index = index
        self._walk = walk

    def is_unsafe(self, arc: Arc) -> bool:
        if not self._residuals.are_few:
            return False
        after = self._residuals.image(self._met[arc.source], arc.label)
        return after & self._refusing[arc.target] != 0

    @cached_property
    def _met(self) -> list[int]:
        """For each state, as bits, the residuals met beside it."""
        met = [0] * len(self._index.leaving)
        for state, residual, _, _ in self._walk.trail:
            met[state] |= 1 << residual
        return met

    @cached_property
    def _refusing(self) -> list[int]:
        return self._residuals.refusing(self._index)
