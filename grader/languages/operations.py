"""Operations on languages, nested as expressions over named sources."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import NamedTuple

from grader.automata import closure
from grader.automata.dfa import DFA
from grader.limits import Budget

UNARY: dict[str, Callable[[DFA, Budget], DFA]] = {
    "star": closure.star,
    "plus": closure.plus,
    "complement": closure.complement,
    "reverse": closure.reverse,
}
BINARY: dict[str, Callable[[DFA, DFA, Budget], DFA]] = {
    "union": closure.union,
    "concatenation": closure.concatenation,
    "intersection": closure.intersection,
    "difference": closure.difference,
    "symmetric-difference": closure.symmetric_difference,
}
ASSOCIATIVE = frozenset({"union", "concatenation", "intersection"})  # Two or more operands.


class Call(NamedTuple):
    """The loader bounds the nesting of calls, so code may recurse over them."""

    operation: str
    operands: tuple["Expression", ...]


Expression = Call | str  # A string names a source.


def evaluate(expression: Expression, sources: Mapping[str, DFA], budget: Budget) -> DFA:
    """The canonical DFA of an expression whose sources are canonical DFAs over one alphabet."""
    if isinstance(expression, str):
        return sources[expression]
    operands = [evaluate(operand, sources, budget) for operand in expression.operands]
    if expression.operation in UNARY:
        return UNARY[expression.operation](operands[0], budget)
    combine = BINARY[expression.operation]
    return reduce(lambda first, second: combine(first, second, budget), operands)


def formula(expression: Expression) -> str:
    """The expression as a textbook writes it, such as `L(G1) ∪ L(G2)*`."""
    if isinstance(expression, str):
        return f"L({expression})"
    parts = [
        f"({formula(operand)})"
        if isinstance(operand, Call) and operand.operation in BINARY
        else formula(operand)
        for operand in expression.operands
    ]
    sign = _SIGNS[expression.operation]
    return sign.join(parts) if expression.operation in BINARY else parts[0] + sign


_SIGNS = {
    "union": " ∪ ",
    "concatenation": " · ",
    "intersection": " ∩ ",
    "difference": " ∖ ",
    "symmetric-difference": " △ ",
    "star": "*",
    "plus": "⁺",
    "complement": "ᶜ",
    "reverse": "ᴿ",
}
