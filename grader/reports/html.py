"""A result as one self-contained, printable page.

It shows what the result holds and each problem's statement, so it cannot tell more than they do.
"""

from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from grader.automata.words import alphabet_of
from grader.grading.answer import read_answer
from grader.grading.result import ProblemResult, Result
from grader.limits import LimitExceededError
from grader.messages import reaches
from grader.notation.reading import ReadError
from grader.notation.word import read_word
from grader.problems.model import GRAMMAR_TASKS, Problem, ProblemSet
from grader.problems.statement import statement
from grader.reports.diagram import figure_html
from grader.reports.diagram_figure import figure_of
from grader.reports.html_environment import environment, macro
from grader.reports.html_listing import listing
from grader.submissions.model import Answer

_DRAWN_STATUSES = frozenset({"correct", "incorrect", "wrong_form"})


class _Picture(NamedTuple):
    diagram: Markup
    side: str = ""  # `missing` or `extra`, where the path of `word` is marked.
    word: str = ""


def render_html(result: Result, problem_set: ProblemSet, *, diagrams: bool = True) -> str:
    problems = {problem.id: problem for problem in problem_set.problems}
    sections = [_section(each, problems[each.problem], diagrams) for each in result.results]
    page = environment().get_template("result.html")
    return page.render(result=result, problem_set=problem_set, sections=sections)


def _section(result: ProblemResult, problem: Problem, diagrams: bool) -> Markup:
    answer = result.answer
    pictures = Markup()
    drawable = result.status in _DRAWN_STATUSES and problem.task not in GRAMMAR_TASKS
    if diagrams and answer and drawable:
        bare = Answer(answer.text, encoding_guessed=answer.encoding_guessed)
        pictures = _pictures(problem, bare, _words_to_mark(result))
    quoted = listing(answer, result.messages) if answer else None
    heading, task = _statement(problem)
    return macro("feedback.html", "section")(result, heading, task, quoted, pictures)


@lru_cache(maxsize=256)
def _statement(problem: Problem) -> tuple[str, Markup]:
    stated = statement(problem)
    return stated.heading, macro("feedback.html", "whole_statement")(stated)


def _words_to_mark(result: ProblemResult) -> tuple[tuple[str, str], ...]:
    """A path is a derivation, so it is marked only where the result holds hints."""
    if not any(reaches(message.level, "hints") for message in result.messages):
        return ()
    sides = (("missing", result.missing), ("extra", result.extra))
    return tuple((side, words[0]) for side, words in sides if words)


@lru_cache(maxsize=512)
def _pictures(problem: Problem, answer: Answer, words: tuple[tuple[str, str], ...]) -> Markup:
    try:
        description = read_answer(problem, answer).value
    except (ReadError, LimitExceededError):
        return Markup()
    figure = figure_of(description)
    if figure is None:
        return Markup()
    alphabet = alphabet_of(problem.alphabet, description.symbols())
    pictures = []
    for side, text in words:
        with suppress(ReadError):  # Symbols that hold spaces can make a spelling ambiguous.
            pictures.append(_Picture(figure_html(figure, read_word(text, alphabet)), side, text))
    return macro("feedback.html", "pictures")(figure, pictures or [_Picture(figure_html(figure))])
