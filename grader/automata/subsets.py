"""The subset construction, worked out lazily, with sets as bits or as plain sets."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from itertools import chain

from grader.automata.dfa import DFA, explore
from grader.automata.graphs import components, reachable
from grader.automata.nfa import EMPTY_MOVE, NFA, symbol_of
from grader.automata.words import Alphabet, alphabet_of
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


MOST_STATES = 4_096
FEW_STATES = 16  # All the subsets of this many fit a budget, so saving steps on them does not pay.

_BITS = [1 << state for state in range(MOST_STATES)]


class BitSubsets(LazyDFA):
    """One `|` joins the successors of two sets for every symbol."""

    def __init__(self, nfa: NFA, alphabet: Alphabet, budget: Budget, empty_moves: bool) -> None:
        size = nfa.size
        closures = _closures(nfa) if empty_moves else _BITS
        shifts = {symbol: column * size for column, symbol in enumerate(alphabet)}
        rows = [0] * size
        for source, symbol, target in nfa.edges:
            if symbol:
                rows[source] |= closures[target] << shifts[symbol]
        self.alphabet, self.budget, self.bits = alphabet, budget, size
        start = accepting_bits = 0
        for state in nfa.initial:
            start |= closures[state]
        for state in nfa.accepting:
            accepting_bits |= _BITS[state]
        self.start, self.accepting = start, accepting_bits
        self._rows_of_states = rows
        self._rows_of_sets = {0: 0}

    def row(self, state: int) -> int:
        if self.bits > FEW_STATES:
            return self._row_of_large(state)
        row = 0
        while state:
            top = state.bit_length() - 1
            row |= self._rows_of_states[top]
            state ^= _BITS[top]
        return row

    def _row_of_large(self, state: int) -> int:
        """Take members off until a known set is left, and join their rows to its own."""
        known = self._rows_of_sets
        row, rest = 0, state
        while rest not in known:
            top = rest.bit_length() - 1
            row |= self._rows_of_states[top]
            rest ^= _BITS[top]
        self.budget.spend((state ^ rest).bit_count() * (2 + row.bit_length() // BITS_PER_STEP))
        row = known[state] = row | known[rest]
        return row


def _closures(nfa: NFA) -> list[int]:
    """For each state, the states that its empty moves reach, less those that only pass through."""
    empty_moves: dict[int, list[int]] = {}
    closures = [0] * nfa.size
    for source, symbol, target in nfa.edges:
        if symbol:
            closures[source] = _BITS[source]
        else:
            empty_moves.setdefault(source, []).append(target)
    for state in nfa.accepting:
        closures[state] = _BITS[state]
    # Where no empty move follows another, any order will do.
    chained = not empty_moves.keys().isdisjoint(chain.from_iterable(empty_moves.values()))
    for component in components(empty_moves) if chained else zip(empty_moves):
        closure = 0
        for state in component:
            closure |= closures[state]
            for target in empty_moves.get(state, ()):
                closure |= closures[target]
        for state in component:
            closures[state] = closure
    return closures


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


WIDEST_ROW = 16_384  # In bits. A bit set costs its width however few members it has.


def subsets(nfa: NFA, alphabet: Alphabet, budget: Budget) -> LazyDFA:
    """The result's alphabet is `alphabet`, with any other symbols that `nfa` reads."""
    others = {*map(symbol_of, nfa.edges)}.difference(alphabet)
    if others and others != {EMPTY_MOVE}:
        alphabet = alphabet_of(alphabet, others - {EMPTY_MOVE})
    if nfa.size > FEW_STATES:
        budget.spend(nfa.size)
        nfa = nfa.trimmed()
    if nfa.size > MOST_STATES or nfa.size * len(alphabet) > WIDEST_ROW:
        return NumberedSubsets(nfa, alphabet, budget)
    return BitSubsets(nfa, alphabet, budget, EMPTY_MOVE in others)


def determinise(nfa: NFA, alphabet: Alphabet, budget: Budget) -> DFA:
    machine = subsets(nfa, alphabet, budget)
    return explore(machine.alphabet, machine.start, machine.successors, machine.accepts, budget)
