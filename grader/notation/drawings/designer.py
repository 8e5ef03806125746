"""What Evan Wallace's FSM designer exports: circles, strokes and texts, joined only by place.

It writes every circle first. Each stroke is then followed by its arrowhead and its label.
"""

import cmath
import math
import re
from itertools import pairwise

from grader.limits import DESIGNER_STATES, LimitExceededError
from grader.notation.drawings.model import Drawing

_NUMBER = r"\s*(-?\d{1,9}(?:\.\d+)?)\s*"
_POINT = rf"\({_NUMBER},{_NUMBER}\)"
_COMMAND = (
    rf"\\(draw|fill)\s*(?:\[\w*\])?\s*{_POINT}\s*(?:circle\s*\({_NUMBER}\)|--\s*{_POINT}[^;]*"
    rf"|arc\s*\({_NUMBER}:{_NUMBER}:{_NUMBER}\)|node\s*(\[\w+\])?\s*\{{(?P<text>.*)\}});"
    r"|(?P<other>\\(?:draw|fill|node|path)\b)"
)
_TOUCHING = 0.3  # A circle's radius is 3.


def read_designer(drawing: Drawing) -> None:
    commands = list(re.finditer(_COMMAND, drawing.source))
    circles = _circles(commands, drawing)
    strokes = [at for at, each in enumerate(commands) if each[1] == "draw" and (each[5] or each[7])]

    def node_at(point: complex, at: int) -> str:
        gap, name = min((abs(abs(point - c) - r), name) for c, (name, r) in circles.items())
        if gap > _TOUCHING:
            drawing.node(name := str(point), at).is_state = False
        return name

    for start, stop in pairwise([*strokes, len(commands)]):
        stroke, *parts = commands[start:stop]
        tips, at = [_point(part) for part in parts if part[1] == "fill"], stroke.start()
        if len(tips) != 1 or not circles:
            raise drawing.refusal(at)
        far_end = _point(stroke, 5) if stroke[5] else _end_of_arc(stroke)
        tail = node_at(max(_point(stroke), far_end, key=lambda end: abs(end - tips[0])), at)
        is_start = drawing.nodes[tail].is_state is False  # Whatever is written on that arrow.
        label = "\n".join(part["text"] for part in parts if part["text"] and not is_start)
        drawing.add_arrow(tail, label, node_at(tips[0], at), at)


def _circles(commands: list[re.Match[str]], drawing: Drawing) -> dict[complex, tuple[str, float]]:
    """Names and radii, by centre. A second circle there makes a state accept."""
    circles: dict[complex, tuple[str, float]] = {}
    for command in commands:
        if command["other"]:
            raise drawing.refusal(command.start())
        if (point := _point(command)) in circles:
            node = drawing.nodes[circles[point][0]]
            node.is_accepting |= bool(command[4])
            node.text = (not command[10] and command["text"]) or node.text
        elif command[4]:
            circles[point] = f"s{len(circles)}", float(command[4])
            drawing.node(circles[point][0], command.start()).is_state = True
    if len(circles) > DESIGNER_STATES:
        raise LimitExceededError("circles in a drawing", DESIGNER_STATES)
    return circles


def _point(command: re.Match[str], group: int = 2) -> complex:
    return complex(float(command[group]), float(command[group + 1]))


def _end_of_arc(arc: re.Match[str]) -> complex:
    first, last = (cmath.rect(float(arc[9]), math.radians(float(arc[angle]))) for angle in (7, 8))
    return _point(arc) - first + last
