"""Answers of every kind as people type them, through the reader that grading uses."""

import re

import pytest

from grader.languages import Grammar
from grader.notation.reading import ReadError
from tests.support.formalisms import broken_forms, read_as
from tests.support.oracle import derived_up_to, oracle_dfa, words_up_to
from tests.support.reading import cases, context_of

CASES = cases("as-typed.yaml")
LENGTH = 6

# What each `refused` or `warns` of the cases asks for: words of the message, and its place.
TOLD = {
    "both ways to split T1": (["`<T1>`", "`T 1`"], (1, 6)),
    "a character probably lost on saving": (["`?`", "lost", "saved"], (1, 11)),
    "line 2 has no arrow": (["no arrow"], (2, 1)),
    "the bracket at column 1": (["`(`"], (1, 1)),
    "no start state is given": (["start"], None),
    "B has no rule": (["`B` has no rule"], (1, 7)),
    "c is not in the alphabet": (["`c` is not in the alphabet"], (1, 11)),
}


def having(key):
    return [case for case in CASES if key in case.values[0]]


def read(case):
    return read_as(case["text"], case.get("answer", "grammar"), context_of(case))


def check_told(notice, demand):
    words, place = TOLD[demand]
    assert all(word in notice.text for word in words), notice.text
    assert place is None or notice.span[:2] == place


@pytest.mark.parametrize("case", having("means"))
def test_answer_means_its_language(case):
    description = read(case).value
    alphabet = {*context_of(case).alphabet, *description.symbols()}
    words = words_up_to(LENGTH, alphabet)
    if isinstance(description, Grammar):
        found = set(derived_up_to(LENGTH, description))
    else:
        found = set(filter(oracle_dfa(description, alphabet).accepts_input, words))
    gap = " " if any(len(symbol) > 1 for symbol in alphabet) else ""
    assert found == {word for word in words if re.fullmatch(case["means"], gap.join(word))}
    faults = broken_forms(description, ["regular"], context_of(case).alphabet)
    assert bool(faults) == (case.get("status") == "wrong_form")


@pytest.mark.parametrize("case", having("warns"))
def test_answer_gets_its_warning(case):
    (notice,) = read(case).notices
    check_told(notice, case["warns"])


@pytest.mark.parametrize("case", having("refused"))
def test_answer_is_refused_with_its_cause(case):
    with pytest.raises(ReadError) as refusal:
        read(case)
    check_told(refusal.value.message, case["refused"])
