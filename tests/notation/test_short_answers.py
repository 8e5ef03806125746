"""Derivations, classifications and words."""

import pytest

from grader.notation.grammar.printer import print_symbols
from grader.notation.reading import ReadError
from grader.notation.text.letters import read_word
from tests.support.reading import CLASSIFY, DERIVE, cases, check_reading


@pytest.mark.parametrize("case", cases("derivations.yaml"))
def test_reads_a_derivation(case):
    forms = check_reading(case, lambda: DERIVE.read(case["text"]))
    spelled = forms and " ".join(print_symbols(form).replace(" ", "") for form in forms)
    assert spelled == case.get("forms")


def test_each_form_knows_its_place():
    spans = DERIVE.read("S ==> aS1 (1)\n  ==> ab").spans
    assert spans == {0: (1, 1, 1), 1: (1, 7, 3), 2: (2, 7, 2)}


@pytest.mark.parametrize("case", cases("classifications.yaml"))
def test_reads_a_classification(case):
    assert check_reading(case, lambda: CLASSIFY.read(case["text"])) == case.get("means")


@pytest.mark.parametrize(
    ("text", "alphabet", "word"),
    [
        (' "a ab" ', "ab", "aab"),
        ("", "ab", ""),
        ("λ", "ab", ""),
        ("eps", "ab", ""),
        ("eps", "eps", "eps"),
        ("a,a", "a,", "a,a"),
        ("ifx, if", ("if", "x"), ("if", "x", "if")),
        ("abc", ("a", "ab", "bc"), ("a", "bc")),
        ("ab a", ("a", "ab", "b"), ("ab", "a")),
    ],
)
def test_reads_a_word(text, alphabet, word):
    assert read_word(text, tuple(alphabet)) == tuple(word)


@pytest.mark.parametrize(("text", "says"), [("ac", "`c` is not in"), ("aab", "more than one way")])
def test_refuses_what_is_not_one_word(text, says):
    with pytest.raises(ReadError, match=says):
        read_word(text, ("a", "ab", "b"))
