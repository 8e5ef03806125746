from itertools import combinations
from pathlib import Path

import pytest
import yaml
from click.testing import CliRunner

from grader.cli.main import main
from grader.languages import language_of
from grader.problems.loader import bundled_sets
from grader.problems.solve import SolveError, solve
from tests.support.solving import CLEAN_UPS, kth_from_end, one_problem_set, result_of

CASES = yaml.safe_load(Path(__file__).with_name("solve_cases.yaml").read_text(encoding="utf-8"))


def solved(**fields):
    """The solution, once `grade` has passed its answer."""
    problem_set = one_problem_set(**fields)
    solution = solve(problem_set.problems[0])
    assert result_of(problem_set, solution.answer).status == "correct", solution.answer
    return solution


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_worked_examples(case):
    solution = solved(**case["problem"])
    if "answer" in case:
        assert solution.answer == case["answer"].rstrip("\n")
    if "steps" in case:
        assert [step.title for step in solution.steps] == case["steps"]


@pytest.mark.parametrize("name", bundled_sets())
def test_every_bundled_model_submission_earns_full_marks(name):
    model = CliRunner().invoke(main, ["solve", name]).stdout_bytes
    checked = CliRunner().invoke(main, ["check", name, "-"], input=model)
    assert checked.exit_code == 0, checked.stdout


@pytest.mark.parametrize("direction", ["regular", "right-linear", "left-linear"])
@pytest.mark.parametrize(
    "source",
    [
        "S -> abS | A | aU; A -> aA | aB | S | ε; B -> ba; U -> bU; V -> a",
        "S -> Sab | A; A -> Aa | Ba | ε; B -> ba | S",
        "S -> abS",
        "S -> A; A -> ε",
    ],
)
def test_every_combination_of_forms(source, direction):
    for count in range(len(CLEAN_UPS) + 1):
        for forms in combinations(CLEAN_UPS, count):
            solved(operation="convert", form=[direction, *forms], sources={"G": source})


def test_each_step_of_a_conversion_keeps_the_language():
    problem_set = one_problem_set(
        operation="convert",
        form=["left-linear", *CLEAN_UPS],
        sources={"G": "S -> abS | A | aU; A -> aA | aB | ε; B -> ba; U -> bU"},
    )
    (problem,) = problem_set.problems
    steps = solve(problem).steps
    assert len(steps) >= 5
    for step in steps:
        assert language_of(step.description, "ab") == problem.exercise.language(), step.title


def test_a_long_regex_is_one_step():
    solution = solved(operation="convert", sources={"R": {"regex": "ab" * 1000}})
    assert [step.title for step in solution.steps] == ["Turn R into a grammar"]


def test_a_long_chain_of_variables_is_eliminated_in_one_step():
    chain = "\n".join(f"A{n} -> a A{n + 1}" for n in range(1500)) + "\nA1500 -> b"
    solution = solved(operation="convert", answer="regex", sources={"G": chain})
    assert solution.answer == "a" * 1500 + "b"
    assert len(solution.steps) == 3


def test_a_construction_that_blows_up_gives_way_to_the_minimal_dfa():
    sources = {"G1": "S -> a", "R": {"regex": kth_from_end(7)}}
    operation = "union(complement(R), union(R, G1))"
    solution = solved(operation=operation, answer="regex", sources=sources)
    assert solution.answer == "(a+b)*"
    assert solution.steps[0].title == "Start from the minimal DFA"


def test_an_answer_that_cannot_be_written_is_refused_with_its_cause():
    sources = {"R": {"regex": kth_from_end(7)}}
    problem_set = one_problem_set(operation="complement", answer="regex", sources=sources)
    with pytest.raises(SolveError, match=r"problem `p` would take more than [\d,]+ steps"):
        solve(problem_set.problems[0])
