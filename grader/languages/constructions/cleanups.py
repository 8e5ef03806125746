"""Normal forms. Each takes a right- or left-linear grammar and keeps its direction."""

from collections.abc import Iterator

from grader.languages import Grammar, Nonterminal, Rule
from grader.languages.constructions.building import FreshNames, assembled, start_rules_for
from grader.limits import Budget


def without_empty_rules(grammar: Grammar) -> Grammar:
    """The language less ε: a rule whose nonterminal can vanish gets a twin without it."""
    nullable = grammar.nullable()

    def rules() -> Iterator[Rule]:
        for head, body in grammar.rules:
            for variant in (body, tuple(symbol for symbol in body if symbol not in nullable)):
                if variant:
                    yield Rule(head, variant)

    shortened = assembled(grammar.start, rules())
    emptied = nullable - shortened.productive()  # These derived ε and nothing else.
    return assembled(grammar.start, (r for r in shortened.rules if emptied.isdisjoint(r.body)))


def without_unit_rules(grammar: Grammar) -> Grammar:
    """In place of `A -> B`, A gets the rules of B."""
    by_head = grammar.rules_by_head()
    budget = Budget()

    def rules_of(head: Nonterminal) -> Iterator[Rule]:
        reached, seen = [head], {head}
        for name in reached:
            for rule in by_head.get(name, ()):
                budget.spend(4)
                if not rule.is_unit():
                    yield Rule(head, rule.body)
                elif (target := rule.nonterminals()[0]) not in seen:
                    seen.add(target)
                    reached.append(target)

    return assembled(grammar.start, *map(rules_of, by_head))


def epsilon_only_at_start(grammar: Grammar) -> Grammar:
    """The same language, with ε only at a start symbol that no right side uses."""
    shortened = without_empty_rules(grammar)
    start = grammar.start
    if start not in grammar.nullable():
        return shortened
    if any(start in rule.body for rule in shortened.rules):
        start = Nonterminal(FreshNames.beside(grammar).like("S"))
    return assembled(start, [Rule(start, ())], start_rules_for(start, shortened), shortened.rules)


def with_short_rules(grammar: Grammar) -> Grammar:
    """At most one terminal a rule: new nonterminals spell out the longer ones."""
    if grammar.linearity() == "left-linear":
        return with_short_rules(grammar.mirrored()).mirrored()
    fresh = FreshNames.beside(grammar)

    def rules() -> Iterator[Rule]:
        for rule in grammar.rules:
            head, body = rule
            cut = max(len(body) - len(rule.nonterminals()) - 1, 0)
            for terminal in body[:cut]:
                rest = Nonterminal(fresh.letter())
                yield Rule(head, (terminal, rest))
                head = rest
            yield Rule(head, body[cut:])

    return assembled(grammar.start, rules())
