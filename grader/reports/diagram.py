"""State diagrams as markup to put inside a page.

They hold no ids, so any number fit on one page, and no colours but `currentColor`: base.css
styles them by class. `data-state` and `data-arrow` number the parts as their `Figure` does.

Graphviz is given sizes, never text. So the layout does not depend on the machine's fonts, and no
name can be taken for DOT syntax.
"""

import json
import math
from typing import NamedTuple

from markupsafe import Markup

from grader.automata import Word
from grader.feedback.figure import Figure
from grader.formalisms.registry import figure_of, formalism_of
from grader.languages import Description
from grader.limits import DIAGRAM_ARROWS, DIAGRAM_STATES, DIAGRAM_TABLE_ROWS, LimitExceededError
from grader.messages import printable, shortened
from grader.reports.html_environment import macro
from grader.reports.text import columns

_POINTS_PER_INCH = 72
_STATE_HEIGHT = 40
_LABEL_HEIGHT = 16
_ARROWHEAD_SPREAD = 0.42
_MARGIN = 4


class Shape(NamedTuple):
    """All that a layout depends on. Widths are in points."""

    state_widths: tuple[int, ...]
    starts: tuple[int, ...]
    arrows: tuple[tuple[int, int, int], ...]  # Source, target and the width of the label.


class Oval(NamedTuple):
    x: int
    y: int
    radius_x: int
    radius_y: int


class Curve(NamedTuple):
    """`line` and `head` are SVG path data; `x` and `y` are the middle of the label."""

    line: str
    head: str
    x: int
    y: int


class Layout(NamedTuple):
    width: int
    height: int
    states: tuple[Oval, ...]
    arrows: tuple[Curve, ...]
    entries: tuple[Curve, ...]  # The arrows from nowhere into the start states.


def lay_out(shape: Shape) -> Layout | None:
    """None if pygraphviz is not installed, or Graphviz fails on this graph."""
    try:
        import pygraphviz

        drawing = json.loads(pygraphviz.AGraph(string=_dot(shape)).draw(format="json0", prog="dot"))
        width, height = map(float, drawing["bb"].split(",")[2:])
        edges = sorted(drawing.get("edges", ()), key=lambda edge: int(edge["id"]))
        curves = tuple(_curve(edge["pos"], edge.get("lp", "0,0"), height) for edge in edges)
    except (ImportError, ValueError, KeyError):
        return None
    centres = [_point(node["pos"], height) for node in drawing["objects"] if node["name"].isdigit()]
    states = tuple(
        Oval(round(x), round(y), across // 2, _STATE_HEIGHT // 2)
        for (x, y), across in zip(centres, shape.state_widths, strict=True)
    )
    size = math.ceil(width) + 2 * _MARGIN, math.ceil(height) + 2 * _MARGIN
    return Layout(*size, states, curves[len(shape.starts) :], curves[: len(shape.starts)])


def _dot(shape: Shape) -> str:
    lines = [
        "digraph { rankdir=LR; nodesep=0.3; ranksep=0.4; edge [arrowsize=0.85];",
        f'node [label="", fixedsize=true, height={_STATE_HEIGHT / _POINTS_PER_INCH:.3f}];',
    ]
    for state, width in enumerate(shape.state_widths):
        lines.append(f"{state} [width={width / _POINTS_PER_INCH:.3f}];")
    for number, state in enumerate(shape.starts):
        lines.append(f"in{state} [width=0.02, height=0.02]; in{state} -> {state} [id={number}];")
    lines.append(f"{{ rank=source; {' '.join(f'in{state}' for state in shape.starts)} }}")
    for number, (source, target, width) in enumerate(shape.arrows, len(shape.starts)):
        space = (
            f'<table border="0" cellpadding="0" cellspacing="0" fixedsize="true" width="{width}" '
            f'height="{_LABEL_HEIGHT}"><tr><td></td></tr></table>'
        )
        lines.append(f"{source} -> {target} [id={number}, label=<{space}>];")
    return "\n".join([*lines, "}"])


def _point(text: str, height: float) -> tuple[float, float]:
    """Graphviz counts y upwards, and SVG downwards."""
    x, y = text.split(",")[-2:]
    return float(x) + _MARGIN, height - float(y) + _MARGIN


def _curve(spline: str, label: str, height: float) -> Curve:
    """A spline is the tip of the arrowhead, then Bézier control points up to the head's base."""
    tip, *points = (_point(text, height) for text in spline.split())
    x, y = points[-1]
    across_x, across_y = (y - tip[1]) * _ARROWHEAD_SPREAD, (tip[0] - x) * _ARROWHEAD_SPREAD
    corners = [(x + across_x, y + across_y), (x - across_x, y - across_y)]
    label_x, label_y = _point(label, height)
    line = f"M{_join(points[:1])}C{_join(points[1:])}"
    return Curve(line, f"M{_join([tip, *corners])}z", round(label_x), round(label_y))


def _join(points: list[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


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
