"""Between grammars of either direction and automata: a state a nonterminal, a move a rule."""

from collections.abc import Iterator

from grader.languages.automaton import Automaton, Transition, automaton_of
from grader.languages.constructions.cleanups import with_short_rules
from grader.languages.constructions.from_regex import regex_to_grammar
from grader.languages.constructions.names import FreshNames
from grader.languages.constructions.rules import assembled, is_last
from grader.languages.description import Description, language_of
from grader.languages.grammar import Grammar, Nonterminal, Rule
from grader.languages.regex import Regex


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
