"""One student's final result: graded answers, overrides, and what is left for a person."""

import hashlib
from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.batch.overrides import Ruling, Rulings, staff_comment
from grader.batch.store import Entry, Question, Store
from grader.batch.students import Student
from grader.grading.grade import grade_submission, our_fault
from grader.grading.result import ProblemResult, Result
from grader.lms.model import HandIn
from grader.messages import Message
from grader.problems.model import Problem, ProblemSet
from grader.submissions.model import Answer, remark_on

_DIGITS = 10


def group_id(result: ProblemResult, text: str) -> str | None:
    """Overrides files store this id, so how it is made must never change.

    An answer whose language has no fingerprint is alike only to one with the same text.
    """
    if result.status not in ("incorrect", "wrong_form"):
        return None
    if result.language:
        return f"{result.problem}/{result.language[:_DIGITS]}"
    lines = "\n".join(" ".join(line.split()) for line in text.split("\n") if line.strip())
    digest = hashlib.sha256(lines.encode(errors="replace")).hexdigest()
    return f"{result.problem}/text-{digest[:_DIGITS]}"


_NAMESAKE = remark_on(
    "same-name",
    "Another submission has the same name. Both were graded, each by itself.",
    needs_review=True,
)


class Marked(NamedTuple):
    student: Student
    hand_in: HandIn
    result: Result  # With staff detail.
    groups: Mapping[str, str | None]  # By problem, as are `rulings`.
    rulings: Mapping[str, Ruling | None]
    open_points: list[Message]  # What a person has yet to settle.
    reviewed: bool

    @property
    def handed_in_nothing(self) -> bool:
        """Points that staff gave count as work: it may have come on paper."""
        return not self.open_points and all(
            each.status == "unanswered" and not _is_scored(self.rulings[each.problem])
            for each in self.result.results
        )

    @property
    def known_scores(self) -> list[float | None]:
        """None for a zero that stands only for work that a person has yet to read."""
        waiting = {point.problem for point in self.open_points}
        return [
            None
            if (each.needs_review or each.status == "unanswered")
            and waiting & {each.problem, None}
            and not _is_scored(self.rulings[each.problem])
            else each.score
            for each in self.result.results
        ]

    @property
    def final_total(self) -> float | None:
        return None if self.result.needs_review else self.result.score

    @property
    def points_so_far(self) -> list[float | None]:
        """Each score and the total, as in the result, unless nothing at all could be graded."""
        results = self.result.results
        graded = any(each.status != "unanswered" for each in results)
        scores = [each.score for each in results] if graded else self.known_scores
        return [*scores, None if None in scores else self.result.score]

    def to_dict(self) -> dict[str, Any]:
        data = self.result.to_dict()
        for each, written in zip(self.result.results, data["results"], strict=True):
            ruling = self.rulings[each.problem]
            written["group"] = self.groups[each.problem]
            written["override"] = ruling._asdict() if ruling else None
            written["staff_note"] = each.staff_note
        hand_in = self.hand_in
        return data | {
            "reviewed": self.reviewed,
            "late": hand_in.late,
            "attempts": hand_in.attempts,
            "files": [upload.path for upload in hand_in.uploads],
            "superseded": list(hand_in.superseded),
            "feedback": self.student.page,
        }


def crashed(problem: Problem, detail: str) -> ProblemResult:
    text = "The grader failed on this work. That is not your fault, and staff will look at it."
    return our_fault(problem, text, detail)


def mark(
    problem_set: ProblemSet, student: Student, entry: Entry, store: Store, overrides: Rulings
) -> Marked:
    doubts = (*entry.hand_in.doubts, *([_NAMESAKE] if student.has_namesake else []))
    remarks = (*entry.submission.remarks, *doubts)
    submission = entry.submission._replace(student=student.label, remarks=remarks)

    def look_up(problem: Problem, answer: Answer, _staff: bool) -> ProblemResult:
        return store.result(Question.of(problem.id, answer))

    result = grade_submission(problem_set, submission, staff=True, grade_one=look_up)
    graded = result.results
    if entry.crash:
        graded = tuple(crashed(problem, entry.crash) for problem in problem_set.problems)
    groups = {r.problem: group_id(r, r.answer.text) if r.answer else None for r in graded}
    rulings = {r.problem: overrides.of_answer(student.number, r, groups[r.problem]) for r in graded}
    own = overrides.of_student(student.number)
    reviewed = bool(own and own.reviewed)
    open_points = _open_answers(graded, rulings, reviewed)
    if not reviewed:
        open_points += _open_remarks(remarks, graded, rulings)
    comments = (staff_comment(own.comment),) if own and own.comment else ()
    result = result._replace(
        results=tuple(rule.applied_to(r) if (rule := rulings[r.problem]) else r for r in graded),
        needs_review=bool(open_points),
        messages=(*comments, *result.messages),
    )
    return Marked(student, entry.hand_in, result, groups, rulings, open_points, reviewed)


def _is_scored(ruling: Ruling | None) -> bool:
    return ruling is not None and ruling.score is not None


def _open_answers(
    graded: tuple[ProblemResult, ...], rulings: Mapping[str, Ruling | None], reviewed: bool
) -> list[Message]:
    """`reviewed` accepts the zero of an unreadable answer, but cannot stand for a missing score."""
    found = []
    for each in graded:
        settled = _is_scored(rulings[each.problem]) or (reviewed and each.score is not None)
        if each.needs_review and not settled:
            cause = each.messages[0]
            file = cause.file or (each.answer.file if each.answer else "")
            found.append(cause._replace(file=file, problem=each.problem))
    return found


def _open_remarks(
    remarks: tuple[Message, ...],
    graded: tuple[ProblemResult, ...],
    rulings: Mapping[str, Ruling | None],
) -> list[Message]:
    """Work that fits no problem is settled once staff have scored all that it could answer."""
    scored = {key for key, r in rulings.items() if r and r.by == "student" and _is_scored(r)}
    gaps = {each.problem for each in graded if each.status == "unanswered"} or {*rulings}
    return [
        remark
        for remark in remarks
        if remark.needs_review and not ({remark.problem} if remark.problem else gaps) <= scored
    ]
