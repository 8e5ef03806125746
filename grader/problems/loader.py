"""Loading a problem set, by its path or its bundled name, and building each problem's exercise."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from grader.automata import alphabet_of
from grader.exercises.model import Authored
from grader.exercises.statement import Setting
from grader.formalisms.registry import ANSWER_KINDS
from grader.languages.operations.model import names_in
from grader.limits import PROBLEMS
from grader.messages import listed, quoted
from grader.notation.reading import Context
from grader.problems.errors import ProblemSetError, about_set, upgrade_advice
from grader.problems.model import Policy, Problem, ProblemSet, id_key
from grader.problems.operation import read_operation
from grader.problems.set_file import Fields, SetFile
from grader.problems.sources import WrittenSource, read_sources
from grader.resources import data_folder


class PlacedProblem(NamedTuple):
    """A problem, and where its parts were written."""

    problem: Problem
    fields: Fields
    sources: Mapping[str, WrittenSource]


def compile_problem(fields: Fields) -> PlacedProblem | None:
    """Report every error that can be told apart from the others. None if there is no problem."""
    values, file = fields.values, fields.file
    sources = fields.written.get("sources")
    if not sources or not isinstance(sources, dict):
        return None
    operation = None
    if "operation" in values:
        with file.checking(fields.path("operation")):
            operation = read_operation(values["operation"], list(sources))
    forms = _forms(fields) if operation is None or "form" in operation.kind.fields else ()
    if not fields.sound("alphabet", "regex_dialect"):
        return None
    declared = alphabet_of(values["alphabet"]) if "alphabet" in values else None
    dialect = values.get("regex_dialect", "textbook")
    written = read_sources(fields, Context(declared, dialect, is_source=True))
    if operation is None or not fields.sound("sources", "word"):
        return None

    alphabet = alphabet_of(declared or (), *(s.reading.value.symbols() for s in written.values()))
    names = names_in(operation.expression)
    used = {name: source for name, source in written.items() if name in names}
    authored = Authored(
        Setting(values.get("prompt", ""), alphabet, dialect),
        operation.expression,
        {name: source.reading.value for name, source in used.items()},
        forms,
        values,
        reject_field=lambda name, text: file.error(fields.path(name), text),
        reject_source=lambda name, text: used[name].origin.error(text),
        give_up=file.stop_on_errors,
    )
    exercise = operation.kind.build(authored)
    if exercise is None:
        return None
    problem = Problem(
        fields.id, values.get("title", ""), Policy.among(values), exercise, _aliases(fields)
    )
    return PlacedProblem(problem, fields, used)


def _forms(fields: Fields) -> tuple[str, ...]:
    """A default form that suits another kind of answer is passed over, as is `regular`."""
    answer = fields.values.get("answer", "grammar")
    implied, allowed = ANSWER_KINDS[answer].implied_forms, ANSWER_KINDS[answer].forms
    asked = fields.values.get("form", ())
    for index, form in enumerate(asked):
        if form not in (*allowed, "regular") and "form" in fields.own and fields.sound("answer"):
            kinds = listed(
                (f"`answer: {name}`" for name, kind in ANSWER_KINDS.items() if form in kind.forms),
                "or",
            )
            text = f"`{form}` is not a form of a `{answer}` answer. Drop it, or write {kinds}."
            fields.file.error(fields.path("form", index), text)
    forms = tuple(dict.fromkeys([*implied, *(form for form in asked if form in allowed)]))
    if "right-linear" in forms and "left-linear" in forms:
        text = "`right-linear` and `left-linear` exclude each other. `regular` allows either."
        fields.file.error(fields.path("form"), text)
    return forms


SET_VERSION = 1


class LoadedSet(NamedTuple):
    """A set, with what is needed to point at the places where it was written."""

    problem_set: ProblemSet
    file: SetFile
    placed: list[PlacedProblem]


def bundled_sets() -> list[str]:
    """The names of the sets that ship with the package."""
    return sorted(path.stem for path in data_folder("problem_sets").glob("*.yaml"))


def load_problem_set(source: str | os.PathLike[str]) -> ProblemSet:
    """Load a YAML file, or else the bundled set of that name. Raises `ProblemSetError`."""
    return load_with_places(source).problem_set


def load_with_places(source: str | os.PathLike[str]) -> LoadedSet:
    path, bundled = _locate(os.fspath(source))
    file = SetFile(path)
    _check_version(file)
    entries = _entries(file)
    for duplicate in file.document.duplicates:
        text = f"This key is already on line {duplicate.earlier_span.line}. Keep one, or rename it."
        file.error(duplicate.path, text, duplicate.span)
    if not bundled:  # Tests hold the bundled sets to the schema, which is slow to import.
        from grader.problems.schema import check_schema

        check_schema(file)
    problems = [Fields(file, at) for at, entry in enumerate(entries) if isinstance(entry, dict)]
    _check_ids(problems)
    placed = [each for fields in problems if (each := compile_problem(fields))]
    file.stop_on_errors()
    set_id = file.data.get("id", path.stem)
    problem_set = ProblemSet(
        id=set_id,
        title=file.data.get("title") or set_id,
        problems=tuple(each.problem for each in placed),
        description=file.data.get("description", ""),
    )
    return LoadedSet(problem_set, file, placed)


def _locate(name: str) -> tuple[Path, bool]:
    """The file, and whether it is a bundled one."""
    is_folder = os.path.isdir(name)  # noqa: PTH112 (pathlib raises on impossible names)
    if os.path.exists(name) and not is_folder:  # noqa: PTH110
        return Path(name), False
    names = bundled_sets()
    if name in names:
        return data_folder("problem_sets") / f"{name}.yaml", True
    cause = "This is a folder." if is_folder else "There is no such file or bundled problem set."
    text = f"{cause} Give the path of a YAML file, or one of {listed(map(quoted, names), 'or')}."
    raise ProblemSetError(about_set(name, text))


def _check_version(file: SetFile) -> None:
    """A later format may differ in anything, so its other errors would only mislead."""
    version = file.data.get("version") if isinstance(file.data, dict) else None
    if isinstance(version, int | float) and version > SET_VERSION:
        text = upgrade_advice(version, SET_VERSION)
        raise ProblemSetError(file.finding(("version",), text))


def _entries(file: SetFile) -> list[object]:
    entries = file.data.get("problems") if isinstance(file.data, dict) else None
    if not isinstance(entries, list):
        return []
    if len(entries) > PROBLEMS:
        text = f"The set has more than {PROBLEMS:,} problems. Split it into several sets."
        raise ProblemSetError(file.finding(("problems",), text))
    return entries


def _check_ids(problems: list[Fields]) -> None:
    """Handed-in file names match ids whatever their letter case and separators."""
    first_with: dict[str, Fields] = {}
    for fields in problems:
        first = first_with.setdefault(id_key(fields.id), fields)
        if first is not fields:
            line = fields.file.document.span(first.path("id")).line
            aside = "" if first.id == fields.id else ", letter case and separators aside"
            text = f"Duplicate id: {quoted(first.id)} on line {line} is the same{aside}."
            fields.file.error((*fields.root, "id"), f"{text} Rename one.")
    for fields in problems:
        for alias in _aliases(fields):
            if (first := first_with.setdefault(id_key(alias), fields)) is not fields:
                text = f"{quoted(alias)} also names the problem {quoted(first.id)}. Remove one."
                fields.file.error(fields.path("aliases"), text)


def _aliases(fields: Fields) -> tuple[str, ...]:
    written = fields.values.get("aliases", ()) if fields.sound("aliases") else ()
    return tuple(map(str, written if isinstance(written, list | tuple) else [written]))
