"""Dividing a repair's one budget among its searches and the automata core."""

from collections.abc import Iterator
from contextlib import contextmanager

from grader.automata.dfa import DFA
from grader.automata.nfa import NFA
from grader.automata.product import Difference, compare
from grader.limits import Budget

_PRODUCT_RATE = 3


@contextmanager
def portion(budget: Budget, percent: int) -> Iterator[None]:
    """For a while, hold back all but `percent` of the whole budget."""
    held_back = max(0, budget.left - budget.limit * percent // 100)
    budget.left -= held_back
    try:
        yield
    finally:
        budget.left = max(budget.left, 0) + held_back


@contextmanager
def exchanged(budget: Budget, rate: int) -> Iterator[Budget]:
    """What is left, as a budget for the automata core, whose steps are `rate` times as long."""
    allowance = Budget(budget.left // rate)
    try:
        yield allowance
    finally:
        budget.spend(rate * (allowance.limit - allowance.left))


def first_difference(nfa: NFA, target: DFA, budget: Budget) -> Difference:
    budget.spend(20 + 3 * len(nfa.edges))
    with exchanged(budget, _PRODUCT_RATE) as allowance:
        return compare(nfa, target, 1, allowance)
