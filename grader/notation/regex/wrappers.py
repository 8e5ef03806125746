"""What a line puts around its expression: a number, a name, quotes or slashes."""

import re

from grader.notation.regex.tokens import WORDING
from grader.notation.text import Letters, Text, compiled
from grader.notation.text.spellings import DOUBTFUL_EMPTY

_BULLET = r"(?:[-*•>∴→]|[-=]>|Q?\d{1,2}(?:\.|[a-z]?\))|\(?(?:[a-z]|[ivx]{2,4}|\d{1,2})\)) +"
_NAME = r"[A-Za-zα-ω](?:[\w {}-]|(?<=[A-Z])\.){0,40}(?:(?<=\w)'(?![:=]')|\([\w {}]{1,20}\))? ?"
_THEREFORE = r"(?i:so|thus|hence|therefore)"
_LEAD_IN = (
    rf"(?i:(?:{_THEREFORE},? )?(?:(?:the|my|a) )?(?:(?:final|required) )?"
    r"(?:regex|(?:regular )?expression|answer|ans)(?: for (?:L|this|the language))?"
    r"(?: is\b:?| ?(?:[-=]>|→)| ?[-.)](?= )))"
)
_PREFIX = (
    rf"(?:{_BULLET})?"
    rf"(?:(?:{_THEREFORE}, )?(?P<name>{_NAME})(?::?=|:|≡)(?!>)|{_LEAD_IN})?[ \t]*"
)
_WRAPPED = r"""r?"([^"]+)"|r?'([^']+)'|/(.+)/[gm]{0,2}|\*\*(.+)\*\*|\^(.+?)\$?|L\((.+)\)"""
_MOST_WRAPPERS = 4


def bare(text: Text, start: int, end: int, letters: Letters) -> tuple[int, int]:
    """Names and wrappers may lie inside one another, as in `**Answer: /^a*$/**`."""
    for _ in range(_MOST_WRAPPERS):
        inner = _unwrapped(text.value, start, end, letters)
        if inner == (start, end):
            break
        start, end = after_prefix(text, *inner, letters), inner[1]
    return start, end


def after_prefix(text: Text, start: int, end: int, letters: Letters) -> int:
    """Skip a name, and a second one, as in `Answer: R = a*`."""
    after = _after_name(text, start, end, letters)
    return (
        _after_name(text, after, end, letters)
        if text.value[start:after].strip()[-1:] == ":"
        else after
    )


def _after_name(text: Text, start: int, end: int, letters: Letters) -> int:
    """Skip `R =`, `Answer:`, a bullet and the like, unless symbols could spell them."""
    prefix = compiled(_PREFIX).match(text.value, start, end)
    if not prefix or letters.can_spell(prefix[0].replace(" ", "")):
        return start
    if (item := re.match(r"\((\w+)\) ", prefix[0])) and not _is_item_label(item[1], letters):
        return start
    if prefix[0].rstrip()[:-1] in letters and prefix[0].rstrip().endswith("."):
        return start  # `1. 0` joins two symbols.
    name = (prefix["name"] or "").strip()
    if len(name) > 1 and letters.can_spell(name):
        return start
    rest = text.value[prefix.end() : end]
    if name.isupper() and name not in letters and name in rest.removeprefix("L("):
        raise WORDING.error("recursive-regex", text.span(start, end), name=name)
    return prefix.end()


def _is_item_label(text: str, letters: Letters) -> bool:
    """`(b) ` numbers an exercise only if it cannot be a part of the expression."""
    return bool(letters.known) and not (letters.can_spell(text) or text in DOUBTFUL_EMPTY)


def _unwrapped(value: str, start: int, end: int, letters: Letters) -> tuple[int, int]:
    """Without quotes, slashes, bold marks or anchors around the whole line."""
    match = compiled(_WRAPPED).fullmatch(value, start, end)
    if not match or not match.lastindex or value[start] in letters:
        return start, end
    inside = match[match.lastindex]
    is_symbol = inside in letters or not letters.known or not set(inside) & set("*+|")
    if (value[end - 1] in "'\"" and is_symbol) or value[end - 1] in letters.known & {"$"}:
        return start, end
    return match.span(match.lastindex)
