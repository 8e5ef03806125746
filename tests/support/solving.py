"""One-problem sets, for tests of model answers."""

import json

import grader
from grader.formalisms.registry import formalism_of, write_description
from tests.support.grading import loaded

CLEAN_UPS = [
    "strict", "deterministic", "no-unit-rules", "no-useless-symbols", "epsilon-only-at-start",
]  # fmt: skip


def set_text(*problems):
    """JSON is YAML too, and needs no care over quoting."""
    return json.dumps({"version": 1, "id": "set", "problems": problems}, ensure_ascii=False)


def one_problem_set(**fields):
    return loaded({"version": 1, "id": "set", "problems": [{"id": "p", **fields}]})


def as_source(description, alphabet, dialect="textbook"):
    return {formalism_of(description).name: write_description(description, dialect, alphabet)}


def result_of(problem_set, answer):
    (result,) = grader.grade(problem_set, {"p": answer}).results
    return result


def kth_from_end(k):
    """A regex whose DFA has 2^k states."""
    return "(a+b)*a" + "(a+b)" * (k - 1)
