"""Edits and repairs as values, and the one budget that all searches for them share."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from grader.automata import DFA, NFA, Difference, compare
from grader.languages import Automaton, Description, Grammar, Nonterminal, Regex, Rule, Transition
from grader.languages.description import Accepting, Start
from grader.limits import Budget
from grader.messages import Span

Part = Rule | Transition | Regex | Accepting | Start
Kind = TypeVar("Kind", bound=Part)


class Change(NamedTuple):
    """One edit. A regex's repair has a single one, whose `remove` occurs exactly once in it."""

    remove: Part | None
    add: Part | None


class Repair(NamedTuple):
    """The edits to an answer, and what they make of it."""

    edits: tuple[Change, ...]
    mended: Description
    cost: int  # In edits. One that puts in much counts as several.
    spoils_form: bool = False  # Whether the answer met every form, and `mended` does not.


def repair_of_parts(edits: Iterable[Change], mended: Description) -> Repair:
    """A new rule or transition counts as one edit for each two terminals in it."""
    changes = tuple(edits)
    supplied = (0 if change.remove else len(_terminals(change.add)) for change in changes)
    return Repair(changes, mended, sum(max(1, (count + 1) // 2) for count in supplied))


def _terminals(part: Part | None) -> Sequence[object]:
    if isinstance(part, Rule):
        return [symbol for symbol in part.body if isinstance(symbol, str)]
    return part.label if isinstance(part, Transition) else ()


def edited_grammar(answer: Grammar, edits: Sequence[Change]) -> Grammar:
    """A changed part keeps its place, and a new one goes last."""
    (start,) = _edited([Start(answer.start.name)], edits, Start)
    return Grammar(Nonterminal(start.name), _edited(answer.rules, edits, Rule))


def edited_automaton(answer: Automaton, edits: Sequence[Change]) -> Automaton:
    starts = [start.name for start in _edited(map(Start, answer.starts), edits, Start)]
    accepting = _edited(map(Accepting, answer.accepting), edits, Accepting)
    transitions = _edited(answer.transitions, edits, Transition)
    ends = (state for move in transitions for state in (move.target, move.source))
    states = dict.fromkeys([*answer.states, *starts, *ends, *(part.state for part in accepting)])
    return Automaton(
        tuple(states), tuple(starts), frozenset(part.state for part in accepting), transitions
    )


def _edited(parts: Iterable[Kind], edits: Sequence[Change], kind: type[Kind]) -> tuple[Kind, ...]:
    replacements: dict[Part | None, Part | None] = dict(edits)
    kept = [replacements.get(part, part) for part in parts]
    added = [edit.add for edit in edits if edit.remove is None]
    return tuple(part for part in (*kept, *added) if isinstance(part, kind))


def change_span(change: Change, spans: Mapping[object, Span]) -> Span | None:
    """Where the part to remove was written; for a new part, where its head or state was."""
    if change.remove in spans:
        return spans[change.remove]
    name = _owner(change.remove or change.add)
    if isinstance(change.add, Accepting):
        # A list of accepting states has a line of its own, where a table marks each in its row.
        moves = {spans[part].line for part in spans if isinstance(part, Transition)}
        lists = (spans[part] for part in spans if isinstance(part, Accepting))
        if (listed := next(lists, None)) and listed.line not in moves and spans.get(name) != listed:
            return listed
    written = (part for part in spans if isinstance(part, Rule | Transition))
    places = [spans[part] for part in written if _owner(part) == name]
    if isinstance(change.remove or change.add, Accepting | Start) and name in spans:
        return spans[name]
    return min(places, default=spans.get(name))


def _owner(part: Part | None) -> str | None:
    """The nonterminal or state that a part belongs to."""
    if isinstance(part, Rule):
        return part.head.name
    if isinstance(part, Transition):
        return part.source
    if isinstance(part, Accepting):
        return part.state
    return part.name if isinstance(part, Start) else None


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


def first_use(repair: Repair, spans: Mapping[object, Span]) -> Span | None:
    """Where the answer first uses a nonterminal that has no rule until the repair gives it one."""
    heads = {change.add.head for change in repair.edits if isinstance(change.add, Rule)}
    users = (p for p in spans if isinstance(p, Rule) and not heads.isdisjoint(p.body))
    return min((spans[rule] for rule in users), default=None)
