"""Telling the words of a human language from notation."""

import re
from collections.abc import Collection, Iterable

from grader.notation.text.rewriting import compiled
from grader.notation.text.spellings import DOUBTFUL_EMPTY, EMPTY_NAMES

_UNSPACED = r"\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"  # Scripts whose words may touch notation.
_LETTER = rf"[^\W{_UNSPACED}]"
_WORD = (
    rf"[{_UNSPACED}]+|(?<!{_LETTER}|['\\])"
    rf"(?:(?![\d_]){_LETTER}){{2,40}}(?!{_LETTER}|'(?![a-z]))"
)

# Short words, which their letters alone would not give away.
COMMON_WORDS = frozenset(
    {"an", "and", "are", "as", "at", "be", "because", "by", "can", "for", "from", "if", "in", "is"}
    | {"it", "add", "of", "on", "or", "since", "so", "the", "this", "to", "we", "where", "with"}
)
ANSWER_WORD = (
    r"(?i:ans|answer|result\w*|sol|solution|resposta|respuesta|r[eé]ponse|risposta|soluci[oó]n"
    r"|solução|soluzione|antwort|lösung|ergebnis|[оo]твет|[рp]ешение|答案?|解答?)"
)


class Words:
    """Finds what neither the `symbols` nor the `names` can spell. None allows any symbol."""

    def __init__(self, symbols: Collection[str] | None, names: Iterable[str] = ()) -> None:
        self._is_open = symbols is None
        self.letters = frozenset("".join(symbols or ()))
        self.names = frozenset(names)
        self._name_lengths = sorted({len(name) for name in self.names if 1 < len(name) <= 40})

    def within(self, text: str) -> list[re.Match[str]]:
        return [match for match in compiled(_WORD).finditer(text) if self._is_word(match[0])]

    def _is_word(self, word: str) -> bool:
        lower = word.lower()
        if lower in EMPTY_NAMES or lower in DOUBTFUL_EMPTY or self._holds_name(word):
            return False
        strange = set(word) - self.letters - self.names
        if word.isupper():
            return word in ("DFA", "NFA") or (len(word) > 3 and len(strange) > 2)
        is_telling = lower in COMMON_WORDS or compiled(f"[{_UNSPACED}]").match(word)
        least = 1 if is_telling else 4 if self._is_open else 2
        return word[1:] == lower[1:] and len(strange) >= least

    def _holds_name(self, word: str) -> bool:
        """Whether it is a long name with terminals on one side, as `aodd` may be."""
        return any(
            name in self.names and (self._is_open or self.letters.issuperset(rest))
            for size in self._name_lengths
            for name, rest in ((word[-size:], word[:-size]), (word[:size], word[size:]))
        )


TYPED_ARROW = r"(?:[-–—=]>|[→⇒⟶⟹➔\uf0e0]|::=|\\(?:to|[Rr]ightarrow)\b)"
SHORT_ANSWER = r"(?i)\W*(?:none|both|neither|(?:right|left)\W?linear)\W*"
