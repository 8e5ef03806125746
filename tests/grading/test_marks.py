"""What cheats and honest slips earn, case by case."""

from pathlib import Path

import pytest

import grader
from grader.problems.model import ProblemSet
from tests.support.grading import cases_in, check_case, graded, set_of


@pytest.mark.parametrize("case", cases_in(Path(__file__).parent / "cases" / "marks.yaml"))
def test_mark(case):
    check_case(case)


def counter(size):
    return [f"N{n} -> a N{(n + 1) % size} | b N{n}" for n in range(size)] + ["N0 -> ε"]


def test_one_slip_in_a_hundred_states_is_one_slip():
    rules = counter(100)
    problem = {"operation": "describe", "sources": {"G": "\n".join(rules)}}
    assert graded(problem, "\n".join([*rules, "N60 -> a N7"]))["score"] == 80


def test_a_slip_that_pairs_every_state_with_every_other_is_still_refuted():
    rules = counter(700)
    problem = {
        "operation": "describe",
        "scoring": "all-or-nothing",
        "sources": {"G": "\n".join(rules)},
    }
    rules[3] = "N3 -> a N4 | b N4"
    rules[4] = "N4 -> a N5 | b N5"
    rules[5:700] = [f"N{n} -> a N{(n + 1) % 700} | b N{(n + 1) % 700}" for n in range(5, 700)]
    result = graded(problem, "\n".join(rules))
    assert (result["status"], result["exhaustive"]) == ("incorrect", False)


def test_a_pack_pays_nothing_for_what_it_cannot_refute():
    problem = {"operation": "describe", "feedback": "verdict", "sources": {"R": {"regex": "a*b*"}}}
    sealed = ProblemSet("pack", "", tuple(each.sealed() for each in set_of(problem).problems))
    result = grader.grade(sealed, {sealed.problems[0].id: "S -> aSb | ab"})
    assert (result.score, result.needs_review) == (0, True)
