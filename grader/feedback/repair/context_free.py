"""Repairs of a grammar that is not regular in form, such as one with `S -> S1 S2`."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product

from grader.automata import DFA, Difference, components
from grader.feedback.repair.machine import one_symbol_away
from grader.feedback.repair.model import (
    Change,
    Repair,
    edited_grammar,
    first_difference,
    repair_of_parts,
)
from grader.languages import Grammar, Nonterminal, Rule, SelfEmbeddingError, Symbol
from grader.languages.canonical import in_canonical_order
from grader.languages.derivations import Sentential, find_derivation
from grader.languages.description import Start
from grader.languages.grammar import grammar_of
from grader.limits import REPAIR_TAILS, Budget, LimitExceededError

_ANY_WORD = Nonterminal("")  # No student's nonterminal has this name.
_STEPS_PER_SYMBOL = 10


class ContextFreeSearch:
    """Edits are tried, likeliest first, only where two necessary tests leave a suspicion.

    Without the rule that an edit removes, no extra word is left. And the head that it adds to
    would leave no word missing if it derived every word.
    """

    def __init__(self, answer: Grammar, target: DFA, budget: Budget) -> None:
        self._answer = answer
        self._target = target
        self._budget = budget
        self._grammar = in_canonical_order(answer)
        self._names = self._grammar.nonterminals()
        self._symbols: list[Symbol] = [*target.alphabet, *self._names]
        self._shapes = set(map(_shape, answer.rules))

    def repairs(self, edits: int) -> Iterator[Repair]:
        if edits == 1:
            for change in self._changes():
                mended = edited_grammar(self._grammar, [change])
                if (difference := self._compare(mended)) and difference.equal:
                    yield repair_of_parts((change,), edited_grammar(self._answer, [change]))

    def _changes(self) -> Iterator[Change]:
        start, rules = self._grammar.start, self._grammar.rules
        difference = self._compare(self._grammar)
        too_little = difference is not None and not difference.extra
        suspects = list(rules) if too_little else self._suspects(difference)
        if not too_little:
            yield from (Change(rule, None) for rule in suspects)
        swaps: list[tuple[Rule | None, Rule]] = []
        for rule in suspects:
            self._budget.spend(len(self._symbols) * (1 + len(rule.body)) ** 2)
            bodies = dict.fromkeys(one_symbol_away(rule.body, self._symbols))
            swaps += [(rule, Rule(rule.head, body)) for body in bodies]
            swaps += [(rule, Rule(head, rule.body)) for head in self._names]
        if too_little:
            short = list(self._short_bodies())
            self._budget.spend(len(self._names) * len(short))
            swaps += [(None, Rule(head, body)) for head in self._names for body in short]
        own, could_complete = set(rules), cache(self._could_complete)
        for old, new in sorted(swaps, key=self._oddness):
            if new not in own and could_complete(new.head):
                yield Change(old, new)
        yield from (Change(Start(start.name), Start(n.name)) for n in self._names if n != start)

    def _suspects(self, difference: Difference | None) -> list[Rule]:
        """The rules without which no extra word is left. Any such word's derivation uses them."""
        start, rules = self._grammar.start, self._grammar.rules
        used = set(rules)
        if difference is not None:
            used = set(find_derivation(self._grammar, difference.extra[0], self._budget) or ())
        suspects = []
        for rule in filter(used.__contains__, rules):
            without = self._compare(Grammar(start, tuple(r for r in rules if r != rule)))
            if without is not None and not without.extra:
                suspects.append(rule)
        return suspects

    def _oddness(self, swap: tuple[Rule | None, Rule]) -> int:
        """Edits in a familiar shape go first, and of those the few that only change a letter."""
        old, new = swap
        if old is None:
            return 2 if _shape(new) in self._shapes else 4
        if old.head != new.head or _shape(old) != _shape(new):
            return 3
        return 0 if old.nonterminals() == new.nonterminals() else 1

    def _short_bodies(self) -> Iterator[tuple[Symbol, ...]]:
        yield ()
        yield from zip(self._symbols)
        for letter in self._target.alphabet:
            for name in self._names:
                yield from ((letter, name), (name, letter))

    def _could_complete(self, head: Nonterminal) -> bool:
        loops = (Rule(_ANY_WORD, (letter, _ANY_WORD)) for letter in self._target.alphabet)
        widened = (*self._grammar.rules, Rule(head, (_ANY_WORD,)), Rule(_ANY_WORD, ()), *loops)
        difference = self._compare(Grammar(self._grammar.start, widened))
        return difference is None or not difference.missing

    def _compare(self, grammar: Grammar) -> Difference | None:
        """None if the grammar is self-embedding, so that nothing can be proved of it."""
        self._budget.spend(_STEPS_PER_SYMBOL * (10 + sum(1 + len(r.body) for r in grammar.rules)))
        self._budget.spend(_STEPS_PER_SYMBOL * _unfolded_size(grammar))
        try:
            return first_difference(grammar.to_nfa(), self._target, self._budget)
        except SelfEmbeddingError:
            return None


def _shape(rule: Rule) -> tuple[type, ...]:
    return tuple(map(type, rule.body))


def _unfolded_size(grammar: Grammar) -> int:
    """A bound on the grammar's NFA, which can double with each rule, to pay before it is built."""
    by_head = grammar.rules_by_head()
    sizes: dict[Symbol, int] = {}
    for group in components({grammar.start: [], **grammar.uses()}):
        bodies = (rule.body for name in group for rule in by_head.get(name, ()))
        size = 1 + sum(sizes.get(symbol, 1) for body in bodies for symbol in body)
        sizes.update(dict.fromkeys(group, size))
    return sizes[grammar.start]


_STEPS_PER_COPIED_SYMBOL = 15

_Copy = tuple[Nonterminal, Sentential]  # A nonterminal of the answer, and its tail.


class Unfolding:
    """The grammar as a linear one, which the linear search can edit.

    Each nonterminal gets a copy for each *tail*: the symbols that wait to be derived after it. With
    the tail `S2`, the rule `A -> aB` stays among those copies, and `A -> a` becomes `A -> a S2`.
    With `mirrored`, tails are on the left. Raises `LimitExceededError` past a few tails.
    """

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

    def _linear_body(self, symbols: Sentential) -> Sentential:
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
                yield repair_of_parts(tuple(changes), edited_grammar(self._answer, [*changes]))

    def _rule_of(self, part: object) -> Rule | None:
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
        if len(tails) > REPAIR_TAILS:
            raise LimitExceededError("tails", REPAIR_TAILS)
        for _, body in by_head.get(head, ()):
            budget.spend((_STEPS_PER_COPIED_SYMBOL + len(body)) * (1 + len(body) + len(tail)))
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
