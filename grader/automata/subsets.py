"""The subset construction, in whichever representation of sets is cheaper."""

from grader.automata.bit_subsets import FEW_STATES, MOST_STATES, BitSubsets
from grader.automata.dfa import DFA, explore
from grader.automata.lazy_dfa import LazyDFA
from grader.automata.nfa import EMPTY_MOVE, NFA, symbol_of
from grader.automata.plain_subsets import NumberedSubsets
from grader.automata.words import Alphabet, alphabet_of
from grader.limits import Budget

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
