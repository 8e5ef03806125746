"""The last steps: into the forms that the problem asks for."""

from collections.abc import Sequence

from grader.languages.automaton import Automaton
from grader.languages.constructions import cleanups
from grader.languages.constructions.conversions import left_linear
from grader.languages.constructions.deterministic import deterministic_grammar
from grader.languages.description import Description
from grader.languages.forms import GRAMMAR_FORMS
from grader.languages.grammar import Grammar
from grader.languages.operations.model import Expression
from grader.languages.worked import lessons
from grader.languages.worked.conversions import (
    as_complete_dfa,
    as_dfa,
    as_minimal_dfa,
    as_regular_grammar,
    as_right_linear,
)
from grader.languages.worked.worksheet import Lesson, Worksheet, legend_of

_SHOW_RIGHT_LINEAR_RULES = (lessons.SHORT_RULES, lessons.EPSILON_ONLY_AT_START)


def as_asked_dfa(sheet: Worksheet, of: Expression, description: Description) -> Automaton:
    dfa = as_dfa(sheet, of, description)
    if "complete" in sheet.forms:
        dfa = as_complete_dfa(sheet, of, dfa)
    return as_minimal_dfa(sheet, of, dfa) if "minimal" in sheet.forms else dfa


def as_asked_grammar(sheet: Worksheet, of: Expression, description: Description) -> Grammar:
    convert = as_right_linear if "right-linear" in sheet.forms else as_regular_grammar
    grammar = convert(sheet, of, description)
    if "left-linear" in sheet.forms and GRAMMAR_FORMS["left-linear"](grammar, ()):
        grammar = left_linear(grammar)
        sheet.show(lessons.TO_LEFT_LINEAR, [], grammar)
    return _cleaned(sheet, grammar)


def _cleaned(sheet: Worksheet, grammar: Grammar) -> Grammar:
    """The clean-ups, in an order in which none undoes an earlier one."""
    forms = set(sheet.forms)
    leftwards = "left-linear" in forms or grammar.linearity() == "left-linear"

    def turned(grammar: Grammar) -> Grammar:
        return grammar.mirrored() if leftwards else grammar

    def shown(lesson: Lesson, result: Grammar, legend: Sequence[str] = ()) -> Grammar:
        if leftwards and lesson in _SHOW_RIGHT_LINEAR_RULES:
            lesson = lesson._replace(explanation=lesson.explanation + lessons.MIRRORED)
        sheet.show(lesson, [], turned(result), legend)
        return result

    grammar = turned(grammar)
    strict = not forms.isdisjoint({"strict", "deterministic"})
    if strict and any(len(rule.body) - len(rule.nonterminals()) > 1 for rule in grammar.rules):
        grammar = shown(lessons.SHORT_RULES, cleanups.with_short_rules(grammar))
    if (strict or "no-unit-rules" in forms) and GRAMMAR_FORMS["no-unit-rules"](grammar, ()):
        grammar = shown(lessons.NO_UNIT_RULES, cleanups.without_unit_rules(grammar))
    if "deterministic" in forms and GRAMMAR_FORMS["deterministic"](grammar, ()):
        grammar, members = deterministic_grammar(grammar)
        shown(lessons.DETERMINISTIC_GRAMMAR, grammar, legend_of(members))
    if "epsilon-only-at-start" in forms and GRAMMAR_FORMS["epsilon-only-at-start"](grammar, ()):
        grammar = shown(lessons.EPSILON_ONLY_AT_START, cleanups.epsilon_only_at_start(grammar))
    # A name with no rule looks like a slip, so a model answer has none in any form.
    dangling = not set(grammar.rules_by_head()).issuperset(grammar.nonterminals())
    if (dangling or "no-useless-symbols" in forms) and grammar.trimmed() != grammar:
        grammar = shown(lessons.NO_USELESS_SYMBOLS, grammar.trimmed())
    return turned(grammar)
