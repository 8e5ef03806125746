"""A direct way through the commonest text: bare right-linear rules with short names.

It gives exactly what the general reader gives, or gives up.
"""

import re
from collections.abc import Container, Iterator
from functools import partial
from itertools import chain

from grader.automata import Alphabet
from grader.languages import Grammar, Nonterminal, Rule, Symbol
from grader.languages.description import Start
from grader.limits import RULES
from grader.notation.grammar.start import Uses, choose_start, lost_heads, start_candidates
from grader.notation.grammar.syntax import BLANK_LINE
from grader.notation.grammar.wording import PlacedNotes
from grader.notation.reading import Reading
from grader.notation.text import Place, Text
from grader.notation.text.rewriting import LazySpans, Offsets
from grader.notation.text.spellings import DOUBTFUL_EMPTY, EMPTY_NAMES

_Body = tuple[Symbol, ...]
_Line = tuple[Nonterminal, list[_Body]]
_Table = dict[Nonterminal, list[_Body]]

_DECLARATION = "start: "
_LONGEST_PIECE = 100
_NAME = re.compile(r"(?:[A-Z][A-Za-z0-9]{0,30}|[A-Z]_[0-9]{1,30})'{0,30}|[a-z]_?[0-9]{1,30}")
_NAMES = re.compile(rf"(?:{_NAME.pattern})(?:\n(?:{_NAME.pattern}))*")
_SHORT_NAME = re.compile(r"[A-DF-Z][0-9]*")  # `E` may be ε.
_EMPTY_SIGNS = frozenset("εϵλΛ")
_EMPTY = _EMPTY_SIGNS | EMPTY_NAMES
_KEYWORDS = (*EMPTY_NAMES, *DOUBTFUL_EMPTY - {"e"}, "start", "initial", "inicial", "axiom")
_SPELLABLE = re.compile("[a-z0-9]+")
# One letter of each keyword that terminals could spell. Few alphabets have any of them.
_TELLING_LETTERS = frozenset(max(word) for word in _KEYWORDS if _SPELLABLE.fullmatch(word))
# `_make`, in half the time.
_as_rule = partial(tuple.__new__, Rule)
_as_name = partial(tuple.__new__, Nonterminal)


class _NotPlainError(Exception):
    """The text needs the general reader."""


def read_plain(
    typed: str, alphabet: Alphabet, overruled: tuple[str, int] | None = None
) -> Reading[Grammar] | None:
    letters = "".join(alphabet)
    if len(letters) != len(alphabet) or not _SPELLABLE.fullmatch(letters):
        return None
    if not _TELLING_LETTERS.isdisjoint(letters) and any(map(set(letters).issuperset, _KEYWORDS)):
        return None
    try:
        return _read(typed, letters, overruled)
    except _NotPlainError:
        return None


def _read(typed: str, letters: str, overruled: tuple[str, int] | None) -> Reading[Grammar]:
    lines, declared = _read_lines(typed, letters)
    table = dict(lines)
    if len(table) < len(lines):
        table = _merged(typed, lines)
    if (declared and declared not in table) or _may_be_left_linear(table, letters):
        raise _NotPlainError
    candidates = [declared] if declared else start_candidates(table)
    start, reached = candidates[0], _reached_from(candidates[0], table)
    rules = tuple(map(_as_rule, {(head, body): None for head, bodies in lines for body in bodies}))
    spans = LazySpans(lambda: _Places(typed, lines).of_rules())
    is_whole = len(reached) == len(table) or not lost_heads(start, table, reached)
    if is_whole and not candidates[1:] and reached <= table.keys():
        return Reading(Grammar(start, rules), (), spans)
    uses, places = _uses(table), _Places(typed, lines)
    notes = PlacedNotes(overruled)
    notes.text = places.text
    _tell_of_undefined_names(uses, places, letters, notes)
    start = choose_start(candidates, bool(declared), table, uses, places.of_head, notes)
    return notes.reading(Grammar(start, rules), spans)


def _split_lines(typed: str) -> tuple[list[str], str]:
    """The lines, each as long as it was typed, and the arrow that they use."""
    arrow = "->" if "->" in typed else "→" if "→" in typed else "::="
    return typed.replace("\r\n", " \n").replace("\t", " ").replace(";", "\n").split("\n"), arrow


def _read_lines(typed: str, letters: str) -> tuple[list[_Line], Nonterminal | None]:
    """The lines of rules, and the declared start."""
    typed_lines, arrow = _split_lines(typed.replace(" | ", "|").replace("-> ", "->"))
    lefts, rights = [], []
    declared = None
    for line in typed_lines:
        left, found, right = line.partition(arrow)
        if found:
            lefts.append(left.strip(" "))
            rights.append(right.split("|"))
        elif line.startswith(_DECLARATION) and not declared:
            declared = Nonterminal(line.removeprefix(_DECLARATION).strip(" "))
        elif line.strip(" "):
            raise _NotPlainError
    names = "\n".join(lefts)
    if len(lefts) + typed.count("|") > RULES or not _NAMES.fullmatch(names):
        raise _NotPlainError
    heads = dict(zip(lefts, map(_as_name, zip(names.replace("_", "").split())), strict=True))
    lines = []
    for left, pieces in zip(lefts, rights, strict=True):
        if left[0] in letters:
            raise _NotPlainError
        bodies: list[_Body] = []
        for piece in pieces:
            # Most right sides are one terminal and a head.
            if (name := heads.get(piece[1:])) and piece[0] in letters:
                bodies.append((piece[0], name))
            else:
                bodies.append(_body(piece, letters))
        lines.append((heads[left], bodies))
    return lines, declared


def _body(piece: str, letters: str) -> _Body:
    written = piece.strip(" ")
    if written in _EMPTY:
        return ()
    if not 0 < len(written) <= _LONGEST_PIECE:
        raise _NotPlainError
    if len(written) == 1 and written in letters:
        return (written,)
    ending = written.lstrip(letters + " ")
    word = written.removesuffix(ending).replace(" ", "")
    if not ending or ending in _EMPTY_SIGNS:
        return tuple(word)
    if not _NAME.fullmatch(ending):
        raise _NotPlainError
    return (*word, Nonterminal(ending.replace("_", "")))


def _merged(typed: str, lines: list[_Line]) -> _Table:
    """A head has several lines. If blank lines divide the rules, they may be several grammars."""
    if re.search(BLANK_LINE, typed.strip().replace("\r", "")):
        raise _NotPlainError
    table: _Table = {}
    for head, bodies in lines:
        table.setdefault(head, []).extend(bodies)
    return table


def _may_be_left_linear(table: _Table, letters: str) -> bool:
    """`T1` might be `T` then `1`, unless some rule shows that the grammar is right-linear."""
    for bodies in table.values():
        for body in bodies:
            if len(body) > 1 and isinstance(body[-1], Nonterminal):
                return False
    return any(letter in head.name for head in table for letter in letters)


def _reached_from(start: Nonterminal, table: _Table) -> set[Nonterminal]:
    reached = {start}
    pending = [start]
    for head in pending:
        for body in table.get(head, ()):
            if body and isinstance(last := body[-1], Nonterminal) and last not in reached:
                reached.add(last)
                pending.append(last)
    return reached


def _uses(table: _Table) -> Uses:
    return {
        head: [body[-1] for body in bodies if body and isinstance(body[-1], Nonterminal)]
        for head, bodies in table.items()
    }


def _tell_of_undefined_names(
    uses: Uses, places: "_Places", letters: str, notes: PlacedNotes
) -> None:
    if undefined := set(chain.from_iterable(uses.values())).difference(uses):
        respelled = "_" in places.text.as_typed  # Then a name is not as long as it was typed.
        if respelled or any(_may_split(name.name, uses, letters) for name in undefined):
            raise _NotPlainError
        for _, body, (_, end) in places.right_sides():
            if body and isinstance(used := body[-1], Nonterminal) and used in undefined:
                place = Place(end - len(used.name), end)
                notes.tell("undefined-nonterminal", place, name=used.name)


def _may_split(undefined: str, heads: Container[Nonterminal], letters: str) -> bool:
    """Whether a name with no rule could be read as several symbols."""
    return (
        not _SHORT_NAME.fullmatch(undefined)
        or not set(letters).isdisjoint(undefined)
        or any(Nonterminal(undefined[:end]) in heads for end in range(1, len(undefined)))
    )


class _Places:
    """Where heads and right sides stand: a second walk through the text, made only on demand."""

    def __init__(self, typed: str, lines: list[_Line]) -> None:
        self.text = Text(typed)
        self._lines = lines

    def of_head(self, wanted: Nonterminal) -> Place:
        at, left = next((at, parts[0]) for line, at, parts in self._typed() if line[0] == wanted)
        return Place(at + len(left) - len(left.lstrip(" ")), at + len(left.rstrip(" ")))

    def of_rules(self) -> tuple[Text, Offsets]:
        offsets: dict[object, tuple[int, int]] = {}
        for head, body, place in self.right_sides():
            offsets.setdefault(Rule(head, body), place)
        if declared := re.search(rf"(?:^|[\n;]){_DECLARATION}[ \t]*([^\s;]+)", self.text.as_typed):
            offsets[Start(declared[1])] = declared.span(1)
        return self.text, offsets

    def right_sides(self) -> Iterator[tuple[Nonterminal, _Body, tuple[int, int]]]:
        for (head, bodies), start, (left, arrow, right) in self._typed():
            start += len(left) + len(arrow)
            for body, alternative in zip(bodies, right.split("|"), strict=True):
                written = alternative.strip(" ")
                at = start + alternative.find(written)
                yield head, body, (at, at + len(written))
                start += len(alternative) + 1

    def _typed(self) -> Iterator[tuple[_Line, int, tuple[str, str, str]]]:
        """Each line with its offset, and its text: before the arrow, the arrow, and after it."""
        typed_lines, arrow = _split_lines(self.text.as_typed)
        lines, start = iter(self._lines), 0
        for typed in typed_lines:
            if arrow in typed:
                yield next(lines), start, typed.partition(arrow)
            start += len(typed) + 1
