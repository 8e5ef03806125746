"""Building regexes, simplified as a person would, and finding one for a grammar."""

import heapq
from collections.abc import Iterable, Iterator, Sequence

from grader.languages import Grammar, Regex
from grader.languages.constructions.building import FreshNames, is_last
from grader.languages.regex import EPSILON, NOTHING, Operator, fold, literal
from grader.limits import CONSTRUCTION_STEPS, REGEX_NESTING, Budget, LimitExceededError


def sequence(*parts: Regex) -> Regex:
    """Concatenation, with ∅x = ∅, εx = x and x*x* = (ε+x)x* = x*(ε+x) = x*."""
    factors: list[Regex] = []
    for factor in _flattened("concatenation", parts):
        if factor.operator == "nothing":
            return NOTHING
        while factors and _absorbs(factor, factors[-1]):
            factors.pop()
        if factor.operator != "epsilon" and not (factors and _absorbs(factors[-1], factor)):
            factors.append(factor)
    return _node("concatenation", factors, EPSILON)


def choice(first: Regex, second: Regex) -> Regex:
    """Union, with ∅+x = x+x = x, ε+xx* = x*, and xy+xz = x(y+z) where that is shorter."""
    options = _options(first)
    for option in _options(second):
        for place, earlier in enumerate(options):
            if merged := _merged(earlier, option):
                options[place] = merged
                break
        else:
            options.append(option)
    return _node("union", options, NOTHING)


def repeated(regex: Regex) -> Regex:
    """Star, with ∅* = ε* = ε and (ε+x*+y)* = (x+y)*."""
    unwrapped = (x for each in _options(regex) for x in _options(_repeated_part(each) or each))
    options = [option for option in dict.fromkeys(unwrapped) if option != EPSILON]
    return Regex("star", (_node("union", options, NOTHING),)) if options else EPSILON


def chain_of(operator: Operator, regexes: Sequence[Regex]) -> Regex:
    """A union or concatenation that leaves its parts as they were written."""
    return Regex(operator, tuple(_flattened(operator, regexes)))


def _flattened(operator: Operator, parts: Iterable[Regex]) -> list[Regex]:
    return [x for part in parts for x in (part.operands if part.operator == operator else [part])]


def _options(regex: Regex) -> list[Regex]:
    return [] if regex.operator == "nothing" else _flattened("union", [regex])


def _node(operator: Operator, operands: list[Regex], neutral: Regex) -> Regex:
    if len(operands) > 1:
        return Regex(operator, tuple(operands))
    return operands[0] if operands else neutral


def _absorbs(starred: Regex, neighbour: Regex) -> bool:
    """Whether `starred` is x* and `neighbour` is x* or ε+x."""
    if starred.operator != "star":
        return False
    options = _options(neighbour)
    if EPSILON in options:
        return set(options) == {EPSILON, *_options(starred.operands[0])}
    return neighbour == starred


def _repeated_part(regex: Regex) -> Regex | None:
    """The x of x*, xx* or x*x."""
    factors = _flattened("concatenation", [regex])
    for starred, rest in ((factors[0], factors[1:]), (factors[-1], factors[:-1])):
        if starred.operator == "star" and rest in (
            [],
            _flattened("concatenation", starred.operands),
        ):
            return starred.operands[0]
    return None


def _merged(first: Regex, second: Regex) -> Regex | None:
    """One option for two, if it is shorter than their sum."""
    if first == second:
        return first
    for one, other in ((first, second), (second, first)):
        inner = _repeated_part(one)
        if inner and other == EPSILON:
            return Regex("star", (inner,))
        if inner and other == inner:
            return one
    left, right = _flattened("concatenation", [first]), _flattened("concatenation", [second])
    lead = _shared_length(left, right)
    tail = _shared_length(left[lead:][::-1], right[lead:][::-1])
    if not lead and not tail:
        return None
    middle = choice(*(sequence(*side[lead : len(side) - tail]) for side in (left, right)))
    factored = sequence(*left[:lead], middle, *left[len(left) - tail :])
    return factored if factored.size() < first.size() + second.size() else None


def _shared_length(first: list[Regex], second: list[Regex]) -> int:
    differing = (n for n, (x, y) in enumerate(zip(first, second, strict=False)) if x != y)
    return next(differing, min(len(first), len(second)))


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
