"""The overrides file: scores and comments that staff set, and what they do to a result."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from grader.batch.errors import BatchError
from grader.batch.students import Student
from grader.grading.result import ProblemResult
from grader.messages import Message, Span, listed, quoted
from grader.notation.reading import ReadError
from grader.notation.text.decoding import decode
from grader.notation.yaml.document import Document, load_yaml
from grader.notation.yaml.nodes import YamlPath
from grader.problems.errors import FieldError, about_set, suggestion, with_place
from grader.problems.model import Problem, ProblemSet
from grader.reports.text import format_score
from grader.submissions.disk import read_file

HEADER = "version: 1\noverrides:"
# What an entry can be about, and what it may then set.
_EFFECTS = {
    ("group",): ("score", "comment"),
    ("student", "problem"): ("score", "comment"),
    ("student",): ("reviewed", "comment", "gradebook_id"),
}
_SUBJECTS = ("group", "student", "problem")
_FIELDS = (*_SUBJECTS, "score", "comment", "reviewed", "gradebook_id")
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}


class Override(NamedTuple):
    """`problem` is None in an entry about a student's whole submission."""

    place: str  # The file and line, for errors.
    group: str | None = None
    student: str | None = None
    problem: str | None = None
    score: float | None = None
    comment: str | None = None
    reviewed: bool = False
    gradebook_id: str | None = None


def snippet(*entries: dict[str, object]) -> str:
    """Entries to paste below `HEADER`. A None is a blank for staff to fill."""
    visible = all(str(value).isprintable() for entry in entries for value in entry.values())
    text = yaml.safe_dump(list(entries), allow_unicode=visible, sort_keys=False, width=1_000_000)
    return re.sub("(?m)^", "  ", re.sub("(?m): null$", ":", text).rstrip("\n"))


def load_overrides(path: Path, problem_set: ProblemSet) -> list[Override]:
    try:
        file = read_file(path, path.name)
        if file.refusal:
            raise ReadError(file.refusal)
        text, guessed = decode(file.data)
        if guessed:  # A wrong guess would garble a comment on its way to students.
            raise BatchError(f"{path}: The file's encoding is unknown. Save it as UTF-8.")
        document = load_yaml(text)
    except ReadError as error:
        raise BatchError(with_place(about_set(str(path), str(error), error.message.span))) from None

    def place(span: Span) -> str:
        return f"{path}, line {span.line}"

    errors = [
        f"{place(twice.span)}: {quoted(twice.path[-1])} is set twice. Start each entry with `- `."
        for twice in document.duplicates
    ]
    overrides = []
    try:
        entries = _entries(document)
    except FieldError as error:
        raise BatchError(f"{path}: {error}") from None
    for number, entry in enumerate(entries):
        where: YamlPath = ("overrides", number)
        try:
            overrides.append(_override(place(document.span(where)), entry, problem_set))
        except FieldError as error:
            errors.append(f"{place(document.span(where))}: {error}")
    if errors:
        raise BatchError("\n".join(errors))
    return overrides


def _entries(document: Document) -> list[Any]:
    data = document.data
    start = "Start the file with the lines `version: 1` and `overrides:`, then list the entries."
    if not isinstance(data, dict) or data.keys() != {"version", "overrides"}:
        raise FieldError(start)
    if data["version"] != "1":
        raise FieldError(f"This grader reads version 1, not {quoted(data['version'])}. Upgrade it.")
    entries = data["overrides"] or []
    if not isinstance(entries, list):
        raise FieldError("`overrides` must be a list. Start each entry with `- `.")
    return entries


def _override(place: str, entry: object, problem_set: ProblemSet) -> Override:
    fields = _fields(entry)
    subject = tuple(key for key in _SUBJECTS if key in fields)
    if subject == ("group", "problem"):  # The group's id names its problem already.
        subject = ("group",)
    if subject not in _EFFECTS:
        raise FieldError("Give either a `group`, or a `student` and perhaps a `problem`.")
    allowed = _EFFECTS[subject]
    effects = fields.keys() - {*_SUBJECTS}
    if not effects or not effects <= {*allowed}:
        raise FieldError(
            f"An entry with {listed(map(quoted, subject))} must set "
            f"{listed(map(quoted, allowed), 'or')}, and nothing else."
            + (" A `score` needs a `problem`." if "score" in effects - {*allowed} else "")
        )
    reviewed = _TRUTH.get(fields.get("reviewed", "false").lower())
    if reviewed is None:
        raise FieldError("`reviewed` must be `true` or `false`.")
    problem = _problem(fields, problem_set)
    return Override(
        place,
        fields.get("group"),
        fields.get("student"),
        problem.id if problem else None,
        _score(fields["score"], problem) if problem and "score" in fields else None,
        fields.get("comment"),
        reviewed,
        fields.get("gradebook_id"),
    )


def _fields(entry: object) -> dict[str, str]:
    """Those that are not blank."""
    if not isinstance(entry, dict):
        raise FieldError("An entry is made of fields, such as `student:` and `score:`.")
    for key, value in entry.items():
        if key not in _FIELDS:
            raise FieldError(f"{quoted(key)} is not a field. {suggestion(key, _FIELDS)}")
        if not isinstance(value, str):
            raise FieldError(f"`{key}` must be plain text. Put its value in quotes.")
    return {key: value.strip() for key, value in entry.items() if value.strip()}


def _problem(fields: dict[str, str], problem_set: ProblemSet) -> Problem | None:
    name = fields.get("problem")
    if "group" in fields:
        of_group = fields["group"].rpartition("/")[0]
        if not problem_set.find(of_group) or (name or of_group).casefold() != of_group.casefold():
            raise FieldError(
                f"{quoted(fields['group'])} is no group of {quoted(name or problem_set.id)}. "
                "Copy the whole id from the report."
            )
        name = of_group
    problem = problem_set.find(name) if name else None
    if name and not problem:
        ids = (each.id for each in problem_set.problems)
        raise FieldError(f"The set has no problem {quoted(name)}. {suggestion(name, ids)}")
    return problem


def _score(text: str, problem: Problem) -> float:
    if not re.fullmatch(r"[0-9]*\.?[0-9]+", text) or float(text) > problem.policy.points:
        raise FieldError(
            f"{quoted(text)} is no score for {quoted(problem.id)}. "
            f"Give points from 0 to {problem.policy.points:g}, with `.` before any decimals."
        )
    return float(text)


_MOST_NAMED = 5


class Ruling(NamedTuple):
    """What staff decided for one answer."""

    by: str  # `student` or `group`.
    score: float | None
    comment: str | None
    original_score: float | None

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
