"""The text of a grammar while it is being taken apart."""

import re
from collections.abc import Callable, Iterator
from itertools import chain

from grader.limits import GRAMMAR_READING_STEPS, Budget
from grader.notation.grammar.syntax import ANGLED_NAME, ARROW, COVER, GROUPED_NAME, QUOTED
from grader.notation.grammar.wording import PlacedNotes
from grader.notation.reading import Context
from grader.notation.text import ARROWS, Place, Substitution, Substitutions, compiled
from grader.notation.text.layout import Habits, Layout
from grader.notation.text.rewriting import blanked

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


# pyformlang's tags, and `S(2)` where that is a left side.
_NAME_STYLES = (
    Substitutions(
        '"(?:TER|VAR):',
        (
            Substitution(r'"TER:([^"\s]+)"', lambda match: f'"{match[1]}"'),
            Substitution(r'"VAR:([^"\s]+)"', lambda match: f"<{match[1]}>"),
        ),
    ),
    Substitutions(
        r"\(\d\)(?<=[A-Z^]...)[ \t]*→",
        (Substitution(r"(?<=[A-Z])\^?\((\d)\)", lambda match: f"_{{{match[1]}}}"),),
    ),
)
# A quote after a name is a prime.
_LITERAL = rf"""(?<![\w'"}})\]]){QUOTED}+|(?<=\w)"[^"\s|→]{{1,40}}"|{ANGLED_NAME}"""
# Only before a left side is it plain that these are no symbols: sets' braces, and rules' numbers.
_RULE_AHEAD = r"[ \t]*(?=[^\s→|]{1,200}[ \t]{0,40}(?:→|[:=] ))"
_NUMBER = r"(?:\(?(?:[PRpr]|Q\.)?\d{1,4}[.)]|[PRpr]?\d{1,4}:?[ \t]|\[\d+\]|[①-⑳]|[a-z]\))"
_AROUND_RULES = (
    rf"\}}[ \t]*[U∪][ \t]*\{{{_RULE_AHEAD}",
    r"(?<=→)[ \t]*\{(?=[^{}→\n]*\|[^{}→\n]*\})",
    r"^[ \t]*(?:[${}]|(?i:end)\.?)[ \t]*$",
    rf"(?:^|(?<=[;:{{]))[ \t]*(?:{_NUMBER}|o[ \t]|\|(?!.*\|[ \t]*$)){_RULE_AHEAD}",
    rf"(?:^|(?<=[,;:{{]))[ \t]*[-*+•·>$]{_RULE_AHEAD}",
    rf"(?<=[ \t,])(?<![|→] )\(\d{{1,4}}\){_RULE_AHEAD}",
)
# Unless rules are numbered, this ends the rule before: `S -> 0A, 1. A -> 0`.
_LATER_NUMBER = rf"(?:(?<=,)[ \t]*|(?<=[^\s|→])[ \t]+)\d{{1,4}}[.)]{_RULE_AHEAD}"


class GrammarText:
    """`value` and `mask` keep the length of the normalised text, so one offset serves all three.

    What has been dealt with is blanked in both. In `mask`, quotes and bracketed names are also
    covered, which leaves only the characters that give the text its structure.
    """

    def __init__(self, typed: str, context: Context) -> None:
        self.notes = PlacedNotes(context.overruled)
        self._layout = Layout(typed, context, self.notes, Habits(after=(ARROWS, *_NAME_STYLES)))
        self.notes.text = self._layout.marked
        self.value = self.mask = self._layout.commented.value  # A comment may declare the start.
        self.context = context
        self.alphabet = frozenset(context.alphabet or ())
        self.budget = Budget(GRAMMAR_READING_STEPS)
        self.headings = list(
            self._layout.answer_labels
        )  # Text between rules, which may say what they are.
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

    def leave_only_rules(self) -> None:
        """Afterwards the mask holds only rules, separators and unmarked prose."""
        comments = self._layout.comments
        self.spend("comment", len(comments))
        for comment in comments:
            place = self.trimmed(*comment)
            if ARROW in self[place] or "|" in self[place]:
                self.notes.tell("rule-in-comment", place)
            elif self.value[comment.start - 1 : comment.start] in ("", "\n"):
                self.headings.append(place)
        self.value = self.mask = blanked(self.value, comments)
        self._cover(_LITERAL)
        for pattern in _AROUND_RULES:
            self.take(pattern, blank)
        if compiled(r"(?:^|[:{])[ \t]*\d+[.)]").search(self.notes.text.value):
            self.take(_LATER_NUMBER, blank)
        if not self.alphabet.intersection("{[("):
            self._cover(GROUPED_NAME)

    def _cover(self, pattern: str) -> None:
        self.mask = compiled(pattern).sub(lambda match: COVER * len(match[0]), self.mask)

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
    return re.sub(".", " ", match[0])
