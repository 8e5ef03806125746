"""Changing entries in the text of an overrides file. Every other line stays as it was typed."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import yaml

from grader.batch.overrides import HEADER, snippet
from grader.notation.reading import ReadError
from grader.notation.yaml.document import load_yaml

Fields = dict[str, Any]
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _Layout(NamedTuple):
    """Lines are counted from 0."""

    entries: list[range]  # Empty unless the list is written with dashes.
    indent: int
    comments: dict[int, str]


def edited(text: str, replaced: Mapping[int, Fields | None], added: Sequence[Fields]) -> str:
    """`replaced` goes by an entry's place in the list, and None removes it. No comment is lost."""
    old = _entries(text)
    wanted = [*filter(None, (replaced.get(n, entry) for n, entry in enumerate(old))), *added]
    lines = text.removesuffix("\n").split("\n")
    layout = _layout(text, lines)
    anew = HEADER + (snippet(*wanted) if wanted else "")
    if len(layout.entries) == len(old):
        spliced = _spliced(lines, layout, replaced, added)
        with suppress(ReadError):
            if load_yaml(spliced).data == load_yaml(anew).data:
                return spliced
    # A list in brackets, or an anchor that another entry needs.
    return "".join(f"{comment}\n" for comment in layout.comments.values()) + anew


def _entries(text: str) -> list[Fields]:
    return load_yaml(text).data["overrides"] or []


def _spliced(
    lines: list[str],
    layout: _Layout,
    replaced: Mapping[int, Fields | None],
    added: Sequence[Fields],
) -> str:
    pieces = [f"{line}\n" for line in lines]
    for number, fields in replaced.items():
        span = layout.entries[number]
        comments = (layout.comments[line] for line in span if line in layout.comments)
        kept = "".join(f"{' ' * layout.indent}{comment}\n" for comment in comments)
        new = kept + (snippet(fields, indent=layout.indent) if fields else "")
        pieces[span.start : span.stop] = [new, *[""] * (len(span) - 1)]
    if added:
        end = layout.entries[-1].stop if layout.entries else len(pieces)
        pieces.insert(end, snippet(*added, indent=layout.indent))
    return "".join(pieces)


def _layout(text: str, lines: list[str]) -> _Layout:
    entries: list[range] = []
    indent, in_list = 2, False
    free_from = [0] * (len(lines) + 2)  # The column after each line's last token.
    for token in yaml.scan(text, _LOADER):
        start, end = token.start_mark, token.end_mark
        if (start.line, start.column) == (end.line, end.column):
            continue
        # A block of text ends at the start of the next line, and its first may have a comment.
        is_block = getattr(token, "style", None) in ("|", ">")
        for line in range(start.line + is_block, end.line):
            free_from[line] = len(lines[line])
        free_from[end.line] = end.column
        if isinstance(token, yaml.BlockEntryToken):
            entries.append(range(start.line, start.line + 1))
            indent, in_list = start.column, True
        in_list = in_list and (start.column > indent or start.line == entries[-1].start)
        if in_list:
            entries[-1] = range(entries[-1].start, end.line + bool(end.column))
    found = (re.search("#.*", line[start:]) for line, start in zip(lines, free_from, strict=False))
    return _Layout(entries, indent, {line: each[0] for line, each in enumerate(found) if each})
