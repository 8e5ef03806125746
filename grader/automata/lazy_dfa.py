"""A DFA that is worked out one state at a time, so that a search pays only for what it visits."""

from abc import ABC, abstractmethod

from grader.automata.words import Alphabet
from grader.limits import Budget

BITS_PER_STEP = 2_048  # Of an integer that is shifted or joined.


class LazyDFA(ABC):
    """States are integers of `bits` bits. State 0 is dead: it rejects, and leads to itself."""

    alphabet: Alphabet
    budget: Budget
    bits: int
    start: int
    accepting: int  # A state accepts if it shares a bit with this.

    @abstractmethod
    def row(self, state: int) -> int:
        """The state's successors side by side, with the first symbol's in the lowest bits."""

    def steps_per_row(self) -> int:
        """What it costs to take a row apart."""
        width = len(self.alphabet)
        return width * (1 + width * self.bits // BITS_PER_STEP)

    def accepts(self, state: int) -> bool:
        return bool(state & self.accepting)

    def successors(self, state: int) -> list[int]:
        self.budget.spend(self.steps_per_row())
        row, bits, mask = self.row(state), self.bits, (1 << self.bits) - 1
        return [row >> column * bits & mask for column in range(len(self.alphabet))]
