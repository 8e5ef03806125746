"""A web page, such as the one in which an LMS keeps what a student typed."""

import re
from html import unescape
from xml.etree.ElementTree import Element, SubElement

from grader.limits import DOCUMENT_NESTING, LimitExceededError
from grader.messages import Message
from grader.submissions.documents import extract
from grader.submissions.documents.extract import Extract, Script
from grader.submissions.documents.symbol_fonts import drawn, is_symbol_font

_NOT_CONTENT = (
    r"(?is)<!--.*?(?:-->|\Z)|<(script|style)[\s>].*?(?:</\1>|\Z)|<(?:!doctype|!\[|\?xml)[^<>]*>"
)
_TAG = r"""<(/?)([A-Za-z][\w:-]{0,40})(?![\w:-])([^<>"]*(?:"[^"]*"[^<>"]*){0,40})>"""
_ATTRIBUTE = r"""\s([\w-]{1,40})\s?=\s?("[^"]*"|'[^']*'|\S*)"""
_BLOCKS = frozenset(
    {"html", "body", "main", "article", "section", "header", "footer", "div", "center", "hr"}
    | {"p", "pre", "blockquote", "figure", "figcaption", "ol", "ul", "li", "dl", "dt", "dd"}
)
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = frozenset({"title", "annotation", "template"})
_STRUCK = frozenset({"s", "strike", "del"})
_PICTURES = frozenset({"img", "svg", "canvas", "object", "embed", "iframe", "video"})
_EMPTY = frozenset({"br", "hr", "img", "meta", "link", "embed", "input", "col", "wbr", "base"})
_CLOSED_BY_THE_NEXT = {
    "p": ("p",),
    "li": ("p", "li"),
    "td": ("p", "td", "th"),
    "th": ("p", "td", "th"),
    "tr": ("p", "td", "th", "tr"),
}
_MATH_SCRIPTS: dict[str, tuple[Script, ...]] = {
    "msub": ("sub",),
    "msup": ("sup",),
    "msubsup": ("sub", "sup"),
}
_TABLE_PARTS = ("table", "thead", "tbody", "tfoot", "colgroup", "tr", "td", "th")
_KNOWN = {*_BLOCKS, *_HEADINGS, *_UNSEEN, *_PICTURES, *_EMPTY, *_TABLE_PARTS, "head"}


def read_html(page: str) -> Extract:
    root = _parse(page)
    _drop_page_heading(root)
    caveats: list[Message] = []
    return extract.finish(_tidy(_text(root, caveats)), caveats)


def _parse(page: str) -> Element:
    """`html.parser` takes quadratic time on stray `<`, and its output varies by release."""
    page = re.sub(_NOT_CONTENT, "", page)
    ever_closed = {name.lower() for name in re.findall(r"</([\w:-]+)", page)}
    opened = [Element("html")]
    done = 0
    for found in re.finditer(_TAG, page):
        tag, is_empty = found[2].lower(), found[3].endswith("/")
        if not (tag in _KNOWN or tag in ever_closed or is_empty):
            continue  # A nonterminal, such as <S>.
        SubElement(opened[-1], "#text").text = unescape(page[done : found.start()])
        done = found.end()
        if found[1]:
            _close(opened, tag)
            continue
        while opened[-1].tag in _CLOSED_BY_THE_NEXT.get(tag, ()):
            opened.pop()
        pairs = re.findall(_ATTRIBUTE, found[3])
        attributes = {name.lower(): unescape(value.strip("\"'")) for name, value in pairs}
        element = SubElement(opened[-1], tag, attributes)
        if not (is_empty or tag in _EMPTY):
            opened.append(element)
        if len(opened) > DOCUMENT_NESTING:
            raise LimitExceededError("levels of nested markup", DOCUMENT_NESTING)
    SubElement(opened[-1], "#text").text = unescape(page[done:])
    return opened[0]


def _close(opened: list[Element], tag: str) -> None:
    for depth in range(len(opened) - 1, 0, -1):
        if opened[depth].tag == tag:
            del opened[depth:]
            return


def _drop_page_heading(root: Element) -> None:
    """Canvas puts the assignment's and the student's names in an `h1` above the answer's `div`."""
    body, title = root.find(".//body"), root.find(".//title")
    if body is None or title is None:
        return
    parts = [part for part in body if part.tag != "#text" or (part.text or "").strip()]
    if [part.tag for part in parts] == ["h1", "div"] and "id" not in parts[0].attrib:
        body.remove(parts[0])


def _text(element: Element, caveats: list[Message]) -> str:
    tag = element.tag
    style = element.get("style", "").replace(" ", "").lower()
    if tag == "#text":
        return element.text or ""
    if tag in _UNSEEN or "hidden-readable" in element.get("class", ""):
        return ""
    if tag in _STRUCK or "line-through" in style or "display:none" in style:
        caveats.append(extract.STRUCK_OUT)
        return ""
    if tag in _PICTURES:
        return _equation(element, caveats)
    if tag == "table":
        return _table(element, caveats)
    if tag in _MATH_SCRIPTS:
        parts = [_text(part, caveats) for part in element if part.tag != "#text"]
        return "".join(map(extract.scripted, parts, (None, *_MATH_SCRIPTS[tag])))
    if tag == "ol":
        _number_items(element, style)
    return _styled(element, style, "".join(_text(child, caveats) for child in element))


def _number_items(items: Element, style: str) -> None:
    kind = (
        "a"
        if re.search("alpha|latin", style)
        else "i"
        if "roman" in style
        else items.get("type", "1")
    )
    start = items.get("start", "")
    for count, item in enumerate(
        items.findall("li"), int(start) if re.fullmatch(r"\d{1,3}", start) else 1
    ):
        label = Element("#text")
        label.text = f"{extract.item_label(kind.lower(), count)}. "
        item.insert(0, label)


def _table(element: Element, caveats: list[Message]) -> str:
    """A caption, and whatever else lies in no cell, goes above it, as in a browser."""
    above = ""
    rows: list[list[str]] = [[]]
    waiting = list(reversed(element))
    while waiting:
        part = waiting.pop()
        if part.tag in ("td", "th"):
            rows[-1].append(_tidy(_text(part, caveats)))
        elif part.tag == "tr":
            rows.append([])
            waiting += reversed(part)
        elif part.tag in _TABLE_PARTS or part.find("tr") is not None:
            waiting += reversed(part)
        else:
            above += _text(part, caveats)
    return f"\n{above.strip()}\n{extract.table([row for row in rows if row])}\n"


def _styled(element: Element, style: str, text: str) -> str:
    tag = element.tag
    font = re.search(r"font-family:['\"]?(\w+)", style)
    face = font[1] if font else element.get("face", "")
    if is_symbol_font(face):
        text = drawn(text.replace("\xa0", " "), face)
    if tag == "sub" or "vertical-align:sub" in style:
        return extract.scripted(text, "sub")
    if tag == "sup" or "vertical-align:super" in style:
        return extract.scripted(text, "sup")
    if tag in _HEADINGS:
        return f"\n{extract.heading(text, int(tag[1]))}\n"
    return f"\n{text}\n" if tag in _BLOCKS or tag in ("br", "mtr") else text


def _equation(picture: Element, caveats: list[Message]) -> str:
    """The LaTeX behind a picture that an equation editor made."""
    source = picture.get("data-equation-content")
    if source is None and {"equation_image", "texrender"} & {*picture.get("class", "").split()}:
        source = picture.get("title") or picture.get("alt", "").removeprefix("LaTeX: ")
    if not source:
        caveats.append(extract.PICTURE)
    return source or ""


def _tidy(text: str) -> str:
    return "\n".join(line.rstrip() for line in text.split("\n") if line.strip())
