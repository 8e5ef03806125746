"""A parser's events to a tree, with aliases resolved and a place for each character of a scalar.

Quoting, indentation and folding change only white space and escapes, so the n-th visible
character of a scalar is the n-th visible character or escape of its source.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from grader.limits import YAML_DEPTH, YAML_NODES
from grader.messages import Effect, Message, Span
from grader.notation.reading import ReadError

LINE_BREAK = "\r\n|[\r\n\x85\u2028\u2029]"  # As YAML counts lines.

_ANCHOR_AND_TAG = r"(?:[&!]\S*\s*)*"
_CHARACTER = {
    '"': r"\\[nrtvfNLP_\s]|\\$|(\\x..|\\u.{4}|\\U.{8}|\\.|\S)",
    "'": r"(''|\S)",
}


class Scalar(NamedTuple):
    """`start` and `end` are a line and a column of the file, counted from 0."""

    text: str
    style: str  # A quote, `|`, `>`, or empty for a plain scalar.
    start: tuple[int, int]
    end: tuple[int, int]


def span_within(scalar: Scalar, inner: Span, lines: list[str]) -> Span | None:
    """None if the scalar holds only white space."""
    *above, own = scalar.text.split("\n")[: inner.line]
    before = sum(map(_visible, [*above, own[: inner.column - 1]]))
    if before and not _visible(own[inner.column - 1 :]):
        before -= 1  # The end of a line belongs to that line, not to the next.
    before = min(before, _visible(scalar.text) - 1)
    if before < 0:
        return None
    found = next(islice(_characters(scalar, lines), before, None), None)
    return found and Span(*found, inner.length)


def _visible(text: str) -> int:
    return sum(map(len, text.split()))


def _characters(scalar: Scalar, lines: list[str]) -> Iterator[tuple[int, int]]:
    first, column = scalar.start
    if scalar.style in ("|", ">"):
        first, column = first + 1, 0
    elif prefix := re.compile(_ANCHOR_AND_TAG).match(lines[first], column):
        column = prefix.end() + len(scalar.style)
    character = re.compile(_CHARACTER.get(scalar.style, r"(\S)"))
    for number, line in enumerate(lines[first : scalar.end[0] + 1], first + 1):
        for match in character.finditer(line, column):
            if match[1]:
                yield number, match.start() + 1
        column = 0


YamlPath = tuple[str | int, ...]  # Keys and list indexes, from the top of the document.

_CHARACTERS_PER_NODE = 256  # Long text weighs more, or aliases could multiply it without bound.
_STANDARD_TAG = r"tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|merge|timestamp)"
TOO_DEEP = f"{YAML_DEPTH} levels of nesting"
_TOO_MANY = f"{YAML_NODES:,} values, counting all that its aliases repeat"
QUOTE_IT = "If it is meant as text, put the value in quotes, or on its own lines after `|`."


@dataclass
class Node:
    data: Any
    span: Span
    scalar: Scalar | None = None
    children: dict[str | int, "Node"] = field(default_factory=dict)
    keys: dict[str | int, Span] = field(default_factory=dict)
    weight: int = 1  # Both with every alias expanded.
    height: int = 0


class Duplicate(NamedTuple):
    """A key written twice in one mapping. The document keeps the later value."""

    path: YamlPath
    span: Span
    earlier_span: Span
    earlier_data: Any


def too_large(excess: str, span: Span) -> ReadError:
    return ReadError(
        Message(
            "too-large",
            f"The YAML has more than {excess}. Simplify it.",
            span,
            effect=Effect.OVER_LIMIT,
        )
    )


@dataclass
class _Open:
    """A list or mapping whose end has not come yet."""

    node: Node
    anchor: str | None
    key: Node | None = None
    merged: list[Node] = field(default_factory=list)

    @property
    def step(self) -> str | int:
        step: str | int = self.key.data if self.key else len(self.node.children)
        return step


class Composer:
    """Builds nodes from a parser's events, and stops as soon as a limit is passed."""

    def __init__(self) -> None:
        self.duplicates: list[Duplicate] = []
        self._anchors: dict[str | None, Node] = {}
        self._open: list[_Open] = []
        self._weight = 0

    def roots(self, events: Iterator[Any]) -> Iterator[Node]:
        """The top node of each document that is not empty."""
        for event in events:
            kind = type(event).__name__
            if kind.startswith(("Stream", "Document")):
                continue
            if node := self._finished_by(kind, event):
                if self._open:
                    self._attach(node)
                elif node.data != "":
                    yield node

    def _finished_by(self, kind: str, event: Any) -> Node | None:
        span = _span_of(event)
        if kind.endswith("EndEvent"):
            return self._close()
        if kind == "AliasEvent":
            if event.anchor not in self._anchors:
                cause = f"`*{event.anchor}` refers to no finished `&{event.anchor}`. {QUOTE_IT}"
                raise ReadError(Message("yaml-syntax", cause, span))
            return self._admit(self._anchors[event.anchor], span)
        if event.tag and not re.fullmatch(_STANDARD_TAG, event.tag):
            cause = f"A value that starts with `!` is a YAML tag, which is not read. {QUOTE_IT}"
            raise ReadError(Message("yaml-syntax", cause, span))
        if kind == "ScalarEvent":
            start, end = ((mark.line, mark.column) for mark in (event.start_mark, event.end_mark))
            node = Node(event.value, span, Scalar(event.value, event.style or "", start, end))
            node.weight += len(event.value) // _CHARACTERS_PER_NODE
            self._anchors[event.anchor] = node
            return self._admit(node)
        node = Node({} if kind == "MappingStartEvent" else [], span, height=1)
        self._open.append(_Open(self._admit(node), event.anchor))
        return None

    def _admit(self, node: Node, span: Span | None = None) -> Node:
        self._weight += node.weight
        if len(self._open) + node.height > YAML_DEPTH:
            raise too_large(TOO_DEEP, span or node.span)
        if self._weight > YAML_NODES:
            raise too_large(_TOO_MANY, span or node.span)
        return node

    def _attach(self, child: Node) -> None:
        parent = self._open[-1]
        node, key = parent.node, parent.key
        node.weight += child.weight
        node.height = max(node.height, child.height + 1)
        if isinstance(node.data, list):
            node.children[len(node.data)] = child
            node.data.append(child.data)
        elif key is None:
            if child.scalar is None:
                cause = f"A list or mapping stands where a key belongs. {QUOTE_IT}"
                raise ReadError(Message("yaml-syntax", cause, child.span))
            parent.key = child
        else:
            if key.scalar and (key.data, key.scalar.style) == ("<<", ""):
                parent.merged += child.children.values() if type(child.data) is list else [child]
            else:
                self._assign(node, key, child)
            parent.key = None

    def _assign(self, mapping: Node, key: Node, value: Node) -> None:
        name = key.data
        if name in mapping.data:
            path = tuple(entry.step for entry in self._open)
            self.duplicates.append(
                Duplicate(path, key.span, mapping.keys[name], mapping.data[name])
            )
        mapping.data[name], mapping.children[name], mapping.keys[name] = value.data, value, key.span

    def _close(self) -> Node:
        closed = self._open.pop()
        node = self._anchors[closed.anchor] = closed.node
        for other in closed.merged:
            if not isinstance(other.data, dict):
                cause = "`<<` merges mappings only. Give it an alias of one, as in `<<: *shared`."
                raise ReadError(Message("yaml-syntax", cause, other.span))
        if closed.merged:
            # Merged keys are listed first. A mapping's own values win, then earlier merges.
            layers = [*closed.merged, node]
            owners = {name: layer for layer in layers for name in layer.data}
            for layer in [*reversed(closed.merged), node]:
                owners.update(dict.fromkeys(layer.data, layer))
            node.children = {name: owner.children[name] for name, owner in owners.items()}
            node.keys = {name: owner.keys[name] for name, owner in owners.items()}
            node.data = {name: child.data for name, child in node.children.items()}
        return node


def _span_of(event: Any) -> Span:
    start, end = event.start_mark, event.end_mark
    length = end.column - start.column if end.line == start.line else 0
    return Span(start.line + 1, start.column + 1, length)
