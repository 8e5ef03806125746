"""One-edit repairs of a grammar that is not regular in form, such as one with `S -> S1 S2`."""

from collections.abc import Iterator
from functools import cache

from grader.automata.dfa import DFA
from grader.automata.graphs import components
from grader.automata.product import Difference
from grader.feedback.repair.machine import one_symbol_away
from grader.feedback.repair.model import Change, Repair, Start, edited_grammar
from grader.feedback.repair.steps import first_difference
from grader.languages.canonical import in_canonical_order
from grader.languages.derivations import find_derivation
from grader.languages.grammar import Grammar, Nonterminal, Rule, SelfEmbeddingError, Symbol
from grader.limits import Budget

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
                    yield Repair((change,), edited_grammar(self._answer, [change]))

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
