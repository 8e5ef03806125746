"""Between regexes, grammars of either direction and automata."""

from collections.abc import Callable, Iterator

from grader.languages.automaton import Automaton, Transition, automaton_of
from grader.languages.constructions import grammar_closure
from grader.languages.constructions.building import FreshNames, assembled, is_last
from grader.languages.constructions.cleanups import with_short_rules
from grader.languages.description import Description, language_of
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


def right_linear(description: Description) -> Grammar:
    """Keeps the author's names, unless the only way is by the minimal DFA."""
    if isinstance(description, Regex):
        return regex_to_grammar(description)
    if isinstance(description, Automaton):
        return automaton_to_grammar(description)
    if not isinstance(description, Grammar) or description.linearity() == "neither":
        return automaton_to_grammar(automaton_of(language_of(description), keep_dead=False))
    return description if description.is_right_linear() else _turned_right(description)


def left_linear(description: Description) -> Grammar:
    if isinstance(description, Grammar) and description.linearity() in ("left-linear", "both"):
        return description
    return _turned_right(right_linear(description).mirrored()).mirrored()


def _turned_right(grammar: Grammar) -> Grammar:
    """Run a left-linear grammar's derivations backwards: `A -> Bw` becomes `B -> wA`."""
    start = Nonterminal(FreshNames.beside(grammar).like("S"))
    openings = (Rule(start, (*rule.body, rule.head)) for rule in grammar.rules if is_last(rule))
    turned = (
        Rule(used, (*rule.body[1:], rule.head))
        for rule in grammar.rules
        for used in rule.nonterminals()
    )
    return assembled(start, openings, turned, [Rule(grammar.start, ())])


def grammar_to_automaton(grammar: Grammar) -> Automaton:
    """An NFA with one start state, whose moves read at most one symbol."""
    grammar = with_short_rules(right_linear(grammar))
    end = FreshNames.beside(grammar).like("F")
    states = grammar.names()
    accepting = {rule.head.name for rule in grammar.rules if not rule.body}
    transitions = tuple(
        Transition(
            rule.head.name,
            tuple(symbol for symbol in rule.body if isinstance(symbol, str)),
            end if is_last(rule) else rule.nonterminals()[0].name,
        )
        for rule in grammar.rules
        if rule.body
    )
    if any(transition.target == end for transition in transitions):
        states.append(end)
        accepting.add(end)
    return Automaton(tuple(states), (grammar.start.name,), frozenset(accepting), transitions)


def automaton_to_grammar(automaton: Automaton) -> Grammar:
    """`p -> aq` for a move from p to q on a, and `p -> ε` if p accepts."""
    fresh, terminals = FreshNames.beside(automaton), automaton.symbols()
    # A state called `0` or `a` would look like a terminal in a rule.
    heads = {
        state: Nonterminal(
            fresh.like(f"q{state}") if state in terminals or state[:1].isdigit() else state
        )
        for state in automaton.states
    }

    def rules() -> Iterator[Rule]:
        for source, label, target in automaton.transitions:
            yield Rule(heads[source], (*label, heads[target]))
        yield from (Rule(heads[s], ()) for s in automaton.states if s in automaton.accepting)

    if len(automaton.starts) == 1:
        return assembled(heads[automaton.starts[0]], rules())
    start = Nonterminal(fresh.like("S"))
    return assembled(start, (Rule(start, (heads[state],)) for state in automaton.starts), rules())
