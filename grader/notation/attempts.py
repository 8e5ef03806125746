"""Finding the answer among a restated question, working and earlier tries, in any notation."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Generic

from grader.limits import ATTEMPT_CHARACTERS, ATTEMPT_PARTS
from grader.messages import Effect, Span
from grader.notation.drawings import find_drawings
from grader.notation.reading import Context, Notes, ReadError, Reading, Value, Wording
from grader.notation.text import compiled
from grader.notation.text.layout import ANSWER_LABEL, PICTURE
from grader.notation.text.words import TYPED_ARROW, Words

WORDING = Wording(
    """
one-part: I took the part that starts with `{text}` as your answer, and did not read the rest. To be
    clear, hand in only your answer, or put `Answer:` above it.
taken-back: You wrote `{text}` beside your answer.
picture: There is a picture here, and pictures are not read. Type your answer.
""",
    effects={"one-part": Effect.TEXT_SKIPPED},
)

_TAKES_BACK = r"""(?ix)
    \b(?: (?:this|that|it|above|answer)(?:\ is|\ was|'s)(?:\ all)?
          \ (?:wrong|incorrect|not\ (?:right|correct|my\ answer))
        | (?:ignore|disregard|forget|scratch|do(?:\ not|n't)\ (?:grade|mark))
          \ (?:this|that|it|(?:the\ )?above)
        | never\ ?mind | I\ meant? | corre(?:ction|ção|cción) | korrektur )\b
  | (?:^|[(#/.])\W{0,4}(?:actually|wait|no|oops|sorry|wrong|incorrect|falsch|faux)(?:[,!:)]|\.?$)
  | ^[^|\t\n]*\ [✗✘❌]\W*$
"""
_DENIES = r"(?i)\b(?:(?:wrong|incorrect)(?: \w+)?\W{0,3}:|answer is(?: not|n't)|^not)\W*\Z"
# Words alone on their line, or before a colon and a rule.
_TITLE = r"[^:|={]{1,400}(?::(?=\W*$)|$)|\W*\w[\w ]{0,40}:(?=.*>)"

Lines = tuple[int, int]  # From one index up to another.


def with_surroundings(
    read: Callable[[str, Context], Reading[Value]], typed: str, context: Context
) -> Reading[Value]:
    """The reading, with the doubts that pictures and words around the answer raise."""
    notes, picture = Notes(), compiled(rf"^(?![ \t]*(?://|%)).*?(?:{PICTURE})").search(typed)
    try:
        reading = read(typed, context)
    except ReadError:
        if picture:
            raise WORDING.error("picture", _span(picture)) from None
        raise
    if picture:
        notes.doubt(WORDING.notice("picture", _span(picture)), "gap")
    if said := _taking_back(typed, reading):
        notes.doubt(WORDING.notice("taken-back", _span(said), text=said[0].strip()), "withdrawal")
    return _joined(reading, notes)


def _taking_back(typed: str, reading: Reading[Value]) -> re.Match[str] | None:
    """Words after the answer's last part, or just before its first."""
    if not re.search(r"(?i)wrong|incorrect|not|n't", typed) and not compiled(_TAKES_BACK).search(
        typed
    ):
        return None
    starts = [0, *(end.end() for end in re.finditer(r"\r\n?|\n", typed))]
    parts = [starts[line - 1] + column - 1 for line, column, _ in reading.spans.values()] or [0]
    denial = compiled(_DENIES).search(typed, max(0, min(parts) - 80), min(parts))
    return denial or compiled(_TAKES_BACK).search(typed, max(parts))


def _span(match: re.Match[str]) -> Span:
    return Span(match.string.count("\n", 0, match.start()) + 1)


def _joined(reading: Reading[Value], notes: Notes) -> Reading[Value]:
    more = notes.reading(None, {})
    notices, doubts = (*more.notices, *reading.notices), (*reading.doubts, *more.doubts)
    return replace(reading, notices=notices, doubts=doubts)


def _is_label(line: str) -> bool:
    return re.match(rf"\W*{ANSWER_LABEL}", line.rstrip("*_")) is not None


def _cuts(lines: list[str], words: Words) -> dict[int, bool]:
    """The lines at which parts begin, and whether a title or a sentence opens each."""
    drawn = {index for drawing in find_drawings("\n".join(lines)) for index in drawing.lines}
    cuts: dict[int, bool] = {}
    last = -1  # The last line with content so far,
    has_title = False  # and whether words came after it.
    for index, line in enumerate(lines):
        title = None if index in drawn else re.match(_TITLE, line.strip())
        if title and not re.search(TYPED_ARROW, title[0]):
            is_title = bool(words.within(line) or re.search(r"^\W*#|\w:", line))
            has_title |= is_title
            if is_title and ">" not in line.lstrip("> "):
                continue
        if re.search(r"[\w|]", line) or index in drawn:
            if last >= 0 and (has_title or index > last + 1 or (index in drawn) != (last in drawn)):
                cuts[last + 1] = has_title
            last, has_title = index, False
    return cuts


class Attempts(Generic[Value]):
    """A text cut at its headings, blank lines and drawings.

    `read` refuses a part that is less than a whole answer, and `has_signs` tells whether a part is
    in its notation at all.
    """

    def __init__(
        self,
        typed: str,
        context: Context,
        read: Callable[[str, Context], Reading[Value]],
        has_signs: Callable[[str], object],
    ) -> None:
        self._context, self._read, self._has_signs = context, read, has_signs
        is_cut = len(typed) <= ATTEMPT_CHARACTERS and not context.is_source
        self._lines = typed.split("\n") if is_cut else []

    @cached_property
    def _titled(self) -> dict[int, bool]:
        return _cuts(self._lines, Words(self._context.alphabet))

    @cached_property
    def _ranges(self) -> list[Lines]:
        """Likeliest first: those that end late, that a heading opens, and that are long."""
        cuts, end = [0, *list(self._titled)[-ATTEMPT_PARTS:]], len(self._lines)
        return sorted(
            ((start, stop) for stop in (*cuts[1:], end) for start in cuts if start < stop),
            key=lambda lines: (-lines[1], not self._titled.get(lines[0], lines[1] < end), lines[0]),
        )

    def under_last_label(self) -> Reading[Value] | None:
        """What follows `Answer:`, where that is whole and something else stands above it."""
        labels = [at for at, line in enumerate(self._lines) if _is_label(line)]
        start = max((at for at in self._titled if at <= labels[-1]), default=0) if labels else 0
        return self._taken((start, len(self._lines))) if start else None

    def last_whole(self, refusal: ReadError) -> Reading[Value]:
        """For a text that cannot be read as one answer. Raises `refusal` if no part will do."""
        for lines in self._ranges:
            if lines != (0, len(self._lines)) and (reading := self._taken(lines, refusal)):
                return reading
        raise refusal

    def _part(self, start: int, stop: int) -> Reading[Value] | None:
        try:
            return self._read("\n" * start + "\n".join(self._lines[start:stop]), self._context)
        except ReadError:
            return None

    def _taken(self, lines: Lines, refusal: ReadError | None = None) -> Reading[Value] | None:
        reading, notes = self._part(*lines), Notes(self._context.overruled)
        if reading is None:
            return None
        first = min((span.line for span in reading.spans.values()), default=lines[0] + 1)
        opening = "".join(self._lines[first - 1 : first])
        note = notes.add(WORDING, "one-part", Span(first), text=opening)
        is_labelled = any(map(_is_label, self._lines[lines[0] : first]))
        for other, edge in self._beside(lines):
            is_apart, is_before = self._titled[edge], other[0] == 0
            has_signs = self._has_signs("\n".join(self._lines[slice(*other)]))
            if self._part(*other):
                notes.guess(
                    note, [self._ranges.index(other) + 1], "choice" if is_apart else "hedge"
                )
            elif refusal and not (is_before and is_apart and (is_labelled or not has_signs)):
                if (has_signs and not (is_before and is_apart)) or not (is_apart or is_before):
                    raise refusal  # Likelier a slip in the answer than text beside it.
                notes.doubt(refusal.message, "gap")
        rivals = [way for way, other in enumerate(self._ranges, 1) if self._is_rival(other, lines)]
        if way := notes.guess(note, rivals):
            reading = self._part(*self._ranges[way - 1]) or reading
        return _joined(reading, notes)

    def _beside(self, lines: Lines) -> Iterator[tuple[Lines, int]]:
        """What stands before and after these lines, each with the cut between."""
        start, stop = lines
        yield from [((0, start), start)] if start else []
        yield from [((stop, len(self._lines)), stop)] if stop < len(self._lines) else []

    def _is_rival(self, other: Lines, taken: Lines) -> bool:
        """A piece of what was taken is none: right by itself, it would still be only a piece."""
        is_piece = taken[0] <= other[0] and other[1] <= taken[1]
        inner = [at for at in self._titled if other[0] < at < other[1]]
        is_one_part = not any(map(self._titled.get, inner))
        opens_with_title = other[0] > taken[0] and self._titled.get(other[0], False)
        if is_piece:
            return opens_with_title and other[1] == taken[1]
        return is_one_part or other[0] == 0 or other[1] == len(self._lines)
