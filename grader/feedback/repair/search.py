"""Finding a repair: ever more edits within one budget, and the proof that each repair must pass."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeVar, cast

from grader.automata.dfa import DFA
from grader.automata.product import compare
from grader.feedback.repair.model import Repair
from grader.feedback.repair.plan import Search
from grader.feedback.repair.steps import portion
from grader.languages.description import Description
from grader.languages.forms import FormChecks, violations
from grader.languages.grammar import SelfEmbeddingError
from grader.limits import REPAIR_STEPS, Budget, LimitExceededError

_STEPS_PER_SYMBOL = 40  # For putting an answer in canonical order, and for each pass over it.
_STEPS_PER_TARGET_MOVE = 6


Edited = TypeVar("Edited", bound=Description)


def find_repair(
    answer: Edited,
    target: DFA,
    forms: tuple[str, ...],
    *,
    length: int,
    checks: FormChecks[Edited],
    searches: Callable[[Edited, DFA, tuple[str, ...], Budget], list[Search]],
) -> Repair | None:
    """The fewest edits found after which the product search proves a wrong answer right.

    A repair keeps those of `forms` that the answer meets, even at the cost of more edits,
    unless none that does is found.
    `length` counts the answer's symbols, and `searches` chooses how to look.
    Renaming or reordering an answer's parts changes nothing but the names in the result.
    """
    budget = Budget(REPAIR_STEPS)
    try:
        budget.spend(_STEPS_PER_SYMBOL * length)
        budget.spend(_STEPS_PER_TARGET_MOVE * target.size * len(target.alphabet))
        met = tuple(
            form for form in forms if not violations(checks, answer, [form], target.alphabet)
        )
        plan = searches(answer, target, met, budget)
    except LimitExceededError:
        return None
    fallback = None
    for edits in range(1, 1 + max((len(search.shares) for search in plan), default=0)):
        for repair in _candidates(plan, edits, budget):
            budget.left -= _STEPS_PER_SYMBOL * length  # Never raises: a candidate gets its proof.
            in_form = not violations(checks, cast("Edited", repair.mended), met, target.alphabet)
            if (in_form or not fallback) and is_proved_right(repair.mended, target, Budget()):
                if in_form:
                    return repair
                fallback = repair._replace(spoils_form=met == forms)
    return fallback


def _candidates(plan: list[Search], edits: int, budget: Budget) -> Iterator[Repair]:
    for search in plan:
        if edits <= len(search.shares) and budget.left > 0:
            with suppress(LimitExceededError), portion(budget, search.shares[edits - 1]):
                yield from search.repairs(edits)


def is_proved_right(answer: Description, target: DFA, budget: Budget) -> bool:
    try:
        return compare(answer.to_nfa(), target, budget=budget).equal
    except (LimitExceededError, SelfEmbeddingError):
        return False
