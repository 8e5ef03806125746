"""Closure operations on right-linear grammars. Several operands must be `renamed_apart` first."""

from collections.abc import Iterable

from grader.languages.constructions.cleanups import without_empty_rules
from grader.languages.constructions.names import FreshNames
from grader.languages.constructions.rules import assembled, is_last, start_rules_for
from grader.languages.grammar import Grammar, Nonterminal, Rule


def union(*grammars: Grammar, start: Nonterminal | None = None) -> Grammar:
    """A new start symbol gets a copy of every rule of the old ones. Left-linear ones work too."""
    start = start or _new_start(grammars)
    copies = (start_rules_for(start, grammar) for grammar in grammars)
    return assembled(start, *copies, *(grammar.rules for grammar in grammars))


def chained(first: Grammar, second: Grammar) -> Grammar:
    """Each last rule of `first` leads on to the start symbol of `second`."""
    rules = (_leading_to(second.start, rule) if is_last(rule) else rule for rule in first.rules)
    return assembled(first.start, rules, second.rules)


def concatenation(first: Grammar, second: Grammar, start: Nonterminal | None = None) -> Grammar:
    """A new start symbol is needed, and `start` used, only if `first` derives ε."""
    joined = chained(without_empty_rules(first), second)
    if first.start not in first.nullable():
        return joined
    start = start or _new_start([first, second])
    copies = start_rules_for(start, joined), start_rules_for(start, second)
    return assembled(start, *copies, joined.rules)


def plus(grammar: Grammar) -> Grammar:
    """Each last rule gets a twin that leads back to the start symbol."""
    twins = (_leading_to(grammar.start, rule) for rule in grammar.rules if is_last(rule))
    return assembled(grammar.start, grammar.rules, twins)


def star(grammar: Grammar, start: Nonterminal | None = None) -> Grammar:
    """As `plus`, under a new start symbol that derives ε or the old one."""
    start = start or _new_start([grammar])
    return assembled(start, [Rule(start, ()), Rule(start, (grammar.start,))], plus(grammar).rules)


def _leading_to(target: Nonterminal, rule: Rule) -> Rule:
    return Rule(rule.head, (*rule.body, target))


def _new_start(grammars: Iterable[Grammar]) -> Nonterminal:
    return Nonterminal(FreshNames.beside(*grammars).like("S"))
