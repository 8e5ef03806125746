from pathlib import Path

import pytest

import grader
from tests.support.grading import cases_in, check_case, graded, set_of

A_STAR_B = {"operation": "convert", "sources": {"R": {"regex": "a*b"}}}


@pytest.mark.parametrize("case", cases_in(Path(__file__).parent / "cases/verdicts.yaml"))
def test_verdict(case):
    check_case(case)


def test_an_answer_to_no_known_problem_is_kept_for_review():
    result = grader.grade(set_of(A_STAR_B), {"p": "S -> aS | b", "other": "S -> a"}, "s1").to_dict()
    assert (result["student"], result["score"], result["needs_review"]) == ("s1", 100, True)
    assert "other" in result["messages"][0]["text"]


def test_text_that_was_not_read_is_reported_after_what_helps_more():
    result = graded(A_STAR_B, "Here is my answer\nS -> aS | B")
    codes = [message["code"] for message in result["messages"]]
    wanted = ["missing-word", "undefined-nonterminal", "repair-hint", "text-not-read"]
    assert [code for code in codes if code in wanted] == wanted


def test_our_own_failure_is_not_a_zero(monkeypatch):
    monkeypatch.setattr("grader.languages.grammar.Grammar.to_nfa", lambda _: 1 / 0)
    result = grader.grade(set_of(A_STAR_B), {"p": "S -> aS | b"}).to_dict()
    assert result["needs_review"]
    assert (result["results"][0]["status"], result["results"][0]["score"]) == ("error", None)
    assert "ZeroDivisionError" not in str(result)


def test_a_false_counterexample_is_never_shown(monkeypatch):
    from grader.automata.product import Difference

    monkeypatch.setattr(
        "grader.exercises.language.targets.compare", lambda *_: Difference((("b",),), ())
    )
    result = graded(A_STAR_B, "S -> aS | b")
    assert (result["status"], result["missing"]) == ("error", [])
