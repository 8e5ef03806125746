"""What constructions share: fresh names, and small moves on rules."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count

from grader.languages import Automaton, Grammar, Nonterminal, Rule
from grader.languages.canonical import Named
from grader.limits import RULES, Budget, LimitExceededError

# E, I and O would pass for ε, 1 and 0, and S is kept for start symbols.
_LETTERS = "ABCDFGHJKLMNPQRTUVWXYZ"


class FreshNames:
    """Hands out names that clash with no name or terminal in use, nor with one another."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)
        self._letters = (f"{letter}{lap or ''}" for lap in count() for letter in _LETTERS)

    @classmethod
    def beside(cls, *descriptions: Grammar | Automaton) -> "FreshNames":
        return cls(name for each in descriptions for name in (*each.names(), *each.symbols()))

    def like(self, wanted: str) -> str:
        """`wanted` if it is free, else the same with primes or a number."""
        numbered = (f"{wanted}{number}" for number in count())
        return self._first_free(chain((wanted, f"{wanted}'", f"{wanted}''"), numbered))

    def letter(self) -> str:
        """The next free one of A, B, C and so on."""
        return self._first_free(self._letters)

    def series(self, prefix: str, length: int) -> list[str]:
        numbered = (f"{prefix}{number}" for number in count())
        return [self._first_free(numbered) for _ in range(length)]

    def _first_free(self, candidates: Iterator[str]) -> str:
        name = next(name for name in candidates if name not in self._taken)
        self._taken.add(name)
        return name


def renamed_apart(descriptions: Sequence[Named]) -> list[Named]:
    """The names of the first get the suffix 1, those of the second 2, and so on."""
    fresh = FreshNames(symbol for each in descriptions for symbol in each.symbols())

    def with_suffix(name: str, number: int) -> str:
        stem = name.rstrip("'")
        return fresh.like(f"{stem}{number}{name[len(stem) :]}")

    return [
        each.renamed({name: with_suffix(name, number) for name in each.names()})
        for number, each in enumerate(descriptions, 1)
    ]


def assembled(start: Nonterminal, *groups: Iterable[Rule]) -> Grammar:
    """A grammar within the limit on rules, less repeats and rules `A -> A`, which do nothing."""
    rules: dict[Rule, None] = {}
    budget = Budget()
    for group in groups:
        for rule in group:
            budget.spend(1 + len(rule.body))
            if rule.body != (rule.head,):
                rules[rule] = None
            if len(rules) > RULES:
                raise LimitExceededError("rules", RULES)
    return Grammar(start, tuple(rules))


def start_rules_for(head: Nonterminal, grammar: Grammar) -> Iterator[Rule]:
    """A copy for `head` of each rule of the grammar's start symbol."""
    return (Rule(head, rule.body) for rule in grammar.rules if rule.head == grammar.start)


def is_last(rule: Rule) -> bool:
    """Whether the rule ends a derivation of a regular grammar."""
    return not rule.nonterminals()
