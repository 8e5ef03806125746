"""Counts of scores and statuses, gathered one student at a time."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.batch.marking import Marked
from grader.batch.students import Student
from grader.grading.result import Status
from grader.problems.model import ProblemSet

BINS = 10
_MOST_LISTED = 500


@dataclass
class Distribution:
    """`bins` holds the tenths of the maximum, and then full marks alone."""

    maximum: float
    bins: list[int] = field(default_factory=lambda: [0] * (BINS + 1))
    points: float = 0

    def add(self, score: float) -> None:
        share = score / self.maximum if self.maximum else 1
        self.bins[BINS if share >= 1 else min(int(round(share * BINS, 6)), BINS - 1)] += 1
        self.points += score

    @property
    def count(self) -> int:
        return sum(self.bins)

    @property
    def mean(self) -> float | None:
        return round(self.points / self.count, 1) if self.count else None


class Line(NamedTuple):
    student: Student
    scores: tuple[tuple[Status, float | None, bool], ...]  # The flag marks an override.
    total: float | None  # None while it waits for a person.


class Tally:
    def __init__(self, problem_set: ProblemSet) -> None:
        problems = problem_set.problems
        self.totals = Distribution(round(sum(problem.policy.points for problem in problems), 6))
        self.scores = {problem.id: Distribution(problem.policy.points) for problem in problems}
        self.statuses = {problem.id: Counter[Status]() for problem in problems}
        self.overridden = 0
        self.lines: list[Line] = []  # The first students.

    def add(self, marked: Marked) -> None:
        """A score that waits for a person, or is for no work, would only blur the picture."""
        result = marked.result
        if not result.needs_review and not marked.handed_in_nothing:
            self.totals.add(result.score)
        scores = []
        for each, known in zip(result.results, marked.known_scores, strict=True):
            ruling = marked.rulings[each.problem]
            by_staff = ruling is not None and ruling.score is not None
            self.overridden += ruling is not None
            self.statuses[each.problem][each.status] += 1
            if by_staff or not (each.needs_review or each.status == "unanswered"):
                self.scores[each.problem].add(each.score or 0)
            scores.append((each.status, known, by_staff))
        if len(self.lines) < _MOST_LISTED:
            self.lines.append(Line(marked.student, tuple(scores), marked.final_total))
