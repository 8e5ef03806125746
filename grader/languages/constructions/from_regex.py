"""From a regex to a grammar, by the closure constructions."""

from collections.abc import Callable

from grader.languages.constructions import grammar_closure
from grader.languages.constructions.names import FreshNames
from grader.languages.grammar import Grammar, Nonterminal, Rule
from grader.languages.regex import Regex
from grader.limits import CONSTRUCTION_STEPS, Budget

Watcher = Callable[[Regex, Grammar], None]


def regex_to_grammar(regex: Regex, watch: Watcher | None = None) -> Grammar:
    """A right-linear grammar. `watch` sees that of each part, operands first, left to right."""
    fresh = FreshNames(regex.symbols())
    budget = Budget(CONSTRUCTION_STEPS)

    def build(part: Regex, operands: list[Grammar]) -> Grammar:
        grammar = _combined(part, operands, fresh, budget).trimmed()
        budget.spend(len(grammar.rules))
        if part is regex:
            grammar = grammar.renamed({grammar.start.name: fresh.like("S")})
        if watch:
            watch(part, grammar)
        return grammar

    built: list[Grammar] = []
    for part in _operands_first(regex):
        split = len(built) - len(part.operands)
        built[split:] = [build(part, built[split:])]
    return built[0]


def _operands_first(regex: Regex) -> list[Regex]:
    order, pending = [], [regex]
    while pending:
        order.append(pending.pop())
        pending += order[-1].operands
    return order[::-1]


def _combined(part: Regex, operands: list[Grammar], fresh: FreshNames, budget: Budget) -> Grammar:
    if part.operator == "concatenation":
        return _concatenated(operands, fresh, budget)
    if part.operator == "plus":
        return grammar_closure.plus(operands[0])
    start = Nonterminal(fresh.letter())
    if part.operator == "star":
        return grammar_closure.star(operands[0], start)
    if part.operator == "symbol":
        return Grammar(start, (Rule(start, (part.symbol,)),))
    grammar = grammar_closure.union(*operands, start=start)
    if part.operator in ("epsilon", "optional"):
        return Grammar(start, tuple(dict.fromkeys([*grammar.rules, Rule(start, ())])))
    return grammar  # ∅ is the union of no operands.


def _concatenated(operands: list[Grammar], fresh: FreshNames, budget: Budget) -> Grammar:
    """Neighbours are joined in rounds, so that a long word costs n log n, not n²."""

    def joined(first: Grammar, second: Grammar) -> Grammar:
        start = Nonterminal(fresh.letter()) if first.start in first.nullable() else None
        grammar = grammar_closure.concatenation(first, second, start)
        budget.spend(len(grammar.rules))
        return grammar

    while len(operands) > 1:
        odd_one = operands[len(operands) // 2 * 2 :]
        operands = [*map(joined, operands[::2], operands[1::2]), *odd_one]
    return operands[0]
