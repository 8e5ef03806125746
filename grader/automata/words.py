"""Words and alphabets."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

Word = tuple[str, ...]
Alphabet = tuple[str, ...]  # Sorted by code point, which fixes the order of counterexamples.


def alphabet_of(*groups: Iterable[str]) -> Alphabet:
    return tuple(sorted(set[str]().union(*groups)))


@lru_cache(maxsize=256)
def columns_of(alphabet: Alphabet) -> dict[str, int]:
    """Each symbol's place in a row of successors."""
    return {symbol: column for column, symbol in enumerate(alphabet)}


def spell(word: Word, alphabet: Sequence[str]) -> str:
    """Join a word's symbols, with spaces only where a symbol is longer than one character."""
    spaced = len("".join(alphabet)) > len(alphabet)
    return (" " if spaced else "").join(word)
