"""The steps that the constructions of all operations share."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from grader.languages import Automaton, Description, Grammar, Regex
from grader.languages.canonical import Named
from grader.languages.constructions.building import renamed_apart
from grader.languages.operations.model import Call, Construction, Expression
from grader.languages.worked import conversions
from grader.languages.worked.worksheet import Lesson, Worksheet
from grader.messages import listed

_RENAME_APART = Lesson(
    "Rename apart: {0}",
    "The names of the first get the suffix 1, those of the second 2, and so on. If a name were "
    "shared, a word could begin in one and cross over into another.",
)


Converted = TypeVar("Converted", bound=Description)


def constructed(sheet: Worksheet, expression: Expression) -> Description:
    """Some description of the expression's language, not yet of the kind or form asked for."""
    if isinstance(expression, str):
        return sheet.sources[expression]
    ways = expression.operation.constructions
    way = next(kind for kind in (sheet.answer, "nfa", "dfa") if kind in ways)
    result = ways[way](sheet, expression)
    # Every state that a DFA can spare makes its regex much shorter.
    is_for_a_regex = (way, sheet.answer) == ("dfa", "regex")
    return conversions.as_minimal_dfa(sheet, expression, result) if is_for_a_regex else result


def converted_operands(
    sheet: Worksheet, call: Call, convert: Callable[[Worksheet, Expression, Description], Converted]
) -> tuple[list[Converted], list[str]]:
    """Each operand as the kind that `convert` gives, and what to call each."""
    operands = [convert(sheet, each, constructed(sheet, each)) for each in call.operands]
    return operands, list(map(sheet.name, call.operands, operands))


def grammars_apart(
    sheet: Worksheet, call: Call, *, either_direction: bool = False
) -> tuple[list[Grammar], list[str]]:
    """Right-linear operands that share no name. With `either_direction`, all may be left-linear."""
    grammars, names = converted_operands(sheet, call, conversions.as_regular_grammar)
    if not either_direction or any(g.linearity() == "right-linear" for g in grammars):
        grammars = list(map(partial(conversions.as_right_linear, sheet), call.operands, grammars))
    return _apart(sheet, grammars, names), names


def on_nfas(build: Callable[..., Automaton], lesson: Lesson) -> Construction:
    def construction(sheet: Worksheet, call: Call) -> Automaton:
        automata, names = converted_operands(sheet, call, conversions.as_nfa)
        result = build(*_apart(sheet, automata, names))
        sheet.show(lesson, [listed(names)], result)
        return result

    return construction


def on_regexes(build: Callable[[list[Regex]], Regex], lesson: Lesson) -> Construction:
    def construction(sheet: Worksheet, call: Call) -> Regex:
        regexes, names = converted_operands(sheet, call, conversions.as_regex)
        result = build(regexes)
        sheet.show(lesson, names, result)
        return result

    return construction


def _apart(sheet: Worksheet, operands: list[Named], names: Sequence[str]) -> list[Named]:
    used = [name for operand in operands for name in operand.names()]
    if len(set(used)) == len(used):
        return operands
    renamed = renamed_apart(operands)
    sheet.note(_RENAME_APART, [listed(names)], "\n\n".join(map(sheet.write, renamed)))
    return renamed
