"""An operation, and expressions that nest operations over named sources."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import TYPE_CHECKING, Literal, NamedTuple

from grader.automata import DFA, Word
from grader.languages import Description, Source, quote_word
from grader.limits import Budget

if TYPE_CHECKING:
    from grader.languages.worked.worksheet import Worksheet

Construction = Callable[["Worksheet", "Call"], Description]


@dataclass(frozen=True, eq=False)
class Operation:
    """All that the grader knows of one operation.

    `on_dfas` takes one or two canonical DFAs and a budget. `why` completes "this word is needed: …"
    or "this word does not belong: …". `constructions` holds the textbook's way for each kind of
    answer; another kind is converted from the way for `nfa`, or else from that for `dfa`.
    """

    name: str
    sign: str
    arity: Literal["one", "two", "two or more"]
    on_dfas: Callable[..., DFA]
    why: Callable[["WordInCall"], str]
    constructions: Mapping[str, Construction]
    noun: str = ""  # Where a statement does not call it by its name.
    commutes: bool = True
    aliases: tuple[str, ...] = ()

    @property
    def is_unary(self) -> bool:
        return self.arity == "one"


class Call(NamedTuple):
    """The loader bounds the nesting of calls, so code may recurse over them."""

    operation: Operation
    operands: tuple["Expression", ...]


Expression = Call | str  # A string names a source.


class WordInCall(NamedTuple):
    """A word, and whether a call's language has it."""

    call: Call
    word: Word
    belongs: bool
    languages: list[DFA]  # Those of the operands.
    why_in: Callable[[Expression], str | None]  # Why an operand has the word, if that is known.

    def quote(self, word: Word) -> str:
        return quote_word(word, self.languages[0].alphabet)

    def operands_with(self, word: Word) -> list[Expression]:
        pairs = zip(self.call.operands, self.languages, strict=True)
        return [operand for operand, language in pairs if language.accepts(word)]


def evaluate(expression: Expression, sources: Mapping[str, DFA], budget: Budget) -> DFA:
    """The canonical DFA of an expression whose sources are canonical DFAs over one alphabet."""
    if isinstance(expression, str):
        return sources[expression]
    operation = expression.operation
    operands = [evaluate(operand, sources, budget) for operand in expression.operands]
    if operation.is_unary:
        return operation.on_dfas(operands[0], budget)
    return reduce(lambda first, second: operation.on_dfas(first, second, budget), operands)


class Evaluation:
    """An expression over its sources. The language of each part is worked out once."""

    def __init__(self, expression: Expression, sources: Mapping[str, Source], whole: DFA) -> None:
        self.expression = expression
        self.sources = sources
        self.source_languages = {name: source.language for name, source in sources.items()}
        self._known = {expression: whole}

    def language_of(self, part: Expression) -> DFA:
        if part not in self._known:
            self._known[part] = evaluate(part, self.source_languages, Budget())
        return self._known[part]

    def variant(self, other: Expression, budget: Budget, more: Mapping[str, DFA]) -> DFA:
        return evaluate(other, {**self.source_languages, **more}, budget)


def formula(expression: Expression) -> str:
    """The expression as a textbook writes it, such as `L(G1) ∪ L(G2)*`."""
    if isinstance(expression, str):
        return f"L({expression})"
    parts = [
        formula(operand)
        if isinstance(operand, str) or operand.operation.is_unary
        else f"({formula(operand)})"
        for operand in expression.operands
    ]
    sign = expression.operation.sign
    return parts[0] + sign if expression.operation.is_unary else f" {sign} ".join(parts)


def short_name(expression: Expression) -> str:
    return expression if isinstance(expression, str) else formula(expression)


def names_in(expression: Expression) -> set[str]:
    """The sources that an expression uses."""
    if isinstance(expression, str):
        return {expression}
    return set[str]().union(*map(names_in, expression.operands))
