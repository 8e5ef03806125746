import math
from itertools import product

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.automata import DFA
from grader.automata.minimise import minimise
from grader.languages import language_of
from grader.languages.counting import N, X, count_words, words_by_length
from grader.limits import COUNTING_STATES, LimitExceededError
from grader.notation.reading import Context
from tests.support.formalisms import read_as

LENGTHS = 10


def language(regex):
    return language_of(read_as(regex, "regex", Context(("a", "b"))).value, "ab")


@st.composite
def dfas(draw):
    size = draw(st.integers(1, 6))
    state = st.integers(0, size - 1)
    rows = draw(st.lists(st.tuples(state, state), min_size=size, max_size=size))
    return minimise(DFA(("a", "b"), tuple(rows), draw(st.frozensets(state))))


@settings(max_examples=60)
@given(dfas())
def test_every_formula_agrees_with_listing_the_words(dfa):
    counts = [sum(map(dfa.accepts, product("ab", repeat=n))) for n in range(LENGTHS)]
    assert words_by_length(dfa, LENGTHS) == counts
    function, closed_form, growth = count_words(dfa)
    numerator, denominator = sympy.fraction(function)
    rest = sympy.expand(numerator - denominator * sum(c * X**n for n, c in enumerate(counts)))
    assert not any(rest.coeff(X, n) for n in range(LENGTHS))
    assert (growth is None) == dfa.is_finite()
    if closed_form:
        for n in range(closed_form.first_length, LENGTHS):
            assert float(closed_form.formula.subs(N, n)) == pytest.approx(counts[n], abs=1e-9)


@pytest.mark.parametrize(
    ("regex", "rate", "degree", "neat"),
    [
        ("(a+b)*", 2, 0, True),
        ("(b+ab)*(a+ε)", (1 + math.sqrt(5)) / 2, 0, True),
        ("a*ba*ba*", 1, 2, True),
        ("(aa)*", 1, 0, True),
        ("((a+b)(a+b)(a+b))*", 2, 0, False),
        ("(aa+ab)*b(aa+ab)*", math.sqrt(2), 1, True),
    ],
)
def test_growth_of_known_languages(regex, rate, degree, neat):
    counting = count_words(language(regex))
    assert counting.growth == (pytest.approx(rate), degree)
    assert (counting.closed_form is not None) == neat


def test_a_large_dfa_with_simple_counts_is_within_reach():
    function = count_words(language("(a+b)*a" + "(a+b)" * 9)).generating_function
    assert sympy.cancel(function - 512 * X**10 / (1 - 2 * X)) == 0


def test_the_algebra_is_bounded():
    with pytest.raises(LimitExceededError):
        count_words(language(f"({'a' * COUNTING_STATES})*"))
