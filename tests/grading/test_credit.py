"""The five rules of partial credit, each as a property."""

from dataclasses import replace
from random import Random

from hypothesis import assume, given, settings
from hypothesis import strategies as st

import grader
from benchmarks.exercises import problem_set_of, random_exercise, with_slips
from grader.formalisms.registry import write_description
from grader.languages.constructions.building import renamed_apart
from grader.languages.grammar import grammar_of
from tests.support.disguises import disguised
from tests.support.grading import graded

randoms = st.integers(0, 10**6).map(Random)
quick = settings(max_examples=25)


def outcome(exercise, answer, forms=("regular",)):
    given = exercise.problem.exercise
    problem = replace(exercise.problem, exercise=given.of(replace(given.standard, forms=forms)))
    exercise = exercise._replace(problem=problem).with_policy(points=100)
    text = answer if isinstance(answer, str) else write_description(answer)
    return grader.grade(problem_set_of([exercise]), {"p": text}).to_dict()["results"][0]


@quick
@given(randoms, st.integers(1, 4))
def test_a_wrong_answer_is_below_full_marks_and_one_sentence_says_why(rng, slips):
    exercise = random_exercise(rng)
    result = outcome(exercise, with_slips(rng, exercise, slips))
    assert result["status"] == "incorrect"
    assert 0 <= result["score"] < 100
    (sentence,) = [message["text"] for message in result["messages"] if message["code"] == "score"]
    assert sentence.startswith(f"This earns {result['score']:g}% because")
    assert ". " not in sentence


@given(st.integers(20, 200))
@settings(max_examples=5)
def test_however_rare_the_counterexample(length):
    problem = {"operation": "convert", "sources": {"R": {"regex": "a*b"}}}
    result = graded(problem, f"S -> aS | b | {'a' * length}")
    assert (result["status"], result["score"] < 100) == ("incorrect", True)


@settings(max_examples=6)
@given(randoms)
def test_no_work_earns_at_most_a_tenth(rng):
    exercise = random_exercise(rng)
    first, second = sources = list(exercise.problem.public.statement.sources.values())
    apart = renamed_apart(sources)
    handed_back = [
        *sources,
        grammar_of(first.start, first.rules + second.rules),
        grammar_of(apart[0].start, apart[0].rules + apart[1].rules),
    ]
    everything = "S -> ε | " + " | ".join(f"{letter}S" for letter in exercise.target.alphabet)
    for answer in ["S -> aS", "S -> ε", everything, *(disguised(g, rng) for g in handed_back)]:
        for forms in [("regular",), ("regular", "left-linear")]:
            result = outcome(exercise, answer, forms=forms)
            assert result["status"] == "correct" or result["score"] <= 10


def test_a_source_handed_back_gets_no_credit_for_its_right_language():
    problem = {"operation": "convert", "form": ["strict"], "sources": {"G": "S -> abS | a"}}
    result = graded(problem, "T -> a | abT")
    assert (result["status"], result["score"]) == ("wrong_form", 0)


@quick
@given(randoms, st.sampled_from([(1, 70), (2, 50)]))
def test_a_long_answer_keeps_most_of_its_marks_after_a_slip_or_two(rng, promise):
    slips, least = promise
    exercise = random_exercise(rng)
    wrong = with_slips(rng, exercise, slips)
    assume(len(wrong.rules) >= 10)
    result = outcome(exercise, wrong)
    assume("what the problem gave you" not in result["messages"][-1]["text"])
    assert result["score"] >= least


@quick
@given(randoms)
def test_fewer_edits_never_score_less(rng):
    exercise = random_exercise(rng)
    results = [outcome(exercise, with_slips(rng, exercise, slips)) for slips in (1, 2, 3)]
    unnamed = [result for result in results if result["repair"] and not result["mistake"]]
    by_edits = [(len(result["repair"]["edits"]), result["score"]) for result in unnamed]
    assert all(score >= other for n, score in by_edits for more, other in by_edits if n < more)


@quick
@given(randoms)
def test_a_wrong_form_multiplies_in(rng):
    exercise = random_exercise(rng)
    wrong, forms = with_slips(rng, exercise, 1), ("regular", "left-linear")
    assume(wrong.linearity() == exercise.answer.linearity() == "right-linear")
    both_wrong = outcome(exercise, wrong, forms=forms)["score"]
    assert both_wrong <= outcome(exercise, wrong)["score"] / 2
    assert both_wrong < outcome(exercise, exercise.answer, forms=forms)["score"]


@quick
@given(randoms, st.integers(1, 5))
def test_names_and_order_change_nothing(rng, slips):
    exercise = random_exercise(rng)
    wrong = with_slips(rng, exercise, slips)
    before, after = outcome(exercise, wrong), outcome(exercise, disguised(wrong, rng))
    for key in ("status", "score", "missing", "extra", "mistake"):
        assert before[key] == after[key]
