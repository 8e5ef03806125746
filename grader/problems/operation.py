"""The `operation` field: a name alone, or calls such as `concatenation(G1, star(G2))`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from grader.exercises.registry import EXERCISES, FOR_OPERATIONS, ExerciseKind
from grader.languages.operations.model import Call, Expression
from grader.languages.operations.registry import OPERATIONS
from grader.limits import OPERATION_NESTING
from grader.messages import quoted
from grader.problems.errors import FieldError, suggestion
from grader.problems.set_file import keyword

_KINDS = {name: kind for name, kind in EXERCISES.items() if kind is not FOR_OPERATIONS}
_OPERATIONS = {name: each for each in OPERATIONS.values() for name in (each.name, *each.aliases)}
# As an error lists them: those of several sources first, and each group's aliases last.
KEYWORDS = (
    *sorted(_OPERATIONS, key=lambda name: (_OPERATIONS[name].is_unary, name not in OPERATIONS)),
    *_KINDS,
)
_EXAMPLE = "Write calls like `concatenation(G1, star(G2))`."


class Posed(NamedTuple):
    """A kind of exercise, and the sources that it is about."""

    kind: ExerciseKind
    expression: Expression


def read_operation(text: str, sources: Sequence[str]) -> Posed:
    """A name alone applies to all the sources, in order. Raises `FieldError`."""
    tokens = [token.strip() for token in re.split(r"([(),])", text) if token.strip()]
    if len(tokens) == 1:
        return _call(tokens[0], sources)
    pending = tokens[::-1]
    posed = _expression(pending, sources, depth=0)
    if pending or isinstance(posed, str):
        raise FieldError(f"{quoted(text)} is not one call. {_EXAMPLE}")
    if posed.kind is not FOR_OPERATIONS and not isinstance(posed.expression, str):
        raise FieldError(f"`{posed.kind.name}` takes a source's name, not a call.")
    return posed


def _expression(pending: list[str], sources: Sequence[str], depth: int) -> Posed | str:
    if depth > OPERATION_NESTING:
        raise FieldError(f"Calls nest more than {OPERATION_NESTING} deep. Use fewer of them.")
    if not pending or pending[-1] in ("(", ")", ","):
        raise FieldError(f"The name of a source or an operation is missing. {_EXAMPLE}")
    name = pending.pop()
    if pending[-1:] != ["("]:
        if name not in sources:
            raise FieldError(f"No source is named {quoted(name)}. {suggestion(name, sources)}")
        return name
    if depth and keyword(name) in _KINDS:
        raise FieldError(f"{quoted(name)} cannot stand inside another operation. Take it out.")
    operands: list[Expression] = []
    while not operands or pending[-1:] == [","]:
        pending.pop()
        operand = _expression(pending, sources, depth + 1)
        operands.append(operand if isinstance(operand, str) else operand.expression)
    if pending[-1:] != [")"]:
        raise FieldError(f"The bracket after {quoted(name)} is not closed. {_EXAMPLE}")
    pending.pop()
    return _call(name, operands)


def _call(written: str, operands: Sequence[Expression]) -> Posed:
    name = keyword(written)
    if name not in KEYWORDS:
        raise FieldError(f"{quoted(written)} is not an operation. {suggestion(name, KEYWORDS)}")
    operation = _OPERATIONS.get(name)
    arity = operation.arity if operation else "one"
    needed = 1 if arity == "one" else 2
    if len(operands) == needed or (len(operands) > needed and arity == "two or more"):
        if operation:
            return Posed(FOR_OPERATIONS, Call(operation, tuple(operands)))
        return Posed(_KINDS[name], operands[0])
    wanted = "one source" if arity == "one" else f"{arity} sources"
    names = [operand for operand in operands if isinstance(operand, str)][:needed]
    if len(operands) < needed:
        advice = "Add another."
    elif len(names) == needed:
        advice = f"Say which, as in `{name}({', '.join(names)})`."
    else:
        advice = _EXAMPLE
    raise FieldError(f"`{name}` takes {wanted}, but has {len(operands)} here. {advice}")
