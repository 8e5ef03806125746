"""Regular expressions as syntax trees."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeVar

from grader.automata import NFA, NFABuilder

Operator = Literal[
    "nothing", "epsilon", "symbol", "union", "concatenation", "star", "plus", "optional"
]
Dialect = Literal["textbook", "posix"]
Value = TypeVar("Value")


class Regex(NamedTuple):
    """`union` and `concatenation` have two or more operands; the postfix operators have one."""

    operator: Operator
    operands: tuple["Regex", ...] = ()
    symbol: str = ""

    def nodes(self) -> Iterator["Regex"]:
        """Every node, parents first, left to right."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.operands)

    def symbols(self) -> set[str]:
        return {node.symbol for node in self.nodes() if node.operator == "symbol"}

    def size(self) -> int:
        """The number of symbols, ε and ∅ included."""
        return sum(not node.operands for node in self.nodes())

    def letters(self) -> frozenset[str]:
        """Those of a symbol, or of a *class*: a union of symbols alone, such as `Σ`. Else none."""
        leaves = self.operands if self.operator == "union" else (self,)
        is_class = all(leaf.operator == "symbol" for leaf in leaves)
        return frozenset(leaf.symbol for leaf in leaves) if is_class else frozenset()

    def to_nfa(self) -> NFA:
        builder = NFABuilder(2)
        pending = [(0, self, 1)]
        while pending:
            source, (operator, operands, symbol), target = pending.pop()
            if operator == "symbol":
                builder.path(source, (symbol,), target)
            elif operator == "concatenation":
                stops = [source, *(builder.state() for _ in operands[1:]), target]
                pending += zip(stops, operands, stops[1:], strict=False)
            elif operator in ("star", "plus"):
                # The loop gets states of its own, so that it cannot lead back into a sibling.
                loop_start, loop_end = builder.state(), builder.state()
                builder.path(source, (), loop_start)
                builder.path(loop_end, (), loop_start)
                builder.path(loop_end, (), target)
                pending.append((loop_start, operands[0], loop_end))
            else:
                pending += [(source, operand, target) for operand in operands]
            if operator in ("epsilon", "star", "optional"):
                builder.path(source, (), target)
        return builder.build([0], [1])


NOTHING = Regex("nothing")
EPSILON = Regex("epsilon")


def literal(symbol: str) -> Regex:
    return Regex("symbol", symbol=symbol)


def fold(regex: Regex, combine: Callable[[Regex, list[Value]], Value]) -> Value:
    """Compute a value for each node from those of its operands, without recursion."""
    values: list[Value] = []
    for node in reversed(list(regex.nodes())):
        operands = [values.pop() for _ in node.operands]
        values.append(combine(node, operands))
    return values[0]


def any_of(symbols: Iterable[str]) -> Regex:
    options = tuple(map(literal, dict.fromkeys(symbols)))
    return Regex("union", options) if len(options) > 1 else options[0] if options else NOTHING


def joined(operator: Operator, parts: Sequence[Regex]) -> Regex:
    """The union or concatenation of `parts`, with no needless nesting."""
    if len(parts) == 1:
        return parts[0]
    return Regex(
        operator, tuple([inner for part in parts for inner in operands_of(part, operator)])
    )


def with_operand(node: Regex, place: int, new: Regex) -> Regex:
    operands = list(node.operands)
    operands[place] = new
    if node.operator == new.operator and node.operator in ("union", "concatenation"):
        return joined(node.operator, operands)
    return Regex(node.operator, tuple(operands))


def operands_of(node: Regex, operator: Operator) -> tuple[Regex, ...]:
    return node.operands if node.operator == operator else (node,)
