"""What the label of a transition reads: a symbol, a word, ε, or a choice among these."""

import re

from grader.automata import Word
from grader.messages import Span
from grader.notation.reading import Wording
from grader.notation.text import Letters
from grader.notation.text.spellings import EMPTY_SET_SIGNS, QUOTED, unquote

WORDING = Wording("""
label-choice: I read the label `{label}` as a choice: one transition for each of `{choices}`. JFLAP
    itself does not, so draw one transition a symbol if you test your automaton there.
label-range: I read the label `{label}` as one transition for each of `{choices}`.
label-word: I read the label `{label}` as one move that reads these symbols in a row. If you meant a
    choice of symbols, write `{choices}`.
label-plus: I left out the last `+` of the label `{label}`, because a transition cannot repeat. For
    one or more of a symbol, add a loop.
label-empty-set: I read the label `{label}` as no move. For a move that reads nothing, write `ε`.
label-in-words: The label `{label}` is in words. List its symbols instead, as in `a,b`.
label-spaces: I left out the spaces in the label `{label}`.
label-typed-empty-word: I read the label `{label}` as a move that reads nothing. JFLAP itself takes
    it for an ordinary symbol: to get such a move there, leave the label empty.
label-blank: This label is only a space, so I read it as a move that reads nothing. JFLAP itself
    takes a space for a symbol: delete it if you test your automaton there.
label-pattern: The label `{label}` looks like a regular expression, but a transition reads one
    symbol. Give each symbol a transition of its own, and make a loop in place of `*`.
""")

# The first group that occurs divides a label, at any of its members.
_SEPARATORS = ((",", "|", ";", "∪", "∨", " or ", " and ", " U "), ("+",), ("/",))
_RANGE = re.compile(r"\[(\w)-(\w)\]|(\w)\s?(?:-|\.{2,3}|…|,\s?(?:\.{2,3}|…)\s?,)\s?(\w)")
_BRACKETS = ("{}", "()", "[]")
_PATTERN_MARKS = frozenset("*()[]")
_ANY_SYMBOL = ("Σ", "∑")


class Labels:
    """Reads each distinct label once. JFLAP has no quotes or choices, so `typed` matters."""

    def __init__(self, letters: Letters, *, typed: bool) -> None:
        self._letters = letters
        self._typed = typed
        self._known: dict[str, tuple[Word, ...]] = {}

    def read(self, label: str, span: Span) -> tuple[Word, ...]:
        if label not in self._known:
            self._known[label] = self._choices(label, span)
        return self._known[label]

    def _choices(self, label: str, span: Span) -> tuple[Word, ...]:
        if label in self._letters:
            return ((label,),)
        if symbols := self._range(label.strip(), span):
            return tuple((symbol,) for symbol in symbols)
        pieces = self._pieces(label, span)
        if pieces != [label] and not self._typed:
            self._note("label-choice", span, label=label, choices=", ".join(pieces))
        words: list[Word] = []
        for piece in pieces:
            if piece in EMPTY_SET_SIGNS and self._letters.known and piece not in self._letters:
                is_void = self._letters.notes.tell_guess(
                    WORDING, "label-empty-set", span, label=piece
                )
                words += [] if is_void else [()]
            else:
                words += [(s,) for s in self._range(piece, span)] or self._words(piece, span)
        return tuple(dict.fromkeys(words))

    def _pieces(self, label: str, span: Span) -> list[str]:
        inner = label.strip()
        ends = inner[:1] + inner[-1:]
        if len(inner) > 2 and ends in _BRACKETS and inner[0] not in self._letters:
            inner = inner[1:-1]
            if len(inner) == 1:
                return [inner]
        outline = re.sub(QUOTED, lambda m: "_" * len(m[0]), inner) if self._typed else inner
        for group in _SEPARATORS:
            if used := [s for s in group if s in outline and s.strip() not in self._letters]:
                cuts = re.finditer("|".join(map(re.escape, used)), outline)
                edges = [0, *(at for cut in cuts for at in cut.span()), len(inner)]
                pieces = [inner[a:b].strip() for a, b in zip(edges[::2], edges[1::2], strict=True)]
                if used == ["+"] and pieces[0] and not pieces[-1]:
                    self._note("label-plus", span, label=label)
                return [piece for piece in pieces if piece] or [label]
        spaced = inner.split() if outline == inner else []
        if spaced[1:] and all(len(p) == 1 or self._letters.names_empty_word(p) for p in spaced):
            return spaced
        return [label]

    def _range(self, text: str, span: Span) -> list[str]:
        """The symbols of `[0-7]`, `0..7` or `Σ`; none if the text is no range."""
        letters = self._letters
        if text in _ANY_SYMBOL and text not in letters:
            return letters.whole_alphabet(text, span)
        match = _RANGE.fullmatch(text)
        if not match or text in letters:
            return []
        first, last = filter(None, match.groups())
        if not match[1] and text[1] in letters:  # As it stands, it is a word of the alphabet.
            told = WORDING.notice("label-word", span, label=text, choices=f"[{first}-{last}]")
            if not letters.notes.guess(told._replace(code="label-range")):
                return []
        symbols = letters.between(first, last, span)
        if not match[1]:
            self._note("label-range", span, label=text, choices=", ".join(symbols))
        return symbols

    def _words(self, piece: str, span: Span) -> list[Word]:
        """`ab` reads both symbols in a row, though some mean either."""
        word = self._word(piece, span)
        if len(set(word)) > 1 and not re.search(QUOTED, piece):
            told = WORDING.notice("label-word", span, label=piece, choices=",".join(word))
            if self._letters.notes.guess(told):
                return [(symbol,) for symbol in word if symbol != ","]
        return [word]

    def _word(self, piece: str, span: Span) -> Word:
        letters, text = self._letters, piece.strip()
        if not piece:
            return ()
        if letters.is_empty_word(text, span) or not text:
            if not self._typed:
                self._note("label-typed-empty-word" if text else "label-blank", span, label=piece)
            return ()
        word: list[str] = []
        parts = re.split(f"({QUOTED})", text) if self._typed else [text]
        for number, part in enumerate(parts):
            if number % 2:
                word += letters.quoted(unquote(part), span)
            elif len(text) > 1 and any(m in part and m not in letters for m in _PATTERN_MARKS):
                raise WORDING.error("label-pattern", span, label=text)
            elif letters.is_word(part) and not letters.context.is_source:
                raise WORDING.error("label-in-words", span, label=text)
            else:
                word += [symbol for run in part.split() for symbol in letters.split(run, span)]
        if len(word) > 1 and len(parts) == 1 and (self._typed or " " in text):
            self._note("label-word", span, label=text, choices=",".join(word))
        elif text != piece and not self._typed:
            self._note("label-spaces", span, label=piece)
        return tuple(word)

    def _note(self, code: str, span: Span, **values: object) -> None:
        self._letters.notes.add(WORDING, code, span, **values)
