"""The text of a typed automaton, and the place up to which it has been read."""

import re
from collections import Counter
from functools import cached_property

from grader.messages import Span
from grader.notation.automaton.draft import Written
from grader.notation.automaton.layout import outline
from grader.notation.steps import compiled
from grader.notation.text import Text


class Page:
    """Patterns are matched against the outline, within one line; text is taken from `value`."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self.value = text.value
        self.outline = outline(text.value)
        self.at = 0
        self.line_start = self.line_end = -1

    @cached_property
    def word_counts(self) -> Counter[str]:
        return Counter(re.findall(r"\w+", self.outline))

    def move_to(self, offset: int) -> bool:
        """Go on at this offset, or on the next line that is not empty. False at the end."""
        found = compiled(r"[^\n]").search(self.outline, offset)
        if found:
            self.at = found.start()
            if self.at > self.line_end:
                self.line_start, self.line_end = self.at, self.end_of_line(self.at)
        return found is not None

    def end_of_line(self, offset: int) -> int:
        end = self.outline.find("\n", offset)
        return len(self.outline) if end < 0 else end

    def match(self, pattern: str) -> re.Match[str] | None:
        return compiled(pattern).match(self.outline, self.at, self.line_end)

    def skip(self, pattern: str) -> int | None:
        match = self.match(pattern)
        return match.end() if match else None

    def group(self, match: re.Match[str], name: str) -> str:
        return self.value[match.start(name) : match.end(name)]

    def span(self, match: re.Match[str]) -> Span:
        return self._text.span(*match.span())

    def written(self, start: int, end: int) -> Written:
        return Written(self.value[start:end], self._text.span(start, end))

    def rest_of_line(self) -> Written:
        return self.written(self.at, self.line_end)
