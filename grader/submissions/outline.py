"""Cutting a text into blocks: which headings open a section, and which belong to an answer."""

import re
from collections.abc import Sequence
from functools import cached_property

from grader.submissions.headings import (
    BRACKETS,
    NUMBERED_LABEL,
    PLAIN,
    Heading,
    find_headings,
    is_symbolic,
)
from grader.submissions.model import Spend
from grader.submissions.names import LONGEST_NAME, Names
from grader.submissions.work import ARROW, is_answer_word, is_comment, is_work

_FENCE = r"\s*(?:```|~~~)[`~]*\s*[\w+-]*\s*$"
_RULE_OFF = r"\s*(?:-{3,}|={3,}|_{3,}|\*{3,})\s*$"
_ASIDE = r"(?i)(?:bonus|appendix|scratch|extra credit|(?:\w+ )?attempt)\b"
_PEER_LABEL = r"(?i)(?:(?:part|q|ex|no)?\.?\s*\d+[a-z]?\.?|notes?|extra|draft|other):?$"
_NEARBY = 30


class Block:
    """A heading and the lines under it. The block that starts a text has no heading."""

    def __init__(self, heading: Heading | None, start: int, column: int = 1) -> None:
        self.heading = heading
        self.problem = heading.problem if heading else None
        self.start = start  # The index of its first line, which is the heading's.
        self.column = column  # Where the rest of the heading's line begins.
        self.lines = [heading.rest] if heading else []
        self.filled = any(map(_is_content, self.lines))  # More than blanks and comments.
        self.doubts: list[int] = []  # The indexes of comments that could be headings.


class Outline:
    """One pass over the lines, once it is known how this text marks its sections."""

    def __init__(self, lines: Sequence[str], names: Names, spend: Spend) -> None:
        self._lines = lines
        self._names = names
        self._headings = find_headings(lines, names, spend)
        named = [heading for heading in self._headings.values() if heading.problem]
        firm = [heading for heading in named if heading.firm]
        self._named = {heading.problem for heading in named if heading.problem}
        self._firmly_named = {heading.problem for heading in firm}
        self._styles = {heading.style for heading in firm or named}

    def blocks(self) -> list[Block]:
        blocks = [Block(None, 0)]
        fenced = False
        for index, line in enumerate(self._lines):
            block = blocks[-1]
            heading = self._headings.get(index)
            if heading and self._opens(heading, index, block, fenced):
                blocks.append(Block(heading, index, len(line.rstrip()) - len(heading.rest) + 1))
                continue
            if line.lstrip().startswith(("`", "~", "-", "=", "_", "*")):
                fence = re.match(_FENCE, line[:LONGEST_NAME])
                fenced ^= bool(fence)
                if fence or re.match(_RULE_OFF, line[:LONGEST_NAME]):
                    line = ""
            if heading and block.filled and not fenced and self._is_doubtful(heading, index):
                block.doubts.append(index)
            block.lines.append(line)
            block.filled = block.filled or _is_content(line)
        return blocks

    def _opens(self, heading: Heading, index: int, block: Block, fenced: bool) -> bool:
        if heading.style == BRACKETS:
            return not self._is_notation(heading, index, block)
        if _awaits_a_word(block) and heading.style == PLAIN and is_answer_word(heading.name):
            return False
        if heading.problem:
            return self._opens_by_name(heading, index, block, fenced)
        if heading.style == PLAIN:
            return self._is_plain_miss(heading.name, block)
        return not fenced and self._is_unknown_section(heading, index, block)

    def _opens_by_name(self, heading: Heading, index: int, block: Block, fenced: bool) -> bool:
        if heading.problem is block.problem and (fenced or not block.filled):
            return heading.style == PLAIN and not fenced
        if heading.firm:
            return True
        if fenced and heading.style != PLAIN:
            return False
        remarks_on_it = bool(heading.rest) and not is_work(heading.rest, self._names.symbols)
        if heading.style == "#" and remarks_on_it and not self._is_apart(index) and block.filled:
            return False
        # In another style it is a comment or a document's title, unless nothing else names it.
        return heading.style in self._styles or heading.problem not in self._firmly_named

    def _is_notation(self, heading: Heading, index: int, block: Block) -> bool:
        """Whether the brackets are those of a state, a character class or a numbered rule."""
        name, rest = heading.name, heading.rest
        if heading.problem:
            return bool(rest) and name in self._used_as_names
        if name in self._used_as_names:
            return True
        if not is_symbolic(name, self._names) and self._is_near_miss(name, likely=True):
            return False
        if re.match(rf"{ARROW}|[*+?|(\[^{{]", rest):
            return True
        is_number = name.isdigit() and not self._names.symbols >= set(name)
        if not (is_number or self._names.is_patterned(name)):
            return all(is_symbolic(part, self._names) for part in re.split(r"[\s,|^-]+", name))
        # Beside the ids q1 and q2, `[q3]` is a state only if the answer around it has that state.
        around = (
            block.lines[-_NEARBY:] if block.filled else self._lines[index + 1 : index + _NEARBY]
        )
        words = (word for line in around for word in re.findall(r"\w+", line[:LONGEST_NAME]))
        return is_symbolic(name, self._names) and ((is_number and bool(rest)) or name in words)

    def _is_plain_miss(self, name: str, block: Block) -> bool:
        if re.match(NUMBERED_LABEL, name):
            return block.filled or not block.problem  # Straight under a heading it is a caption.
        if block.filled and re.match(_ASIDE, name):
            return True
        return self._is_near_miss(name, likely=False) and not is_answer_word(name)

    def _is_unknown_section(self, heading: Heading, index: int, block: Block) -> bool:
        """Whether a line that starts with `#` and names no problem is a heading all the same."""
        name = heading.name
        first = re.split(r"[:(]|\s[-–—]\s", name[:LONGEST_NAME])[0].strip()
        peer = heading.style in self._styles
        depth = len(heading.style)
        if depth > 1 and any(style.startswith(heading.style) for style in self._styles):
            return True
        if not peer and not block.filled and block.problem:
            return (
                self._names.is_patterned(first) and self._names.nearest(first) is not block.problem
            )
        if re.match(NUMBERED_LABEL, name) or re.match(_ASIDE, name):
            return True
        if peer and self._is_apart(index) and re.match(_PEER_LABEL, name):
            return True
        likely = peer and (self._is_apart(index) or " " in first)
        return not is_symbolic(first, self._names) and self._is_near_miss(first, likely=likely)

    def _is_near_miss(self, name: str, *, likely: bool) -> bool:
        """Unless a heading is `likely` here, only what has the shape of an id is a slip for one."""
        if self._names.is_patterned(name):
            return True
        if not (likely or re.search(r"\w[_–-]\w|\d", name)):
            return False
        return self._names.nearest(name, titles=likely, apart_from=self._named) is not None

    def _is_doubtful(self, heading: Heading, index: int) -> bool:
        """Whether a line that opened no section is enough like a heading to tell the student."""
        if heading.problem:
            return heading.style != BRACKETS and not heading.rest
        return heading.style == "#" and "#" in self._styles and self._is_apart(index)

    def _is_apart(self, index: int) -> bool:
        return not index or not self._lines[index - 1].strip()

    @cached_property
    def _used_as_names(self) -> frozenset[str]:
        """Bracketed names that also occur inside a line, as states and nonterminals do."""
        inner: set[str] = set()
        for index, line in enumerate(self._lines):
            heading = self._headings.get(index)
            if "[" in line and not is_comment(line):
                text = heading.rest if heading and heading.style == BRACKETS else line
                inner.update(re.findall(r"\[([^\[\]]{1,40})\]", text))
        return frozenset(inner)


def _is_content(line: str) -> bool:
    return bool(line.strip()) and not is_comment(line)


def _awaits_a_word(block: Block) -> bool:
    return bool(block.problem and not block.problem.public.statement.answer and not block.filled)
