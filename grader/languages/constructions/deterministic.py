"""Deterministic automata and grammars: subsets, products, complement and minimisation."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from grader.automata import DFA, Alphabet, alphabet_of
from grader.automata.graphs import Node, crawl
from grader.automata.minimise import equivalence_classes
from grader.automata.subsets import PlainSubsets
from grader.languages import Automaton, Grammar, Nonterminal, Rule, Transition
from grader.languages.constructions.building import FreshNames, assembled, is_last
from grader.languages.constructions.conversions import automaton_to_grammar, grammar_to_automaton
from grader.limits import RULES, Budget, LimitExceededError

Members = dict[str, tuple[str, ...]]  # The old names that each new one stands for.


def with_short_labels(automaton: Automaton) -> Automaton:
    """At most one symbol a move: new states spell out the longer labels."""
    fresh = FreshNames.beside(automaton)
    states = list(automaton.states)

    def moves() -> Iterator[Transition]:
        for source, label, target in automaton.transitions:
            for symbol in label[:-1]:
                states.append(fresh.letter())
                yield Transition(source, (symbol,), states[-1])
                source = states[-1]
            yield Transition(source, label[-1:], target)

    transitions = tuple(moves())
    return automaton._replace(states=tuple(states), transitions=transitions)


def determinised(automaton: Automaton, alphabet: Alphabet) -> tuple[Automaton, Members]:
    """The subset construction, for an automaton `with_short_labels`."""
    machine = PlainSubsets(automaton.to_nfa(), alphabet, Budget())
    fresh = FreshNames([*automaton.states, *alphabet])
    dfa, sets = _explored(alphabet, machine.start, machine.successors, machine.accepts, fresh, "D")
    members = (tuple(automaton.states[state] for state in subset) for subset in sets)
    return dfa, dict(zip(dfa.states, members, strict=True))


def deterministic_grammar(strict_grammar: Grammar) -> tuple[Grammar, Members]:
    """The subset construction on a right-linear grammar. A set keeps its members' last rules."""
    start, rules = strict_grammar.start, strict_grammar.rules
    onward = grammar_to_automaton(Grammar(start, tuple(r for r in rules if not is_last(r))))
    endings = Grammar(start, tuple(filter(is_last, rules))).rules_by_head()
    dfa, members = determinised(onward, alphabet_of(strict_grammar.symbols()))
    last_rules = (
        Rule(Nonterminal(name), rule.body)
        for name, subset in members.items()
        for member in subset
        for rule in endings.get(Nonterminal(member), ())
    )
    skeleton = automaton_to_grammar(dfa)
    grammar = assembled(skeleton.start, skeleton.rules, last_rules).trimmed()
    kept = grammar.names()
    names = dict(zip(kept, dfa.states, strict=False))  # The dead states leave no gaps.
    return grammar.renamed(names), {names[name]: members[name] for name in kept}


def completed(dfa: Automaton, alphabet: Alphabet) -> Automaton:
    """Each missing move leads to a new dead state."""
    dead = FreshNames.beside(dfa).like("dead")
    moves = _moves(dfa)
    if all((state, symbol) in moves for state in dfa.states for symbol in alphabet):
        return dfa
    states = (*dfa.states, dead)
    transitions = tuple(
        Transition(state, (symbol,), moves.get((state, symbol), dead))
        for state in states
        for symbol in alphabet
    )
    return dfa._replace(states=states, transitions=transitions)


def complement(complete_dfa: Automaton) -> Automaton:
    return complete_dfa._replace(accepting=frozenset(complete_dfa.states) - complete_dfa.accepting)


def product(
    keeps: Callable[[list[bool]], bool], complete_dfas: Sequence[Automaton], alphabet: Alphabet
) -> tuple[Automaton, Members]:
    """Run the DFAs side by side. `keeps` tells from their verdicts whether to accept."""
    tables = list(map(_moves, complete_dfas))

    def successors(states: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
        for symbol in alphabet:
            yield tuple(table[state, symbol] for table, state in zip(tables, states, strict=True))

    def accepts(states: tuple[str, ...]) -> bool:
        pairs = zip(complete_dfas, states, strict=True)
        return keeps([state in dfa.accepting for dfa, state in pairs])

    start = tuple(dfa.starts[0] for dfa in complete_dfas)
    fresh = FreshNames.beside(*complete_dfas)
    dfa, members = _explored(alphabet, start, successors, accepts, fresh, "P")
    return dfa, dict(zip(dfa.states, members, strict=True))


def minimised(complete_dfa: Automaton, alphabet: Alphabet) -> tuple[Automaton, Members]:
    """Unreachable states go. Those that accept the same words merge under the first one's name."""
    moves = _moves(complete_dfa)
    reached = dict(
        crawl(complete_dfa.starts[0], lambda s: (moves[s, a] for a in alphabet), Budget())
    )
    accepting = frozenset(n for n, state in enumerate(reached) if state in complete_dfa.accepting)
    numbered = DFA(alphabet, tuple(map(tuple, reached.values())), accepting)
    blocks: dict[int, list[str]] = {}
    for state, block in zip(reached, equivalence_classes(numbered), strict=True):
        blocks.setdefault(block, []).append(state)
    reachable_part = Automaton(
        tuple(reached),
        complete_dfa.starts,
        complete_dfa.accepting.intersection(reached),
        tuple(move for move in complete_dfa.transitions if move.source in reached),
    )
    names = {state: block[0] for block in blocks.values() for state in block}
    members = {block[0]: tuple(block) for block in blocks.values()}
    return reachable_part.renamed(names), members


def _moves(dfa: Automaton) -> dict[tuple[str, str], str]:
    return {(source, label[0]): target for source, label, target in dfa.transitions}


def _explored(
    alphabet: Alphabet,
    start: Node,
    successors: Callable[[Node], Iterable[Node]],
    accepts: Callable[[Node], bool],
    fresh: FreshNames,
    prefix: str,
) -> tuple[Automaton, list[Node]]:
    """The DFA of a step function, and the node behind each of its states."""
    rows = {}
    for node, row in crawl(start, successors, Budget()):
        rows[node] = row
        if len(rows) * len(alphabet) > RULES:
            raise LimitExceededError("transitions", RULES)
    names = fresh.series(prefix, len(rows))
    transitions = tuple(
        Transition(name, (symbol,), names[target])
        for name, row in zip(names, rows.values(), strict=True)
        for symbol, target in zip(alphabet, row, strict=True)
    )
    accepting = frozenset(name for name, node in zip(names, rows, strict=True) if accepts(node))
    return Automaton(tuple(names), (names[0],), accepting, transitions), list(rows)
