"""The overrides file: scores and comments that staff set for a group or for one student."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from grader.batch.errors import BatchError
from grader.messages import Span, listed, quoted
from grader.notation.decoding import decode
from grader.notation.reading import ReadError
from grader.notation.yaml_nodes import YamlPath
from grader.notation.yaml_text import Document, load_yaml
from grader.problems.errors import FieldError, about_set, suggestion, with_place
from grader.problems.model import Problem, ProblemSet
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
