"""The text of a grammar while it is being taken apart."""

import re
from collections.abc import Callable, Iterator
from itertools import chain

from grader.limits import GRAMMAR_READING_STEPS, Budget
from grader.notation.grammar.wording import Place, PlacedNotes
from grader.notation.reading import Context
from grader.notation.text import Text, compiled

# The steps that each piece of work counts for, in proportion to the time that it takes.
_STEPS = {
    "mark": 2,
    "comment": 5,
    "bar": 4,
    "arrow": 8,
    "unusual arrow": 3,
    "odd right side": 2,
    "alternative": 3,
    "line of text": 12,
    "block": 12,
}
_CHARACTERS_SEARCHED_IN_A_STEP = 30

# Rules with no inner punctuation and no long word hold neither header nor layout.
_SYMBOL = r"(?:[A-Za-z0-9'<>ελ]|_(?:\{\d+\})?)"
_BARE_RULE = rf"[ \t]*(?!>){_SYMBOL}{{1,99}} *→(?:{_SYMBOL}|[ |]){{0,999}}[,;]?"
_BARE_RULES = rf"(?:^(?!.*[A-Za-z]{{5}}){_BARE_RULE}(?:\n+|\Z)){{3,100}}"


class GrammarText:
    """`value` and `mask` keep the length of the normalised text, so one offset serves all three.

    What has been dealt with is blanked in both. In `mask`, quotes and bracketed names are also
    covered, which leaves only the characters that give the text its structure.
    """

    def __init__(self, text: Text, context: Context) -> None:
        self.value = self.mask = text.value
        self.context = context
        self.alphabet = frozenset(context.alphabet or ())
        self.notes = PlacedNotes(text)
        self.budget = Budget(GRAMMAR_READING_STEPS)
        self.headings: list[Place] = []  # Text between rules, which may say what they are.
        bare = (match.span() for match in compiled(_BARE_RULES).finditer(self.mask))
        edges = [0, *chain.from_iterable(bare), len(self.mask)]
        stretches = zip(edges[::2], edges[1::2], strict=True)
        self._beside_bare_rules = [(start, end) for start, end in stretches if start < end]

    def __getitem__(self, place: Place) -> str:
        return self.value[place.start : place.end]

    def masked(self, place: Place) -> str:
        return self.mask[place.start : place.end]

    def spend(self, work: str, times: int = 1) -> None:
        self.budget.spend(_STEPS[work] * times)

    def take(
        self, pattern: str, leave: Callable[[re.Match[str]], str], *, around_rules: bool = False
    ) -> bool:
        """Replace each match in the mask by text of the same length, and in `value` too.

        Bare rules are skipped, unless the pattern may reach `around_rules`. True if any changed.
        """
        pieces = []
        done = 0
        for match in self._matches(pattern, around_rules):
            self.spend("mark")
            left = leave(match)
            if left != match[0]:
                pieces.append((done, match.start(), left))
                done = match.end()
        if pieces:
            self.value, self.mask = (
                "".join(old[start:end] + left for start, end, left in pieces) + old[done:]
                for old in (self.value, self.mask)
            )
        return bool(pieces)

    def _matches(self, pattern: str, everywhere: bool) -> Iterator[re.Match[str]]:
        for start, end in [(0, len(self.mask))] if everywhere else self._beside_bare_rules:
            self.budget.spend(1 + (end - start) // _CHARACTERS_SEARCHED_IN_A_STEP)
            yield from compiled(pattern).finditer(self.mask, start, end)

    def trimmed(self, start: int, end: int, characters: str = " \t") -> Place:
        rest = self.mask[start:end].lstrip(characters)
        start = end - len(rest)
        return Place(start, start + len(rest.rstrip(characters)))

    def not_terminals(self, characters: str) -> str:
        """Those of `characters` that are free to be punctuation."""
        return "".join(character for character in characters if character not in self.alphabet)

    def pass_over(self, place: Place) -> None:
        """Report text that is not part of the grammar."""
        self.headings.append(place)
        self.notes.tell("text-not-read", place)


def blank(match: re.Match[str]) -> str:
    return "\n".join(" " * len(line) for line in match[0].split("\n"))
