"""A loaded set as plain JSON data, which opens with the standard library and no reading at all."""

from typing import Any

from grader.exercises.registry import EXERCISES
from grader.problems.errors import ProblemSetError, about_set, upgrade_advice
from grader.problems.model import Policy, Problem, ProblemSet

COMPILED_VERSION = 1
# Version 1 has these keys in every problem, whether or not its exercise has a use for them.
_UNUSED: dict[str, Any] = {
    "answer": "grammar",
    "forms": [],
    "word": None,
    "target": None,
    "seal": None,
}


def to_compiled(problem_set: ProblemSet) -> dict[str, Any]:
    """Everything that the set holds, hidden sources too: seal it first if students will get it."""
    return {
        "version": COMPILED_VERSION,
        "id": problem_set.id,
        "title": problem_set.title,
        "description": problem_set.description,
        "problems": [_problem_data(problem) for problem in problem_set.problems],
    }


def from_compiled(data: Any) -> ProblemSet:
    """Raises `ProblemSetError` for data of a later release, or of another shape."""
    try:
        if data["version"] <= COMPILED_VERSION:
            problems = tuple(map(_problem, data["problems"]))
            return ProblemSet(data["id"], data["title"], problems, data["description"])
        text = upgrade_advice(data["version"], COMPILED_VERSION)
    except (AttributeError, LookupError, TypeError, ValueError):
        text = "The data is damaged. Export it again from the set's YAML file."
    raise ProblemSetError(about_set("Compiled problem set", text))


def _problem_data(problem: Problem) -> dict[str, Any]:
    exercise = problem.exercise
    return {
        "id": problem.id,
        "title": problem.title,
        "prompt": exercise.prompt,
        "task": exercise.name,
        "alphabet": list(exercise.alphabet),
        "regex_dialect": exercise.dialect,
        **problem.policy._asdict(),
        **_UNUSED,
        **exercise.to_data(),
    }


def _problem(data: dict[str, Any]) -> Problem:
    exercise = EXERCISES[data["task"]].from_data(
        data,
        prompt=data["prompt"],
        alphabet=tuple(data["alphabet"]),
        dialect=data.get("regex_dialect", "textbook"),
    )
    return Problem(data["id"], data["title"], Policy.among(data), exercise)
