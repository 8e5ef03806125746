"""Text that can be rewritten by a table of steps, and still say where each part was typed."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from copy import copy
from functools import cache, cached_property
from typing import NamedTuple

from grader.messages import Span

Replacement = str | Callable[[re.Match[str]], str]  # A string is taken literally.
Offsets = Mapping[object, tuple[int, int]]

_LINE_END = re.compile(r"\r\n?|\n")


class Place(NamedTuple):
    """Offsets into a text's `value`."""

    start: int
    end: int


def blanked(value: str, places: Iterable[Place]) -> str:
    """With spaces at these places, which are in order, and every line end kept."""
    pieces, done = [], 0
    for start, end in places:
        pieces += [value[done:start], re.sub(".", " ", value[max(start, done) : end])]
        done = max(done, end)
    return "".join([*pieces, value[done:]])


class Text:
    """`value` is the text as rewritten so far; offsets are into `value`.

    Nothing about positions is worked out until one is asked for.
    """

    def __init__(self, typed: str) -> None:
        self.value = self.as_typed = typed
        self._rewrites: tuple[_Rewrite, ...] = ()
        self._line_starts: list[int] = []

    def sub(self, pattern: re.Pattern[str], replacement: Replacement) -> "Text":
        """A copy with every match replaced. A replacement stands where its match was typed."""
        replace = (lambda _: replacement) if isinstance(replacement, str) else replacement
        value = pattern.sub(replace, self.value)
        if value == self.value:
            return self
        rewritten = Text(self.as_typed)
        rewritten.value = value
        rewritten._rewrites = (_Rewrite(self.value, pattern, replace), *self._rewrites)
        return rewritten

    def without(self, places: Iterable[Place]) -> "Text":
        """A copy that is `blanked`, so that its offsets are the same."""
        rest = copy(self)
        rest.value = blanked(self.value, places)
        return rest

    def span(self, start: int, end: int) -> Span:
        """Where `value[start:end]` was typed, cut off at the end of its first line."""
        start, end = self._typed_range(start, end)
        if not self._line_starts:
            self._line_starts = [0, *map(re.Match.end, _LINE_END.finditer(self.as_typed))]
        line = bisect_right(self._line_starts, start)
        line_end = _LINE_END.search(self.as_typed, start, end)
        length = (line_end.start() if line_end else end) - start
        return Span(line, start - self._line_starts[line - 1] + 1, length)

    def typed(self, start: int, end: int) -> str:
        """`value[start:end]` as its author wrote it, for quoting in a message."""
        start, end = self._typed_range(start, end)
        return self.as_typed[start:end]

    def _typed_range(self, start: int, end: int) -> tuple[int, int]:
        for rewrite in self._rewrites:
            start, end = rewrite.start_before(start), rewrite.end_before(end)
        return start, max(start, end)


class _Rewrite:
    """One substitution, which takes offsets in its result back to offsets in its input."""

    def __init__(
        self, before: str, pattern: re.Pattern[str], replace: Callable[[re.Match[str]], str]
    ) -> None:
        self._before = before
        self._pattern = pattern
        self._replace = replace

    @cached_property
    def _edits(self) -> list[tuple[int, int, int, int]]:
        """The new start and end, then the old ones, of each replacement that moved anything."""
        edits = [(-1, -1, -1, -1)]
        shift = 0
        for match in self._pattern.finditer(self._before):
            start, end = match.span()
            new = self._replace(match)
            changes = [(start, end, len(new))]
            if match.lastindex and new == match[1]:  # Only unwrapped: the inside keeps its places.
                changes = [(start, match.start(1), 0), (match.end(1), end, 0)]
            for start, end, length in changes:
                if growth := length - (end - start):
                    edits.append((start + shift, end + shift + growth, start, end))
                    shift += growth
        return edits

    def start_before(self, offset: int) -> int:
        _, end, old_start, old_end = self._edits[bisect_left(self._edits, (offset + 1,)) - 1]
        return old_start if offset < end else old_end + offset - end

    def end_before(self, offset: int) -> int:
        _, end, _, old_end = self._edits[bisect_left(self._edits, (offset,)) - 1]
        return old_end + max(0, offset - end)


class LazySpans(Mapping[object, Span]):
    """The spans of a `Reading`, from offsets that are listed only once a span is wanted."""

    def __init__(self, locate: Callable[[], tuple[Text, Offsets]]) -> None:
        self._locate = locate

    @cached_property
    def _located(self) -> tuple[Text, Offsets]:
        return self._locate()

    def __getitem__(self, part: object) -> Span:
        text, offsets = self._located
        return text.span(*offsets[part])

    def __iter__(self) -> Iterator[object]:
        return iter(self._located[1])

    def __len__(self) -> int:
        return len(self._located[1])


class Substitution(NamedTuple):
    """Replace each match of `pattern`, in which `^` and `$` are the ends of a line."""

    pattern: str
    replacement: Replacement


class Substitutions(NamedTuple):
    """Steps that are skipped together, and never compiled, unless `trigger` is found."""

    trigger: str
    steps: tuple[Substitution, ...]


@cache
def compiled(pattern: str) -> re.Pattern[str]:
    """Compile on first use, so that a rare notation costs nothing at import."""
    return re.compile(pattern, re.MULTILINE)


def rewrite(
    text: Text, groups: Iterable[Substitutions], alphabet: Collection[str] | None = None
) -> Text:
    """Apply the steps in order. A symbol of the alphabet is never rewritten."""
    guarded = {symbol for symbol in alphabet or () if not (symbol.isascii() and symbol.isalnum())}
    for trigger, steps in groups:
        if compiled(trigger).search(text.value):
            for pattern, replacement in steps:
                replace = _sparing(guarded, replacement) if guarded else replacement
                text = text.sub(compiled(pattern), replace)
    return text


def _sparing(symbols: set[str], replacement: Replacement) -> Replacement:
    def replace(match: re.Match[str]) -> str:
        if match[0] in symbols:
            return match[0]
        return replacement if isinstance(replacement, str) else replacement(match)

    return replace
