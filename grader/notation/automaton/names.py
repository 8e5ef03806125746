"""Telling labels from states, and which states a name or a list such as `{p,q}` stands for."""

import re
from collections.abc import Hashable, Iterable
from functools import cached_property

from grader.messages import Span
from grader.notation.automaton import patterns
from grader.notation.automaton.automaton_text import items, outline, unbraced
from grader.notation.automaton.statements import WORDING, Statements
from grader.notation.reading import Context, Notes
from grader.notation.text import Letters, compiled, spellings
from grader.notation.text.words import Words

_RANGE = r"\[?\w(?:-|\.{2,3})\w\]?"


def declared_symbols(draft: Statements, context: Context) -> list[str]:
    """What the automaton's own `alphabet:` line lists, less ε and ranges."""
    letters = Letters(context, Notes())
    listed = [item for text, _ in draft.lists["alphabet"] for item in items(unbraced(text))]
    return [
        spellings.unquote(item) if re.fullmatch(spellings.QUOTED, item) else item
        for item in listed
        if not (letters.names_empty_word(item) or re.fullmatch(rf"{_RANGE}|\.\.\.", item))
    ]


class Symbols:
    def __init__(self, context: Context, draft: Statements) -> None:
        self._context = context
        self._draft = draft
        self._letters = Letters(context, Notes())
        self._declared = False

    def is_symbol(self, label: str) -> bool:
        """Whether each choice in the label is ε or of the alphabet, or one letter if none."""
        letters = self._current()
        return label in letters or all(
            letters.names_empty_word(piece)
            or (letters.can_spell(piece) if letters.known else len(piece) == 1)
            for piece in self._pieces(label)
        )

    def is_word(self, label: str) -> bool:
        letters = self._current()
        words = Words(letters.known).within(outline(label)) if letters.known else ()
        return any(word[0] not in ("or", "and") for word in words)

    def may_be_label(self, label: str) -> bool:
        """Also true of a symbol outside the alphabet, which gets a warning later."""
        return self.is_symbol(label) or all(
            len(piece) == 1
            or compiled(f"(?:{spellings.QUOTED})+|{_RANGE}").fullmatch(piece)
            or self.is_symbol(piece)
            for piece in self._pieces(label)
        )

    def is_column_title(self, cell: str) -> bool:
        """One symbol, or a choice among some; never a word."""
        letters = self._current()
        return all(
            len(piece) == 1
            or piece in letters
            or letters.names_empty_word(piece)
            or compiled(f"{spellings.QUOTED}|{_RANGE}").fullmatch(piece)
            for piece in self._pieces(cell)
        )

    def is_whole_alphabet(self, columns: Iterable[str]) -> bool:
        known = self._current().known
        titles = {piece for column in columns for piece in self._pieces(column)}
        return bool(known) and known <= titles | set(map(str.lower, titles))

    def _pieces(self, label: str) -> list[str]:
        return [piece.strip() for piece in label.split(",")] if len(label) > 1 else [label]

    def _current(self) -> Letters:
        if not self._declared and self._draft.lists["alphabet"]:
            self._declared = True
            declared = declared_symbols(self._draft, self._context)
            self._letters = Letters(self._context, Notes(), declared)
        return self._letters


_NO_STATE = spellings.NO_STATE_WORDS | {"-", "--", "---", "-1", "_", "/", "⊥"}
_DESCRIPTION = r"(?i)\b(?:all|every|any|but|except|not|only|is|are|the|states?) [\w{]"
_FILLER = r"\band\b|&|^(?:at|in|only) |(?<!,) (?:or |only$)"  # `start at p`, `accept: p or q`
_NUMBERED_NAME = r"[A-Za-z]_?\d+"
_EMPTY_SUBSET: frozenset[str] = frozenset()


class StateNames:
    """A subset is a name if moves start from it. Its members may be written in any order."""

    def __init__(self, draft: Statements, notes: Notes) -> None:
        sources = dict(draft.rows)
        for source, _, _, span in draft.moves:
            sources.setdefault(source, span)
        lists = (*draft.lists["states"], *draft.lists["accept"])
        # Listed beside other states, `null` is a state too.
        listed = [members for text, _ in lists if len(members := items(unbraced(text))) > 1]
        self._listed = spellings.NO_STATE_WORDS & {name for names in listed for name in names}
        self._moves = draft.moves
        self._notes = notes
        self._spellings: dict[Hashable, str] = {}
        self._sources = set(map(_key, sources))
        aliases = ((_key(alias), state) for alias, state in draft.aliases.items())
        self._aliases = {key: state for key, state in aliases if key not in self._sources}
        for text, span in sources.items():
            self.one(text, span)
        written = [
            *map(str, self._sources),
            *(m for text, _ in lists for m in items(unbraced(text))),
        ]
        self._has_joined_names = any(map(_numbered_names, written))
        self._has_subsets = any(isinstance(key, frozenset) and key for key in self._sources)
        self._has_pairs = any(isinstance(key, tuple) for key in self._sources)

    def one(self, text: str, span: Span) -> str:
        text = self._aliases.get(_key(text), text) if self._aliases else text
        if text.isalnum() and text not in spellings.EMPTY_SET_SIGNS:
            return text if text in self._sources else self._as_subset(text, span)
        if compiled(spellings.QUOTED).fullmatch(text):
            return spellings.unquote(text)
        if text not in spellings.EMPTY_SET_SIGNS and not compiled(patterns.STATE).fullmatch(
            outline(text)
        ):
            raise WORDING.error("bad-state-name", span, text=text)
        name = text[0] + ",".join(items(text[1:-1])) + text[-1] if text[0] in "{[(<" else text
        return self._spellings.setdefault(_key(text), spellings.plain_name(name))

    def _as_subset(self, name: str, span: Span) -> str:
        """After the subset construction, `{p}` is often written `p`."""
        state = self._spellings.get(frozenset([name]), name)
        if state != name:
            self._notes.add(WORDING, "state-case", span, written=name, state=state)
        return state

    def many(self, text: str, span: Span) -> list[str]:
        names: list[str] = []
        for item in items(text):
            members = items(item[1:-1]) if self._is_list(item, span) else [item]
            members = [part for member in members for part in self._run_together(member, span)]
            names += [self.one(member, span) for member in members if self._is_state(member)]
        return names

    def listed(self, text: str, span: Span) -> list[str]:
        """The states under a heading. There `∅` alone means none, even if a state is so named."""
        if compiled(_DESCRIPTION).search(outline(text)):
            raise WORDING.error("bad-state-name", span, text=text)
        fillers = {word.strip() for word in compiled(_FILLER).findall(outline(text))}
        fillers = {word for word in fillers if word not in self._words_in_moves}
        listed = [item for item in items(text) if item not in fillers] or items(text)
        only = _key(listed[0]) if len(listed) == 1 else None
        if only == _EMPTY_SUBSET:
            return []
        is_either = isinstance(only, frozenset) and only in self._sources and only <= self._sources
        if is_either and not self._notes.tell_guess(
            WORDING, "subset-as-state", span, state=listed[0]
        ):
            listed = items(listed[0][1:-1])
        return [name for item in listed for name in self.many(item, span)]

    @cached_property
    def _words_in_moves(self) -> set[str]:
        ends = " ".join(f"{move.source} {move.targets}" for move in self._moves)
        return set(compiled(r"\w+").findall(ends))

    def _run_together(self, text: str, span: Span) -> list[str]:
        """`q0q1` is two states, unless it is a state in its own right or others are so named."""
        parts = _numbered_names(text)
        if not parts or self._has_joined_names or not self._sources.issuperset(parts):
            return [text]
        self._notes.add(WORDING, "run-together-states", span, text=text, states=", ".join(parts))
        return parts

    def _is_state(self, text: str) -> bool:
        key = _key(text)
        known = key in self._sources or text in self._listed
        return known or not (key == _EMPTY_SUBSET or text.lower() in _NO_STATE)

    def _is_list(self, item: str, span: Span) -> bool:
        key = _key(item)
        if isinstance(key, tuple):
            return bool(key) and not self._has_pairs
        if (
            not isinstance(key, frozenset)
            or not key
            or key in self._sources
            or key in self._aliases
        ):
            return False
        members = items(item[1:-1])
        if not self._has_subsets or any(_key(m) in self._sources or m[0] in "{[" for m in members):
            return True
        return not self._notes.tell_guess(WORDING, "subset-as-state", span, state=item)


def _numbered_names(text: str) -> list[str]:
    """The two or more names such as `q0` that the text is made of, if it is."""
    if len(text) < 4 or not compiled(rf"(?:{_NUMBERED_NAME}){{2,}}").fullmatch(text):
        return []
    return list(map(spellings.plain_name, compiled(_NUMBERED_NAME).findall(text)))


def _key(text: str) -> Hashable:
    """What all the spellings of one state share."""
    if text in spellings.EMPTY_SET_SIGNS:
        return _EMPTY_SUBSET
    ends = text[:1] + text[-1:]
    if ends not in ("{}", "[]", "()", "<>"):
        return spellings.plain_name(text)
    members = map(spellings.plain_name, items(text[1:-1]))
    return frozenset(members) if ends in ("{}", "[]") else tuple(members)
