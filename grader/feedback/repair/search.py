"""Finding a repair: ever more edits within one budget, and the proof that each repair must pass."""

from collections.abc import Iterator
from contextlib import suppress

from grader.automata.dfa import DFA
from grader.automata.product import compare
from grader.feedback.repair.model import Repair
from grader.feedback.repair.plan import Search, searches
from grader.feedback.repair.steps import portion
from grader.languages.automaton import Automaton
from grader.languages.description import Description, to_nfa
from grader.languages.forms import violations
from grader.languages.grammar import Grammar
from grader.languages.grammar_nfa import SelfEmbeddingError
from grader.limits import REPAIR_STEPS, Budget, LimitExceededError

_STEPS_PER_SYMBOL = 40  # For putting an answer in canonical order, and for each pass over it.
_STEPS_PER_TARGET_MOVE = 6


def find_repair(answer: Description, target: DFA, forms: tuple[str, ...] = ()) -> Repair | None:
    """The fewest edits found after which the product search proves a wrong answer right.

    A repair keeps those of `forms` that the answer meets, even at the cost of more edits,
    unless none that does is found.
    Renaming or reordering an answer's parts changes nothing but the names in the result.
    """
    budget = Budget(REPAIR_STEPS)
    size = _size(answer)
    try:
        budget.spend(_STEPS_PER_SYMBOL * size)
        budget.spend(_STEPS_PER_TARGET_MOVE * target.size * len(target.alphabet))
        met = tuple(form for form in forms if not violations(answer, [form], target.alphabet))
        plan = searches(answer, target, met, budget)
    except LimitExceededError:
        return None
    fallback = None
    for edits in range(1, 1 + max((len(search.shares) for search in plan), default=0)):
        for repair in _candidates(plan, edits, budget):
            budget.left -= _STEPS_PER_SYMBOL * size  # Never raises: a candidate gets its proof.
            in_form = not violations(repair.mended, met, target.alphabet)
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
        return compare(to_nfa(answer), target, budget=budget).equal
    except (LimitExceededError, SelfEmbeddingError):
        return False


def _size(answer: Description) -> int:
    if isinstance(answer, Grammar):
        return sum(1 + len(rule.body) for rule in answer.rules)
    if isinstance(answer, Automaton):
        return len(answer.states) + sum(1 + len(move.label) for move in answer.transitions)
    return sum(1 for _ in answer.nodes())
