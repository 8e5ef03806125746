"""Edits and repairs as values, in the student's own names."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from grader.languages.automaton import Automaton, Transition
from grader.languages.description import Description
from grader.languages.grammar import Grammar, Nonterminal, Rule
from grader.languages.regex import Regex
from grader.messages import Span


@dataclass(frozen=True)
class Accepting:
    """That a state is accepting."""

    state: str

    def __str__(self) -> str:
        return f"accept: {self.state}"


@dataclass(frozen=True)
class Start:
    """That a state or nonterminal is the start."""

    name: str

    def __str__(self) -> str:
        return f"start: {self.name}"


Part = Rule | Transition | Regex | Accepting | Start
Kind = TypeVar("Kind", bound=Part)


class Change(NamedTuple):
    """One edit. In a regex, `remove` occurs exactly once after the edits before this one."""

    remove: Part | None
    add: Part | None


class Repair(NamedTuple):
    """The edits to an answer, and what they make of it."""

    edits: tuple[Change, ...]
    mended: Description
    spoils_form: bool = False  # Whether the answer met every form, and `mended` does not.

    @property
    def cost(self) -> int:
        return len(self.edits)

    @property
    def size(self) -> int:
        return self.mended.size()


def edited_grammar(answer: Grammar, edits: Sequence[Change]) -> Grammar:
    """A changed part keeps its place, and a new one goes last."""
    (start,) = _edited([Start(answer.start.name)], edits, Start)
    return Grammar(Nonterminal(start.name), _edited(answer.rules, edits, Rule))


def edited_automaton(answer: Automaton, edits: Sequence[Change]) -> Automaton:
    starts = [start.name for start in _edited(map(Start, answer.starts), edits, Start)]
    accepting = _edited(map(Accepting, answer.accepting), edits, Accepting)
    transitions = _edited(answer.transitions, edits, Transition)
    states = dict.fromkeys([*answer.states, *starts, *(move.target for move in transitions)])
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
