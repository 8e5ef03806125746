"""The last steps: into the kind and the forms that the problem asks for."""

from collections.abc import Sequence

from grader.languages.constructions import cleanups
from grader.languages.constructions.conversions import left_linear
from grader.languages.constructions.deterministic import deterministic_grammar
from grader.languages.description import Description
from grader.languages.grammar import Grammar
from grader.problems.solver import converting, lessons
from grader.problems.solver.lessons import Lesson
from grader.problems.solver.worksheet import Worksheet, legend_of

_SHOW_RIGHT_LINEAR_RULES = (lessons.SHORT_RULES, lessons.EPSILON_ONLY_AT_START)


def shaped(sheet: Worksheet, description: Description) -> Description:
    problem = sheet.problem
    if problem.answer == "grammar":
        return _cleaned(sheet, _directed(sheet, description))
    if problem.answer == "regex":
        return converting.as_regex(sheet, problem.expression, description)
    if problem.answer == "nfa":
        return converting.as_nfa(sheet, problem.expression, description)
    dfa = converting.as_dfa(sheet, problem.expression, description)
    if "complete" in problem.forms:
        dfa = converting.as_complete_dfa(sheet, problem.expression, dfa)
    if "minimal" in problem.forms:
        dfa = converting.as_minimal_dfa(sheet, problem.expression, dfa)
    return dfa


def _directed(sheet: Worksheet, description: Description) -> Grammar:
    expression, forms = sheet.problem.expression, sheet.problem.forms
    if "right-linear" in forms:
        return converting.as_right_linear(sheet, expression, description)
    grammar = converting.as_regular_grammar(sheet, expression, description)
    if "left-linear" in forms and sheet.lacks(grammar, "left-linear"):
        grammar = left_linear(grammar)
        sheet.show(lessons.TO_LEFT_LINEAR, [], grammar)
    return grammar


def _cleaned(sheet: Worksheet, grammar: Grammar) -> Grammar:
    """The clean-ups, in an order in which none undoes an earlier one."""
    forms = set(sheet.problem.forms)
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
    if (strict or "no-unit-rules" in forms) and sheet.lacks(grammar, "no-unit-rules"):
        grammar = shown(lessons.NO_UNIT_RULES, cleanups.without_unit_rules(grammar))
    if "deterministic" in forms and sheet.lacks(grammar, "deterministic"):
        grammar, members = deterministic_grammar(grammar)
        shown(lessons.DETERMINISTIC_GRAMMAR, grammar, legend_of(members))
    if "epsilon-only-at-start" in forms and sheet.lacks(grammar, "epsilon-only-at-start"):
        grammar = shown(lessons.EPSILON_ONLY_AT_START, cleanups.epsilon_only_at_start(grammar))
    # A name with no rule looks like a slip, so a model answer has none in any form.
    dangling = not set(grammar.rules_by_head()).issuperset(grammar.nonterminals())
    if (dangling or "no-useless-symbols" in forms) and grammar.trimmed() != grammar:
        grammar = shown(lessons.NO_USELESS_SYMBOLS, grammar.trimmed())
    return turned(grammar)
