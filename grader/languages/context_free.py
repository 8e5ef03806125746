"""For a grammar that is not regular in form: its exact NFA, or else some of its words."""

from collections.abc import Hashable, Iterator
from contextlib import suppress
from heapq import heappop, heappush
from typing import NamedTuple

from grader import limits
from grader.automata import DFA, NFA, NFABuilder, Word, adjacency, alphabet_of, components
from grader.automata.nfa import EMPTY_MOVE
from grader.languages import Grammar, Nonterminal, Rule, Symbol
from grader.languages.grammar import SelfEmbeddingError, grammar_of
from grader.limits import Budget, LimitExceededError


def _without_blanks(grammar: Grammar) -> Grammar:
    """Drop uses of nonterminals that derive only ε: they would pass for letters on one side."""
    lettered = {rule.head for rule in grammar.rules if str in map(type, rule.body)}
    uses = grammar.uses()
    for component in components(uses):
        if any(n in lettered or not lettered.isdisjoint(uses.get(n, ())) for n in component):
            lettered.update(component)
    rules = (
        Rule(head, tuple(s for s in body if isinstance(s, str) or s in lettered))
        for head, body in grammar.rules
    )
    return grammar_of(grammar.start, rules)


class _RecursiveSet:
    """Nonterminals that derive one another, always at the same end of a rule."""

    def __init__(self, members: list[Nonterminal], rules: list[Rule]) -> None:
        self.members = members
        self.rules = rules
        inside = set(members)
        self.on_the_left = any(not inside.isdisjoint(rule.body[:-1]) for rule in rules)
        if self.on_the_left and any(not inside.isdisjoint(rule.body[1:]) for rule in rules):
            raise SelfEmbeddingError(members[0])


def unfolded_nfa(grammar: Grammar) -> NFA:
    """A copy of a group's automaton for each place that uses it."""
    grammar = _without_blanks(grammar.trimmed())
    by_head = grammar.rules_by_head()
    uses = grammar.uses()
    groups: dict[Nonterminal, _RecursiveSet] = {}
    for members in components({grammar.start: [], **uses}):
        rules = [rule for member in members for rule in by_head.get(member, ())]
        groups.update(dict.fromkeys(members, _RecursiveSet(members, rules)))

    builder = NFABuilder(2)
    budget = Budget(limits.UNFOLDING_STEPS)
    pending: list[tuple[int, tuple[Symbol, ...], int]] = [(0, (grammar.start,), 1)]
    # Copies that lead on to the same state are shared, as in a right-linear grammar.
    copies: dict[tuple[Nonterminal, int], dict[Symbol, int]] = {}
    while pending:
        source, body, target = pending.pop()
        budget.spend(1)
        first = body[0] if body else EMPTY_MOVE
        if len(body) > 1:
            stops = [source, *(builder.state() for _ in body[1:]), target]
            pending += zip(stops, zip(body), stops[1:], strict=False)
        elif isinstance(first, str):
            builder.edges.append((source, first, target))
        elif groups[first].on_the_left:
            states: dict[Symbol, int] = {name: builder.state() for name in groups[first].members}
            builder.path(states[first], (), target)
            for head, rest in groups[first].rules:
                inner = bool(rest) and rest[0] in states
                pending.append((states[rest[0]] if inner else source, rest[inner:], states[head]))
        else:
            key = (groups[first].members[0], target)
            if key not in copies:
                states = copies[key] = {name: builder.state() for name in groups[first].members}
                for head, rest in groups[first].rules:
                    if rest and rest[-1] in states:
                        pending.append((states[head], rest[:-1], states[rest[-1]]))
                    else:
                        pending.append((states[head], rest, target))
            builder.path(source, (), copies[key][first])
    return builder.build([0], [1])


_Pair = tuple[Hashable, Hashable, Hashable]  # A node, and two nodes whose words it joins.
_EMPTY = ()


class ShortWords(NamedTuple):
    words: frozenset[Word]
    length: int  # Every word up to this length is there; -1 if not even ε could be decided.


def short_words(grammar: Grammar) -> ShortWords:
    words: set[Word] = set()
    length = -1
    with suppress(LimitExceededError):
        for found in _by_length(grammar.trimmed(), Budget(limits.SHORT_WORD_STEPS)):
            if length == limits.SHORT_WORD_LENGTH or (
                words and len(words) + len(found) > limits.SHORT_WORDS
            ):
                break
            words |= found
            length += 1
    return ShortWords(frozenset(words), length)


def first_word_outside(grammar: Grammar, dfa: DFA, budget: Budget) -> Word | None:
    """The shortest word of the grammar that the DFA rejects, or None if it provably has none.

    This is the product of the two, built as in Dijkstra's algorithm: for each node and each pair
    of states, the first word of that node that leads from the one state to the other.
    """
    dfa = dfa.over(alphabet_of(dfa.alphabet, grammar.symbols()))
    pairs = _pairs(grammar.trimmed())
    as_first = adjacency((first, (node, second)) for node, first, second in pairs)
    as_second = adjacency((second, (node, first)) for node, first, second in pairs)
    leaving: dict[tuple[Hashable, int], dict[int, Word]] = {}
    arriving: dict[tuple[Hashable, int], dict[int, Word]] = {}
    pending: list[tuple[int, Word, int, Hashable, int, int]] = []

    def offer(node: Hashable, source: int, head: Word, tail: Word, target: int) -> None:
        budget.spend(2 + (len(head) + len(tail)) // 8)
        if target not in leaving.get((node, source), ()):
            heappush(
                pending, (len(head) + len(tail), head + tail, budget.left, node, source, target)
            )

    for state, row in enumerate(dfa.rows):
        offer(_EMPTY, state, (), (), state)
        for symbol, following in zip(dfa.alphabet, row, strict=True):
            offer(symbol, state, (symbol,), (), following)
    while pending:
        _, word, _, node, source, target = heappop(pending)
        if target in leaving.setdefault((node, source), {}):
            continue
        if node == grammar.start and source == 0 and target not in dfa.accepting:
            return word
        leaving[node, source][target] = arriving.setdefault((node, target), {})[source] = word
        budget.spend(len(as_first.get(node, ())) + len(as_second.get(node, ())))
        for whole, second in as_first.get(node, ()):
            for end, tail in leaving.get((second, target), {}).items():
                offer(whole, source, word, tail, end)
        for whole, first in as_second.get(node, ()):
            for start, head in arriving.get((first, source), {}).items():
                offer(whole, start, head, word, target)
    return None


def _pairs(grammar: Grammar) -> list[_Pair]:
    """The rules, cut into steps of two symbols."""
    pairs: list[_Pair] = []
    for number, (head, body) in enumerate(grammar.rules):
        rests = [head, *((number, at) for at in range(1, len(body))), _EMPTY]
        pairs += zip(rests, body or [_EMPTY], rests[1:], strict=False)
    return pairs


def _by_length(grammar: Grammar, budget: Budget) -> Iterator[set[Word]]:
    """The start symbol's words of length 0, 1, 2 and so on."""
    pairs = _pairs(grammar)
    nullable: set[Hashable] = {_EMPTY, *grammar.nullable()}
    for node, first, second in reversed(pairs):
        if first in nullable and second in nullable:
            nullable.add(node)
    heirs: dict[Hashable, list[Hashable]] = {}  # Nodes that get a node's words with nothing added.
    for node, first, second in pairs:
        for whole, blank in ((first, second), (second, first)):
            if blank in nullable:
                heirs.setdefault(whole, []).append(node)

    tables: list[dict[Hashable, set[Word]]] = [{node: {()} for node in nullable}]
    fresh: list[tuple[Hashable, set[Word]]] = [(s, {(s,)}) for s in sorted(grammar.symbols())]
    while True:
        yield tables[-1].get(grammar.start, set())
        fresh += _joined(pairs, tables, budget)
        table: dict[Hashable, set[Word]] = {}
        while fresh:
            node, words = fresh.pop()
            budget.spend(1 + len(words))
            if new := words - table.setdefault(node, set()):
                table[node] |= new
                fresh += [(heir, new) for heir in heirs.get(node, ())]
        tables.append(table)


def _joined(
    pairs: list[_Pair], tables: list[dict[Hashable, set[Word]]], budget: Budget
) -> Iterator[tuple[Hashable, set[Word]]]:
    """The words of the next length that come from two shorter ones."""
    for left, right in zip(tables[1:], reversed(tables), strict=False):
        budget.spend(len(pairs))
        for node, first, second in pairs:
            if first in left and second in right:
                budget.spend(len(left[first]) * len(right[second]) * len(tables))
                yield node, {start + end for start in left[first] for end in right[second]}
