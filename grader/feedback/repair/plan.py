"""Which searches suit an answer, and each one's share of the budget for each number of edits."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from grader.automata import closure
from grader.automata.dfa import DFA
from grader.feedback.repair.context_free import ContextFreeSearch
from grader.feedback.repair.deterministic import DeterministicSearch, is_deterministic
from grader.feedback.repair.linear import LinearSearch
from grader.feedback.repair.machine import AutomatonMachine, GrammarMachine, Machine
from grader.feedback.repair.model import Repair
from grader.feedback.repair.regexes import LARGEST_REGEX, RegexSearch
from grader.feedback.repair.steps import exchanged, portion
from grader.feedback.repair.unfolding import Unfolding
from grader.languages.automaton import Automaton
from grader.languages.grammar import Grammar
from grader.languages.regex import Regex
from grader.limits import Budget, LimitExceededError

# Percentages of the whole budget, for one edit, two edits and so on. Most go largely unspent.
_DETERMINISTIC_SHARES = (30, 45, 10, 10, 10, 10)
_LINEAR_SHARES = (60, 60, 50, 8)
_DFA_SHARES = (60,)  # Matters only for a DFA too large for the exact search.
_MIXED_SHARES = (20, 8, 12)  # A grammar that is not regular in form is seldom near one that is.
_UNFOLDED_SHARES = (20, 40, 30)
_CONTEXT_FREE_SHARES = (60,)
_REGEX_SHARES = (50, 30, 20, 10)
_UNFOLDING_SHARE = 10
_REVERSAL_SHARE = 50

_REVERSAL_RATE = 8
_MOST_STRAY_RULES = 3  # Rules against the grammar's direction, each of which would take an edit.


class Search(NamedTuple):
    """`repairs` takes a number of edits, and raises `LimitExceededError` past its share."""

    repairs: Callable[[int], Iterator[Repair]]
    shares: tuple[int, ...]


def regex_searches(answer: Regex, target: DFA, _: tuple[str, ...], budget: Budget) -> list[Search]:
    if sum(1 for _ in answer.nodes()) > LARGEST_REGEX:
        return []
    return [Search(RegexSearch(answer, target, budget).repairs, _REGEX_SHARES)]


def automaton_searches(
    answer: Automaton, target: DFA, forms: tuple[str, ...], budget: Budget
) -> list[Search]:
    machine = AutomatonMachine(answer, target.alphabet, forms)
    shares = _DFA_SHARES if "deterministic" in forms else _LINEAR_SHARES
    return _machine_searches(machine, target, shares, budget)


def grammar_searches(
    answer: Grammar, target: DFA, forms: tuple[str, ...], budget: Budget
) -> list[Search]:
    """Searches in the direction that most rules take, or in both if as many take each."""
    strays = {
        "right-linear": sum(not rule.is_right_linear() for rule in answer.rules),
        "left-linear": sum(not rule.is_left_linear() for rule in answer.rules),
    }
    fewest = min(strays.values())
    directions = [way for way, count in strays.items() if count == fewest]
    directions = [way for way in directions if way in forms] or directions
    whole_shares = _MIXED_SHARES if fewest else _LINEAR_SHARES
    shares = tuple(share // len(directions) for share in whole_shares)
    regular: list[Search] = []
    unfolded: list[Search] = []
    for direction in directions:
        mirrored = direction == "left-linear"
        goal = _reversed(target, budget) if mirrored else target
        if goal and fewest <= _MOST_STRAY_RULES:
            machine = GrammarMachine(answer, target.alphabet, forms, mirrored=mirrored)
            regular += _machine_searches(machine, goal, shares, budget)
        if goal and fewest and not unfolded:
            unfolded = _unfolded_searches(answer, goal, budget, mirrored=mirrored)
    if not fewest:
        return regular
    by_trial = Search(ContextFreeSearch(answer, target, budget).repairs, _CONTEXT_FREE_SHARES)
    return [*regular, *unfolded, by_trial]


def _unfolded_searches(
    answer: Grammar, goal: DFA, budget: Budget, *, mirrored: bool
) -> list[Search]:
    try:
        with portion(budget, _UNFOLDING_SHARE):
            unfolding = Unfolding(answer, budget, mirrored=mirrored)
    except LimitExceededError:
        return []
    machine = GrammarMachine(unfolding.linear, goal.alphabet, (), mirrored=mirrored)
    search = LinearSearch(machine, goal, budget)
    return [Search(lambda edits: unfolding.folded(search.repairs(edits)), _UNFOLDED_SHARES)]


def _machine_searches(
    machine: Machine, target: DFA, shares: tuple[int, ...], budget: Budget
) -> list[Search]:
    found = [Search(LinearSearch(machine, target, budget).repairs, shares)]
    if is_deterministic(machine):
        exact = DeterministicSearch(machine, target, budget)
        found.insert(0, Search(exact.repairs, _DETERMINISTIC_SHARES))
    return found


def _reversed(target: DFA, budget: Budget) -> DFA | None:
    """None if it is too large: the DFA of a reversed language can be exponentially larger."""
    with (
        suppress(LimitExceededError),
        portion(budget, _REVERSAL_SHARE),
        exchanged(budget, _REVERSAL_RATE) as allowance,
    ):
        return closure.reverse(target, allowance)
    return None
