"""Words and alphabets."""

from collections.abc import Iterable, Sequence

Word = tuple[str, ...]
Alphabet = tuple[str, ...]  # Sorted by code point, which fixes the order of counterexamples.


def alphabet_of(*groups: Iterable[str]) -> Alphabet:
    return tuple(sorted(set[str]().union(*groups)))


def joint_of(alphabet: Sequence[str]) -> str:
    """What stands between a word's symbols: a space, if any is longer than one character."""
    return " " if len("".join(alphabet)) > len(alphabet) else ""


def spell(word: Word, alphabet: Sequence[str]) -> str:
    return joint_of(alphabet).join(word)
