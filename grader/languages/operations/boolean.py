"""The operations that ask only which operands have a word."""

from collections.abc import Callable
from functools import partial

from grader.automata import closure
from grader.languages import Automaton, Grammar
from grader.languages.constructions import automaton_closure, deterministic, grammar_closure
from grader.languages.constructions.regex_algebra import chain_of
from grader.languages.operations.model import Call, Construction, Operation, WordInCall, formula
from grader.languages.worked.conversions import as_complete_dfa
from grader.languages.worked.operands import converted_operands, grammars_apart, on_nfas, on_regexes
from grader.languages.worked.worksheet import Lesson, Worksheet, legend_of
from grader.messages import listed

_PRODUCT = (
    "This is the product construction. Each new state holds one state of each DFA, and a move "
    "takes a step in each. It accepts where "
)
_COMPLEMENT = Lesson(
    "Swap the accepting states of {0}",
    "In a complete DFA every word has exactly one run, so swapping accepting and other states "
    "swaps the words. This would fail on an NFA, or with a move missing.",
)


def which_operands(case: WordInCall) -> str:
    inside = case.operands_with(case.word)
    outside = [formula(operand) for operand in case.call.operands if operand not in inside]
    if not inside:
        several = len(outside) > 1
        return f"it is {'in neither' if several else 'not in'} {' nor '.join(outside)}"
    exception = f" but not in {listed(outside, 'or')}" if outside else ""
    return f"it is in {listed([formula(operand) for operand in inside])}{exception}"


def by_product(keeps: Callable[[list[bool]], bool], condition: str) -> Construction:
    """`condition` says in words which verdicts of the operands `keeps` accepts."""
    lesson = Lesson("Run {0} side by side", _PRODUCT + condition)

    def construction(sheet: Worksheet, call: Call) -> Automaton:
        dfas, names = converted_operands(sheet, call, as_complete_dfa)
        result, members = deterministic.product(keeps, dfas, sheet.alphabet)
        sheet.show(lesson, [listed(names)], result, legend_of(members, "()"))
        return result

    return construction


def _complement(sheet: Worksheet, call: Call) -> Automaton:
    (dfa,), names = converted_operands(sheet, call, as_complete_dfa)
    result = deterministic.complement(dfa)
    sheet.show(_COMPLEMENT, names, result)
    return result


_FIRST_ONLY = by_product(lambda has: has[0] > has[1], "the first does and the second does not.")
INTERSECTION = Operation(
    name="intersection",
    sign="∩",
    arity="two or more",
    on_dfas=closure.intersection,
    why=which_operands,
    constructions={"dfa": by_product(all, "all of them do.")},
)
DIFFERENCE = Operation(
    name="difference",
    sign="∖",
    arity="two",
    on_dfas=closure.difference,
    why=which_operands,
    constructions={"dfa": _FIRST_ONLY},
    commutes=False,
)
SYMMETRIC_DIFFERENCE = Operation(
    name="symmetric-difference",
    sign="△",
    arity="two",
    on_dfas=closure.symmetric_difference,
    why=which_operands,
    constructions={"dfa": by_product(lambda has: has[0] != has[1], "exactly one of the two does.")},
)
COMPLEMENT = Operation(
    name="complement",
    sign="ᶜ",
    arity="one",
    on_dfas=closure.complement,
    why=which_operands,
    constructions={"dfa": _complement},
)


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
