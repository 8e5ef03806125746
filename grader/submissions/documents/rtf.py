"""Rich text. striprtf reads it, once the formatting that carries meaning is spelled out."""

import re
from typing import NamedTuple

from grader.messages import Message
from grader.submissions.documents import extract
from grader.submissions.documents.extract import Extract, Script
from grader.submissions.documents.symbol_fonts import drawn, is_symbol_font
from grader.submissions.model import Spend, missing_extra, refusal

_TOKEN = r"(?s)\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([0-9a-fA-F]{2})|\\.|[{}]|[\r\n]+|[^\\{}\r\n]+"
_FONT = r"\\f(\d{1,10})\\[^;]{0,200}?[ }]([A-Za-z][\w ]{0,40});"
_FIELD = r'\{\\field\s*\{\\\*\\fldinst\s*\{?\s*SYMBOL (\d{1,3}) \\\\f "([\w ]+)"[^{}]{0,40}\}\}?'
_PAYLOAD = r"(?s)(\\(?:pict|objdata|themedata|datastore)\b.{0,2000}?)[0-9a-f]{60}[0-9a-f\s]*"
# Noncharacters stand for a table's parts, since striprtf would write a bar after each cell.
_START, _CELL, _ROW = "\ufdd4", "\ufdd5", "\ufdd6"
_TABLE_MARKS = {"trowd": _START, "intbl": _START, "cell": _CELL, "row": _ROW}
_SCRIPTS: dict[str, Script | None] = {
    "sub": "sub",
    "dn": "sub",
    "super": "sup",
    "up": "sup",
    "nosupersub": None,
}
_PICTURES = frozenset({"pict", "object", "shp", "NeXTGraphic", "mmath"})


class _Format(NamedTuple):
    script: Script | None = None
    font: str = ""  # Set for a symbol font only.
    struck: bool = False
    fallback: int = 1  # How many characters follow a Unicode escape, for older readers.


def read_rtf(data: bytes, spend: Spend) -> Extract:
    try:
        from striprtf.striprtf import rtf_to_text
    except ImportError as error:
        raise missing_extra("RTF") from error
    source = re.sub(_PAYLOAD, r"\1", data.decode("latin-1"))
    if not source.rstrip("\0 \r\n").endswith("}"):
        raise refusal("broken-file", "This RTF file is cut short.")
    spend(len(source) // 4)
    caveats: list[Message] = []
    try:
        text = rtf_to_text(_spell_out(source, caveats), errors="replace")  # type: ignore[no-untyped-call]
    except (ValueError, LookupError, OverflowError) as error:
        raise refusal("broken-file", "This RTF file is damaged.") from error
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return extract.finish(_with_tables(text), caveats)


def _spell_out(source: str, caveats: list[Message]) -> str:
    fonts = {int(n): name for n, name in re.findall(_FONT, source) if is_symbol_font(name)}
    source = re.sub(_FIELD, lambda m: _escaped(drawn(chr(int(m[1])), m[2])) + "{", source)
    formats = [_Format()]
    written = []
    skip = 0
    for token in re.finditer(_TOKEN, source):
        raw, word, number = token[0], token[1], int(token[2] or 1)
        now = formats[-1]
        if raw == "{":
            formats.append(now)
        elif raw == "}":
            formats[max(len(formats) - 1, 1) :] = []
        elif word in _PICTURES:
            caveats.append(extract.PICTURE)
        elif word in _TABLE_MARKS:
            raw = _escaped(_TABLE_MARKS[word])
        elif word and word != "u":
            formats[-1] = _formatted(now, word, number, fonts)
        elif (now.script or now.font or now.struck) and (text := _characters(token)):
            raw = _rewritten(text[skip:], now, caveats)
            skip = now.fallback if word else max(skip - len(text), 0)
        written.append(raw)
    return "".join(written)


def _formatted(now: _Format, word: str, number: int, fonts: dict[int, str]) -> _Format:
    if word in _SCRIPTS:
        return now._replace(script=_SCRIPTS[word] if number else None)
    if word in ("strike", "striked", "deleted", "v"):
        return now._replace(struck=bool(number))
    if word == "f":
        return now._replace(font=fonts.get(number, ""))
    if word == "uc":
        return now._replace(fallback=number)
    return _Format(fallback=now.fallback) if word == "plain" else now


def _characters(token: re.Match[str]) -> str:
    if token[1]:
        return chr(int(token[2]) % 0x10000) if token[2] else extract.LOST
    if token[3]:
        return chr(int(token[3], 16))
    if token[0] in ("\\\\", "\\{", "\\}"):
        return token[0][1]
    return "" if token[0].startswith(("\\", "\r", "\n")) else token[0]


def _rewritten(text: str, now: _Format, caveats: list[Message]) -> str:
    if now.struck:
        caveats.append(extract.STRUCK_OUT)
        return "{}"
    return _escaped(extract.scripted(drawn(text, now.font) if now.font else text, now.script))


def _escaped(text: str) -> str:
    return "{\\uc0 " + "".join(f"\\u{ord(character)} " for character in text) + "}"


def _with_tables(text: str) -> str:
    """Rows with no text between them make one table."""
    parts: list[str] = []
    rows: list[list[str]] = []
    for chunk in text.split(_ROW):
        before, _, row = chunk.partition(_START)
        *cells, after = row.replace(_START, "").split(_CELL)
        if before.strip():
            parts += [extract.table(rows), before.replace(_CELL, "\t")]
            rows = []
        rows.append([*cells, after] if after.strip() else cells)
    return "\n".join(filter(None, (part.strip("\n") for part in [*parts, extract.table(rows)])))
