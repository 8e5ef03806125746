"""A grammar joined by rules such as `S -> S1 S2`, as a linear one that the linear search can edit.

Each nonterminal gets a copy for each *tail*: the symbols that wait to be derived after it. With the
tail `S2`, the rule `A -> aB` stays among those copies, and `A -> a` becomes `A -> a S2`.
"""

from collections.abc import Iterable, Iterator
from itertools import product

from grader.feedback.repair.machine import one_symbol_away
from grader.feedback.repair.model import Change, Part, Repair, edited_grammar
from grader.languages.canonical import in_canonical_order
from grader.languages.grammar import Grammar, Nonterminal, Rule, Symbol, grammar_of
from grader.limits import Budget, LimitExceededError

_MOST_TAILS = 6  # Recursion anywhere but at the end of a rule makes them endless.
_STEPS_PER_SYMBOL = 15

_Symbols = tuple[Symbol, ...]
_Copy = tuple[Nonterminal, _Symbols]  # A nonterminal of the answer, and its tail.


class Unfolding:
    """With `mirrored`, tails are on the left. Raises `LimitExceededError` past a few tails."""

    def __init__(self, answer: Grammar, budget: Budget, *, mirrored: bool) -> None:
        self._answer = answer
        self._direction = -1 if mirrored else 1
        grammar = in_canonical_order(answer.mirrored() if mirrored else answer)
        copies = _copies_from([(grammar.start, ())], grammar, budget)
        # What a slip has cut off from the start might belong before any of the tails.
        reached = grammar.reachable()
        cut_off = [name for name in grammar.nonterminals() if name not in reached]
        tails = dict.fromkeys(tail for _, tail in copies)
        copies = _copies_from([*copies, *product(cut_off, tails)], grammar, budget)
        self._names = {copy: Nonterminal(str(number)) for number, copy in enumerate(copies)}
        self._copies = {name: copy for copy, name in self._names.items()}
        by_head = grammar.rules_by_head()
        rules = (
            Rule(name, self._linear_body(rule.body + tail)[:: self._direction])
            for (head, tail), name in self._names.items()
            for rule in by_head.get(head, ())
        )
        self.linear = grammar_of(self._names[grammar.start, ()], rules)

    def _linear_body(self, symbols: _Symbols) -> _Symbols:
        for at, symbol in enumerate(symbols):
            if isinstance(symbol, Nonterminal):
                return (*symbols[:at], self._names[symbol, symbols[at + 1 :]])
        return symbols

    def folded(self, repairs: Iterable[Repair]) -> Iterator[Repair]:
        """Those repairs of `linear` that are edits to the answer's own rules too.

        They still need a proof, since an edit to a rule changes all its copies.
        """
        for repair in repairs:
            rules = {part: self._rule_of(part) for edit in repair.edits for part in edit if part}
            if None in rules.values():
                continue
            changes = dict.fromkeys(
                Change(old and rules[old], new and rules[new]) for old, new in repair.edits
            )
            removed = [old for old, _ in changes if old]
            if len(set(removed)) == len(removed) and all(map(_is_one_edit, changes)):
                yield Repair(tuple(changes), edited_grammar(self._answer, [*changes]))

    def _rule_of(self, part: Part) -> Rule | None:
        """None unless `part` is a rule among the copies that ends in its head's tail."""
        if not isinstance(part, Rule):
            return None
        if any(name not in self._copies for name in (part.head, *part.nonterminals())):
            return None
        head, tail = self._copies[part.head]
        symbols = part.body[:: self._direction]
        if symbols and isinstance(symbols[-1], Nonterminal):
            name, its_tail = self._copies[symbols[-1]]
            symbols = (*symbols[:-1], name, *its_tail)
        body = symbols[: len(symbols) - len(tail)]
        return Rule(head, body[:: self._direction]) if body + tail == symbols else None


def _copies_from(seeds: list[_Copy], grammar: Grammar, budget: Budget) -> list[_Copy]:
    """`seeds`, and every copy that their rules call for."""
    by_head = grammar.rules_by_head()
    copies: dict[_Copy, None] = {}
    tails = set()
    pending = seeds.copy()
    for head, tail in pending:
        if (head, tail) in copies:
            continue
        copies[head, tail] = None
        tails.add(tail)
        if len(tails) > _MOST_TAILS:
            raise LimitExceededError("tails", _MOST_TAILS)
        for _, body in by_head.get(head, ()):
            budget.spend((_STEPS_PER_SYMBOL + len(body)) * (1 + len(body) + len(tail)))
            for at, symbol in enumerate(body):
                if isinstance(symbol, Nonterminal):
                    pending.append((symbol, body[at + 1 :] + tail))
    return list(copies)


def _is_one_edit(change: Change) -> bool:
    old, new = change
    if not (isinstance(old, Rule) and isinstance(new, Rule)):
        return True
    if old.head != new.head:
        return old.body == new.body
    return new.body in one_symbol_away(old.body, new.body)
