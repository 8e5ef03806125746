"""From any description to the kind that the next step needs. `of` is the language described."""

from grader.languages.automaton import Automaton
from grader.languages.constructions import deterministic
from grader.languages.constructions.cleanups import with_short_rules
from grader.languages.constructions.conversions import grammar_to_automaton, right_linear
from grader.languages.constructions.elimination import Elimination
from grader.languages.constructions.from_regex import regex_to_grammar
from grader.languages.description import Description
from grader.languages.forms import DFA_FORMS
from grader.languages.grammar import Grammar
from grader.languages.operations.model import Expression
from grader.languages.regex import Regex
from grader.languages.worked import lessons
from grader.languages.worked.worksheet import Worksheet, legend_of

# Past these sizes nobody would read a step for each part, so one step stands for them all.
_MOST_REGEX_PARTS_SHOWN = 40
_MOST_ELIMINATIONS_SHOWN = 12


def as_regular_grammar(sheet: Worksheet, of: Expression, description: Description) -> Grammar:
    """A grammar of either direction."""
    if isinstance(description, Grammar) and description.linearity() != "neither":
        return description
    return as_right_linear(sheet, of, description)


def as_right_linear(sheet: Worksheet, of: Expression, description: Description) -> Grammar:
    name = sheet.name(of, description)
    if isinstance(description, Regex):
        return _regex_as_grammar(sheet, name, description)
    grammar = right_linear(description)
    if isinstance(description, Automaton):
        sheet.show(lessons.AUTOMATON_TO_GRAMMAR, [name], grammar)
    elif not isinstance(description, Grammar):
        sheet.show(lessons.BY_MINIMAL_DFA, [name], grammar)
    elif description.linearity() == "left-linear":
        sheet.show(lessons.TO_RIGHT_LINEAR, [name], grammar)
    elif description.linearity() == "neither":
        sheet.show(lessons.NOT_REGULAR_IN_FORM, [name], grammar)
    return grammar


def as_nfa(sheet: Worksheet, of: Expression, description: Description) -> Automaton:
    """Each move reads at most one symbol."""
    if isinstance(description, Automaton):
        automaton = deterministic.with_short_labels(description)
        if automaton != description:
            sheet.show(lessons.SHORT_LABELS, [sheet.name(of, description)], automaton)
        return automaton
    grammar = as_right_linear(sheet, of, description)
    if (short := with_short_rules(grammar)).nonterminals() != grammar.nonterminals():
        sheet.show(lessons.SHORT_RULES, [], short)
    automaton = grammar_to_automaton(short)
    sheet.show(lessons.GRAMMAR_TO_NFA, [sheet.name(of, grammar)], automaton)
    return automaton


def as_dfa(sheet: Worksheet, of: Expression, description: Description) -> Automaton:
    automaton = as_nfa(sheet, of, description)
    if not DFA_FORMS["deterministic"](automaton, sheet.alphabet):
        return automaton
    dfa, members = deterministic.determinised(automaton, sheet.alphabet)
    sheet.show(lessons.SUBSETS, [sheet.name(of, automaton)], dfa, legend_of(members))
    return dfa


def as_complete_dfa(sheet: Worksheet, of: Expression, description: Description) -> Automaton:
    dfa = as_dfa(sheet, of, description)
    complete = deterministic.completed(dfa, sheet.alphabet)
    if complete != dfa:
        sheet.show(lessons.COMPLETE, [sheet.name(of, dfa)], complete)
    return complete


def as_minimal_dfa(sheet: Worksheet, of: Expression, description: Description) -> Automaton:
    dfa = as_dfa(sheet, of, description)
    if not DFA_FORMS["minimal"](dfa, sheet.alphabet):
        return dfa
    dfa = as_complete_dfa(sheet, of, dfa)
    minimal, members = deterministic.minimised(dfa, sheet.alphabet)
    merged = {name: group for name, group in members.items() if len(group) > 1}
    sheet.show(lessons.MINIMISE, [sheet.name(of, dfa)], minimal, legend_of(merged))
    return minimal


def as_regex(sheet: Worksheet, of: Expression, description: Description) -> Regex:
    if isinstance(description, Regex):
        return description
    grammar = as_right_linear(sheet, of, description)
    if (useful := grammar.trimmed()) != grammar:
        sheet.show(lessons.NO_USELESS_SYMBOLS, [], useful)
    elimination = Elimination(useful)
    ends = [elimination.start, elimination.halt]
    opening = [sheet.name(of, grammar), *ends]
    sheet.note(lessons.NEW_START_AND_HALT, opening, _rules_text(sheet, elimination))
    variables = len(useful.nonterminals())
    for name in elimination.run():
        if variables <= _MOST_ELIMINATIONS_SHOWN:
            sheet.note(lessons.ELIMINATE, [name], _rules_text(sheet, elimination))
    if variables > _MOST_ELIMINATIONS_SHOWN:
        sheet.note(lessons.ELIMINATE_ALL, [f"{variables:,}"], _rules_text(sheet, elimination))
    sheet.show(lessons.READ_OFF_REGEX, ends, elimination.regex())
    return elimination.regex()


def _rules_text(sheet: Worksheet, elimination: Elimination) -> str:
    def way(regex: Regex, target: str) -> str:
        if regex.operator == "epsilon":
            return target
        text = sheet.write(regex)
        return f"({text}) {target}" if regex.operator == "union" else f"{text} {target}"

    return "\n".join(
        f"{head} -> " + (" | ".join(way(regex, target) for target, regex in ways.items()) or "∅")
        for head, ways in elimination.rules.items()
    )


def _regex_as_grammar(sheet: Worksheet, name: str, regex: Regex) -> Grammar:
    if not 1 < sum(1 for _ in regex.nodes()) <= _MOST_REGEX_PARTS_SHOWN:
        grammar = regex_to_grammar(regex)
        sheet.show(lessons.REGEX_TO_GRAMMAR, [name], grammar)
        return grammar
    parts: list[tuple[Regex, Grammar]] = []
    whole = regex_to_grammar(regex, lambda part, grammar: parts.append((part, grammar)))
    letters = [sheet.write(grammar) for part, grammar in parts if not part.operands]
    sheet.note(lessons.FROM_LETTERS, [name], "\n".join(letters))
    for part, grammar in parts:
        if part.operands:
            sheet.show(lessons.REGEX_PARTS[part.operator], [sheet.write(part)], grammar)
    return whole
