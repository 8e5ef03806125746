"""A repair as a student hears of it: where to look, and at the `full` level what to change."""

from grader.feedback.form_faults import is_in_form
from grader.feedback.repair.model import Repair
from grader.feedback.repair.wording import change_span, describe_change
from grader.feedback.vocabulary import voice_of
from grader.languages.description import Description
from grader.languages.grammar import Rule
from grader.messages import Message, Span, Step, counted, in_backticks
from grader.notation.reading import Reading
from grader.problems.model import Problem


def advise(repair: Repair, reading: Reading[Description], problem: Problem) -> list[Message]:
    """Edits that would break the answer's form are counted and placed, but never recommended."""
    spans = [change_span(change, reading) for change in repair.edits]
    first = min(filter(None, spans), default=None) or _first_use(repair, reading)
    noun = voice_of(reading.value).noun
    effect = f"make your {noun} right"
    if not is_in_form(problem, repair.mended):
        effect = f"give your {noun} the right language, though not the form asked for"
    text = f"{counted(repair.cost, 'edit')} would {effect}."
    if first:
        text += " Look at this line." if repair.cost == 1 else " Start with this line."
        # The line is the hint. Marking the very rule would give away the edit.
        first = first._replace(column=1, length=0)
    hint = Message("repair-hint", text, first, role="repair", level="hints")
    if repair.spoils_form:
        return [hint]
    dialect = problem.regex_dialect
    steps = tuple(
        Step(_instruction(*describe_change(change, repair, dialect)), span.line if span else None)
        for change, span in zip(repair.edits, spans, strict=True)
    )
    return [
        hint,
        Message(
            "repair", "This repair is proved to work:", role="repair", level="full", steps=steps
        ),
    ]


def _instruction(remove: str | None, add: str | None) -> str:
    if remove and add:
        return f"change {in_backticks(remove)} to {in_backticks(add)}"
    return f"remove {in_backticks(remove)}" if remove else f"add {in_backticks(add or '')}"


def _first_use(repair: Repair, reading: Reading[Description]) -> Span | None:
    """Where the answer first uses a nonterminal that has no rule until the repair gives it one."""
    heads = {change.add.head for change in repair.edits if isinstance(change.add, Rule)}
    users = (p for p in reading.spans if isinstance(p, Rule) and not heads.isdisjoint(p.body))
    return min((reading.spans[rule] for rule in users), default=None)
