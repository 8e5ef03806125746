"""A Word document.

Its XML is read directly: python-docx leaves out equations, symbols, text boxes and tracked
insertions, and puts no bound on what it unpacks.
"""

import re
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element, ParseError, fromstring

from grader.limits import DOCUMENT_BYTES, DOCUMENT_NESTING, LimitExceededError
from grader.messages import Message
from grader.notation.reading import ReadError
from grader.notation.text.decoding import decode
from grader.notation.text.words import TYPED_ARROW
from grader.submissions.archives import Archive
from grader.submissions.documents import extract
from grader.submissions.documents.extract import Extract, Script
from grader.submissions.documents.symbol_fonts import drawn, is_symbol_font
from grader.submissions.documents.word_lists import Lists
from grader.submissions.model import Spend, cited, refusal

# Structures that no answer needs. Their parts in a row would read as something that was not meant.
_FOREIGN = frozenset({"acc", "bar", "nary", "rad", "sPre", "limLow", "limUpp"})


def equation_text(element: Element, text_of: Callable[[Element], str]) -> str | None:
    """The text of one structure of an equation, or None if the element is no such structure."""

    def parts(tag: str) -> list[str]:
        return [text_of(part) for part in element.findall(tag)]

    def part(tag: str) -> str:
        return "".join(parts(tag))

    def delimiter(name: str, default: str) -> str:
        setting = element.find(f"dPr/{name}")
        return default if setting is None else setting.get("val", "")

    match element.tag:
        case "sSub" | "sSup" | "sSubSup":
            return (
                part("e")
                + extract.scripted(part("sub"), "sub")
                + extract.scripted(part("sup"), "sup")
            )
        case "d":
            # Word makes `| a |` a pair of delimiters, and a bar within brackets a separator.
            inside = delimiter("sepChr", "|").join(parts("e"))
            opening, closing = delimiter("begChr", "("), delimiter("endChr", ")")
            is_brace_of_rows = opening == "{" and not closing and "\n" in inside
            return inside if is_brace_of_rows else opening + inside + closing
        case "eqArr":
            return "\n".join(parts("e")).replace("&", "")
        case "oMathPara":
            return "\n".join(line.strip("\n") for line in map(text_of, element) if line)
        case "m":
            return "\n".join(parts("mr"))
        case "mr":
            return " ".join(parts("e"))
        case "f":
            return f"{part('num')}/{part('den')}"
        case "groupChr":
            arrow = element.find("groupChrPr/chr")
            return (extract.LOST if arrow is None else arrow.get("val", extract.LOST)) + part("e")
    return extract.LOST + "".join(map(text_of, element)) if element.tag in _FOREIGN else None


_BODY = r"word/document\d*\.xml"
_MARGINS = r"word/(?:header|footer|footnotes|endnotes|comments)\d?\.xml"
_LIST_PARTS = ("word/numbering.xml", "word/styles.xml")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNSEEN = frozenset({"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "sectPr"})
_PICTURES = frozenset({"drawing", "pict", "object", "altChunk", "contentPart"})
_WRAPPERS = ("sdt", "sdtContent", "customXml")  # A template's fields, around a row or a cell.
_SCRIPTS: dict[str, Script] = {"subscript": "sub", "superscript": "sup"}
_DAMAGED = "This Word file is damaged."


def is_docx(archive: Archive) -> bool:
    return any(re.fullmatch(_BODY, name) for name in archive.names)


def read_docx(archive: Archive, spend: Spend) -> Extract:
    body = next(name for name in archive.names if re.fullmatch(_BODY, name))
    reader = _WordReader(
        Lists(*(_parse(archive, name, spend) for name in _LIST_PARTS if name in archive.names))
    )
    text = reader.text(_parse(archive, body, spend))
    for name in (name for name in archive.names if re.fullmatch(_MARGINS, name)):
        aside = extract.finish(_WordReader(Lists()).text(_parse(archive, name, spend))).text
        if rule := next((line for line in aside.split("\n") if re.search(TYPED_ARROW, line)), None):
            note = f"Headers, footers, footnotes and comments are not graded: {cited(rule)}."
            reader.caveats.append(Message("ignored-text", note, role="error"))
    return extract.finish(text, reader.caveats)


def _parse(archive: Archive, name: str, spend: Spend) -> Element:
    """The part's tree, with namespaces taken off its names."""
    part = archive.read(name, DOCUMENT_BYTES)
    if part.refusal:
        raise ReadError(part.refusal)
    spend(2 * part.data.count(b"<") + len(part.data) // 100)
    xml = decode(part.data).text
    if "<!DOCTYPE" in xml:
        raise refusal("broken-file", _DAMAGED)
    try:
        root = fromstring(xml)
    except ParseError as error:
        raise refusal("broken-file", _DAMAGED) from error
    level = [root]
    for _ in range(DOCUMENT_NESTING):
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
            element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
        level = [child for element in level for child in element]
    if level:
        raise LimitExceededError("levels of nested markup", DOCUMENT_NESTING)
    return root


class _WordReader:
    def __init__(self, lists: Lists) -> None:
        self._lists = lists
        self.caveats: list[Message] = []

    def text(self, element: Element) -> str:
        tag = element.tag
        if tag in _UNSEEN or _is_placeholder(element):
            return ""
        if tag == "p":
            return self._paragraph(element)
        if tag == "r":
            return self._run(element)
        if tag == "tbl":
            return extract.table([self._cells(row) for row in _rows(element)]) + "\n"
        if tag in _PICTURES:
            return self._drawing(element)
        if tag == "sym":
            code = element.get("char", "")
            known = re.fullmatch("[0-9A-Ca-cFf][0-9A-Fa-f]{3}|[0-9A-Fa-f]{2}", code)
            return drawn(chr(int(code, 16)), element.get("font", "")) if known else extract.LOST
        if tag in _CHARACTERS:
            return _CHARACTERS[tag]
        equation = equation_text(element, self.text)
        return self._inner(element) if equation is None else equation

    def _inner(self, element: Element) -> str:
        return "".join(map(self.text, element))

    def _cells(self, row: Element) -> list[str]:
        return [self.text(cell) for cell in row if cell.tag in ("tc", *_WRAPPERS)]

    def _paragraph(self, paragraph: Element) -> str:
        text = self._inner(paragraph)
        style = _setting(paragraph, "pPr/pStyle") or ""
        if style.startswith("TOC"):
            return ""
        text = self._lists.next_label(paragraph) + text
        level = re.fullmatch(r"(?i)heading ?(\d)|title", style)
        if level and "\n" not in text and not re.search(TYPED_ARROW, text):
            text = extract.heading(text, int(level[1] or 0))
        # A paragraph whose end is a tracked deletion runs on into the next.
        return text if paragraph.find("pPr/rPr/del") is not None else text + "\n"

    def _run(self, run: Element) -> str:
        fonts = run.find("rPr/rFonts")
        font = "" if fonts is None else fonts.get("ascii", "")
        parts = []
        for child in run:
            if child.tag != "t":
                parts.append(self.text(child))
            else:
                typed = child.text or ""
                parts.append(drawn(typed, font) if is_symbol_font(font) else typed)
        text = "".join(parts)
        if text.strip() and any(_is_on(run, f"rPr/{n}") for n in ("strike", "dstrike", "vanish")):
            self.caveats.append(extract.STRUCK_OUT)
            return ""
        return extract.scripted(text, _script(run))

    def _drawing(self, drawing: Element) -> str:
        """The text of a text box gets the caveat too: where it stands on the page is unknown."""
        if any(part.get("hr") == "t" for part in drawing):  # A horizontal line.
            return ""
        self.caveats.append(extract.PICTURE)
        box = drawing.find(".//txbxContent")
        return "" if box is None else f"\n{self._inner(box)}"


def _rows(holder: Element) -> Iterator[Element]:
    for part in holder:
        if part.tag in _WRAPPERS and not _is_placeholder(part):
            yield from _rows(part)
        elif part.tag == "tr" and part.find("trPr/del") is None:
            yield part


def _is_placeholder(element: Element) -> bool:
    return element.find("sdtPr/showingPlcHdr") is not None


def _script(run: Element) -> Script | None:
    """Text is also lowered or raised by a distance, which LibreOffice does for its own scripts."""
    shift = _setting(run, "rPr/position") or ""
    if re.fullmatch(r"-?[2-9]|-?[1-9]\d", shift) and 0 < len(run.findtext("t", "").strip()) <= 3:
        return "sub" if shift.startswith("-") else "sup"
    return _SCRIPTS.get(_setting(run, "rPr/vertAlign") or "")


def _setting(element: Element, path: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get("val", "")


def _is_on(element: Element, path: str) -> bool:
    return _setting(element, path) not in (None, "0", "false", "off")
