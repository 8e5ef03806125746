import pytest

from grader.formalisms.registry import FORMALISMS
from grader.languages import Nonterminal, Rule
from grader.limits import RIGHT_SIDE_PIECES, RULES, LimitExceededError
from grader.messages import Span
from grader.notation.grammar.printer import print_grammar
from grader.notation.reading import Context, ReadError
from tests.support.reading import cases, context_of

AB = Context(("a", "b"))


def read(case):
    return FORMALISMS["grammar"].read(case["text"], context_of(case))


@pytest.mark.parametrize("case", cases("grammars-read.yaml"))
def test_grammar_is_read_with_exactly_these_notes(case):
    reading = read(case)
    lines = print_grammar(reading.value, spaced=True).split("\n")
    assert "; ".join(line for line in lines if not line.startswith("start:")) == case["rules"]
    assert [notice.code for notice in reading.notices] == case.get("notes", [])


@pytest.mark.parametrize("case", cases("grammars-refused.yaml"))
def test_grammar_is_refused_at_the_faulty_place(case):
    with pytest.raises(ReadError) as refusal:
        read(case)
    notice = refusal.value.message
    assert (notice.code, list(notice.span)) == (case["code"], case["at"])


@pytest.mark.parametrize(
    ("text", "span"),
    [
        ("S -> a\n  S -> b |  aS", Span(2, 13, 2)),
        ("S -> a\r\n1. S ⟶ b ∣ a𝑆", Span(2, 12, 2)),
        ("$S \\to b \\mid \\mathtt{a}S$", Span(1, 23, 3)),
        ("S -> b; S -> aS | aS", Span(1, 14, 2)),
    ],
)
def test_a_rule_is_placed_where_its_right_side_was_typed(text, span):
    start = Nonterminal("S")
    assert FORMALISMS["grammar"].read(text, AB).spans[Rule(start, ("a", start))] == span


def test_a_flood_of_one_note_is_cut_short():
    text = "S -> a\n" + "".join(f"remark number {number}\n" for number in range(500))
    notices = FORMALISMS["grammar"].read(text, AB).notices
    assert len(notices) == 11
    assert "more places" in notices[-1].text


def test_a_large_grammar_is_read_whole():
    text = "\n".join(f"<n{n}> ::= 0<n{n + 1}> | 1" for n in range(2500)) + "\n<n2500> ::= ε"
    assert len(FORMALISMS["grammar"].read(text, Context(("0", "1"))).value.rules) == 5001


def test_too_many_rules_pass_the_limit():
    with pytest.raises(LimitExceededError, match="rules"):
        FORMALISMS["grammar"].read("S -> a" + "|b" * RULES, AB)


def test_a_right_side_with_countless_splits_is_not_enumerated():
    reading = FORMALISMS["grammar"].read("S -> " + "A" * 400 + "\nA -> a\nAA -> b", AB)
    assert reading.value.rules[0].body == (Nonterminal("AA"),) * 200


def test_a_line_of_junk_passes_the_limit():
    with pytest.raises(LimitExceededError, match="symbols in one rule"):
        FORMALISMS["grammar"].read("S -> " + "x%" * RIGHT_SIDE_PIECES, AB)
