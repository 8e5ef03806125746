"""Grammars that are not regular in form, against brute force."""

from itertools import pairwise

from hypothesis import given, settings

from grader.formalisms.registry import FORMALISMS
from grader.languages import SelfEmbeddingError, language_of
from grader.languages.derivations import find_derivation, rules_between, sentential_forms
from tests.support.oracle import derived_up_to, words_up_to
from tests.support.strategies import context_free_grammars, regular_grammars


@settings(max_examples=400)
@given(context_free_grammars())
def test_the_automaton_or_else_the_short_words_match_brute_force(grammar):
    try:
        accepts = language_of(grammar, "ab").accepts
    except SelfEmbeddingError:
        words, length = FORMALISMS["grammar"].short_words(grammar)
        assert length >= 5
        accepts = words.__contains__
    assert set(filter(accepts, words_up_to(5, "ab"))) == derived_up_to(5, grammar)


@given(context_free_grammars() | regular_grammars())
def test_exactly_the_words_of_the_language_have_a_valid_derivation(grammar):
    language = derived_up_to(4, grammar)
    for word in words_up_to(4, "ab"):
        rules = find_derivation(grammar, word)
        assert (rules is not None) == (word in language)
        if rules is not None:
            forms = sentential_forms(grammar, rules)
            assert forms[-1] == word
            for rule, step in zip(rules, pairwise(forms), strict=True):
                assert rule in grammar.rules
                assert rule in rules_between(*step)
