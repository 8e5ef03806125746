"""The exact NFA of a grammar that is not regular in form, by Nederhof's construction."""

from grader.automata.graphs import components
from grader.automata.nfa import EMPTY_MOVE, NFA, NFABuilder
from grader.languages.grammar import (
    Grammar,
    Nonterminal,
    Rule,
    SelfEmbeddingError,
    Symbol,
    grammar_of,
)
from grader.limits import NFA_STATES, Budget

_UNFOLDING_STEPS = 5 * NFA_STATES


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


class _Group:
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
    groups: dict[Nonterminal, _Group] = {}
    for members in components({grammar.start: [], **uses}):
        rules = [rule for member in members for rule in by_head.get(member, ())]
        groups.update(dict.fromkeys(members, _Group(members, rules)))

    builder = NFABuilder(2)
    budget = Budget(_UNFOLDING_STEPS)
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
