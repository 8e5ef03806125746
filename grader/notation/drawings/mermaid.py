"""Mermaid's flowcharts and state diagrams."""

import re
from itertools import product

from grader.notation.drawings.model import SAYS_ACCEPTING, SAYS_START, Drawing

_NAME = r"\[\*\]|\w+(?:[.']\w*|-\w+\b(?!-))*"
_SHAPE = r'(?P<shape>[(\[{>]{1,3})(?P<text>"[^"\n]*"|[^][(){}\n]*)[])}]{1,3}|@\{(?P<data>[^}\n]*)\}'
_NODE = rf"[ \t]*(?P<name>{_NAME})(?:{_SHAPE})?(?::::(?P<style>\w+))?[ \t]*"
_LINK = (
    r"(?P<both><)?(?:(?:--|==|-\.)(?![->.=])(?P<inside>[^\n>|]{1,200}?)(?:--+|==+|\.-)>?"
    r"|(?:--+|==+|-\.+-|~~~+)>?)[ \t]*(?:\|(?P<between>[^|\n]*)\|)?"
)
_SETTING = (
    r"[ \t]*(?:%%.*|(?:stateDiagram|graph|flowchart|direction|classDef|linkStyle|subgraph|click"
    r"|accTitle|accDescr)\b[^;\n]*|end\b(?=[ \t\r]*$)|(?=[;\r\n])"
    r"|note \w+ of (?P<noted>\w+)(?P<note> ?:.*|(?s:.*?)end note)"
    r"|(?:class|style) (?P<styled>\w+(?:, ?\w+)*) (?P<style>[^;\n]*)"
    r"|state (?:\"(?P<text>[^\"\n]*)\" as )?(?P<state>\w+)(?: ?<<(?P<kind>\w+)>>)?(?=[ \t\r]*$))"
    r"[;\s]*"
)
_END = r"(?::(?P<label>[^\n]*?))?[ \t]*(?:%%.*)?(?:;?[ \t\r]*$|(?(label)(?!)|;))[;\s]*"


def read_mermaid(drawing: Drawing) -> None:
    at = 0
    while at < len(drawing.source):
        setting = re.compile(_SETTING, re.M).match(drawing.source, at)
        if setting:
            for name in re.findall(
                r"\w+", setting["styled"] or setting["state"] or setting["noted"] or ""
            ):
                node = drawing.node(name, at)
                node.text = _text(setting["text"]) or node.text
                _style(drawing, name, setting["style"] or setting["kind"] or setting["note"], at)
        at = setting.end() if setting else _read_chain(drawing, at)


def _read_chain(drawing: Drawing, start: int) -> int:
    """Such as `a -->|x| b & c --> d` or `a --> b : x`. Gives its end."""
    source, at = drawing.source, start
    groups: list[list[str]] = [[]]
    links: list[re.Match[str]] = []
    while node := re.compile(_NODE).match(source, at):
        groups[-1].append(_declared(drawing, node, is_target=bool(links)))
        at = node.end() + source.startswith("&", node.end())
        if link := re.compile(_LINK).match(source, at):
            at = link.end()
            links.append(link)
            groups.append([])
        elif at == node.end():
            break
    end = re.compile(_END, re.M).match(source, at)
    if not (end and groups[-1]):
        raise drawing.refusal(start)
    if not links:
        _style(drawing, groups[0][0], end["label"], start)
    for link, tails, heads in zip(links, groups, groups[1:], strict=False):
        label = _text(link["inside"] or link["between"] or end["label"])
        for tail, head in product(tails, heads) if "~~~" not in link[0] else ():
            drawing.add_arrow(tail, label, head, start, "both" if link["both"] else "forward")
    return end.end()


def _declared(drawing: Drawing, written: re.Match[str], *, is_target: bool) -> str:
    name, shape = written["name"], written["shape"] or written["data"] or ""
    is_dot = name == "[*]"  # The start where an arrow leaves it, and the end where one enters.
    name = ("end*" if is_target else "start*") if is_dot else name
    node = drawing.node(name, written.start())
    if is_dot:
        node.is_state, node.is_start, node.is_accepting = False, not is_target, is_target
    node.text = _text(written["text"]) or node.text
    node.is_accepting |= bool(re.search(r"\(\(\(|dbl-circ|double-circle", shape))
    node.look += shape if shape not in node.look else ""
    _style(drawing, name, written["style"], written.start())
    return name


def _style(drawing: Drawing, name: str, style: str | None, at: int) -> None:
    """Mermaid has no mark for a role, so people name one in a class, a note or a description."""
    node = drawing.node(name, at)
    says_start = re.search(SAYS_START + r"(?!s|\w* with)", style or "")
    node.is_accepting |= bool(re.search(SAYS_ACCEPTING, style or ""))
    node.is_start |= bool(says_start)
    node.look += style if style and not says_start and style not in node.look else ""


def _text(written: str | None) -> str:
    return re.sub(
        r"(?<!&)#(\d+|\w+);",
        lambda m: f"&{'#' * m[1].isdigit()}{m[1]};",
        (written or "").strip().strip('"`'),
    )
