import pytest

from grader.messages import Span
from grader.notation.text import ARROWS, normalise
from grader.notation.text.spellings import plain_name


@pytest.mark.parametrize(
    ("typed", "normal"),
    [
        ("a\r\nb\rc", "a\nb\nc"),
        ("q₁₂ a⁺", "q_{12} a^+"),
        ("p –> q ⟹ r ::= s", "p → q → r → s"),
        ("Îµ Œµ ╬╡ Î»", "ε ε ε λ"),
        ("été à côté", "été à côté"),
        ("$\\delta(q_0, \\texttt{a})$", "δ(q_0, a)"),
        ("p $*q_2$", "p *q_2"),
        ("a | $; b | $", "a | $; b | $"),
        ("\\unknown &unknown;", "\\unknown &unknown;"),
    ],
)
def test_each_character_gets_one_spelling(typed, normal):
    assert normalise(typed, None, ARROWS).value == normal


def test_symbols_of_the_alphabet_are_left_alone():
    assert normalise("– ∣", ("–",)).value == "– |"


def test_places_are_those_of_the_typed_text():
    text = normalise("```\r\n\ufeffS \\rightarrow \\varepsilon b\r\n```")
    at = text.value.index("ε")
    assert text.span(at, at + 1) == Span(2, 16, 11)
    assert text.typed(at, at + 3) == "\\varepsilon b"


def test_a_numbered_name_has_one_spelling():
    assert {plain_name(name) for name in ("q0", "q_0", "q_{0}")} == {"q0"}
