"""Where plainly written heads and right sides stand, worked out only for a notice or a report."""

from collections.abc import Container, Iterator

from grader.languages.grammar import Line, Move, Nonterminal, rule_of
from grader.notation.grammar.notes import Place
from grader.notation.text import Offsets, Text


def split_lines(typed: str) -> tuple[list[str], str]:
    """The lines, each as long as it was typed, and the arrow that they use."""
    arrow = "->" if "->" in typed else "→" if "→" in typed else "::="
    return typed.replace("\r\n", " \n").replace("\t", " ").replace(";", "\n").split("\n"), arrow


class Places:
    """Walks through the text again, beside the `lines` that were read from it."""

    def __init__(self, typed: str, lines: list[Line]) -> None:
        self.text = Text(typed)
        self._lines = lines

    def of_head(self, wanted: Nonterminal) -> Place:
        at, left = next((at, parts[0]) for line, at, parts in self._typed() if line[0] == wanted)
        return Place(at + len(left) - len(left.lstrip(" ")), at + len(left.rstrip(" ")))

    def of_uses(self, names: Container[Nonterminal]) -> Iterator[tuple[Nonterminal, Place]]:
        for _, (_, name), (_, end) in self._right_sides():
            if name and name in names:
                yield name, Place(end - len(name.name), end)

    def of_rules(self) -> tuple[Text, Offsets]:
        offsets: dict[object, tuple[int, int]] = {}
        for head, move, place in self._right_sides():
            offsets.setdefault(rule_of(head, move), place)
        return self.text, offsets

    def _typed(self) -> Iterator[tuple[Line, int, tuple[str, str, str]]]:
        """Each line with its offset, and its text: before the arrow, the arrow, and after it."""
        typed_lines, arrow = split_lines(self.text.as_typed)
        lines, start = iter(self._lines), 0
        for typed in typed_lines:
            if arrow in typed:
                yield next(lines), start, typed.partition(arrow)
            start += len(typed) + 1

    def _right_sides(self) -> Iterator[tuple[Nonterminal, Move, tuple[int, int]]]:
        for (head, moves), start, (left, arrow, right) in self._typed():
            start += len(left) + len(arrow)
            for move, alternative in zip(moves, right.split("|"), strict=True):
                written = alternative.strip(" ")
                at = start + alternative.find(written)
                yield head, move, (at, at + len(written))
                start += len(alternative) + 1
