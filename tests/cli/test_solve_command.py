from click.testing import CliRunner

from grader.cli.main import main
from tests.support.solving import kth_from_end, set_text


def run(*arguments, **options):
    return CliRunner().invoke(main, list(arguments), **options)


def test_check_passes_what_solve_prints():
    model = run("solve", "catenation")
    assert model.exit_code == 0
    assert run("check", "catenation", "-", input=model.stdout).exit_code == 0


def test_a_redirected_answer_keeps_symbols_that_the_console_lacks(tmp_path):
    path = tmp_path / "set.yaml"
    problem = {"id": "p", "operation": "star", "sources": {"G": "S -> αS | β"}}
    path.write_text(set_text(problem), encoding="utf-8")
    model = CliRunner(charset="cp1252").invoke(main, ["solve", str(path)])
    assert run("check", str(path), "-", input=model.stdout_bytes).exit_code == 0


def test_one_problem_can_be_chosen():
    assert run("solve", "union", "--problem", "UNION-1").stdout.count("[") == 1
    unknown = run("solve", "union", "--problem", "nope")
    assert unknown.exit_code == 2
    assert "union-1" in unknown.stderr


def test_steps_run_from_the_statement_to_the_answer():
    output = run("solve", "catenation", "--problem", "example", "--steps").stdout
    landmarks = ["G1:", "Step 1. Rename", "Step 2.", "`A -> aS2`", "Answer", "A1 -> aA1 | aS2"]
    places = [output.rindex(landmark) for landmark in landmarks]
    assert places == sorted(places)


def test_a_blow_up_is_reported_and_costs_no_other_answer(tmp_path):
    sources = {"R": {"regex": kth_from_end(7)}}
    path = tmp_path / "set.yaml"
    path.write_text(
        set_text(
            {"id": "hard", "operation": "complement", "answer": "regex", "sources": sources},
            {"id": "easy", "operation": "star", "answer": "regex", "sources": {"G": "S -> a"}},
        ),
        encoding="utf-8",
    )
    outcome = run("solve", str(path))
    assert outcome.exit_code == 2
    assert outcome.stdout == "[easy]\na*\n"
    assert "set.yaml: A model answer to problem `hard` would take more than" in outcome.stderr
