"""Finding a repair: the searches that suit an answer, ever more edits, and the final proof."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from math import inf
from typing import NamedTuple, TypeVar, cast

from grader import limits
from grader.automata import DFA, closure, compare
from grader.feedback.anatomy.regexes import parts_of
from grader.feedback.repair.context_free import ContextFreeSearch, Unfolding
from grader.feedback.repair.deterministic import DeterministicSearch, is_deterministic
from grader.feedback.repair.linear import LinearSearch
from grader.feedback.repair.machine import AutomatonMachine, GrammarMachine, Machine
from grader.feedback.repair.model import Repair, exchanged, portion
from grader.feedback.repair.regexes import RegexSearch
from grader.languages import Automaton, Description, Grammar, Regex, SelfEmbeddingError
from grader.languages.forms import FormChecks, forms_met
from grader.limits import Budget, LimitExceededError

_REVERSAL_RATE = 8


class Search(NamedTuple):
    """`repairs` takes a number of edits, and raises `LimitExceededError` past its share."""

    repairs: Callable[[int], Iterator[Repair]]
    shares: tuple[int, ...]


def regex_searches(answer: Regex, target: DFA, _: tuple[str, ...], budget: Budget) -> list[Search]:
    if len(parts_of(answer)) > limits.REPAIRED_REGEX_PARTS:
        return []
    search = RegexSearch(answer, target, budget)
    return [
        Search(search.repairs, limits.REGEX_SHARES),
        Search(search.refilled, limits.REFILL_SHARES),
    ]


def automaton_searches(
    answer: Automaton, target: DFA, forms: tuple[str, ...], budget: Budget
) -> list[Search]:
    machine = AutomatonMachine(answer, target.alphabet, forms)
    shares = limits.DFA_SHARES if "deterministic" in forms else limits.LINEAR_SHARES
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
    whole_shares = limits.MIXED_SHARES if fewest else limits.LINEAR_SHARES
    shares = tuple(share // len(directions) for share in whole_shares)
    regular: list[Search] = []
    unfolded: list[Search] = []
    for direction in directions:
        mirrored = direction == "left-linear"
        goal = _reversed(target, budget) if mirrored else target
        if goal and fewest <= limits.REPAIR_STRAY_RULES:
            machine = GrammarMachine(answer, target.alphabet, forms, mirrored=mirrored)
            regular += _machine_searches(machine, goal, shares, budget)
        if goal and fewest and not unfolded:
            unfolded = _unfolding(answer, goal, budget, mirrored=mirrored)
    if not fewest:
        return regular
    by_trial = Search(ContextFreeSearch(answer, target, budget).repairs, limits.CONTEXT_FREE_SHARES)
    return [*regular, *unfolded, by_trial]


def _unfolding(answer: Grammar, goal: DFA, budget: Budget, *, mirrored: bool) -> list[Search]:
    try:
        with portion(budget, limits.UNFOLDING_SHARE):
            unfolding = Unfolding(answer, budget, mirrored=mirrored)
    except LimitExceededError:
        return []
    machine = GrammarMachine(unfolding.linear, goal.alphabet, (), mirrored=mirrored)
    search = LinearSearch(machine, goal, budget)
    return [Search(lambda edits: unfolding.folded(search.repairs(edits)), limits.UNFOLDED_SHARES)]


def _machine_searches(
    machine: Machine, target: DFA, shares: tuple[int, ...], budget: Budget
) -> list[Search]:
    found = [Search(LinearSearch(machine, target, budget).repairs, shares)]
    if is_deterministic(machine):
        exact = DeterministicSearch(machine, target, budget)
        found.insert(0, Search(exact.repairs, limits.DETERMINISTIC_SHARES))
        if len(machine.names) > limits.EXACTLY_REPAIRED_STATES:
            hasty = DeterministicSearch(machine, target, budget, hasty=True)
            found.insert(0, Search(hasty.repairs, limits.HASTY_SHARES))
    return found


def _reversed(target: DFA, budget: Budget) -> DFA | None:
    """None if it is too large: the DFA of a reversed language can be exponentially larger."""
    with (
        suppress(LimitExceededError),
        portion(budget, limits.REVERSAL_SHARE),
        exchanged(budget, _REVERSAL_RATE) as allowance,
    ):
        return closure.reverse(target, allowance)
    return None


_STEPS_PER_SYMBOL = 40  # For putting an answer in canonical order, and for each pass over it.
_STEPS_PER_TARGET_MOVE = 6


Edited = TypeVar("Edited", bound=Description)


def find_repair(
    answer: Edited,
    target: DFA,
    forms: tuple[str, ...],
    most: int | None,
    *,
    length: int,
    checks: FormChecks[Edited],
    searches: Callable[[Edited, DFA, tuple[str, ...], Budget], list[Search]],
) -> Repair | None:
    """The cheapest edits found after which the product search proves a wrong answer right.

    A repair keeps those of `forms` that the answer meets, even at a higher cost, unless none that
    does is found. `length` counts the answer's symbols, and `searches` chooses how to look.
    Renaming or reordering an answer's parts changes nothing but the names in the result.
    """
    steps = min(limits.REPAIR_STEPS_PER_SYMBOL * length, limits.MOST_REPAIR_STEPS)
    budget = Budget(max(limits.REPAIR_STEPS, steps))
    try:
        budget.spend(_STEPS_PER_SYMBOL * length)
        budget.spend(_STEPS_PER_TARGET_MOVE * target.size * len(target.alphabet))
        met = forms_met(checks, answer, forms, target.alphabet)
        plan = searches(answer, target, met, budget)
    except LimitExceededError:
        return None
    best: Repair | None = None
    # Of the best so far: whether it breaks a form, its cost, and whether it leaves one broken.
    standing = (True, inf, True)
    deepest = max((len(search.shares) for search in plan), default=0)
    for edits in range(1, 1 + deepest)[:most]:
        for repair in _candidates(plan, edits, budget):
            budget.left -= _STEPS_PER_SYMBOL * length  # Never raises: a candidate gets its proof.
            mended = cast("Edited", repair.mended)
            still_met = forms_met(checks, mended, forms, target.alphabet)
            rank = not set(met) <= set(still_met), repair.cost, still_met != forms
            if rank < standing and is_proved_right(mended, target, Budget()):
                best, standing = repair._replace(spoils_form=rank[0] and met == forms), rank
            if standing <= (False, edits, False):
                return best
        if standing <= (False, edits + 1, True):
            break
    return best


def _candidates(plan: list[Search], edits: int, budget: Budget) -> Iterator[Repair]:
    for search in plan:
        if any(search.shares[edits - 1 : edits]) and budget.left > 0:
            with suppress(LimitExceededError), portion(budget, search.shares[edits - 1]):
                yield from search.repairs(edits)


def is_proved_right(answer: Description, target: DFA, budget: Budget) -> bool:
    try:
        return compare(answer.to_nfa(), target, budget=budget).equal
    except (LimitExceededError, SelfEmbeddingError):
        return False
