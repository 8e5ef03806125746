"""Reversal."""

from grader.automata import closure
from grader.languages import Grammar, Regex
from grader.languages.constructions import automaton_closure
from grader.languages.operations.model import Call, Operation, WordInCall, formula
from grader.languages.regex import fold
from grader.languages.worked.conversions import as_regular_grammar
from grader.languages.worked.operands import converted_operands, on_nfas, on_regexes
from grader.languages.worked.worksheet import Lesson, Worksheet

_ON_GRAMMARS = Lesson(
    "Reverse {0}",
    "Write every right side backwards. Each derivation now writes its word backwards, and a "
    "right-linear grammar turns left-linear, or the other way round.",
)
_ON_NFAS = Lesson(
    "Reverse {0}",
    "Turn every move round, and let the old start accept. Runs now begin where they used to "
    "end, by ε-moves from a new start state unless there is just one such state.",
)
_ON_REGEXES = Lesson(
    "Reverse {0}",
    "Write every concatenation backwards, at every depth. Unions and stars stay as they are.",
)


def _why(case: WordInCall) -> str:
    backwards, verb = case.quote(case.word[::-1]), "is" if case.belongs else "is not"
    return f"read backwards it is {backwards}, which {verb} in {formula(case.call.operands[0])}"


def _on_grammars(sheet: Worksheet, call: Call) -> Grammar:
    (grammar,), names = converted_operands(sheet, call, as_regular_grammar)
    result = grammar.mirrored()
    sheet.show(_ON_GRAMMARS, names, result)
    return result


def _turned(node: Regex, operands: list[Regex]) -> Regex:
    order = reversed(operands) if node.operator == "concatenation" else operands
    return node._replace(operands=tuple(order))


REVERSE = Operation(
    name="reverse",
    sign="ᴿ",
    arity="one",
    on_dfas=closure.reverse,
    why=_why,
    constructions={
        "grammar": _on_grammars,
        "regex": on_regexes(lambda regexes: fold(regexes[0], _turned), _ON_REGEXES),
        "nfa": on_nfas(automaton_closure.reverse, _ON_NFAS),
    },
)
