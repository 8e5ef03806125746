"""The subset construction with sets of states as the bits of an integer."""

from itertools import chain

from grader.automata.graphs import components
from grader.automata.lazy_dfa import BITS_PER_STEP, LazyDFA
from grader.automata.nfa import NFA
from grader.automata.words import Alphabet
from grader.limits import Budget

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
