"""Text to symbols of the alphabet, for regexes, labels and words."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple

from grader.automata import Alphabet, Word
from grader.messages import Effect, Span
from grader.notation.reading import Context, Notes, Wording
from grader.notation.text.normalising import normalise
from grader.notation.text.spellings import DOUBTFUL_EMPTY, EMPTY_NAMES, EMPTY_SIGNS

WORDING = Wording(
    """
word-outside-alphabet: `{symbol}` is not in the alphabet {{{alphabet}}}. Use only its symbols, or
    `ε` for the empty word.
ambiguous-word: `{text}` can be split into symbols in more than one way. Put spaces between the
    symbols, as in `{split}`.
outside-alphabet: `{symbol}` is not in the alphabet {{{alphabet}}}. I read it as one more symbol, so
    any word that has it is wrong.
unknown-sign: `{symbol}` is not in the alphabet {{{alphabet}}}, and is no notation that I know.
    Write your answer without it.
similar-symbol: I read `{text}` as the symbol `{symbol}` of the alphabet.
sign-as-symbol: I read `{symbol}` as a symbol of the alphabet.
lost-character: `{symbol}` is not in the alphabet. It is probably a character such as ε that was
    lost when the file was saved. Save the file as UTF-8, or write `eps` for ε.
invisible-character: There is an invisible character (U+{number}) here. Delete it, or type the line
    again.
empty-word-spelling: I read `{text}` as the empty word ε.
ambiguous-empty-word: `{text}` could be a symbol or the empty word. Give the alphabet, or write `ε`
    for the empty word and `'{text}'` for the symbol.
ambiguous-split: `{text}` can be split into symbols in more than one way. I read it as `{split}`.
    Put each symbol in quotes if you meant another.
needs-alphabet: `{text}` depends on the alphabet, and none is given. Give the alphabet, or list the
    symbols.
bad-range: I cannot list the symbols from `{first}` to `{last}`. A range goes up within the digits
    or within the letters, as in `0-7` or `a-f`.
""",
    effects={"outside-alphabet": Effect.FOREIGN_SYMBOL},
)

_LEAST_STRAYS = 3
_LOST = ("?", "\ufffd")
_RANGES = ("0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ")


class Split(NamedTuple):
    pieces: list[str]
    ambiguous: bool


def split_into(text: str, names: Collection[str], lengths: Collection[int]) -> Split:
    """Cut text into names, of these `lengths`, and as few other characters as can be.

    Of equally good ways, the one with the longest names first is taken.
    """
    sizes = sorted({1, *lengths})
    if sizes == [1]:
        return Split(list(text), False)
    end = len(text)
    strays, steps, tied = [0] * (end + 1), [1] * (end + 1), [False] * (end + 1)
    for start in reversed(range(end)):
        best = end + 1
        for size in sizes:
            known = start + size <= end and text[start : start + size] in names
            if (known or size == 1) and (cost := strays[start + size] + (not known)) <= best:
                tied[start] = cost == best or tied[start + size]
                best, steps[start] = cost, size
        strays[start] = best
    pieces, start = [], 0
    while start < end:
        pieces.append(text[start : start + steps[start]])
        start += steps[start]
    return Split(pieces, tied[0])


class Letters:
    """The symbols of one text: those of the problem, and any that the text itself declares."""

    def __init__(
        self, context: Context, notes: Notes, declared: Iterable[str] = (), *, jflap: bool = False
    ) -> None:
        self.notes = notes
        self.known = frozenset([*(context.alphabet or ()), *declared])
        self.context = context
        self._alphabet = frozenset(context.alphabet or self.known)
        self._lengths = set(map(len, self.known))
        self._jflap = jflap

    def __contains__(self, symbol: str) -> bool:
        return symbol in self.known

    def split(self, run: str, span: Span) -> list[str]:
        """The symbols of text that has no spaces, quotes or operators."""
        if run in self.known:
            return [self.checked(run, span)]
        pieces, ambiguous = split_into(run, self.known, self._lengths)
        if ambiguous:
            self.notes.add(WORDING, "ambiguous-split", span, text=run, split=" ".join(pieces))
        for symbol in sorted(set(pieces) - self.known):
            self._check_sign(symbol, span)
        read = {symbol: self.checked(symbol, span) for symbol in dict.fromkeys(pieces)}
        return [read[piece] for piece in pieces]

    def quoted(self, text: str, span: Span) -> list[str]:
        """Text in quotes is one symbol, unless it is a word of the alphabet."""
        return self.split(text, span) if self.can_spell(text) else [self.checked(text, span)]

    def checked(self, symbol: str, span: Span) -> str:
        """In an answer, a letter outside the alphabet is a slip, but a sign is notation."""
        if not self._alphabet or symbol in self._alphabet:
            return symbol
        if self.context.encoding_guessed and not symbol.isascii():
            raise WORDING.error("lost-character", span, symbol=symbol)
        is_answer = self.context.alphabet is not None and not self.context.is_source
        told = {"symbol": symbol, "alphabet": ", ".join(self.alphabet())}
        if is_answer and not symbol.isalnum():
            raise WORDING.error("unknown-sign", span, **told)
        if is_answer and (twin := self.twin_of(symbol)):
            self.notes.add(WORDING, "similar-symbol", span, text=symbol, symbol=twin)
            return twin
        note = self.notes.add(WORDING, "outside-alphabet", span, **told)
        if not (symbol.isascii() and symbol == symbol.lower()):  # It may be a name for something.
            self.notes.doubt(note, "gap")
        return symbol

    def twin_of(self, text: str) -> str | None:
        """The symbol that a word processor's capital stands for, or a letter typed for a digit."""
        twins = (text.lower(), text.upper(), {"O": "0", "o": "0", "l": "1"}.get(text, ""))
        return next(filter(self._alphabet.__contains__, twins), None)

    def is_word(self, run: str) -> bool:
        """Whether a run of letters belongs to a sentence rather than to the notation."""
        strays = {c for c in set(run) - self.known if c.isalpha() and not self.twin_of(c)}
        is_spelled = not self.known or self.names_empty_word(run) or self.can_spell(run)
        return len(strays) >= _LEAST_STRAYS and not is_spelled

    def can_spell(self, text: str) -> bool:
        return self.known.issuperset(split_into(text, self.known, self._lengths).pieces)

    def names_empty_word(self, text: str) -> bool:
        """Whether the text is a spelling of ε that leaves no doubt."""
        return (text in EMPTY_SIGNS or text.lower() in EMPTY_NAMES) and not self.can_spell(text)

    def is_empty_word(self, text: str, span: Span) -> bool:
        """For text that stands alone, as a whole label or alternative."""
        if self.names_empty_word(text):
            return True
        if text not in DOUBTFUL_EMPTY or text == "*" or self.can_spell(text):
            return False
        if not self.known and self._jflap:
            return False
        if not self.known and text in ("e", "E"):
            raise WORDING.error("ambiguous-empty-word", span, text=text)
        if not self._jflap:  # There, the reader says more about any typed spelling.
            self.notes.add(WORDING, "empty-word-spelling", span, text=text)
        return True

    def alphabet(self) -> list[str]:
        return sorted(self._alphabet)

    def whole_alphabet(self, text: str, span: Span) -> list[str]:
        """What a wildcard stands for."""
        if not self._alphabet:
            raise WORDING.error("needs-alphabet", span, text=text)
        return self.alphabet()

    def between(self, first: str, last: str, span: Span) -> list[str]:
        for order in _RANGES:
            if 0 <= order.find(first) <= order.find(last):
                symbols = order[order.index(first) : order.index(last) + 1]
                return [self.checked(symbol, span) for symbol in symbols]
        raise WORDING.error("bad-range", span, first=first, last=last)

    def _check_sign(self, symbol: str, span: Span) -> None:
        if not symbol.isprintable():
            raise WORDING.error("invisible-character", span, number=f"{ord(symbol):04X}")
        if symbol in _LOST or (self.context.encoding_guessed and not symbol.isascii()):
            raise WORDING.error("lost-character", span, symbol=symbol)
        if not (self.known or self._jflap or symbol.isalnum()):
            self.notes.add(WORDING, "sign-as-symbol", span, symbol=symbol)


def read_word(text: str, alphabet: Alphabet) -> Word:
    """Raises `ReadError` unless the text is plainly one word over the alphabet."""
    letters = Letters(Context(alphabet), Notes())
    if letters.can_spell(text) and " " in letters:
        return tuple(text)
    normal = normalise(text, alphabet)
    if letters.is_empty_word(normal.value.strip(), Span(1)):
        return ()
    marks = "".join(mark for mark in "'\"," if not any(mark in symbol for symbol in alphabet))
    lengths = set(map(len, alphabet))
    word: list[str] = []
    for run in re.finditer(rf"[^\s{marks}]+", normal.value):
        pieces, ambiguous = split_into(run[0], letters.known, lengths)
        span = normal.span(*run.span())
        if stray := next((piece for piece in pieces if piece not in letters), None):
            listed = ", ".join(alphabet)
            raise WORDING.error("word-outside-alphabet", span, symbol=stray, alphabet=listed)
        if ambiguous and len(pieces) > 1:
            raise WORDING.error("ambiguous-word", span, text=run[0], split=" ".join(pieces))
        word += pieces
    return tuple(word)
