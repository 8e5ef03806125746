"""TikZ pictures that use the automata library, or nodes and arrows in its manner."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader.notation.drawings.model import Drawing

_BRACED = r"\{(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.|\{[^{}]*\})*\})*\})*\}"
_OPTIONS = rf"\[(?:[^][{{}}]|{_BRACED}|\[[^][]*\])*\]"
_STYLE = (
    rf"\\tikzstyle ?\{{([^{{}}]*)\}} ?\+?= ?({_OPTIONS})|([\w ]{{1,40}})/\.style ?= ?({_BRACED})"
)
_SETTING = (
    rf"\\tikzstyle ?\{{[^{{}}]*\}} ?\+?= ?{_OPTIONS}|\\(?:tikzset|usetikzlibrary|end){_BRACED}"
)
_TOKEN = (
    rf"(?s)(?P<setting>{_SETTING}|\\begin\{{\w+\}}\s*(?:{_OPTIONS})?|\\(?:centering|small|\w+size)\b)"
    rf"|(?P<options>{_OPTIONS})|(?P<text>{_BRACED})|(?P<place>\+*\((?:[^()]|\([^()]*\))*\))"
    r"|(?P<word>\\?[a-zA-Z]+|--|\.\. ?controls[^;]{1,200}?\)\s*\.\.|-\||\|-|;)|\S"
)
_MARK = r"(?:^|[\[{,])\s*(?:%s)\s*(?=[]},])"
_SIDES = r"(?: (?:above|below|left|right|by \w+))?"
_NODE_WORDS = ("node", "\\node", "coordinate", "\\coordinate")
_LINE_WORDS = ("edge", "to", "--", "-|", "|-")


@dataclass
class _Line:
    source: str
    options: str
    at: int
    stays: bool  # An `edge` leaves the path where it was.
    label: str = ""
    target: str | None = None


def read_tikz(drawing: Drawing) -> None:
    source = re.sub(r"(?<!\\)%.*", lambda comment: " " * len(comment[0]), drawing.source)
    styles = {(m[1] or m[3]).strip(): m[2] or m[4] for m in re.finditer(_STYLE, source)}
    tokens = (token for token in re.finditer(_TOKEN, source) if not token["setting"])
    declared: set[str] = set()
    lines: list[_Line] = []
    for token in tokens:
        if token[0] in ("\\draw", "\\path", *_NODE_WORDS):
            lines += _read_path(token, tokens, drawing, styles, declared)
        elif token[0] != ";":
            raise drawing.refusal(token.start())
    for line in lines:
        _add(line, drawing, declared)


def _read_path(
    token: re.Match[str],
    tokens: Iterator[re.Match[str]],
    drawing: Drawing,
    styles: dict[str, str],
    declared: set[str],
) -> list[_Line]:
    """From a command to its semicolon."""
    lines: list[_Line] = []
    here = shared = ""
    while token[0] != ";":
        last = lines[-1] if lines else None
        waiting = last if last and last.target is None else None
        if token[0] in _NODE_WORDS:
            name, options, text = _node_parts(token, tokens, drawing)
            if last and (waiting or not (name or last.label)):
                last.label = f"{last.label}\n{text}"
            elif name:
                used = (styles.get(option.strip(), "") for option in re.split(r"[][,]", options))
                _declare(name, options + "".join(used), text, token.start(), drawing)
                here = name
                declared.add(name)
        elif token[0] in _LINE_WORDS or token[0].startswith(".."):
            lines.append(_Line(here, shared, token.start(), stays=token[0] == "edge"))
        elif token["options"] and waiting:
            waiting.options += token[0]
        elif token["options"]:
            shared += token[0]
        elif token["place"]:
            name = re.sub(r"^\[.*\]|\.[a-z ]+$|(?<=\D)\.\d+$", "", token[0][1:-1]).strip()
            if waiting:
                waiting.target = name or waiting.source
            here = here if waiting and waiting.stays else name
        elif token[0] not in ("\\draw", "\\path"):
            raise drawing.refusal(token.start())
        following = next(tokens, None)
        if following is None:
            break
        token = following
    return lines


def _node_parts(
    start: re.Match[str], tokens: Iterator[re.Match[str]], drawing: Drawing
) -> tuple[str, str, str]:
    """Its name, options and text. They come in any order, and the text ends the node."""
    name = options = before = ""
    for token in tokens:
        if token["text"]:
            return name, options, token[0][1:-1]
        if token["place"] and before != "at":
            name = token[0][1:-1].strip()
            if start[0].endswith("coordinate"):
                return name, options, ""
        options, before = options + (token["options"] or ""), token[0]
        if before == ";":
            break
    raise drawing.refusal(start.start())


def _declare(name: str, options: str, text: str, at: int, drawing: Drawing) -> None:
    node = drawing.node(name, at)
    node.text = text or name
    node.is_start = bool(re.search(_MARK % f"initial{_SIDES}", options))
    node.is_accepting = bool(
        re.search(_MARK % rf"accept\w*{_SIDES}|final|double\b[^]}},]*", options)
    )
    is_drawn = re.search(_MARK % r"state\b[^]},]*|circle", options) and "draw=none" not in options
    node.is_state = True if is_drawn and text else None if text or is_drawn else False


def _add(line: _Line, drawing: Drawing, declared: set[str]) -> None:
    loops = re.search(_MARK % f"loop{_SIDES}", line.options)  # TikZ then ignores the target.
    ends = [line.source, line.source if loops else line.target or ""]
    for end in set(ends) - declared:
        if not re.search("[,:$]", end):
            raise drawing.refusal(line.at)
        drawing.node(end, line.at).is_state = False  # A point on the page.
    quoted = re.search(r'"([^"]*)"|edge label\'? ?= ?(\{.*?\}|[^],]*)', line.options)
    label = line.label or (quoted[1] or quoted[2] or "" if quoted else "")
    tips = re.findall(
        _MARK % r"(<|[Ll]atex|[Ss]tealth|)'?-(>|[Ll]atex|[Ss]tealth|)'?", line.options
    )
    backwards, forwards = tips[-1] if tips else ("", ">")
    way = "forward" if not backwards else "both" if forwards else "back"
    drawing.add_arrow(ends[0], label, ends[1], line.at, way)
