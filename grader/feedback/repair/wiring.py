"""A machine's arcs, listed by state in both directions so that they are quick to follow."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from grader.automata.nfa import NFA, NFABuilder
from grader.automata.words import Word
from grader.feedback.repair.machine import BEGIN, END, Machine, Swap
from grader.limits import Budget

ArcsByState = list[list[tuple[Word, int]]]  # For each state, labels and their other ends.


class Wiring(NamedTuple):
    leaving: ArcsByState
    entering: ArcsByState

    @classmethod
    def of(cls, machine: Machine) -> "Wiring":
        leaving: ArcsByState = [[] for _ in machine.names]
        entering: ArcsByState = [[] for _ in machine.names]
        for source, label, target in machine.arcs:
            leaving[source].append((label, target))
            entering[target].append((label, source))
        return cls(leaving, entering)

    def after(self, swaps: Iterable[Swap]) -> "Wiring":
        """An edited copy, which shares the lists of the states that no swap touches."""
        leaving, entering = self.leaving.copy(), self.entering.copy()
        for old, new in swaps:
            if old:
                source, label, target = old
                leaving[source] = [way for way in leaving[source] if way != (label, target)]
                entering[target] = [way for way in entering[target] if way != (label, source)]
            if new:
                source, label, target = new
                leaving[source] = [*leaving[source], (label, target)]
                entering[target] = [*entering[target], (label, source)]
        return Wiring(leaving, entering)

    def to_nfa(self) -> NFA:
        builder = NFABuilder(len(self.leaving))
        for source, arcs in enumerate(self.leaving):
            for label, target in arcs:
                builder.path(source, label, target)
        return builder.build([BEGIN], [END])


def spread(
    arcs: ArcsByState,
    origin: int,
    seed: int,
    carry: Callable[[int, Word], int],
    budget: Budget,
    weight: int = 1,
) -> list[int]:
    """The least bit set for each state, if `origin` has `seed` and each arc carries it on."""
    sets = [0] * len(arcs)
    sets[origin] = seed
    pending, waiting = [origin], {origin}
    left, steps = budget.left, 0
    for state in pending:
        waiting.remove(state)
        ways = arcs[state]
        steps += weight * (2 * len(ways) + 1)
        if steps > left:
            break
        for label, other in ways:
            if gain := carry(sets[state], label) & ~sets[other]:
                sets[other] |= gain
                if other not in waiting:
                    waiting.add(other)
                    pending.append(other)
    budget.spend(steps)
    return sets
