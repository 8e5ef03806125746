"""The textbook subset construction, for wide automata and for worked solutions."""

from collections.abc import Iterable

from grader.automata.graphs import reachable
from grader.automata.lazy_dfa import LazyDFA
from grader.automata.nfa import NFA
from grader.automata.words import Alphabet
from grader.limits import Budget


class PlainSubsets:
    """Sets of states as sorted tuples."""

    def __init__(self, nfa: NFA, alphabet: Alphabet, budget: Budget) -> None:
        self._alphabet = alphabet
        self._accepting = nfa.accepting
        self._budget = budget
        self._moves: dict[str, dict[int, list[int]]] = {}
        for source, symbol, target in nfa.edges:
            self._moves.setdefault(symbol, {}).setdefault(source, []).append(target)
        self._empty_moves = self._moves.pop("", {})
        self.start = self._closure(nfa.initial)

    def _closure(self, states: Iterable[int]) -> tuple[int, ...]:
        if not self._empty_moves:
            return tuple(sorted(set(states)))
        closure = reachable(states, self._empty_moves)
        self._budget.spend(sum(2 + len(self._empty_moves.get(state, ())) for state in closure))
        return tuple(sorted(closure))

    def _step(self, subset: tuple[int, ...], symbol: str) -> tuple[int, ...]:
        moves = self._moves.get(symbol, {})
        targets = [target for state in subset for target in moves.get(state, ())]
        self._budget.spend(4 + len(subset) + len(targets))
        return self._closure(targets)

    def successors(self, subset: tuple[int, ...]) -> list[tuple[int, ...]]:
        return [self._step(subset, symbol) for symbol in self._alphabet]

    def accepts(self, subset: tuple[int, ...]) -> bool:
        return not self._accepting.isdisjoint(subset)


class NumberedSubsets(LazyDFA):
    """Plain sets, numbered as they are met. The accepting ones get odd numbers."""

    def __init__(self, nfa: NFA, alphabet: Alphabet, budget: Budget) -> None:
        self._plain = PlainSubsets(nfa, alphabet, budget)
        self._sets: list[tuple[int, ...]] = [()]
        self._numbers: dict[tuple[int, ...], int] = {(): 0}
        self.alphabet, self.budget = alphabet, budget
        self.bits = 2 + budget.limit.bit_length()  # Each new set costs steps, so this is enough.
        self.start, self.accepting = self._number(self._plain.start), 1

    def _number(self, subset: tuple[int, ...]) -> int:
        if subset not in self._numbers:
            self._numbers[subset] = 2 * len(self._sets) + self._plain.accepts(subset)
            self._sets.append(subset)
        return self._numbers[subset]

    def row(self, state: int) -> int:
        row = 0
        for subset in reversed(self._plain.successors(self._sets[state // 2])):
            row = row << self.bits | self._number(subset)
        return row
