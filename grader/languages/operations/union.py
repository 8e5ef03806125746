"""Union."""

from functools import partial

from grader.automata import closure
from grader.languages.constructions import automaton_closure, grammar_closure
from grader.languages.constructions.regex_algebra import chain_of
from grader.languages.grammar import Grammar
from grader.languages.operations.boolean import by_product, which_operands
from grader.languages.operations.model import Call, Operation, WordInCall, formula
from grader.languages.worked.operands import grammars_apart, on_nfas, on_regexes
from grader.languages.worked.worksheet import Lesson, Worksheet
from grader.messages import listed

_ON_GRAMMARS = Lesson(
    "Add a new start symbol",
    "It gets a copy of every rule of {0}, so the first step of a derivation chooses the "
    "grammar. All the old rules stay, because other rules may lead back to an old start symbol.",
)
_ON_NFAS = Lesson(
    "Add a new start state",
    "It has an ε-move to each old start state, so a run chooses which automaton to follow.",
)
_ON_REGEXES = Lesson("Join the regexes by a union", "A word must match one of them.")


def _why(case: WordInCall) -> str:
    if not case.belongs:
        return which_operands(case)
    first, *_ = case.operands_with(case.word)
    return case.why_in(first) or f"it is in {formula(first)}"


def _on_grammars(sheet: Worksheet, call: Call) -> Grammar:
    grammars, _ = grammars_apart(sheet, call, either_direction=True)
    result = grammar_closure.union(*grammars)
    sheet.show(_ON_GRAMMARS, [listed(grammar.start.name for grammar in grammars)], result)
    return result


UNION = Operation(
    name="union",
    noun="the union",
    sign="∪",
    arity="two or more",
    on_dfas=closure.union,
    why=_why,
    constructions={
        "grammar": _on_grammars,
        "regex": on_regexes(partial(chain_of, "union"), _ON_REGEXES),
        "nfa": on_nfas(automaton_closure.union, _ON_NFAS),
        "dfa": by_product(any, "at least one of them does."),
    },
)
