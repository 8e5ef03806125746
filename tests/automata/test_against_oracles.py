"""The core against automata-lib and against brute force."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.automata import compare, first_words, minimal_dfa, subsets
from grader.languages import language_of
from grader.languages.operations.model import Call, evaluate
from grader.languages.operations.registry import OPERATIONS
from grader.limits import Budget
from tests.support.oracle import derived_up_to, oracle_dfa, oracle_words, words_up_to
from tests.support.strategies import descriptions, regular_grammars


def joined(words):
    return ["".join(word) for word in words]


@settings(max_examples=300)
@given(descriptions(), descriptions(), st.integers(1, 4))
def test_verdict_and_first_counterexamples_match_automata_lib(answer, target, count):
    found = compare(answer.to_nfa(), language_of(target, "ab"), count)
    given_words, wanted = oracle_dfa(answer, "ab"), oracle_dfa(target, "ab")
    assert found.equal == (given_words == wanted)
    assert joined(found.missing) == oracle_words(wanted - given_words, count)
    assert joined(found.extra) == oracle_words(given_words - wanted, count)


@given(regular_grammars("abc"), regular_grammars())
def test_counterexamples_match_brute_force_across_alphabets(answer, target):
    found = compare(answer.to_nfa(), language_of(target), 3)
    given_words, wanted = derived_up_to(5, answer), derived_up_to(5, target)
    for words, difference in (
        (found.missing, wanted - given_words),
        (found.extra, given_words - wanted),
    ):
        expected = sorted(difference, key=lambda word: (len(word), word))[:3]
        assert [word for word in words if len(word) <= 5] == expected


@given(descriptions())
def test_minimal_state_count_matches_automata_lib(description):
    dfa, oracle = language_of(description, "ab"), oracle_dfa(description, "ab")
    assert dfa.size == len(oracle.to_complete().minify().states)
    assert (dfa.is_empty(), dfa.is_finite()) == (oracle.isempty(), oracle.isfinite())


@given(regular_grammars(max_rules=6))
def test_minimal_state_count_matches_brute_force(grammar):
    dfa = language_of(grammar, "ab")
    depth = min(dfa.size - 1, 4)
    language, probes = derived_up_to(2 * depth, grammar), words_up_to(depth, "ab")
    residuals = {tuple(start + end in language for end in probes) for start in probes}
    assert len(residuals) == dfa.size if dfa.size <= 5 else len(residuals) <= dfa.size


@given(descriptions(), descriptions())
def test_fingerprints_are_equal_just_for_equal_languages(first, second):
    same = language_of(first).fingerprint == language_of(second, "0abc").fingerprint
    assert same == (oracle_dfa(first, "ab") == oracle_dfa(second, "ab"))
    assert language_of(first).fingerprint == language_of(first, "0abc").fingerprint


@given(descriptions(), descriptions())
def test_plain_sets_and_bit_sets_give_the_same_dfa_and_words(answer, target):
    nfa, dfa = answer.to_nfa(), language_of(target, "ab")
    fast = minimal_dfa(nfa), compare(nfa, dfa, 3)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(subsets, "WIDEST_ROW", 0)
        patch.setattr(subsets, "FEW_STATES", 0)
        assert (minimal_dfa(nfa), compare(nfa, dfa, 3)) == fast


@given(descriptions(), descriptions(), st.integers(0, 40))
def test_a_search_cut_short_skips_no_word_and_claims_no_proof(answer, target, steps):
    nfa, dfa = answer.to_nfa(), language_of(target, "ab")
    whole, cut = compare(nfa, dfa, 3), compare(nfa, dfa, 3, Budget(steps))
    assert cut.missing == whole.missing[: len(cut.missing)]
    assert cut.extra == whole.extra[: len(cut.extra)]
    assert cut.cut_short_by or cut == whole


def repeated(words, word):
    return word in words or any(
        word[:cut] in words and repeated(words, word[cut:]) for cut in range(1, len(word))
    )


MEMBERSHIP = {
    "union": lambda x, y, w: w in x or w in y,
    "intersection": lambda x, y, w: w in x and w in y,
    "difference": lambda x, y, w: w in x and w not in y,
    "symmetric-difference": lambda x, y, w: (w in x) != (w in y),
    "concatenation": lambda x, y, w: any(w[:n] in x and w[n:] in y for n in range(len(w) + 1)),
    "star": lambda x, _, w: not w or repeated(x, w),
    "plus": lambda x, _, w: repeated(x, w),
    "complement": lambda x, _, w: w not in x,
    "reverse": lambda x, _, w: w[::-1] in x,
}


@pytest.mark.parametrize("operation", OPERATIONS)
@settings(max_examples=30)
@given(regular_grammars(), regular_grammars())
def test_operations_match_their_definitions(operation, first, second):
    sources = {"x": language_of(first, "ab"), "y": language_of(second, "ab")}
    call = Call(OPERATIONS[operation], ("x",) if OPERATIONS[operation].is_unary else ("x", "y"))
    x, y = derived_up_to(5, first), derived_up_to(5, second)
    expected = [word for word in words_up_to(5, "ab") if MEMBERSHIP[operation](x, y, word)]
    words = first_words(evaluate(call, sources, Budget()), 63)
    assert [word for word in words if len(word) <= 5] == expected
