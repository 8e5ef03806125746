"""Bytes to text, for everything that people hand us."""

import codecs
import re
from typing import NamedTuple

from grader.messages import Message
from grader.notation.reading import ReadError

_SAMPLE = 65_536
# The mark of UTF-32 LE begins with that of UTF-16 LE, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_ONE_BYTE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "mac-roman")
_TWO_BYTE_PAGES = ("cp936", "cp932", "cp949", "cp950")
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\v", "\f", "\x85", "\u2028", "\u2029")
_CONTROLS = bytes([*range(9), *range(14, 27), *range(28, 32)])
_DECLARATION = (
    rb"""\s*<(?:\?xml[^>]{0,80}encoding|[^\0]{0,900}?meta[^>]{0,80}charset)=["']?([\w-]+)"""
)


class Decoded(NamedTuple):
    text: str
    guessed: bool


def decode(data: bytes, expected: str = "") -> Decoded:
    """The text with `\\n` line ends and no byte-order mark. Raises `ReadError` if it is not text.

    `expected` holds characters that are likely to occur, which helps to choose a code page.
    """
    text, guessed = _decode(data, expected)
    text = text.lstrip("\ufeff")
    text = text.rstrip("\0\x1a") or text  # Padding, and the end-of-file mark of DOS.
    sample = text[:_SAMPLE].encode("utf-8", "replace")
    controls = len(sample) - len(sample.translate(None, _CONTROLS))
    if controls > len(sample) * (0.02 if guessed else 0.25):
        raise ReadError(
            Message("not-text", "This is not a text file. Save it as plain text, in UTF-8.")
        )
    return Decoded(unify_line_ends(text), guessed)


def unify_line_ends(text: str) -> str:
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
    return text


def _decode(data: bytes, expected: str) -> Decoded:
    wide = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(data)
    if wide:
        text = _attempt(data, wide)
        return Decoded(data.decode(wide, "replace"), True) if text is None else Decoded(text, False)
    # UTF-8 goes before a declaration, which an editor leaves as it was when it saves again.
    for encoding in ("utf-8", _declared(data)):
        if encoding and (text := _attempt(data, encoding)) is not None:
            return Decoded(text, False)
    page = _code_page(data[:_SAMPLE], expected)
    return Decoded(data.decode(page, "replace") if page else _western(data), True)


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except (ValueError, LookupError):
        return None


def _unmarked(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by where the zero bytes of its ASCII characters fall."""
    sample = data[:4096]
    if b"\0" not in sample:
        return None
    for _, encoding in _MARKS:
        text = sample.decode(encoding, "replace").rstrip("\0")
        if sum("\t" <= character <= "~" for character in text) > len(text) * 0.3:
            return encoding
    return None


def _declared(data: bytes) -> str | None:
    """The encoding that an XML declaration or an HTML page names, if it can be the file's."""
    found = re.match(_DECLARATION, data[:1024], re.IGNORECASE)
    name = found[1].decode() if found else ""
    return name if found and _attempt(found[1], name) == name and "escape" not in name else None


def _code_page(sample: bytes, expected: str) -> str | None:
    """The code page that the text speaks for, if it speaks for any."""
    readings = {
        page: text
        for page in (*_ONE_BYTE_PAGES, *_TWO_BYTE_PAGES)
        if (text := _attempt(sample, page)) is not None
    }
    if re.search("[→ελ]", sample.decode("utf-8", "replace")):
        return None
    for page in _TWO_BYTE_PAGES:
        if re.search("[→ελ]", readings.get(page, "")):
            return page
    wanted = {character for character in expected if not character.isascii()}
    best = max(readings, key=lambda page: len(wanted.intersection(readings[page])))
    if wanted.intersection(readings[best]):
        return best
    # In the Greek page ε and λ share their bytes with å and ë, which seldom stand alone.
    greek = readings.get("cp1253", "")
    if re.search(r"(?m)[|>=+(,] *[ελ] *(?:[|+),;]|\r?$)|\bδ\(", greek) and not re.search(
        "[A-Za-z][ελ]|[ελ][A-Za-z]", greek
    ):
        return "cp1253"
    return None


def _western(data: bytes) -> str:
    """Windows-1252, but for any stretches of UTF-8 that were pasted into the same file."""
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return data.decode("utf-8", "surrogateescape").translate(strays)
