"""An edit as text, and the place in the answer that it concerns."""

from grader.feedback.repair.model import Accepting, Change, Part, Repair, Start
from grader.languages.automaton import Transition
from grader.languages.description import Description
from grader.languages.grammar import Grammar, Rule
from grader.languages.regex import Dialect, Regex
from grader.messages import Span
from grader.notation.automaton.printer import print_transition
from grader.notation.grammar.printer import print_rule
from grader.notation.reading import Reading
from grader.notation.regex.printer import print_regex


def describe_change(
    change: Change, repair: Repair, dialect: Dialect = "textbook"
) -> tuple[str | None, str | None]:
    """What to remove and what to add, as a student would type them."""
    remove, add = (part and _text(part, repair.mended, dialect) for part in change)
    return remove or None, add or None


def _text(part: Part, mended: Description, dialect: Dialect) -> str:
    if isinstance(part, Rule):
        return print_rule(part, mended if isinstance(mended, Grammar) else None)
    if isinstance(part, Transition):
        return print_transition(part)
    if isinstance(part, Regex):
        return print_regex(part, dialect)
    return f"start: {part.name}" if isinstance(part, Start) else f"accept: {part.state}"


def change_span(change: Change, reading: Reading[Description]) -> Span | None:
    """Where the part to remove was written; for a new part, where its head or state was."""
    spans = reading.spans
    if isinstance(reading.value, Regex):
        return spans.get(reading.value)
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
