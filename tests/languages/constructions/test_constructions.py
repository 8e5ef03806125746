"""The constructions that model answers do not reach in every way, against automata-lib."""

from automata.fa.dfa import DFA
from hypothesis import given

from grader.languages.constructions import cleanups, conversions
from grader.languages.constructions.elimination import Elimination
from grader.languages.constructions.names import renamed_apart
from grader.languages.grammar import Grammar, Nonterminal, Rule
from tests.support.formalisms import broken_forms
from tests.support.oracle import oracle_dfa
from tests.support.strategies import descriptions, regular_grammars, right_linear_grammars

AB = ("a", "b")


@given(regular_grammars())
def test_removing_empty_rules_loses_only_the_empty_word(grammar):
    result = cleanups.without_empty_rules(grammar)
    assert all(rule.body for rule in result.rules)
    empty_word = DFA.from_finite_language(set(AB), {""})
    assert oracle_dfa(result, AB) == oracle_dfa(grammar, AB) - empty_word


@given(regular_grammars())
def test_clean_ups_keep_the_language_in_either_direction(grammar):
    for form, clean_up in {
        "strict": lambda long: cleanups.without_unit_rules(cleanups.with_short_rules(long)),
        "no-unit-rules": cleanups.without_unit_rules,
        "epsilon-only-at-start": cleanups.epsilon_only_at_start,
    }.items():
        result = clean_up(grammar)
        assert not broken_forms(result, ["regular", form], AB)
        assert oracle_dfa(result, AB) == oracle_dfa(grammar, AB)


@given(descriptions())
def test_conversions_keep_the_language(description):
    right, left = conversions.right_linear(description), conversions.left_linear(description)
    assert not broken_forms(right, ["right-linear"], AB)
    assert not broken_forms(left, ["left-linear"], AB)
    for result in right, left, conversions.grammar_to_automaton(left):
        assert oracle_dfa(result, AB) == oracle_dfa(description, AB)


@given(right_linear_grammars(max_rules=16))
def test_eliminating_variables_keeps_the_language(grammar):
    elimination = Elimination(grammar)
    assert sorted(elimination.run()) == sorted(n.name for n in grammar.trimmed().nonterminals())
    assert oracle_dfa(elimination.regex(), AB) == oracle_dfa(grammar, AB)


def test_a_suffix_never_makes_two_names_one():
    def one_rule(name):
        return Grammar(Nonterminal(name), (Rule(Nonterminal(name), ("S2",)),))

    renamed = renamed_apart([one_rule("S1"), *[one_rule("S")] * 10])
    names = {grammar.start.name for grammar in renamed}
    assert len(names) == 11
    assert "S2" not in names
