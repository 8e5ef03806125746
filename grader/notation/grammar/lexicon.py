"""The nonterminals of a text, and the symbols that may start at a place in a right side."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from grader.languages import Nonterminal, Symbol
from grader.notation.grammar.syntax import ANGLED_NAME, GROUPED_NAME, QUOTED
from grader.notation.text import compiled, spellings

_INDEXED = r"(.*?[^\d_])(?:(\d+)|_(\w+))('*)"
_NUMBERED = r"([^\W\d_]+)\d+"


def name_of(written: str) -> Nonterminal:
    """`<A>` is `A`, `A_1` is `A1`, and `{p, q}` is `{p,q}`."""
    if written.isalnum():
        return Nonterminal(written)
    if written.startswith("<"):
        inner = " ".join(written[1:-1].split())
        return Nonterminal(
            spellings.unquote(f"<{spellings.plain_name(inner) if '_{' in inner else inner}>")
        )
    return Nonterminal(spellings.plain_name("".join(written.split()).replace('"', "''")))


class NonterminalNames:
    def __init__(self, written: Iterable[str], terminals: frozenset[str]) -> None:
        self.defined: set[Nonterminal] = set()
        self.by_spelling: dict[str, Nonterminal] = {}
        for spelling in dict.fromkeys(written):
            name = name_of(spelling)
            self.defined.add(name)
            if spelling[0] not in "<{[(":
                self.by_spelling[spelling] = name
                self._add_spellings(name.name, name)
            elif spelling[0] in "<{":
                # The brackets may be left off a name that does not look like terminals.
                bare = name.name.strip("{}")
                if compiled(r"[A-Z][\w']*|[a-z]\d+").fullmatch(bare) and bare[0] not in terminals:
                    self._add_spellings(bare, name)
        numbered = filter(None, map(compiled(_NUMBERED).fullmatch, self.by_spelling))
        self.stems = {match[1] for match in numbered}  # The `q` of `q0` and `q1`.

    def find(self, written: str) -> Nonterminal | None:
        """The defined name that is spelled so, with or without brackets around it."""
        if written[0] not in "<{[(":
            return self.by_spelling.get(written)
        name = name_of(written)
        if name in self.defined:
            return name
        # Square brackets around a name mean "optional" in extended BNF.
        return None if written[0] == "[" else self.by_spelling.get(written[1:-1].strip())

    def _add_spellings(self, plain: str, name: Nonterminal) -> None:
        ways = [plain, plain.replace("''", '"')]
        if indexed := compiled(_INDEXED).fullmatch(plain):
            stem, index, primes = indexed[1], indexed[2] or indexed[3], indexed[4]
            ways += [f"{stem}_{index}{primes}", f"{stem}_{{{index}}}{primes}"]
        for spelling in ways:
            self.by_spelling.setdefault(spelling, name)


Flaw = Literal["undefined", "foreign", "empty-set"]


class SymbolToken(NamedTuple):
    start: int
    end: int
    symbols: tuple[Symbol, ...]
    flaw: Flaw | None = None


_CYRILLIC_TWINS = dict(zip("aceopxy", "асеорху", strict=True))
_DECORATION = r"(?:\d|'|_\{[^{}\s]{1,40}\}|_[^\W_]|\^\w){0,40}"
_BEFORE_PRIME = r"(?:[\w}]|[A-Z\d}]'+)$"
_JOIN = r"(?<=[\w'}>])\.(?=[\w<])|(?<= )\.(?= )"
_EMPTY_BEFORE_NAME = r"[a-z]{3,10}(?=[A-Z<])"
_STATE_SET = r"[{[(](?:[A-Z]|[a-z]_?\{?\d).*"


class Lexicon:
    """With `any_quoted`, whatever stands in quotes is one terminal."""

    def __init__(
        self, names: NonterminalNames, terminals: frozenset[str], *, any_quoted: bool
    ) -> None:
        self.names = names
        self.terminals = terminals
        self._any_quoted = any_quoted
        self._terminal_by_spelling = {
            _CYRILLIC_TWINS[letter]: letter for letter in terminals if letter in _CYRILLIC_TWINS
        } | {terminal: terminal for terminal in terminals if terminal}
        lengths: dict[str, set[int]] = {}
        for spelling in (*names.by_spelling, *self._terminal_by_spelling):
            lengths.setdefault(spelling[0], set()).add(len(spelling))
        self._lengths = {first: sorted(found, reverse=True) for first, found in lengths.items()}
        # Terminals that can be nothing else are taken a whole run at a time.
        sure = [
            letter
            for letter in sorted(terminals)
            if lengths.get(letter) == {1} and letter.isalnum() and letter not in names.by_spelling
        ]
        self._sure_run = re.compile(f"[{''.join(sure)}]+" if sure else "(?!)")

    def work_at(self, body: str, at: int) -> int:
        return 3 + len(self._lengths.get(body[at], ())) // 8

    def tokens(self, body: str, at: int) -> list[SymbolToken]:
        """Never empty: a character that is nothing else is a foreign terminal."""
        if body[at] in " \t" or (body[at] in "·." and self._joins(body, at)):
            gap = compiled(r".[ \t]*").match(body, at)
            return [SymbolToken(at, gap.end() if gap else at + 1, ())]
        if (at == 0 or body[at - 1] in " \t") and (word := self._whole_word(body, at)):
            return [word]
        if run := self._sure_run.match(body, at):
            return [SymbolToken(at, run.end(), tuple(run[0]))]
        enclosed = [*self._bracketed(body, at), *self._quoted(body, at)]
        if enclosed and not enclosed[0].flaw:
            return enclosed
        known = list(self._known(body, at))
        if known and known[0].end == len(body):
            # Nothing with a flaw can rival a symbol that finishes the right side.
            return [
                token
                for token in known
                if not self._is_stray_digit(body[token.end : token.end + 1])
            ]
        found = [*known, *enclosed, *self._undefined(body, at), *self._empty_name(body, at)]
        if not any(token.end == at + 1 for token in found):
            found.append(_lone_character(body, at))
        return sorted(found, key=lambda token: -token.end)

    def _joins(self, body: str, at: int) -> bool:
        """Whether a dot is concatenation, as in `a·B`, `a.B` and `A . B`, not a full stop."""
        if body[at] in self.terminals:
            return False
        return body[at] == "·" or (not self._any_quoted and bool(compiled(_JOIN).match(body, at)))

    def _empty_name(self, body: str, at: int) -> Iterator[SymbolToken]:
        """As in `epsB`, which is `ε` with a name put after it."""
        match = compiled(_EMPTY_BEFORE_NAME).match(body, at) if at == 0 else None
        if match and match[0] in spellings.EMPTY_NAMES and not self.terminals.issuperset(match[0]):
            yield SymbolToken(at, match.end(), ())

    def _is_stray_digit(self, character: str) -> bool:
        return character.isdigit() and character not in self._lengths

    def _whole_word(self, body: str, at: int) -> SymbolToken | None:
        """A word between spaces that is exactly one symbol."""
        match = compiled(r"[^ \t]+").match(body, at)
        word = match[0] if match else ""
        end = at + len(word)
        if name := self.names.by_spelling.get(word):
            return SymbolToken(at, end, (name,)) if len(word) < len(body) else None
        if word in self.terminals:
            return SymbolToken(at, end, (word,))
        return SymbolToken(at, end, ()) if word.lower() in spellings.EMPTY_NAMES else None

    def _known(self, body: str, at: int) -> Iterator[SymbolToken]:
        for length in self._lengths.get(body[at], ()):
            if at + length <= len(body):
                spelling = body[at : at + length]
                if terminal := self._terminal_by_spelling.get(spelling):
                    yield SymbolToken(at, at + length, (terminal,))
                if name := self.names.by_spelling.get(spelling):
                    yield SymbolToken(at, at + length, (name,))

    def _bracketed(self, body: str, at: int) -> Iterator[SymbolToken]:
        if body[at] not in "<{[(":
            return
        match = compiled(f"{ANGLED_NAME}|{GROUPED_NAME}").match(body, at)
        if not match:
            return
        written, inner = match[0], match[0][1:-1].strip()
        if name := self.names.find(written):
            yield SymbolToken(at, match.end(), (name,))
        elif body[at] in self.terminals:
            return
        elif written == "{}":
            yield SymbolToken(at, match.end(), (), "empty-set")
        elif body[at] == "<" and inner in self.terminals and not self._any_quoted:
            yield SymbolToken(at, match.end(), (inner,))
        elif inner in spellings.EMPTY_SIGNS or inner.lower() in {*spellings.EMPTY_NAMES, "empty"}:
            yield SymbolToken(at, match.end(), ())
        elif (body[at] == "<" and inner) or (
            compiled(_STATE_SET).fullmatch(written) and not self.names.find(inner)
        ):
            yield SymbolToken(at, match.end(), (name_of(written),), "undefined")

    def _quoted(self, body: str, at: int) -> Iterator[SymbolToken]:
        match = compiled(QUOTED).match(body, at) if body[at] in "'\"" else None
        if not match:
            return
        inner, end = spellings.unquote(match[0]), match.end()
        if inner in self.terminals:
            yield SymbolToken(at, end, (inner,))
        elif body[at] == "'" and compiled(_BEFORE_PRIME).search(body[max(0, at - 9) : at]):
            return
        elif not inner or match[0][1:-1] in spellings.EMPTY_SIGNS:
            yield SymbolToken(at, end, ())
        elif self._any_quoted:
            yield SymbolToken(at, end, (inner,))
        elif self.terminals.issuperset(inner):
            yield SymbolToken(at, end, tuple(inner))
        elif inner.lower() in spellings.EMPTY_NAMES:
            yield SymbolToken(at, end, ())
        else:
            yield SymbolToken(at, end, (inner,), "foreign")

    def _undefined(self, body: str, at: int) -> Iterator[SymbolToken]:
        """A capital with its primes and index, `q7` beside `q0`, or a word such as `Rest`."""
        first = body[at]
        if (
            first in spellings.EMPTY_SIGNS
            or first in spellings.EMPTY_SET_SIGNS
            or not first.isalpha()
        ):
            return
        word = compiled(rf"(.[a-z]{{0,40}}){_DECORATION}").match(body, at)
        short = compiled(f".{_DECORATION}").match(body, at)
        if not word or not short:
            return
        is_long = first.isupper() and len(set(word[1][1:]) - self.terminals) > 1
        if is_long or (word[1] in self.names.stems and word[0] != word[1]):
            written = word[0]
        elif first.isupper():
            written = short[0]
        else:
            return
        if written not in self.names.by_spelling and written not in self.terminals:
            yield SymbolToken(at, at + len(written), (name_of(written),), "undefined")


def _lone_character(body: str, at: int) -> SymbolToken:
    if body[at] in spellings.EMPTY_SIGNS:
        return SymbolToken(at, at + 1, ())
    if body[at] in spellings.EMPTY_SET_SIGNS:
        return SymbolToken(at, at + 1, (), "empty-set")
    return SymbolToken(at, at + 1, (body[at],), "foreign")
