"""Context-free grammars as values. Most are regular in form, but answers need not be."""

from collections.abc import Iterable
from functools import cached_property
from typing import Literal, NamedTuple, cast

from grader.automata.graphs import adjacency, reachable
from grader.automata.words import Word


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


Move = tuple[Word, Nonterminal | None]  # A right-linear body: terminals, and what follows them.
Line = tuple[Nonterminal, list[Move]]  # Right-linear rules that stand together and share a head.


class Grammar:
    """Rules are distinct and keep their written order. A nonterminal may have no rule.

    A right-linear grammar has two views: `rules`, and the `lines` from which its NFA is built. It
    is made from one, and works out the other when that is first asked for. Neither is ever changed.
    """

    def __init__(self, start: Nonterminal, rules: tuple[Rule, ...]) -> None:
        self.start = start
        self.rules = rules

    @classmethod
    def from_lines(cls, start: Nonterminal, lines: list[Line]) -> "Grammar":
        grammar = object.__new__(cls)
        grammar.start, grammar.lines = start, lines
        return grammar

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        written = (rule_of(head, move) for head, moves in self.lines or () for move in moves)
        return tuple(dict.fromkeys(written))

    @cached_property
    def lines(self) -> list[Line] | None:
        """None unless the grammar is right-linear."""
        lines: list[Line] = []
        for head, body in self.rules:
            name = body[-1] if body and isinstance(body[-1], Nonterminal) else None
            word = body[:-1] if name else body
            if Nonterminal in map(type, word):
                return None
            if not lines or head != lines[-1][0]:
                lines.append((head, []))
            lines[-1][1].append((cast("Word", word), name))
        return lines

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grammar) and (self.start, self.rules) == (other.start, other.rules)

    def __hash__(self) -> int:
        return hash((self.start, self.rules))

    def __repr__(self) -> str:
        return f"Grammar({self.start!r}, {self.rules!r})"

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
        return self.lines is not None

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


def rule_of(head: Nonterminal, move: Move) -> Rule:
    word, name = move
    return Rule(head, (*word, name) if name else word)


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
