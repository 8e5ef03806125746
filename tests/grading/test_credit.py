"""The rules of partial credit, each as a property."""

from dataclasses import replace
from random import Random
from statistics import mean

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import grader
from benchmarks.attempts import EVERY_TASK, random_task, slipped
from benchmarks.cheats import CHEATS, PADDINGS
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


@pytest.mark.parametrize(("slips", "least"), [(1, 70), (2, 50)])
def test_honest_slips_stay_cheap_on_average(slips, least):
    rng = Random(slips)
    exercises = [random_exercise(rng) for _ in range(40)]
    assert mean(outcome(e, with_slips(rng, e, slips))["score"] for e in exercises) >= least


def test_cheats_earn_next_to_nothing_on_average():
    rng, scores = Random(1), []
    for cheat in [*CHEATS.values()] * 2:
        task = random_task(rng, *rng.choice(EVERY_TASK))
        if (answer := cheat(rng, task)) and (result := task.result(answer)).status != "correct":
            scores.append(result.score)
    assert len(scores) > 25
    assert mean(scores) <= 0.1


@settings(max_examples=40)
@given(randoms, st.sampled_from(EVERY_TASK), st.integers(0, 2), st.sampled_from(PADDINGS))
def test_padding_never_raises_a_score(rng, sort, slips, padding):
    task = random_task(rng, *sort)
    answer = slipped(rng, task, slips) if slips else next(iter(task.sources), None)
    assume(answer)
    assert task.result(padding(rng, answer, task)).score <= task.result(answer).score


@quick
@given(randoms)
def test_a_wrong_form_multiplies_in(rng):
    exercise = random_exercise(rng)
    wrong, forms = with_slips(rng, exercise, 1), ("regular", "left-linear")
    assume(wrong.linearity() == exercise.answer.linearity() == "right-linear")
    assume(not list(exercise.problem.exercise.warnings()))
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
