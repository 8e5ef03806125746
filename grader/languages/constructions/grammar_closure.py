"""Closure operations on right-linear grammars. Several operands must be `renamed_apart` first."""

from collections.abc import Iterable, Sequence

from grader.languages import Grammar, Nonterminal, Rule
from grader.languages.constructions.building import FreshNames, assembled, is_last, start_rules_for
from grader.languages.constructions.cleanups import without_empty_rules
from grader.languages.grammar import grammar_of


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


# Every other name of a pasted grammar holds a space, so this one is free.
OUTER_START = Nonterminal("start")


def pasted(grammars: Sequence[Grammar], *, share_starts: bool, share_others: bool) -> Grammar:
    """All the rules, under a new start symbol with a unit rule to each old one.

    Names that are not shared are kept apart. Shared start symbols become one, whatever their names.
    """
    rules = []
    for number, grammar in enumerate(grammars):
        names = {
            name: Nonterminal(f"{'shared' if share_others else number} {name.name}")
            for name in grammar.nonterminals()
        }
        names[grammar.start] = Nonterminal(f"start {'shared' if share_starts else number}")
        rules.append(Rule(OUTER_START, (names[grammar.start],)))
        for head, body in grammar.rules:
            renamed = tuple(symbol if isinstance(symbol, str) else names[symbol] for symbol in body)
            rules.append(Rule(names[head], renamed))
    return grammar_of(OUTER_START, rules)
