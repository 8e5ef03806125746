"""How an answer was read. Nothing here looks at the target, so any feedback level allows it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from grader.grading.answer import read_answer
from grader.languages.automaton import Automaton
from grader.languages.description import Description
from grader.languages.forms import violations
from grader.languages.grammar import Grammar
from grader.limits import QUOTED_COLUMNS, QUOTED_LINES, LimitExceededError
from grader.messages import Message, counted
from grader.notation.classification import read_classification
from grader.notation.derivation import read_derivation
from grader.notation.kinds import is_jflap
from grader.notation.reading import Context, ReadError
from grader.notation.write import write_description
from grader.problems.model import Problem
from grader.reports.diagram import figure_html
from grader.reports.diagram_figure import figure_of
from grader.submissions.model import Answer
from grader.web.markup import fragment
from grader.web.practice.places import Mark, marks_of
from grader.web.practice.typeset import Piece, Typeset, abridged, pieces

_FORMS = {"both": "right- and left-linear", "neither": "not regular in form"}


@dataclass
class ReadingView:
    """`overview`, `parts` and `notices` are HTML. `as_text` is a JFLAP file in typed notation."""

    overview: str
    parts: str = ""
    notices: str = ""
    marks: Sequence[Mark] = ()
    unreadable: bool = False
    as_text: str | None = None


def view_reading(problem: Problem, text: str) -> ReadingView:
    if not text.strip():
        return ReadingView(overview=fragment("empty", "As you type, your answer takes shape here."))
    try:
        view, notices = _READERS.get(problem.task, _language)(problem, text)
        messages = notices
    except (ReadError, LimitExceededError) as error:
        view = ReadingView(overview=fragment("empty", "It cannot be read yet."), unreadable=True)
        messages = (refusal(error),)
    view.notices, view.marks = fragment("notices", messages), marks_of(messages)
    return view


def refusal(error: ReadError | LimitExceededError) -> Message:
    if isinstance(error, ReadError):
        return error.message
    return Message("too-large", f"This is too large: it needs {error}.", role="error")


def _language(problem: Problem, text: str) -> tuple[ReadingView, tuple[Message, ...]]:
    reading = read_answer(problem, Answer(text))
    answer, dialect = reading.value, problem.regex_dialect
    figure = figure_of(answer)
    view = ReadingView(
        overview=fragment(
            "overview", _facts(problem, answer), figure, figure and figure_html(figure)
        ),
        parts=fragment("parts", abridged(answer, dialect)),
        as_text=write_description(answer, dialect) if is_jflap(text) else None,
    )
    return view, reading.notices


def _facts(problem: Problem, answer: Description) -> list[str]:
    if isinstance(answer, Grammar):
        form = _FORMS.get(answer.linearity(), answer.linearity())
        return ["grammar", form, f"start `{answer.start.name}`", counted(len(answer.rules), "rule")]
    if isinstance(answer, Automaton):
        return [
            "NFA" if violations(answer, ["deterministic"], problem.alphabet) else "DFA",
            f"start `{', '.join(answer.starts)}`",
            counted(len(answer.states), "state"),
            counted(len(answer.transitions), "transition"),
        ]
    return ["regex", f"{problem.regex_dialect} notation"]


def _derivation(problem: Problem, text: str) -> tuple[ReadingView, tuple[Message, ...]]:
    (source,) = problem.sources.values()
    grammar = cast("Grammar", source.description)
    reading = read_derivation(text, grammar, Context(problem.alphabet))
    forms = reading.value
    if forms is None:
        return _stating("there is no derivation"), reading.notices
    view = _stating("derivation", counted(len(forms) - 1, "step"))
    shown = tuple(form[:QUOTED_COLUMNS] for form in forms[:QUOTED_LINES])
    lines = [
        [Piece("⇒ " if number else "  ", "sign"), *pieces(form, grammar)]
        for number, form in enumerate(shown)
    ]
    view.parts = fragment("parts", Typeset(lines, shortened=shown != forms))
    return view, reading.notices


def _classification(_: Problem, text: str) -> tuple[ReadingView, tuple[Message, ...]]:
    reading = read_classification(text)
    return _stating(f"your choice: `{reading.value}`"), reading.notices


def _stating(*facts: str) -> ReadingView:
    return ReadingView(overview=fragment("facts", facts))


_READERS = {"derive": _derivation, "classify": _classification}
