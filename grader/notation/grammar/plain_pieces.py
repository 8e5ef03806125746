"""The heads and right sides of plainly written rules.

A class writes the same few over and over, so each is read once and remembered.
"""

import re
from functools import lru_cache

from grader.automata.words import Alphabet
from grader.languages.grammar import Move, Nonterminal
from grader.notation.symbols import DOUBTFUL_EMPTY, EMPTY_NAMES

_LONGEST_PIECE = 100
_MOST_REMEMBERED = 4_096
_NAME = re.compile(r"(?:[A-Z][A-Za-z0-9]{0,30}|[A-Z]_[0-9]+)'*|[a-z]_?[0-9]+")
_EMPTY = frozenset("εϵλΛ")


class NotPlainError(Exception):
    """The text needs the general reader."""


class Pieces(dict[str, Move]):
    """What a head or a right side, as typed, stands for. Raises `NotPlainError` for any doubt."""

    def __init__(self, letters: str) -> None:
        self.letters = letters
        self._names: dict[str, Nonterminal] = {}  # One object for each, which is quick to compare.

    def __missing__(self, typed: str) -> Move:
        written = typed.strip(" ")
        if not written or len(typed) > _LONGEST_PIECE:
            raise NotPlainError
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
            self._names.clear()
        move = self[typed] = self._read("ε" if written in EMPTY_NAMES else written)
        return move

    def _read(self, written: str) -> Move:
        tail = written.lstrip(self.letters + " ")
        word = tuple(written.removesuffix(tail).replace(" ", ""))
        if not tail or tail in _EMPTY:
            return word, None
        if not _NAME.fullmatch(tail):
            raise NotPlainError
        name = tail.replace("_", "")
        return word, self._names.setdefault(name, Nonterminal(name))


@lru_cache(maxsize=64)
def pieces_over(alphabet: Alphabet) -> Pieces | None:
    """None if the terminals could be mistaken for anything else."""
    letters = "".join(alphabet)
    if len(letters) != len(alphabet) or not re.fullmatch("[a-z0-9]+", letters):
        return None
    words = [*EMPTY_NAMES, *DOUBTFUL_EMPTY - {"e"}, "start", "initial", "inicial", "axiom"]
    return None if any(set(letters).issuperset(word) for word in words) else Pieces(letters)
