"""The operations that ask only which operands have a word, and so are built on DFAs."""

from collections.abc import Callable

from grader.automata import closure
from grader.languages.automaton import Automaton
from grader.languages.constructions import deterministic
from grader.languages.operations.model import Call, Construction, Operation, WordInCall, formula
from grader.languages.worked.conversions import as_complete_dfa
from grader.languages.worked.operands import converted_operands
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


INTERSECTION = Operation(
    name="intersection",
    noun="the intersection",
    sign="∩",
    arity="two or more",
    on_dfas=closure.intersection,
    why=which_operands,
    constructions={"dfa": by_product(all, "all of them do.")},
)
DIFFERENCE = Operation(
    name="difference",
    noun="the difference",
    sign="∖",
    arity="two",
    on_dfas=closure.difference,
    why=which_operands,
    constructions={
        "dfa": by_product(
            lambda has: has == [True, False], "the first does and the second does not."
        )
    },
    commutes=False,
)
SYMMETRIC_DIFFERENCE = Operation(
    name="symmetric-difference",
    noun="the symmetric difference",
    sign="△",
    arity="two",
    on_dfas=closure.symmetric_difference,
    why=which_operands,
    constructions={"dfa": by_product(lambda has: has[0] != has[1], "exactly one of the two does.")},
)
COMPLEMENT = Operation(
    name="complement",
    noun="the complement",
    sign="ᶜ",
    arity="one",
    on_dfas=closure.complement,
    why=which_operands,
    constructions={"dfa": _complement},
)
