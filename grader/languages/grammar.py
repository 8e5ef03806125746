"""Context-free grammars as values. Most are regular in form, but answers need not be."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple, cast

from grader.automata import NFA, NFABuilder, Word, adjacency, reachable


class Nonterminal(NamedTuple):
    """Never equal to a terminal, which is a plain string, even one with the same name."""

    name: str


Symbol = str | Nonterminal
Linearity = Literal["right-linear", "left-linear", "both", "neither"]


class Rule(NamedTuple):
    """One alternative. An empty body is ε."""

    head: Nonterminal
    body: tuple[Symbol, ...]

    def nonterminals(self) -> list[Nonterminal]:
        """Those of the body, in order."""
        return [symbol for symbol in self.body if not isinstance(symbol, str)]

    def is_right_linear(self) -> bool:
        return Nonterminal not in map(type, self.body[:-1])

    def is_left_linear(self) -> bool:
        return Nonterminal not in map(type, self.body[1:])

    def is_unit(self) -> bool:
        return len(self.body) == 1 and not isinstance(self.body[0], str)


class SelfEmbeddingError(Exception):
    """A nonterminal derives itself with letters on both sides: the language may not be regular."""

    def __init__(self, nonterminal: Nonterminal) -> None:
        super().__init__(nonterminal)
        self.nonterminal = nonterminal


class Grammar(NamedTuple):
    """Rules are distinct and keep their written order. A nonterminal may have no rule."""

    start: Nonterminal
    rules: tuple[Rule, ...]

    def nonterminals(self) -> list[Nonterminal]:
        """The start symbol, then the other heads, then names that have no rule."""
        heads = [rule.head for rule in self.rules]
        used = [name for rule in self.rules for name in rule.nonterminals()]
        return list(dict.fromkeys([self.start, *heads, *used]))

    def symbols(self) -> set[str]:
        """The terminals."""
        return {symbol for rule in self.rules for symbol in rule.body if isinstance(symbol, str)}

    def rules_by_head(self) -> dict[Nonterminal, list[Rule]]:
        grouped: dict[Nonterminal, list[Rule]] = {}
        for rule in self.rules:
            grouped.setdefault(rule.head, []).append(rule)
        return grouped

    def is_right_linear(self) -> bool:
        for rule in self.rules:
            for symbol in rule.body[:-1]:
                if type(symbol) is not str:
                    return False
        return True

    def linearity(self) -> Linearity:
        right = self.is_right_linear()
        left = all(map(Rule.is_left_linear, self.rules))
        if right:
            return "both" if left else "right-linear"
        return "left-linear" if left else "neither"

    def mirrored(self) -> "Grammar":
        """A grammar of the reversed language, rule for rule."""
        return Grammar(self.start, tuple(Rule(head, body[::-1]) for head, body in self.rules))

    def uses(self) -> dict[Nonterminal, list[Nonterminal]]:
        """For each head, the nonterminals on its right sides."""
        return adjacency((rule.head, used) for rule in self.rules for used in rule.nonterminals())

    def reachable(self) -> set[Nonterminal]:
        return reachable([self.start], self.uses())

    def productive(self) -> set[Nonterminal]:
        """The nonterminals that derive some word."""
        return set(finishing_rules(self.rules))

    def nullable(self) -> set[Nonterminal]:
        """The nonterminals that derive ε."""
        return set(finishing_rules(r for r in self.rules if str not in map(type, r.body)))

    def trimmed(self) -> "Grammar":
        """The same language from only the rules that take part in deriving some word."""
        productive = self.productive()
        finishing = [rule for rule in self.rules if productive.issuperset(rule.nonterminals())]
        reached = Grammar(self.start, tuple(finishing)).reachable()
        return Grammar(self.start, tuple(rule for rule in finishing if rule.head in reached))

    def size(self) -> int:
        return len(self.rules)

    def names(self) -> list[str]:
        return [nonterminal.name for nonterminal in self.nonterminals()]

    def start_names(self) -> list[str]:
        return [self.start.name]

    def renamed(self, names: Mapping[str, str]) -> "Grammar":
        """Nonterminals that `names` leaves out stay as they are."""

        def new(old: Nonterminal) -> Nonterminal:
            return Nonterminal(names.get(old.name, old.name))

        rules = (
            Rule(new(head), tuple(s if isinstance(s, str) else new(s) for s in body))
            for head, body in self.rules
        )
        return grammar_of(new(self.start), rules)

    def to_nfa(self) -> NFA:
        """Raises `SelfEmbeddingError` where the rules allow no finite automaton."""
        if forwards := _right_linear_nfa(self):
            return forwards
        if backwards := _right_linear_nfa(self.mirrored()):
            return backwards.reversed()
        from grader.languages.context_free import unfolded_nfa

        return unfolded_nfa(self)


def _right_linear_nfa(grammar: Grammar) -> NFA | None:
    """A state for each nonterminal, and one to end in. None unless the grammar is right-linear."""
    end = 0
    undefined = 1  # One state serves all the names that have no rule.
    states: dict[Symbol, int] = {}
    for head, _ in grammar.rules:
        if head not in states:
            states[head] = len(states) + 2
    builder = NFABuilder(len(states) + 2)
    accepting = [end]
    for rule in grammar.rules:
        source, body = states[rule.head], rule.body
        if len(body) == 2 and type(body[0]) is str and type(body[1]) is not str:  # Most rules.
            builder.edges.append((source, body[0], states.get(body[1], undefined)))
        elif not body:
            accepting.append(source)
        elif not rule.is_right_linear():
            return None
        elif isinstance(body[-1], str):
            builder.path(source, cast("Word", body), end)
        else:
            builder.path(source, cast("Word", body[:-1]), states.get(body[-1], undefined))
    return builder.build((states.get(grammar.start, undefined),), accepting)


def grammar_of(start: Nonterminal, rules: Iterable[Rule]) -> Grammar:
    """A grammar from rules that may repeat."""
    return Grammar(start, tuple(dict.fromkeys(rules)))


def finishing_rules(rules: Iterable[Rule]) -> dict[Nonterminal, Rule]:
    """For each nonterminal that derives a word, a rule for it that uses only earlier ones."""
    listed = list(rules)
    unfinished = []
    users: dict[Nonterminal, list[int]] = {}
    for number, rule in enumerate(listed):
        needs = rule.nonterminals()
        unfinished.append(len(needs))
        for name in needs:
            users.setdefault(name, []).append(number)
    ready = [rule for rule, count in zip(listed, unfinished, strict=True) if count == 0]
    finished: dict[Nonterminal, Rule] = {}
    for rule in ready:
        if rule.head not in finished:
            finished[rule.head] = rule
            for number in users.get(rule.head, ()):
                unfinished[number] -= 1
                if unfinished[number] == 0:
                    ready.append(listed[number])
    return finished
