"""From a right-linear grammar to a regex, by eliminating one variable at a time."""

import heapq
from collections.abc import Iterator

from grader.languages.constructions.names import FreshNames
from grader.languages.constructions.regex_algebra import choice, repeated, sequence
from grader.languages.constructions.rules import is_last
from grader.languages.grammar import Grammar
from grader.languages.regex import EPSILON, NOTHING, Regex, fold, literal
from grader.limits import CONSTRUCTION_STEPS, REGEX_NESTING, Budget, LimitExceededError


class Elimination:
    """A grammar whose rules are `A -> xB` for a regex x, from a new `start` to a variable `halt`.

    `rules[A][B]` is x. Every state of it describes the language of the grammar that it began as.
    """

    def __init__(self, grammar: Grammar) -> None:
        fresh = FreshNames.beside(grammar)
        self.start, self.halt = fresh.like("S"), fresh.like("H")
        grammar = grammar.trimmed()
        self._variables = grammar.names()
        self.rules: dict[str, dict[str, Regex]] = {n: {} for n in (self.start, *self._variables)}
        # For each variable, the heads of the rules that lead to it and the sizes of their regexes.
        self._users: dict[str, dict[str, int]] = {n: {} for n in (self.halt, *self._variables)}
        self._budget = Budget(CONSTRUCTION_STEPS)
        self._add(self.start, EPSILON, grammar.start.name)
        for rule in grammar.rules:
            word = sequence(*(literal(symbol) for symbol in rule.body if isinstance(symbol, str)))
            target = self.halt if is_last(rule) else rule.nonterminals()[0].name
            self._add(rule.head.name, word, target)

    def run(self) -> Iterator[str]:
        """Eliminate the variables, cheapest first, and yield the name of each when it is gone."""
        places = {name: place for place, name in enumerate(self._variables)}
        queue = sorted((self._cost(name), -places[name], name) for name in self._variables)
        while queue:
            cost, _, name = heapq.heappop(queue)
            if name not in self.rules or cost != self._cost(name):
                continue  # A later entry holds its present cost.
            neighbours = dict.fromkeys([*self._users[name], *self.rules[name]])
            self._eliminate(name)
            for other in neighbours:
                if other in places and other != name:
                    heapq.heappush(queue, (self._cost(other), -places[other], other))
            yield name

    def regex(self) -> Regex:
        """The answer, once `run` has ended."""
        return self.rules[self.start].get(self.halt, NOTHING)

    def _cost(self, name: str) -> tuple[int, int]:
        """How many symbols its elimination adds (Delgado and Morais), then how many it moves."""
        ways_in = [symbols for head, symbols in self._users[name].items() if head != name]
        ways_out = [self._users[target][name] for target in self.rules[name] if target != name]
        loop = self._users[name].get(name, 0)
        self._budget.spend(1 + (len(ways_in) + len(ways_out)) // 8)
        before = sum(ways_in) + sum(ways_out) + loop
        after = (
            sum(ways_in) * len(ways_out)
            + sum(ways_out) * len(ways_in)
            + loop * len(ways_in) * len(ways_out)
        )
        return after - before, before

    def _eliminate(self, name: str) -> None:
        ways_out, users = self.rules.pop(name), self._users.pop(name)
        loop = repeated(ways_out.pop(name, NOTHING))
        users.pop(name, None)
        for target in ways_out:
            del self._users[target][name]
        for head in users:
            way_in = self.rules[head].pop(name)
            for target, way_out in ways_out.items():
                self._add(head, sequence(way_in, loop, way_out), target)

    def _add(self, head: str, regex: Regex, target: str) -> None:
        merged = self.rules[head][target] = choice(self.rules[head].get(target, NOTHING), regex)
        symbols = self._users[target][head] = merged.size()
        self._budget.spend(4 + symbols)
        # Comparing regexes recurses, so their depth must stay well within Python's own limit.
        if _depth(merged) > REGEX_NESTING:
            raise LimitExceededError("levels of nesting in a regex", REGEX_NESTING)


def _depth(regex: Regex) -> int:
    return fold(regex, lambda _, depths: 1 + max(depths, default=0))
