"""Grading one answer to a problem that a test spells out."""

import json
import tempfile
from functools import cache
from pathlib import Path

import pytest
import yaml

import grader


def set_of(problem):
    """A set whose one problem, `p`, has these fields and is worth 100 points."""
    return _loaded(json.dumps({"id": "p", "points": 100, **problem}))


@cache
def _loaded(problem):
    return loaded({"version": 1, "id": "test", "problems": [json.loads(problem)]})


def loaded(document):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "test.yaml")
        path.write_text(yaml.safe_dump(document, sort_keys=False), encoding="utf-8")
        return grader.load_problem_set(path)


def graded(problem, answer):
    """The JSON result for that one problem."""
    return grader.grade(set_of(problem), {"p": answer}).to_dict()["results"][0]


def all_text(result):
    return "\n".join(message["text"] for message in result["messages"])


def cases_in(path):
    """Each named record of a YAML file as a test parameter."""
    records = yaml.safe_load(path.read_text(encoding="utf-8"))["cases"]
    return [pytest.param(record, id=record["name"]) for record in records]


def check_case(case):
    """`expect` gives fields of the result, `says` text in it, `at` the place of message codes."""
    result = graded({**case["problem"], **case.get("with", {})}, case["answer"])
    assert {key: result[key] for key in case["expect"]} == case["expect"], all_text(result)
    for phrase in case.get("says", []):
        assert phrase in all_text(result)
    places = {m["code"]: [m["line"], m["column"]] for m in result["messages"]}
    for code, place in case.get("at", {}).items():
        assert places[code] == place
