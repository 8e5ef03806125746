"""Transition tables, with symbols across and states down: plain, Markdown, LaTeX or pasted."""

import re
from collections.abc import Callable
from typing import NamedTuple

from grader.messages import Span
from grader.notation.automaton import patterns
from grader.notation.automaton.automaton_text import (
    Cursor,
    cut,
    items,
    outline,
    without_annotations,
    without_marks,
)
from grader.notation.automaton.names import Symbols
from grader.notation.automaton.statements import WORDING, Move, Statements, Written
from grader.notation.text import compiled

_CORNER = r"(?i)(?:δ|Δ|delta|(?:(?:current|present) )?states?|estados?|[-/\\])?|\w+ ?[/\\] ?\w+"
# A column's title around its symbol: `Input 0`, `Next state on a`, `x=1`, `δ(q, a)`.
_TITLED_SYMBOL = (
    r"(?i)(?<![/\\])(?<![/\\] )\b(?:(?:next state )?(?:(?:for|on|of|with) )?(?:input|on) ?[:=]? "
    r"|(?:input|\w) ?= ?)(\S+)|δ\(\w+, ?([^\s()]+)\)"
    r"|(?:(?<=\w\t)|(?<=\w \| ))[^\W\d]{3,20} (\w)(?= ?(?:[|\t]|$))"
)
_REMARK_COLUMN = r"(?i)meaning|description|comments?|notes?|remarks?"
_ACCEPT_COLUMN = rf"(?:{patterns.HEADINGS['accept']})\??"
_ROW_HEAD = rf"{patterns.MARKS_BEFORE}{patterns.STATE}{patterns.MARKS_AFTER}"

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


class TableHeader(NamedTuple):
    corner: str
    columns: tuple[str, ...]
    splitters: tuple[Splitter, ...]  # Those that cut the header into these columns.

    def is_plain(self) -> bool:
        """Whether the corner shows that this line can be nothing but a header."""
        return compiled(_CORNER).fullmatch(self.corner) is not None


def header_of(line: str, is_label: Callable[[str], bool]) -> TableHeader | None:
    """The line as a table's header, if all its cells but a corner are distinct labels."""
    line = compiled(_TITLED_SYMBOL).sub(lambda match: match[1] or match[2] or match[3], line)
    found: TableHeader | None = None
    for splitter in _SPLITTERS:
        cells = splitter(line)
        count, has_walls = 0, splitter in _SPLITTERS[:3]
        for cell in reversed(cells):
            is_corner = count == len(cells) - 1 or compiled(_CORNER).fullmatch(cell)
            is_wordy = has_walls and compiled(r"[^\W\d]{3}|[^\0-ӿ]{2}").search(cell)
            is_other = (
                is_wordy or compiled(_REMARK_COLUMN).fullmatch(cell) or is_accept_column(cell)
            )
            if not (is_label(cell) or (is_other and not is_corner)):
                break
            count += 1
        corner = " ".join(cells[: len(cells) - count]).strip()
        columns = tuple(cells[len(cells) - count :])
        if columns[1:] and compiled(_CORNER).fullmatch(columns[0]) and not corner:
            corner, columns = columns[0], columns[1:]
        header = TableHeader(corner, columns, (splitter,))
        distinct = len(set(columns)) == len(columns) and any(map(is_label, columns))
        in_one_cell = len(cells) - count == 1 and (has_walls or corner.replace(" ", "").isalpha())
        if not distinct or not (header.is_plain() or corner.isalpha() or in_one_cell):
            continue
        if found is None:
            found = header
        elif found.columns == columns:
            found = found._replace(splitters=(*found.splitters, splitter))
    return found


def with_listed_columns(header: TableHeader, first_row: str) -> TableHeader:
    """The header `a, b` is one column for both symbols, unless the row lists a cell for each."""
    listed = TableHeader(header.corner, tuple(_at_commas(header.columns[0])), (_at_commas,))
    is_list = len(header.columns) == 1 < len(listed.columns) == len(_at_commas(first_row)) - 1
    return listed if is_list else header


def row_of(line: str, header: TableHeader) -> list[str] | None:
    """The row's state with its marks, then one cell a column; None if the line is no such row."""
    width = len(header.columns)
    ruled = len(cut(line.strip(" \t|"), "|")) > 2 and " | " in line
    for splitter in dict.fromkeys((*header.splitters, *(() if ruled else (_at_spaces,)))):
        cells = splitter(line)
        head = " ".join(cells[:-width]).strip()
        if compiled(_ROW_HEAD).fullmatch(outline(head)) and not (ruled and splitter is _at_spaces):
            return [head, *cells[-width:]]
    return None


def is_accept_column(title: str) -> bool:
    return len(title) > 1 and compiled(_ACCEPT_COLUMN).fullmatch(title) is not None


_YES = frozenset(
    {
        "yes",
        "y",
        "true",
        "1",
        "x",
        "*",
        "✓",
        "✔",
        "✅",
        "accept",
        "final",
        "f",
        "ja",
        "oui",
        "sí",
        "si",
        "sim",
    }
)
_NO = frozenset({"no", "n", "false", "0", "-", "", "✗", "❌", "reject", "nein", "non", "não"})
_STATEMENTS_ABOVE = 1_000  # Looking for a header is slow, so it is given up after so many.
_HEADER_LINE = r"(?:[^=>→:(\n]|(?<=\w)=(?=\w)|(?<=δ)\(){1,1000}$|.{0,200}(?:\|.*\||\t.*\t).*$"
_LINE_BELOW = rf"(?:\n(?:{patterns.RULER}|$)){{0,9}}\n(.*)"
_MARKDOWN_HEADER = r"(?<=\n\n)\|.*\n\|[-:| ]+$"
_MARKDOWN_TABLE = r"[ \t]*(\|.*)\n[ \t]*\|[-:| ]+\n(.*)(?:\n[ \t]*\|.*)*"
_START_ROW = rf"^[ \t|]{{0,40}}(?:\* ?)?(?:{patterns.ARROW}|>)"
_NO_ROW = rf"[ \t]*(?:{patterns.RULER}|$)"
_OTHER_STATEMENT = r".*?=(?!>)|[ \t]*(?:[-*•] )?[A-Za-z][\w /()]*:[^:]*$"


class Table:
    def __init__(self, page: Cursor, symbols: Symbols, draft: Statements) -> None:
        self._page = page
        self._symbols = symbols
        self._draft = draft
        self._header: TableHeader | None = None
        self._tries_left = _STATEMENTS_ABOVE
        self._has_start_row = compiled(_START_ROW).search(page.outline) is not None

    def read_header(self) -> int | None:
        """Below listed transitions, a line such as `q a b` is one more of them."""
        draft = self._draft
        awaited = draft.open_list in ("alphabet", "states") and not self._has_start_row
        if draft.moves or awaited or not self._tries_left:
            return None
        self._tries_left -= 1
        header = self._header_here()
        if header is None:
            return None
        self._header, draft.open_list = header, None
        return self._page.line_end

    def read_row(self) -> int | None:
        page, header = self._page, self._header
        if header is None or page.at != page.line_start:
            return None
        if page.match(_NO_ROW):
            return page.line_end
        line, span = page.rest_of_line()
        if end := self.read_legend():
            return end
        if self._is_second_header(header, line):
            raise WORDING.error("second-table", span)
        row = row_of(line, header)
        if row is None and (remark := page.match(rf"(.*?)[ \t]+{patterns.REMARK}[ \t]*$")):
            row = row_of(line[: remark.end(1) - page.at], header)
            if row:
                self._draft.leave_unread(page.written(remark.end(1) + 1, page.line_end), row[0])
        if self._is_other_statement(line, row):
            return None
        if row is None:
            symbols = ", ".join(header.columns)
            raise WORDING.error("row-length", span, text=line.strip(), symbols=symbols)
        self._add_row(row, header, span)
        return page.line_end

    def read_legend(self) -> int | None:
        """A Markdown table with no symbol in its head or its first row's later cells."""
        page = self._page
        table = compiled(_MARKDOWN_TABLE).match(page.outline, page.at)
        if not table or page.at != page.line_start:
            return None
        cells = [*_at_bars(table[1]), *_at_bars(table[2])[1:]]
        if self._header_here() or any(map(self._symbols.is_symbol, filter(None, cells[1:]))):
            return None
        self._draft.asides.append(page.written(page.at, table.end()))
        return table.end()

    def _header_here(self) -> TableHeader | None:
        page = self._page
        if page.at != page.line_start or not page.match(_HEADER_LINE):
            return None
        header = header_of(page.value[page.at : page.line_end], self._symbols.is_column_title)
        below = compiled(_LINE_BELOW).match(page.value, page.line_end)
        if not header or not below:
            return None
        header = with_listed_columns(header, below[1])
        if self._symbols.is_whole_alphabet(header.columns):
            return header if self._has_start_row or row_of(below[1], header) else None
        titles = list(filter(self._symbols.is_column_title, header.columns))
        if 2 * sum(map(self._symbols.is_symbol, titles)) < len(titles) or not row_of(
            below[1], header
        ):
            return None
        like_a_transition = any(map(page.match, patterns.TRIPLES)) and not header.corner
        return (
            header if self._has_start_row or (header.is_plain() and not like_a_transition) else None
        )

    def _is_second_header(self, first: TableHeader, line: str) -> bool:
        """A row looks like the header where states are named like symbols, but has no corner."""
        if self._draft.rows and compiled(_MARKDOWN_HEADER).match(self._page.outline, self._page.at):
            return True
        header = self._header_here() if set(first.columns) <= set(items(line)) else None
        return header is not None and (header.corner, header.columns) == (
            first.corner,
            first.columns,
        )

    def _is_other_statement(self, line: str, row: list[str] | None) -> bool:
        page = self._page
        sentences = (patterns.SENTENCE, patterns.DEAD_STATE, patterns.KEY_TO_MARKS)
        if self._draft.open_list or any(map(page.match, sentences)):
            return True
        if row and self._draft.rows and all(map(page.is_lone_word, row)):
            return True  # `It is minimal`
        if row:
            heading = page.match(patterns.HEADING)
            return bool(re.search("=(?!>)| ∈ Q", line)) or bool(heading and heading["colon"])
        words = re.findall(r"[^\W\d_]{3,}|[^\0-ӿ\W]", line)
        wordy = "|" not in line and 2 * len(words) >= len(items(line))
        wordy = wordy or (page.is_sentence(line) and line.count("|") < 2)
        return wordy or any(map(page.match, (_OTHER_STATEMENT, patterns.HEADING)))

    def _add_row(self, row: list[str], header: TableHeader, span: Span) -> None:
        draft = self._draft
        state = without_marks(row[0], span, draft)
        draft.rows.append(Written(state, span))
        for column, cell in zip(header.columns, row[1:], strict=True):
            if self._symbols.is_column_title(column):
                targets = without_annotations(
                    Written(without_marks(cell, span, draft), span), draft
                )
                draft.moves.append(Move(state, column, targets.text, span))
            elif not is_accept_column(column):
                # A remark, or the state's other name, as a subset construction gives it.
                is_name = compiled(_ROW_HEAD).fullmatch(outline(cell))
                if is_name and not re.fullmatch(r"[a-z]{3,}", cell):
                    draft.aliases[without_marks(cell, span, draft)] = state
                draft.asides.append(Written(f"{state} {column}: {cell}", span))
            elif cell.lower() in _YES:
                draft.lists["accept"].append(Written(state, span))
            elif cell.lower() not in _NO:
                raise WORDING.error("bad-yes-or-no", span, text=cell)
