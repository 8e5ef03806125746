"""A direct way through the commonest text: bare right-linear rules with short names.

It gives exactly what the general reader gives, or gives up.
"""

import re
from collections.abc import Container
from itertools import chain

from grader.automata.words import Alphabet
from grader.languages.grammar import Grammar, Line, Move, Nonterminal
from grader.limits import RULES
from grader.messages import Message
from grader.notation.grammar.notes import Notes
from grader.notation.grammar.plain_pieces import NotPlainError, Pieces, pieces_over
from grader.notation.grammar.plain_places import Places, split_lines
from grader.notation.grammar.start import (
    Uses,
    farthest_reaching,
    lost_heads,
    start_candidates,
    tell_of_start,
)
from grader.notation.grammar.syntax import BLANK_LINE
from grader.notation.reading import Reading
from grader.notation.text import LazySpans

_Table = dict[Nonterminal, list[Move]]

_DECLARATION = "start: "
_SHORT_NAME = re.compile(r"[A-DF-Z][0-9]*")  # `E` may be ε.


def read_plain(typed: str, alphabet: Alphabet) -> Reading[Grammar] | None:
    pieces = pieces_over(alphabet)
    if pieces is None:
        return None
    try:
        lines, declared = _read_lines(typed, pieces)
        table = dict(lines)
        if len(table) < len(lines):
            table = _merged(typed, lines)
        if (declared and declared not in table) or _may_be_left_linear(table, pieces.letters):
            return None
        candidates = [declared] if declared else start_candidates(table)
        start = farthest_reaching(candidates, _uses(table)) if candidates[1:] else candidates[0]
        reached = _reached_from(start, table)
        lost = lost_heads(start, table, reached) if reached != table.keys() else []
        notices: tuple[Message, ...] = ()
        if lost or len(candidates) > 1 or not reached <= table.keys():
            uses, places = _uses(table), Places(typed, lines)
            notes = _of_undefined_names(uses, places, pieces.letters)
            tell_of_start(start, candidates, lost, uses, places.of_head, notes)
            notices = notes.notices()
    except NotPlainError:
        return None
    spans = LazySpans(lambda: Places(typed, lines).of_rules())
    return Reading(Grammar.from_lines(start, lines), notices, spans)


def _read_lines(typed: str, pieces: Pieces) -> tuple[list[Line], Nonterminal | None]:
    """The lines of rules, and the declared start."""
    typed_lines, arrow = split_lines(typed)
    read = pieces.__getitem__
    lines = []
    declared = None
    for line in typed_lines:
        left, found, right = line.partition(arrow)
        if found:
            before, head = read(left)
            if before or head is None:
                raise NotPlainError
            lines.append((head, [*map(read, right.split("|"))]))
        elif line.startswith(_DECLARATION) and not declared:
            declared = Nonterminal(line.removeprefix(_DECLARATION).strip(" "))
        elif line.strip(" "):
            raise NotPlainError
    if not lines or len(lines) + typed.count("|") > RULES:
        raise NotPlainError
    return lines, declared


def _merged(typed: str, lines: list[Line]) -> _Table:
    """A head has several lines. If blank lines divide the rules, they may be several grammars."""
    if re.search(BLANK_LINE, typed.strip().replace("\r", "")):
        raise NotPlainError
    table: _Table = {}
    for head, moves in lines:
        table.setdefault(head, []).extend(moves)
    return table


def _may_be_left_linear(table: _Table, letters: str) -> bool:
    """`T1` might be `T` then `1`, unless some rule shows that the grammar is right-linear."""
    for moves in table.values():
        for word, name in moves:
            if word and name:
                return False
    return any(letter in head.name for head in table for letter in letters)


def _reached_from(start: Nonterminal, table: _Table) -> set[Nonterminal]:
    reached = {start}
    pending = [start]
    for head in pending:
        for _, name in table.get(head, ()):
            if name is not None and name not in reached:
                reached.add(name)
                pending.append(name)
    return reached


def _uses(table: _Table) -> Uses:
    return {head: [name for _, name in moves if name] for head, moves in table.items()}


def _of_undefined_names(uses: Uses, places: Places, letters: str) -> Notes:
    notes = Notes(places.text)
    if undefined := set(chain.from_iterable(uses.values())).difference(uses):
        respelled = "_" in places.text.as_typed  # Then a name is not as long as it was typed.
        if respelled or any(_may_split(name.name, uses, letters) for name in undefined):
            raise NotPlainError
        for name, place in places.of_uses(undefined):
            notes.tell("undefined-nonterminal", place, name=name.name)
    return notes


def _may_split(undefined: str, heads: Container[Nonterminal], letters: str) -> bool:
    """Whether a name with no rule could be read as several symbols."""
    return (
        not _SHORT_NAME.fullmatch(undefined)
        or not set(letters).isdisjoint(undefined)
        or any(Nonterminal(undefined[:end]) in heads for end in range(1, len(undefined)))
    )
