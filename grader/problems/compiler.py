"""From one problem's fields to a `Problem`."""

from collections.abc import Mapping
from typing import NamedTuple

from grader.automata.words import alphabet_of
from grader.exercises.model import Authored
from grader.formalisms.registry import ANSWER_KINDS
from grader.languages.operations.model import names_in
from grader.messages import listed
from grader.notation.reading import Context
from grader.problems.model import Policy, Problem
from grader.problems.operation import read_operation
from grader.problems.set_file import Fields
from grader.problems.sources import WrittenSource, read_sources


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
    written = read_sources(fields, Context(declared, dialect))
    if operation is None or not fields.sound("sources", "word"):
        return None

    alphabet = alphabet_of(declared or (), *(s.reading.value.symbols() for s in written.values()))
    names = names_in(operation.expression)
    used = {name: source for name, source in written.items() if name in names}
    authored = Authored(
        values.get("prompt", ""),
        operation.expression,
        {name: source.reading.value for name, source in used.items()},
        alphabet,
        dialect,
        forms,
        values,
        reject_field=lambda name, text: file.error(fields.path(name), text),
        reject_source=lambda name, text: used[name].origin.error(text),
        give_up=file.stop_on_errors,
    )
    exercise = operation.kind.build(authored)
    if exercise is None:
        return None
    problem = Problem(fields.id, values.get("title", ""), Policy.among(values), exercise)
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
