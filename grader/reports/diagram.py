"""State diagrams as markup to put inside a page.

They hold no ids, so any number fit on one page, and no colours but `currentColor`: base.css
styles them by class. `data-state` and `data-arrow` number the parts as their `Figure` does.
"""

from typing import NamedTuple

from markupsafe import Markup

from grader.automata.words import Word
from grader.feedback.figure import Figure
from grader.formalisms.registry import figure_of, formalism_of
from grader.languages.description import Description
from grader.limits import DIAGRAM_ARROWS, DIAGRAM_STATES, DIAGRAM_TABLE_ROWS, LimitExceededError
from grader.messages import shortened
from grader.reports.diagram_layout import Layout, Shape, lay_out
from grader.reports.html_environment import macro
from grader.reports.safety import printable
from grader.reports.text import columns

_CHARACTER_WIDTH = 8.5  # Of a monospaced font at the size that the template sets.
_LONGEST_NAME = 14
_LONGEST_LABEL = 28


class _Path(NamedTuple):
    states: frozenset[int] = frozenset()
    arrows: frozenset[int | None] = frozenset()
    stuck_at: int | None = None


def diagram_html(description: Description) -> Markup:
    """Inline SVG, or a transition table without pygraphviz or for a big automaton.

    Empty for a description with no automaton in reach, such as a self-embedding grammar.
    """
    figure = figure_of(description)
    return figure_html(figure) if figure else Markup()


def figure_html(figure: Figure, path_of: Word | None = None) -> Markup:
    """With `path_of`, the word's path is marked, or its furthest attempt and where that ends."""
    path = _Path() if path_of is None else _path(figure, path_of)
    if len(figure.states) <= DIAGRAM_STATES and len(figure.arrows) <= DIAGRAM_ARROWS:
        names = [_fitted(state.name, _LONGEST_NAME) for state in figure.states]
        labels = [_fitted(arrow.label, _LONGEST_LABEL) for arrow in figure.arrows]
        if layout := _layout(figure, names, labels):
            return macro("diagram.html", "drawing")(figure, layout, names, labels, path)
    return macro("diagram.html", "table")(figure, path, DIAGRAM_TABLE_ROWS)


def _path(figure: Figure, word: Word) -> _Path:
    try:
        found = formalism_of(figure.drawn).trace(figure.drawn, word)
    except LimitExceededError:
        return _Path()
    route = figure.route(found)
    return _Path(
        frozenset(place.state for place in route),
        frozenset(place.arrow for place in route),
        None if found.accepted else route[-1].state,
    )


def _layout(figure: Figure, names: list[str], labels: list[str]) -> Layout | None:
    shape = Shape(
        tuple(max(40, _width(name) + 22) for name in names),
        tuple(number for number, state in enumerate(figure.states) if state.start),
        tuple(
            (arrow.source, arrow.target, _width(label) + 6)
            for arrow, label in zip(figure.arrows, labels, strict=True)
        ),
    )
    return lay_out(shape)


def _fitted(text: str, length: int) -> str:
    return shortened(printable(text[: length + 1]), length, head=length - 1)


def _width(text: str) -> int:
    return round(columns(text) * _CHARACTER_WIDTH)
