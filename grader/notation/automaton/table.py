"""Transition tables: symbols across, states down."""

import re

from grader.messages import Span
from grader.notation.automaton import forms
from grader.notation.automaton.cells import (
    Header,
    header_of,
    is_accept_column,
    is_remark_column,
    row_of,
    with_listed_columns,
)
from grader.notation.automaton.draft import Draft, Move, Written
from grader.notation.automaton.layout import items
from grader.notation.automaton.marks import without_marks
from grader.notation.automaton.page import Page
from grader.notation.automaton.symbols import Symbols
from grader.notation.automaton.wording import WORDING
from grader.notation.steps import compiled

_YES = frozenset({"yes", "y", "true", "1", "x", "*", "✓", "✔", "✅", "accept", "final", "f"})
_NO = frozenset({"no", "n", "false", "0", "-", "", "✗", "❌", "reject"})
_STATEMENTS_ABOVE = 1_000  # Looking for a header is slow, so it is given up after so many.
_HEADER_LINE = r"(?:[^=>→:(\n]|(?<=\w)=(?=\w)|(?<=δ)\(){1,1000}$"
_LINE_BELOW = rf"(?:\n(?:{forms.RULER}|$)){{0,9}}\n(.*)"
_MARKDOWN_HEADER = r"(?<=\n\n)\|.*\n\|[-:| ]+$"
_START_ROW = rf"^[ \t|]{{0,40}}(?:\* ?)?(?:{forms.ARROW}|>)"
_NO_ROW = rf"[ \t]*(?:{forms.RULER}|{forms.COMMENT}|$)"
_COMMENTED_ROW = r"(?P<row>.*?)[ \t](?://|#)"
_OTHER_STATEMENT = r".*?=(?!>)|[ \t]*(?:[-*•] )?[A-Za-z][\w /()]*:[^:]*$"


class Table:
    def __init__(self, page: Page, symbols: Symbols, draft: Draft) -> None:
        self._page = page
        self._symbols = symbols
        self._draft = draft
        self._header: Header | None = None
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
        if self._is_second_header(header, line):
            raise WORDING.error("second-table", span)
        row = row_of(line, header)
        if row is None and (comment := page.match(_COMMENTED_ROW)):
            row = row_of(line[: len(comment["row"])], header)
        if self._is_other_statement(line, row):
            return None
        if row is None:
            symbols = ", ".join(header.columns)
            raise WORDING.error("row-length", span, text=line.strip(), symbols=symbols)
        self._add_row(row, header, span)
        return page.line_end

    def _header_here(self) -> Header | None:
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
        symbols = sum(map(self._symbols.is_symbol, header.columns))
        if 2 * symbols < len(header.columns) or not row_of(below[1], header):
            return None
        like_a_transition = any(map(page.match, forms.TRIPLES)) and not header.corner
        return (
            header if self._has_start_row or (header.is_plain() and not like_a_transition) else None
        )

    def _is_second_header(self, first: Header, line: str) -> bool:
        """A row looks like the header where states are named like symbols, but has no corner."""
        if self._draft.rows and compiled(_MARKDOWN_HEADER).match(self._page.outline, self._page.at):
            return True
        header = self._header_here() if set(first.columns) <= set(items(line)) else None
        return header is not None and header[:2] == first[:2]

    def _is_other_statement(self, line: str, row: list[str] | None) -> bool:
        page = self._page
        sentences = (forms.SENTENCE, forms.DEAD_STATE, forms.KEY_TO_MARKS)
        if self._draft.open_list or any(map(page.match, sentences)):
            return True
        if row and self._draft.rows and all(map(self._is_lone_word, row)):
            return True  # `It is minimal`
        if row:
            heading = page.match(forms.HEADING)
            return "=" in line.replace("=>", "") or bool(heading and heading["colon"])
        words = re.findall(r"[^\W\d_]{3,}", line)
        wordy = "|" not in line and 2 * len(words) >= len(items(line))
        return wordy or any(map(page.match, (_OTHER_STATEMENT, forms.HEADING)))

    def _is_lone_word(self, cell: str) -> bool:
        return len(cell) > 1 and cell.isalpha() and self._page.word_counts[cell] == 1

    def _add_row(self, row: list[str], header: Header, span: Span) -> None:
        draft = self._draft
        state = without_marks(row[0], span, draft)
        draft.rows.append(Written(state, span))
        for column, cell in zip(header.columns, row[1:], strict=True):
            if is_remark_column(column):
                continue
            if not is_accept_column(column):
                draft.moves.append(Move(state, column, without_marks(cell, span, draft), span))
            elif cell.lower() in _YES:
                draft.lists["accept"].append(Written(state, span))
            elif cell.lower() not in _NO:
                raise WORDING.error("bad-yes-or-no", span, text=cell)
