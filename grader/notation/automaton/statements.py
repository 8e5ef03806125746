"""A typed automaton split into statements: lists, transitions and the rows of a table."""

from collections.abc import Callable
from functools import partial

from grader.limits import AUTOMATON_STATEMENTS, LimitExceededError
from grader.notation.automaton import forms
from grader.notation.automaton.draft import Draft
from grader.notation.automaton.headings import Headings
from grader.notation.automaton.page import Page
from grader.notation.automaton.symbols import Symbols
from grader.notation.automaton.table import Table
from grader.notation.automaton.transitions import Transitions
from grader.notation.notes import Notes
from grader.notation.reading import Context
from grader.notation.text import Text


def read_statements(text: Text, context: Context, notes: Notes) -> Draft:
    draft, page = Draft(), Page(text)
    symbols = Symbols(context, draft)
    table = Table(page, symbols, draft)
    transitions = Transitions(page, symbols, draft)
    headings = Headings(page, draft)
    # Each takes one statement and gives its end, or gives None. The last takes anything.
    readers: tuple[Callable[[], int | None], ...] = (
        table.read_row,
        transitions.read_column_titles,
        table.read_header,
        transitions.read_title,
        partial(page.skip, forms.FILLER),
        transitions.read_arrow,
        transitions.read_triple,
        partial(headings.read_roles, forms.BOTH_HEADINGS),
        headings.read_heading,
        partial(page.skip, forms.COMMENT),
        partial(headings.read_roles, forms.SENTENCE),
        headings.read_tuple,
        transitions.read_owner,
        headings.read_definition,
        transitions.read_remark,
        headings.read_marked_state,
        headings.read_rest,
    )
    end = count = 0
    while page.move_to(end):
        end = next(filter(None, (reader() for reader in readers)))
        count += 1
        if count > AUTOMATON_STATEMENTS:
            raise LimitExceededError("statements in a typed automaton", AUTOMATON_STATEMENTS)
    headings.finish()
    transitions.finish(notes)
    return draft
