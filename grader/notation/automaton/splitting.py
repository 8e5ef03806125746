"""A typed automaton split into statements: lists, transitions and the rows of a table."""

import re
from collections.abc import Callable
from functools import partial

from grader.limits import AUTOMATON_STATEMENTS, LimitExceededError
from grader.messages import Span
from grader.notation.automaton import patterns
from grader.notation.automaton.automaton_text import Cursor, cut, without_marks
from grader.notation.automaton.headings import Headings
from grader.notation.automaton.names import Symbols
from grader.notation.automaton.statements import WORDING, Move, Role, Statements, Written
from grader.notation.automaton.table import Table
from grader.notation.reading import Context, Notes
from grader.notation.text import Text, compiled


class Transitions:
    def __init__(self, page: Cursor, symbols: Symbols, draft: Statements) -> None:
        self._page = page
        self._symbols = symbols
        self._draft = draft
        self._owner: str | None = None  # The state whose moves are being listed.
        self._triples: list[int] = []  # Where the moves with no arrow are in the draft.
        self._label_last: bool | None = None  # Set by titles over the columns.

    def read_title(self) -> int | None:
        end = self._page.skip(patterns.TITLE)
        if end:
            self._draft.open_list = None
        return end

    def read_column_titles(self) -> int | None:
        match = None if self._draft.moves else self._page.match(patterns.COLUMN_TITLES)
        if not match:
            return None
        self._label_last = bool(match["label_last"])
        self._draft.open_list = None
        return match.end()

    def read_owner(self) -> int | None:
        page = self._page
        match = page.match(patterns.OWNER)
        if not match or not compiled(patterns.OWNED).match(page.outline, page.line_end):
            return None
        self._owner = without_marks(page.group(match, "source"), page.span(match), self._draft)
        return match.end()

    def read_arrow(self) -> int | None:
        page = self._page
        if not page.match(patterns.HAS_ARROW):
            return None
        if self._owner and (end := self._read_continuation(self._owner)):
            return end
        for pattern in patterns.TRANSITIONS:
            match = page.match(pattern)
            if match and self._is_transition(match):
                source = self._add(self._move(match))
                self._owner = source if self._lends_source(match) else None
                chained = match.groupdict().get("chained") is not None
                return match.start("targets") if chained else match.end()
        return None

    def _lends_source(self, match: re.Match[str]) -> bool:
        """As in `p: a -> q, b -> r` and `p on a -> q, on b -> r`."""
        outline, after_source = self._page.outline, match.end("source")
        if outline.startswith((" on ", ", on "), after_source):
            return compiled(r"[,;\s]*on (?!on )").match(outline, match.end()) is not None
        return outline.startswith(":", after_source)

    def _read_continuation(self, owner: str) -> int | None:
        """In `p: a -> q, r, b -> s`, the `r` is one more target of the move before it."""
        page, symbols, moves = self._page, self._symbols, self._draft.moves
        match = page.match(patterns.CONTINUATION)
        if not match:
            return None
        move = self._move(match, owner)
        first, comma, rest = move.label.partition(",")
        follows_on_line = moves and moves[-1].span.line == move.span.line
        if follows_on_line and first and comma and not symbols.is_symbol(first.strip()):
            moves[-1] = moves[-1]._replace(targets=f"{moves[-1].targets}, {first}")
            move = move._replace(label=rest.strip())
        if not symbols.may_be_label(move.label):
            return None
        self._add(move)
        return match.end()

    def read_triple(self) -> int | None:
        """Three parts with no arrow, of which one of the last two can be a label."""
        symbols, draft = self._symbols, self._draft
        match = next(filter(None, map(self._page.match, patterns.TRIPLES)), None)
        if not match or not self._is_transition(match) or self._page.match(patterns.SENTENCE):
            return None
        move = self._move(match)
        if draft.open_list:
            awaited = draft.open_list != "accept" and not draft.lists[draft.open_list]
            fits = not awaited and symbols.is_symbol(move.label)
        else:
            fits = symbols.may_be_label(move.label) or symbols.is_symbol(move.targets)
        if not fits:
            return None
        self._triples.append(len(draft.moves))
        self._add(move)
        self._owner = None
        return match.end()

    def read_remark(self) -> int | None:
        """Words after a transition, in brackets or behind an arrow."""
        page, moves = self._page, self._draft.moves
        end = page.skip(patterns.REMARK) if page.at > page.line_start else None
        if end:
            self._draft.leave_unread(page.written(page.at, end), moves[-1].targets if moves else "")
        return end

    def finish(self, notes: Notes) -> None:
        """Settle whether lines with no arrow read `from symbol to` or `from to symbol`."""
        moves, is_symbol = self._draft.moves, self._symbols.is_symbol
        if not self._triples:
            return
        sources = {move.source for move in moves}
        triples = [moves[number] for number in self._triples]
        middle = all(map(is_symbol, {move.label for move in triples}))
        last = all(map(is_symbol, {move.targets for move in triples}))
        last = last and any(move.label in sources for move in triples)
        label_last = last and not middle if self._label_last is None else self._label_last
        if self._label_last is None and last:
            source, label, target, span = triples[0]
            label, target = (target, label) if label_last else (label, target)
            told = {"source": source, "label": label, "target": target}
            label_last = label_last == notes.tell_guess(WORDING, "column-order", span, **told)
        for number, move in zip(self._triples, triples, strict=True):
            if label_last:
                moves[number] = move._replace(label=move.targets, targets=move.label)
            else:
                moves[number] = self._with_whole_label(move, sources, notes)

    def _with_whole_label(self, move: Move, sources: set[str], notes: Notes) -> Move:
        """In `p, a, b, q` the `b` belongs to the label, unless moves start from it."""
        *leading, last = cut(move.targets, ",") if "," in move.targets else [move.targets]
        if leading and sources.isdisjoint(leading) and all(map(self._symbols.is_symbol, leading)):
            label = ",".join([move.label, *leading])
            notes.add(
                WORDING, "column-order", move.span, source=move.source, label=label, target=last
            )
            return move._replace(label=label, targets=last)
        return move

    def _is_transition(self, match: re.Match[str]) -> bool:
        """`accept 0 1` is a heading and `Draw a DFA` a sentence, unless a state has that name."""
        source, label = match["source"], self._page.group(match, "label")
        if self._symbols.is_word(label) and not self._symbols.is_symbol(match["targets"]):
            return False  # `Convert NFA to DFA`
        if not compiled(patterns.HEADING_START).fullmatch(source):
            is_word = _OPENS_SENTENCE.fullmatch(source) and self._page.is_lone_word(source)
            return not is_word or match.re.pattern in patterns.TRANSITIONS[:5]
        drawn = match.re.pattern == patterns.TRANSITIONS[0]
        return drawn or (self._symbols.is_symbol(label) and self._page.word_counts[source] > 1)

    def _move(self, match: re.Match[str], owner: str | None = None) -> Move:
        page = self._page
        label = page.group(match, "label")
        if match.groupdict().get("graphviz"):
            label = label.strip('"')
        source = owner or page.group(match, "source")
        return Move(source, label, page.group(match, "targets"), page.span(match))

    def _add(self, move: Move) -> str:
        """Gives the move's source, without its marks."""
        draft = self._draft
        source = without_marks(move.source, move.span, draft)
        targets = without_marks(move.targets, move.span, draft)
        draft.moves.append(Move(source, move.label, targets, move.span))
        draft.open_list = None
        return source


_OPENS_SENTENCE = re.compile(r"[A-Z][a-z]+")  # Where it is said only once.
_NAME = r"[A-Za-z][a-z]*[0-9]*'*"
_NAMES = rf"{_NAME}(?:, {_NAME})*"
_HEADINGS: tuple[tuple[Role, re.Pattern[str]], ...] = (
    ("states", re.compile(rf"states: ({_NAMES})")),
    ("start", re.compile(rf"start: ({_NAME})")),
    ("accept", re.compile(rf"accept(?:ing)?: ({_NAMES})")),
)
_MOVE = re.compile(rf"({_NAME}) (--)?([a-z0-9ε])(?(2)-->) ({_NAME})")


def read_plain_statements(text: str, context: Context) -> Statements | None:
    """The commonest text: the states' roles, then a move a line. It spares compiling the patterns.

    It gives exactly what the general steps give, or gives up.
    """
    lines = text.rstrip("\n").split("\n")
    headings = _HEADINGS if text.startswith("states:") else _HEADINGS[1:]
    if not len(headings) < len(lines) <= AUTOMATON_STATEMENTS:
        return None
    draft = Statements()
    for number, (role, heading) in enumerate(headings, start=1):
        found = heading.fullmatch(lines[number - 1])
        if not found:
            return None
        draft.lists[role].append(Written(found[1], Span(number, found.start(1) + 1, len(found[1]))))
    for number, line in enumerate(lines[len(headings) :], start=len(headings) + 1):
        found = _MOVE.fullmatch(line)
        if not found:
            return None
        draft.moves.append(Move(found[1], found[3], found[4], Span(number, 1, len(line))))
    labels = {move.label for move in draft.moves} - {"ε"}
    symbols = set(context.alphabet or labels)
    # Otherwise the columns might be meant in another order.
    fit = labels <= symbols and all(symbols.isdisjoint((m.source, m.targets)) for m in draft.moves)
    ends = {move.targets for move in draft.moves} | {draft.lists["start"][0].text}
    are_states = all(
        m.source in ends or not _OPENS_SENTENCE.fullmatch(m.source) for m in draft.moves
    )
    return draft if fit and are_states else None


def read_statements(text: Text, context: Context, notes: Notes) -> Statements:
    draft, page = Statements(), Cursor(text)
    symbols = Symbols(context, draft)
    table = Table(page, symbols, draft)
    transitions = Transitions(page, symbols, draft)
    headings = Headings(page, draft)
    # Each takes one statement and gives its end, or gives None. The last takes anything.
    readers: tuple[Callable[[], int | None], ...] = (
        table.read_row,
        transitions.read_column_titles,
        table.read_header,
        table.read_legend,
        transitions.read_title,
        partial(page.skip, patterns.FILLER),
        transitions.read_arrow,
        transitions.read_triple,
        partial(headings.read_roles, patterns.BOTH_HEADINGS),
        headings.read_heading,
        partial(headings.read_roles, patterns.SENTENCE),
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
