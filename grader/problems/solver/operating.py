"""Operations on languages, each done on the kind of description that the answer asks for."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import TypeVar

from grader.languages.automaton import Automaton
from grader.languages.constructions import automaton_closure, closure, deterministic, regex_algebra
from grader.languages.constructions.cleanups import without_empty_rules
from grader.languages.constructions.names import names_of
from grader.languages.description import Description
from grader.languages.grammar import Grammar
from grader.languages.operations import Call, Expression
from grader.languages.regex import Regex
from grader.messages import listed
from grader.problems.solver import converting, lessons
from grader.problems.solver.worksheet import Worksheet, legend_of

Named = TypeVar("Named", Grammar, Automaton)
Kind = TypeVar("Kind", bound=Description)

_NEED_DFAS = frozenset({"intersection", "difference", "symmetric-difference", "complement"})


def constructed(sheet: Worksheet, expression: Expression) -> Description:
    """Some description of the expression's language, not yet of the kind or form asked for."""
    if isinstance(expression, str):
        return sheet.problem.sources[expression].description
    operation, answer = expression.operation, sheet.problem.answer
    if operation in _NEED_DFAS or (operation, answer) == ("union", "dfa"):
        dfa = _on_dfas(sheet, expression)
        # Every state that a DFA can spare makes its regex much shorter.
        return converting.as_minimal_dfa(sheet, expression, dfa) if answer == "regex" else dfa
    if answer == "grammar":
        return _on_grammars(sheet, expression)
    return _on_regexes(sheet, expression) if answer == "regex" else _on_nfas(sheet, expression)


def _operands(
    sheet: Worksheet, call: Call, convert: Callable[[Worksheet, Expression, Description], Kind]
) -> tuple[list[Kind], list[str]]:
    """Each operand as the kind that `convert` gives, and what to call each."""
    operands = [convert(sheet, each, constructed(sheet, each)) for each in call.operands]
    return operands, list(map(sheet.name, call.operands, operands))


def _apart(
    sheet: Worksheet,
    operands: list[Named],
    names: Sequence[str],
    rename: Callable[[list[Named]], list[Named]],
) -> list[Named]:
    used = [name for operand in operands for name in names_of(operand)]
    if len(set(used)) == len(used):
        return operands
    renamed = rename(operands)
    sheet.note(lessons.RENAME_APART, [listed(names)], "\n\n".join(map(sheet.write, renamed)))
    return renamed


def _on_grammars(sheet: Worksheet, call: Call) -> Grammar:
    grammars, names = _operands(sheet, call, converting.as_regular_grammar)
    if call.operation == "reverse":
        result = grammars[0].mirrored()
        sheet.show(lessons.GRAMMAR_REVERSE, names, result)
        return result
    # Only the union works in either direction.
    if call.operation != "union" or any(g.linearity() == "right-linear" for g in grammars):
        grammars = [
            converting.as_right_linear(sheet, operand, grammar)
            for operand, grammar in zip(call.operands, grammars, strict=True)
        ]
    grammars = _apart(sheet, grammars, names, closure.renamed_apart)
    starts = [grammar.start.name for grammar in grammars]
    if call.operation == "union":
        result = closure.union(*grammars)
        sheet.show(lessons.GRAMMAR_UNION, [listed(starts)], result)
    elif call.operation == "concatenation":
        result = grammars[0]
        for place in range(1, len(grammars)):
            first_name = sheet.name(_leading(call, place), result)
            result = _concatenation(sheet, result, grammars[place], first_name, names[place])
    else:
        result = closure.plus(grammars[0])
        sheet.show(lessons.LOOP_BACK, [*names, *starts], result)
        if call.operation == "star":
            result = closure.star(grammars[0])
            sheet.show(lessons.ALLOW_NO_WORDS, starts, result)
    return result


def _concatenation(
    sheet: Worksheet, first: Grammar, second: Grammar, first_name: str, second_name: str
) -> Grammar:
    shortened = without_empty_rules(first)
    if first.nullable():
        sheet.show(lessons.WITHOUT_EMPTY_RULES, [first_name], shortened)
    chained = closure.chained(shortened, second)
    sheet.show(lessons.CHAIN, [first_name, second_name, second.start.name], chained)
    result = closure.concatenation(first, second)
    if result.start != first.start:
        sheet.show(lessons.SKIP_FIRST, [first_name, first.start.name, second.start.name], result)
    return result


def _leading(call: Call, count: int) -> Expression:
    """The same operation on the first `count` operands."""
    return call._replace(operands=call.operands[:count]) if count > 1 else call.operands[0]


def _on_nfas(sheet: Worksheet, call: Call) -> Automaton:
    automata, names = _operands(sheet, call, converting.as_nfa)
    automata = _apart(sheet, automata, names, automaton_closure.renamed_apart)
    result = _NFA_OPERATIONS[call.operation](*automata)
    sheet.show(lessons.AUTOMATON_OPERATIONS[call.operation], [listed(names)], result)
    return result


def _on_regexes(sheet: Worksheet, call: Call) -> Regex:
    regexes, names = _operands(sheet, call, converting.as_regex)
    result = regex_algebra.combined(call.operation, regexes)
    sheet.show(lessons.REGEX_OPERATIONS[call.operation], names, result)
    return result


def _on_dfas(sheet: Worksheet, call: Call) -> Automaton:
    dfas, names = _operands(sheet, call, converting.as_complete_dfa)
    if call.operation == "complement":
        result = deterministic.complement(dfas[0])
        sheet.show(lessons.COMPLEMENT, names, result)
    else:
        result, members = deterministic.product(call.operation, dfas, sheet.problem.alphabet)
        legend = legend_of(members, "()")
        sheet.show(lessons.PRODUCTS[call.operation], [listed(names)], result, legend)
    return result


_NFA_OPERATIONS: dict[str, Callable[..., Automaton]] = {
    "union": automaton_closure.union,
    "concatenation": lambda *automata: reduce(automaton_closure.concatenation, automata),
    "plus": automaton_closure.plus,
    "star": automaton_closure.star,
    "reverse": automaton_closure.reverse,
}
