"""A loaded problem set: checked, with defaults filled in and each exercise built."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from grader.exercises.model import Exercise
from grader.exercises.statement import Statement
from grader.messages import FeedbackLevel, counted

Scoring = Literal["partial", "all-or-nothing"]


class Policy(NamedTuple):
    """How a problem is marked, and how much is told. Each is a field that its author may set."""

    points: float = 1
    scoring: Scoring = "partial"
    wrong_form_credit: float = 0.5
    feedback: FeedbackLevel = "hints"
    counterexamples: int = 3
    show_solution: bool = False  # Whether the practice page offers the worked construction.

    @classmethod
    def among(cls, fields: Mapping[str, Any]) -> "Policy":
        return cls(**{name: fields[name] for name in cls._fields if name in fields})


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
        from grader.problems.compiled import from_compiled, to_compiled

        return from_compiled, (to_compiled(self),)
