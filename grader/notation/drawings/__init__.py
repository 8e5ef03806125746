"""Automata as they are drawn in text. This finds them, and a module for each format reads them."""

import re
from typing import NamedTuple

_IN_DOT = r"""[^{}"]|"(?:[^"\\]|\\.)*\""""
_MERMAID_LINE = (
    r"[ \t]+[^\s`].*|[ \t]*$|(?!---).*(?:--|==>|\.->|~~~).*|\w+(?:[(\[{@]|:::| :).*"
    r"|[a-zA-Z]_?\d*;?$|(?:class(?:Def)?|style|linkStyle|state|direction|subgraph|end|note|%%).*"
)
_TO_ITS_END = r"(?s:.*?)(?:\\end\{tikzpicture\}|\Z)"
_FORMATS = {
    "designer": r"\\begin\{tikzpicture\}(?=[^;]{0,200}\\draw[^;(]*\([^;]*\) circle)" + _TO_ITS_END,
    "tikz": r"\\begin\{tikzpicture\}" + _TO_ITS_END + r"|\\node ?\[[^]\n]{0,200}state(?s:.*);",
    "dot": (
        r"\b(?:strict\s)?[Dd]igraph\b[^{\n]{0,80}\n?[ \t]*\{"
        rf"(?:(?:{_IN_DOT}|\{{(?:{_IN_DOT}|\{{(?:{_IN_DOT})*\}})*\}})*\}}|(?s:.*))"
    ),
    "mermaid": (
        r"^[ \t]*(?:stateDiagram\S*|(?:graph|flowchart)(?: +(?:LR|RL|T[BD]|BT)\b.*)?)[ \t\r]*$"
        rf"(?:\n(?:{_MERMAID_LINE})\r?)*"
    ),
}
DRAWING_SIGNS = r"tikzpicture|\\node|igraph|stateDiagram|graph\b|flowchart"
ANY_DRAWING = "|".join(f"(?P<{name}>{pattern})" for name, pattern in _FORMATS.items())
# Those that we know by sight, and do not read.
OTHER_FORMATS = {
    r"#(?:finite\.)?automaton\(": "Typst's finite package",
    r"#(?:fletcher\.)?diagram\(": "Typst's fletcher package",
    r"@startuml": "PlantUML",
    r"\\xymatrix|\\begin\{xy\}": "Xy-pic",
    r"\\draw(?:edge|loop)\b": "GasTeX",
    r"\\begin\{VCPicture\}": "VauCanSon-G",
    r"\\begin\{(?:pspicture|psmatrix)\}": "PSTricks",
    r"\\begin\{tikzcd\}": "tikz-cd",
    r"<svg\b": "SVG",
}


class FoundDrawing(NamedTuple):
    format: str
    start: int
    end: int
    lines: range  # By index.


def find_drawings(typed: str) -> list[FoundDrawing]:
    found, line, done = [], 0, 0
    for match in re.finditer(ANY_DRAWING, typed, re.M) if re.search(DRAWING_SIGNS, typed) else ():
        line, done = line + typed.count("\n", done, match.start()), match.start()
        lines = range(line, line + match[0].rstrip().count("\n") + 1)
        found.append(FoundDrawing(match.lastgroup or "", *match.span(), lines))
    return found
