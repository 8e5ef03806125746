"""Graphviz's dot language."""

import re
from itertools import pairwise, product

from grader.notation.drawings.model import Drawing

_STRING = r'"(?:[^"\\]|\\.)*"'
_ID = rf"(?:{_STRING}|<(?:[^<>]|<[^<>]*>)*>|-?[\w.]+)"
_TOKEN = (
    rf"(?s)(?P<skipped>//[^\n]*|/\*.*?(?:\*/|\Z)|#[^\n]*|{_ID}\s*=\s*{_ID}|:\w+|subgraph\s*{_ID}?)"
    rf'|(?P<attributes>(?:\[(?:[^]["]|{_STRING})*\]\s*)+)|->|(?P<id>{_ID})|\S'
)
_UNSEEN_SHAPES = ("point", "none", "plain", "plaintext")
Attributes = dict[str, str]


def read_dot(drawing: Drawing) -> None:
    graph, opening = _Graph(drawing), drawing.source.index("{") + 1
    graph.tokens = [
        t for t in re.compile(_TOKEN).finditer(drawing.source, opening) if not t["skipped"]
    ]
    graph.tokens.reverse()
    graph.read_braces({"node": {}, "edge": {}, "graph": {}})
    for name, attributes in graph.nodes.items():
        node, shape = drawing.nodes[name], attributes.get("shape", "")
        node.text = attributes.get("label", name).replace("\\N", name) or name
        node.is_accepting = shape.startswith("double") or attributes.get("peripheries") == "2"
        node.look = attributes.get("style", "")
        node.is_state = False if shape in _UNSEEN_SHAPES or "invis" in node.look else None


class _Graph:
    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self.tokens: list[re.Match[str]] = []  # The next is the last.
        self.nodes: dict[str, Attributes] = {}

    def read_braces(self, defaults: dict[str, Attributes], depth: int = 0) -> list[str]:
        """Gives their nodes. Defaults hold for what is made after them, up to the closing brace."""
        members: list[str] = []
        while not self._takes("}"):
            if not self.tokens or depth > 9:
                raise self._drawing.refusal(0)
            at, keyword = self.tokens[-1].start(), self.tokens[-1][0].lower()
            if keyword in defaults and self.tokens.pop():
                defaults = defaults | {keyword: defaults[keyword] | self._attributes()}
            elif not self._takes(";"):
                chain = [self._group(defaults, depth)]
                while self._takes("->"):
                    chain.append(self._group(defaults, depth))
                self._add(chain, self._attributes(), defaults["edge"], at)
                members += (name for group in chain for name in group)
        return members

    def _takes(self, sign: str) -> bool:
        return bool(self.tokens and self.tokens[-1][0] == sign and self.tokens.pop())

    def _attributes(self) -> Attributes:
        written = self.tokens.pop()[0] if self.tokens and self.tokens[-1]["attributes"] else ""
        pairs = re.findall(rf"(?s)({_ID})\s*=\s*({_ID})", written)
        return {_value(key): _value(value) for key, value in pairs}

    def _group(self, defaults: dict[str, Attributes], depth: int) -> list[str]:
        if self._takes("{"):
            return self.read_braces(defaults, depth + 1)
        names: list[str] = []
        while not names or self._takes(","):
            if not (self.tokens and self.tokens[-1]["id"]):
                raise self._drawing.refusal(self.tokens[-1].start() if self.tokens else 0)
            names.append(_value(self.tokens[-1][0]))
            self.nodes.setdefault(names[-1], dict(defaults["node"]))
            self._drawing.node(names[-1], self.tokens.pop().start())
        return names

    def _add(self, chain: list[list[str]], given: Attributes, usual: Attributes, at: int) -> None:
        for name in () if chain[1:] else chain[0]:
            self.nodes[name] |= given
        edge = usual | given
        label, way = (
            edge.get("label") or edge.get("xlabel") or edge.get("texlbl", ""),
            edge.get("dir", ""),
        )
        for tails, heads in pairwise(chain) if edge.get("style") != "invis" else ():
            for tail, head in product(tails, heads):
                self._drawing.add_arrow(tail, label, head, at, way)


def _value(written: str) -> str:
    """`\\n`, `\\l` and `\\r` end a line, unless they open a command of LaTeX."""
    inner = written[1:-1] if written[0] in '"<' else written
    return re.sub(r"\\[nlr](?![a-z]{2})", "\n", inner.replace('\\"', '"').replace("\\\\", "\\"))
