"""Overrides, tied to this class's students and groups, and what they do to a result."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from grader.batch.errors import BatchError
from grader.batch.overrides import Override
from grader.batch.students import Student
from grader.grading.result import ProblemResult
from grader.messages import Message, listed, quoted
from grader.reports.text import format_score

_MOST_NAMED = 5


class Ruling(NamedTuple):
    """What staff decided for one answer."""

    by: str  # `student` or `group`.
    score: float | None
    comment: str | None
    original_score: float | None

    def to_dict(self) -> dict[str, Any]:
        return self._asdict()

    def applied_to(self, result: ProblemResult) -> ProblemResult:
        """The status stays, since it is what was proved."""
        messages = result.messages
        if self.score is not None:
            text = f"Staff set the score to {format_score(self.score)}."
            kept = (message for message in messages if message.role != "score")
            messages = (*kept, Message("override", text, role="score"))
            result = result._replace(score=self.score)
        if self.comment:
            messages = (staff_comment(self.comment), *messages)
        return result._replace(messages=messages)


def staff_comment(comment: str) -> Message:
    return Message("staff-comment", f"Comment from staff: {comment}")


class Rulings:
    """Raises `BatchError` for an override that names no student, or more than one."""

    def __init__(self, overrides: Sequence[Override], students: Sequence[Student]) -> None:
        self._by_subject: dict[tuple[int | str, str | None], Override] = {}
        index = _index(students) if any(override.student for override in overrides) else {}
        errors = []
        for override in overrides:
            found: Sequence[int | str] = (
                [override.group] if override.group else index.get(_key(override.student or ""), [])
            )
            if len(found) != 1:
                errors.append(f"{override.place}: {_no_student(override, found, students)}")
            elif earlier := self._by_subject.get((found[0], override.problem)):
                errors.append(f"{override.place}: This repeats {earlier.place}. Merge the two.")
            else:
                self._by_subject[found[0], override.problem] = override
        if errors:
            raise BatchError("\n".join(errors))

    def check_groups(self, existing: Iterable[str]) -> None:
        unused = {o.group: o for o in self._by_subject.values() if o.group}
        for group_id in existing:
            unused.pop(group_id, None)
        errors = [
            f"{override.place}: No answer is in the group {quoted(group_id)}. "
            "Copy the id from the report, or delete the entry."
            for group_id, override in unused.items()
        ]
        if errors:
            raise BatchError("\n".join(errors))

    def of_student(self, student: int) -> Override | None:
        return self._by_subject.get((student, None))

    def of_group(self, problem: str, group_id: str | None) -> Override | None:
        return self._by_subject.get((group_id, problem)) if group_id else None

    def of_answer(self, student: int, result: ProblemResult, group_id: str | None) -> Ruling | None:
        """A student's own entry goes before their group's, field by field."""
        own = self._by_subject.get((student, result.problem))
        found = [each for each in (own, self.of_group(result.problem, group_id)) if each]
        if not found:
            return None
        scoring = next((each for each in found if each.score is not None), found[0])
        comment = next((each.comment for each in found if each.comment), None)
        return Ruling("group" if scoring.group else "student", scoring.score, comment, result.score)


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _index(students: Sequence[Student]) -> Mapping[str, list[int]]:
    """A label is always enough; a name or id is where only one student has it."""
    index = defaultdict(list)
    for student in students:
        person = student.person
        for key in {*map(_key, filter(None, (person.name, person.lms_id, *person.ids)))}:
            index[key].append(student.number)
    index.update({_key(student.label): [student.number] for student in students})
    return index


def _no_student(override: Override, found: Sequence[int | str], students: Sequence[Student]) -> str:
    name = override.student or ""
    if found:
        labels = [student.label for student in students if student.number in found[:_MOST_NAMED]]
        choices = listed(map(quoted, labels), "or")
        return f"{len(found)} students are called {quoted(name)}. Write {choices}."
    near = get_close_matches(name, [student.label for student in students], n=1)
    advice = f"Did you mean {quoted(near[0])}?" if near else "Copy the name from the report."
    return f"No student is called {quoted(name)}. {advice}"
