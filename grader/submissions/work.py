"""Telling a try at an answer from prose. This decides what a person must look at, never a score."""

import re
from collections.abc import Set

from grader.messages import shortened

ARROW = r"(?:[-–—=]>|[→⇒⟶⟹➔\uf0e0]|::=|\\(?:to|[Rr]ightarrow)\b)"
_NOTATION = rf"""(?xi)
    {ARROW} | (?:δ|delta)\s?\( | [ελϵ∅]
  | (?<![^\W\d]{{3}}) (?: [\w)]\^?[*∗](?!\*) | \w\s?[|+∪]\s?\w(?![^\W\d]{{2}}) )
  | ^\s* [a-z]{{0,2}}\d* [\s,]+ \w [\s,]+ [a-z]{{0,2}}\d* \s*$
  | ^\s* \w\d? \s? [:=>] \s? \w
"""
_ANSWER_WORDS = frozenset({"none", "both", "neither", "rightlinear", "leftlinear"})
_LOOKED_AT = 300


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "//", "%"))


def is_answer_word(line: str) -> bool:
    """Whether it is one of the words that can be a whole answer."""
    return "".join(filter(str.isalpha, line[:_LOOKED_AT])).casefold() in _ANSWER_WORDS


def is_work(line: str, symbols: Set[str]) -> bool:
    """Whether the line looks like notation. `symbols` are the characters of the set's alphabets."""
    text = line.strip()[:_LOOKED_AT]
    if not text or is_comment(text):
        return False
    return (
        bool(re.search(_NOTATION, text)) or is_answer_word(text) or symbols >= set(text) - {*"()"}
    )


def holds_work(text: str, symbols: Set[str]) -> bool:
    return any(is_work(line, symbols) for line in dict.fromkeys(text.split("\n")))


def cited(text: str) -> str:
    """The start of some text, quoted for a message."""
    first = " ".join(text.strip()[:_LOOKED_AT].partition("\n")[0].replace("`", "'").split())
    return f"`{shortened(first, 60, head=57, mark='...')}`"
