"""The constructions that model answers do not reach in every way, against automata-lib."""

from hypothesis import given

from grader.languages import Grammar, Nonterminal, Rule
from grader.languages.constructions.building import renamed_apart
from grader.problems.solve import solve
from tests.support.oracle import oracle_dfa
from tests.support.solving import as_source, one_problem_set, result_of
from tests.support.strategies import descriptions, regular_grammars, right_linear_grammars

AB = ("a", "b")


def check_conversion(source, **fields):
    problem_set = one_problem_set(
        operation="convert", sources={"G": as_source(source, AB)}, alphabet=AB, **fields
    )
    (problem,) = problem_set.problems
    text = solve(problem).answer
    assert result_of(problem_set, text).status == "correct"
    assert oracle_dfa(problem.public.statement.read(text).value, AB) == oracle_dfa(source, AB)


@given(regular_grammars())
def test_clean_ups_keep_the_language_in_either_direction(grammar):
    for form in ("strict", "no-unit-rules", "epsilon-only-at-start"):
        check_conversion(grammar, form=form)


@given(descriptions())
def test_conversions_keep_the_language(description):
    for fields in ({"form": "right-linear"}, {"form": "left-linear"}, {"answer": "nfa"}):
        check_conversion(description, **fields)


@given(right_linear_grammars(max_rules=16))
def test_eliminating_variables_keeps_the_language(grammar):
    check_conversion(grammar, answer="regex")


def test_a_suffix_never_makes_two_names_one():
    def one_rule(name):
        return Grammar(Nonterminal(name), (Rule(Nonterminal(name), ("S2",)),))

    renamed = renamed_apart([one_rule("S1"), *[one_rule("S")] * 10])
    names = {grammar.start.name for grammar in renamed}
    assert len(names) == 11
    assert "S2" not in names
