"""A word as it is typed: `aab`, `if x`, `"aab"` or `ε`."""

import re

from grader.automata.words import Alphabet, Word
from grader.messages import Span
from grader.notation.letters import Letters, split_into
from grader.notation.normalise import normalise
from grader.notation.notes import Notes, Wording
from grader.notation.reading import Context

WORDING = Wording(
    {
        "word-outside-alphabet": (
            "`{symbol}` is not in the alphabet {{{alphabet}}}. Use only its symbols, or `ε` for "
            "the empty word."
        ),
        "ambiguous-word": (
            "`{text}` can be split into symbols in more than one way. Put spaces between the "
            "symbols, as in `{split}`."
        ),
    }
)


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
