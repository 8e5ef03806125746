"""A loaded problem set, and its compiled form: JSON data that opens with no reading at all."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple
from unicodedata import normalize

from grader.exercises.model import Exercise
from grader.exercises.registry import EXERCISES
from grader.exercises.statement import Setting, Statement
from grader.messages import FeedbackLevel, counted
from grader.problems.errors import ProblemSetError, about_set, upgrade_advice


def id_key(text: str) -> str:
    """Letters and digits, with a dot left between two numbers: `1-1` is not `11`."""
    parts = re.split(r"(?<=\d)[\W_]+(?=\d)", normalize("NFKC", text).casefold())
    return ".".join("".join(filter(str.isalnum, part)) for part in parts)


Scoring = Literal["partial", "all-or-nothing"]


class Policy(NamedTuple):
    """How a problem is marked, and how much is told. Each is a field that its author may set."""

    points: float = 1
    scoring: Scoring = "partial"
    wrong_form_credit: float = 0.5
    slip_credit: Sequence[float] = (0.8, 0.6, 0.4, 0.3)  # The last holds for more slips too.
    feedback: FeedbackLevel = "hints"
    counterexamples: int = 3
    show_solution: bool = False  # Whether a student may see a whole solution.

    @classmethod
    def among(cls, fields: Mapping[str, Any]) -> "Policy":
        policy = cls(**{name: fields[name] for name in cls._fields if name in fields})
        return policy._replace(slip_credit=tuple(policy.slip_credit))


@dataclass(frozen=True, eq=False)
class PublicProblem:
    """A problem less its exercise: all that student-facing code is given."""

    id: str
    title: str
    policy: Policy
    statement: Statement[Any]

    @property
    def heading(self) -> str:
        return self.title or self.id

    @property
    def points_label(self) -> str:
        return counted(self.policy.points, "point")


@dataclass(frozen=True, eq=False)
class Problem:
    id: str
    title: str  # Empty if the author gave none.
    policy: Policy
    exercise: Exercise[Any, Any]
    aliases: tuple[str, ...] = ()  # More headings and file names for it.

    @property
    def names(self) -> tuple[str, ...]:
        return self.id, *self.aliases

    @cached_property
    def public(self) -> PublicProblem:
        return PublicProblem(self.id, self.title, self.policy, self.exercise.public())

    def sealed(self) -> "Problem":
        # At `verdict`, short words would give away just what that level withholds.
        exercise = self.exercise.sealed(with_words=self.policy.feedback != "verdict")
        if exercise is self.exercise:
            return self
        return replace(self, exercise=exercise, policy=self.policy._replace(show_solution=False))


@dataclass(frozen=True, eq=False)
class PublicSet:
    id: str
    title: str
    problems: tuple[PublicProblem, ...]
    description: str = ""


@dataclass(frozen=True, eq=False)
class ProblemSet:
    """The problems of one assignment, in their written order."""

    id: str
    title: str
    problems: tuple[Problem, ...]
    description: str = ""

    @cached_property
    def ids(self) -> frozenset[str]:
        return frozenset(problem.id for problem in self.problems)

    def find(self, problem_id: str) -> Problem | None:
        """The problem with this id, in any letter case."""
        wanted = problem_id.casefold()
        return next((p for p in self.problems if p.id.casefold() == wanted), None)

    @cached_property
    def public(self) -> PublicSet:
        problems = tuple(problem.public for problem in self.problems)
        return PublicSet(self.id, self.title, problems, self.description)

    def sealed(self) -> "ProblemSet":
        """Without hidden solutions, for students to hold."""
        return replace(self, problems=tuple(problem.sealed() for problem in self.problems))

    def __reduce__(self) -> tuple[Any, ...]:
        """A set goes to another process in its compiled form, without what it has worked out."""
        return from_compiled, (to_compiled(self),)


COMPILED_VERSION = 1
# Version 1 has these keys in every problem, whether or not its exercise has a use for them.
_UNUSED = {"answer": "grammar", "forms": list[str](), "word": None, "target": None, "seal": None}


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
        "aliases": list(problem.aliases),
        "prompt": exercise.setting.prompt,
        "task": exercise.name,
        "alphabet": list(exercise.setting.alphabet),
        "regex_dialect": exercise.setting.dialect,
        **problem.policy._asdict(),
        "slip_credit": list(problem.policy.slip_credit),
        **_UNUSED,
        **exercise.to_data(),
    }


def _problem(data: dict[str, Any]) -> Problem:
    setting = Setting(data["prompt"], tuple(data["alphabet"]), data["regex_dialect"])
    exercise = EXERCISES[data["task"]].from_data(setting, data)
    return Problem(
        data["id"], data["title"], Policy.among(data), exercise, tuple(data.get("aliases", ()))
    )
