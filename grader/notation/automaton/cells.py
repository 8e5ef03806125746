"""The lines of a table cut into cells: plain, Markdown, LaTeX or from a spreadsheet."""

import re
from collections.abc import Callable
from typing import NamedTuple

from grader.notation.automaton import forms
from grader.notation.automaton.layout import cut, outline
from grader.notation.steps import compiled

_CORNER = r"(?i)(?:δ|Δ|delta|(?:(?:current|present) )?states?|estados?|[-/\\])?|\w+ ?[/\\] ?\w+"
# A column's title around its symbol: `Input 0`, `Next state on a`, `x=1`, `δ(q, a)`.
_TITLED_SYMBOL = (
    r"(?i)(?<![/\\])(?<![/\\] )\b(?:(?:next state )?(?:(?:for|on|of|with) )?(?:input|on) ?[:=]? "
    r"|(?:input|\w) ?= ?)(\S+)|δ\(\w+, ?([^\s()]+)\)"
)
_REMARK_COLUMN = r"(?i)meaning|description|comments?|notes?|remarks?"
_ACCEPT_COLUMN = rf"(?:{forms.HEADINGS['accept']})\??"
_ROW_HEAD = rf"{forms.MARKS_BEFORE}{forms.STATE}{forms.MARKS_AFTER}"

Splitter = Callable[[str], list[str]]


def _at_bars(line: str) -> list[str]:
    return cut(line.strip().removeprefix("|").removesuffix("|"), "|")


def _at_inner_bars(line: str) -> list[str]:
    return cut(line, "|")


def _at_tabs(line: str) -> list[str]:
    return cut(line, "\t")


def _at_commas(line: str) -> list[str]:
    return [cell.strip('"') for cell in cut(line, ";" if ";" in line else ",:")]


def _at_spaces(line: str) -> list[str]:
    """Marks stay with their state, and `p, q` or `p|q` stay one cell."""
    line = line.strip(" \t|")
    head = compiled(_ROW_HEAD + r"(?![^\s|:])").match(outline(line))
    end = head.end() if head else 0
    rest = re.sub(r"(?<!\S)\|+|\|+(?!\S)|^[:|]", " ", line[end:])
    cells = [line[:end], *cut(re.sub(r",[ \t]+", ",", rest), " \t")]
    return [cell for cell in cells if cell]


# Those that keep empty cells come first.
_SPLITTERS: tuple[Splitter, ...] = (_at_bars, _at_inner_bars, _at_tabs, _at_spaces, _at_commas)


class Header(NamedTuple):
    corner: str
    columns: tuple[str, ...]
    splitters: tuple[Splitter, ...]  # Those that cut the header into these columns.

    def is_plain(self) -> bool:
        """Whether the corner shows that this line can be nothing but a header."""
        return compiled(_CORNER).fullmatch(self.corner) is not None


def header_of(line: str, is_label: Callable[[str], bool]) -> Header | None:
    """The line as a table's header, if all its cells but a corner are distinct labels."""
    line = compiled(_TITLED_SYMBOL).sub(lambda match: match[1] or match[2], line)
    found: Header | None = None
    for splitter in _SPLITTERS:
        cells = splitter(line)
        count = 0
        for cell in reversed(cells):
            is_corner = count == len(cells) - 1
            if not (
                is_label(cell)
                or is_remark_column(cell)
                or (is_accept_column(cell) and not is_corner)
            ):
                break
            count += 1
        corner = " ".join(cells[: len(cells) - count]).strip()
        columns = tuple(cells[len(cells) - count :])
        if columns[1:] and compiled(_CORNER).fullmatch(columns[0]) and not corner:
            corner, columns = columns[0], columns[1:]
        header = Header(corner, columns, (splitter,))
        distinct = len(set(columns)) == len(columns) and any(map(is_label, columns))
        in_one_cell = len(cells) - count == 1 and corner.replace(" ", "").isalpha()
        if not distinct or not (header.is_plain() or corner.isalpha() or in_one_cell):
            continue
        if found is None:
            found = header
        elif found.columns == columns:
            found = found._replace(splitters=(*found.splitters, splitter))
    return found


def with_listed_columns(header: Header, first_row: str) -> Header:
    """The header `a, b` is one column for both symbols, unless the row lists a cell for each."""
    listed = Header(header.corner, tuple(_at_commas(header.columns[0])), (_at_commas,))
    is_list = len(header.columns) == 1 < len(listed.columns) == len(_at_commas(first_row)) - 1
    return listed if is_list else header


def row_of(line: str, header: Header) -> list[str] | None:
    """The row's state with its marks, then one cell a column; None if the line is no such row."""
    width = len(header.columns)
    ruled = len(cut(line.strip(" \t|"), "|")) > 2 and " | " in line
    for splitter in dict.fromkeys((*header.splitters, *(() if ruled else (_at_spaces,)))):
        cells = splitter(line)
        head = " ".join(cells[:-width]).strip()
        if compiled(_ROW_HEAD).fullmatch(outline(head)) and not (ruled and splitter is _at_spaces):
            return [head, *cells[-width:]]
    return None


def is_remark_column(title: str) -> bool:
    return compiled(_REMARK_COLUMN).fullmatch(title) is not None


def is_accept_column(title: str) -> bool:
    return len(title) > 1 and compiled(_ACCEPT_COLUMN).fullmatch(title) is not None
