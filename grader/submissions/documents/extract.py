"""What every document reader gives back, and the typography that they share."""

import re
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from grader.messages import Effect, Message
from grader.notation.text.decoding import unify_line_ends
from grader.notation.text.words import TYPED_ARROW
from grader.submissions.numbering import ROMAN

Script = Literal["sub", "sup"]
LOST = "\ufffd"
# Noncharacters, which no text holds, bracket lowered and raised text until `finish`.
_SCRIPT_MARKS: dict[Script, tuple[str, str]] = {
    "sub": ("\ufdd0", "\ufdd1"),
    "sup": ("\ufdd2", "\ufdd3"),
}
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Extract(NamedTuple):
    text: str
    caveats: tuple[Message, ...] = ()  # Ways in which it may fall short of what its author saw.


PICTURE = Message(
    "picture",
    "The file holds a picture, a drawing or an embedded object, which was not read. "
    "If that is an answer, type it or hand it in as a JFLAP file.",
    role="error",
    effect=Effect.PICTURE_SKIPPED,
)
STRUCK_OUT = Message("struck-out", "Text that is struck out or hidden was left out.")
LOST_CHARACTERS = Message(
    "lost-characters",
    f"Some characters in the file could not be identified, and stand as `{LOST}`. "
    "Hand in the answers as plain text, with `->` for the arrow and `eps` for ε.",
    role="error",
)


def scripted(text: str, script: Script | None) -> str:
    if script is None or not text.strip():
        return text
    opening, closing = _SCRIPT_MARKS[script]
    return f"{opening}{text}{closing}"


def heading(text: str, level: int) -> str:
    """As Markdown, one level down: a single `#` could be taken for a comment."""
    name = " ".join(text.split())
    return f"{'#' * min(level + 1, 6)} {name}" if name else ""


def item_label(style: str, count: int) -> str:
    """The number that a list shows, in the style `1`, `a` or `i`."""
    if style == "i" and 0 < count <= len(ROMAN):
        return ROMAN[count - 1]
    return chr(ord("a") + count - 1) if style == "a" and 0 < count <= 26 else str(count)


def table(rows: Sequence[Sequence[str]]) -> str:
    """A row a line with tabs between its cells, since a bar would be read as notation."""
    cells = [[cell.strip() for cell in row] for row in rows]
    filled = [cell for row in cells for cell in row]
    is_grid = not any("\n" in cell or re.search(rf"\S\s*{TYPED_ARROW}", cell) for cell in filled)
    if not is_grid or any(re.fullmatch(TYPED_ARROW, cell) for row in cells for cell in row[1:]):
        return "\n".join(map(_loose_row, cells))
    # In a transition table an empty cell means no move, and must keep its column.
    return "\n".join(
        "\t".join(
            cell or ("-" if at > 0 and number > 0 and len(row) > 2 else "")
            for at, cell in enumerate(row)
        )
        for number, row in enumerate(cells)
    )


def finish(text: str, caveats: Iterable[Message] = ()) -> Extract:
    """The text with its scripts written out, and each caveat once."""
    text = unify_line_ends(text).replace("\xa0", " ")
    for opening, closing in _SCRIPT_MARKS.values():
        text = text.replace(closing + opening, "")
    text = re.sub("([\ufdd0\ufdd2])([^\ufdd0-\ufdd3]*)[\ufdd1\ufdd3]", _write_script, text)
    text = text.translate({0xFDD0: "_{", 0xFDD1: "}", 0xFDD2: "^{", 0xFDD3: "}"})
    lost = [LOST_CHARACTERS] if LOST in text else []
    return Extract(text, tuple(dict.fromkeys([*caveats, *lost])))


def _loose_row(row: Sequence[str]) -> str:
    """Cells that each hold a rule go on lines of their own; parts of one rule stay together."""
    cells = [cell for cell in row if cell]
    rules = sum(bool(re.search(TYPED_ARROW, cell)) for cell in cells)
    return ("\n" if rules > 1 or any("\n" in cell for cell in cells) else "\t").join(cells)


def _write_script(found: re.Match[str]) -> str:
    # A space or a line break after a script is often formatted along with it.
    text = found[2].strip()
    before, _, after = found[2].partition(text) if text else (found[2], "", "")
    if found[1] == _SCRIPT_MARKS["sub"][0]:
        written = text.translate(_LOWERED) if text.isdigit() or not text else f"_{{{text}}}"
    elif not text.strip("*∗'′’"):
        written = text
    else:
        written = "^+" if text == "+" else f"^{{{text}}}"
    return before + written + after
