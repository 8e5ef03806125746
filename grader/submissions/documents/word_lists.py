"""The numbers that Word shows before paragraphs, which are not in their text."""

import re
from xml.etree.ElementTree import Element

from grader.submissions.documents.extract import item_label

_STYLES = {"lowerLetter": "a", "upperLetter": "a", "lowerRoman": "i", "upperRoman": "i"}
_LEVELS = 9


class Lists:
    """Made from the document's numbering and styles. It counts as paragraphs are shown to it."""

    def __init__(self, *parts: Element) -> None:
        def by_id(tag: str, key: str) -> dict[str | None, Element]:
            return {each.get(key): each for part in parts for each in part.findall(tag)}

        self._patterns = by_id("abstractNum", "abstractNumId")
        self._lists = by_id("num", "numId")
        self._styles = by_id("style", "styleId")
        self._counts: dict[str, dict[int, int]] = {}  # By pattern, which several lists may share.
        self._begun: set[tuple[Element, int]] = set()

    def next_label(self, paragraph: Element) -> str:
        """With its indent and a space. Empty for a bullet, and outside a list."""
        style = self._styles.get(_value(paragraph, "pPr/pStyle"))
        numbered = paragraph if _value(paragraph, "pPr/numPr/numId") else style
        items = self._lists.get(_value(numbered, "pPr/numPr/numId"))
        pattern = _value(items, "abstractNumId")
        if items is None or pattern not in self._patterns:
            return ""
        levels = dict(enumerate(self._patterns[pattern].findall("lvl")[:_LEVELS]))
        depth = _number(_value(numbered, "pPr/numPr/ilvl"), 0)
        if _value(levels.get(depth), "numFmt") in ("", "bullet", "none"):
            return ""
        counts = {at: n for at, n in self._counts.get(pattern, {}).items() if at <= depth}
        counts[depth] = counts.get(depth, _number(_value(levels[depth], "start"), 1) - 1) + 1
        if (items, depth) not in self._begun:
            restart = _value(items, f"lvlOverride[@ilvl='{depth}']/startOverride")
            counts[depth] = _number(restart, counts[depth])
        self._begun.add((items, depth))
        self._counts[pattern] = counts

        def shown(place: re.Match[str]) -> str:
            at = int(place[1]) - 1
            return item_label(_STYLES.get(_value(levels.get(at), "numFmt"), "1"), counts.get(at, 1))

        return "  " * depth + re.sub(r"%(\d)", shown, _value(levels[depth], "lvlText")[:40]) + " "


def _value(element: Element | None, path: str) -> str:
    found = None if element is None else element.find(path)
    return "" if found is None else found.get("val", "")


def _number(text: str, default: int) -> int:
    return int(text) if re.fullmatch(r"[0-9]{1,3}", text) else default
