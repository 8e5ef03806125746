"""Cutting a text into blocks: which headings open a section, and which belong to an answer."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from grader.limits import FILE_HEADINGS, LimitExceededError
from grader.notation.drawings import find_drawings
from grader.notation.text.layout import is_comment, is_work
from grader.notation.text.words import ANSWER_WORD, SHORT_ANSWER, TYPED_ARROW
from grader.problems.model import Problem
from grader.submissions.model import Spend
from grader.submissions.names import LABEL, LONGEST_NAME, ProblemNames, fold, number_in
from grader.submissions.numbering import POINTS, numbered_lines

BRACKETS = "[]"
PLAIN = ""
NUMBERED_LABEL = rf"(?i)[*_]*{LABEL}\s*#?\s*\d+"
_BLANKS = r"[\s\u200b\u200e\ufeff]*"
_BRACKETED = (
    _BLANKS
    + r"(?:#{1,6}\s*)?(?:[-*]\s|\d+[.)]\s*)?(\*\*|__|`|)\\?[\[［【]([^\]］】]*)[\]］】]\1:?\s*"
)
_HASHED = _BLANKS + r"(#{1,6})(?!#)\s*(?=\S)"
_BREAK = r"[:：.)][*_]*\s+|[:：]|\s+[-–—|]+\s+|\s+"
_PLAIN_BREAK = r"[:：][*_]*\s*|\t\s*|\s+[-–—]\s+|\s+(?=\()|(?<=[^\W\d]{3}-\d) +(?=\w)"
_ID_SHAPE = r"[*\[]*[^\W\d]{3,}(?:[ _–-]?\d+[a-z]?|(?:[_–-][^\W_]+){0,5})[*\].]*"
_POINTS = POINTS + r"\s*$"
_NOTATION = r"[^\W\d]?_?\d*'*|(?i:start|initial|final|accept(?:ing)?|states|alphabet|transitions)"
_STEPS_TO_MATCH = 5


class Heading(NamedTuple):
    style: str  # BRACKETS, PLAIN, or the hashes of a Markdown heading.
    name: str  # As written.
    problem: Problem | None
    rest: str = ""  # What follows on its line, unless that only repeats the title or the points.
    is_numbered: bool = False  # It is part of the document's own numbering,
    is_stem: bool = False  # and stands over parts that are problems.
    is_guess: bool = False
    firm: bool = False  # It names its problem in a way that no comment or sentence would.


def find_headings(lines: Sequence[str], names: ProblemNames, spend: Spend) -> dict[int, Heading]:
    """By the index of the line. Whether one opens a section also depends on what is around it."""
    found: dict[int, Heading] = {}
    seen: dict[str, Heading | None] = {"": None}
    for index, line in enumerate(lines):
        if line not in seen:
            seen[line] = _heading(line.rstrip(), names, spend)
        if heading := seen[line]:
            found[index] = heading
            if len(found) > FILE_HEADINGS:
                raise LimitExceededError("headings and comments", FILE_HEADINGS)
    return found


def is_symbolic(name: str, names: ProblemNames) -> bool:
    """Whether an answer could hold this as a state, a nonterminal, a word or a declaration."""
    return bool(re.fullmatch(_NOTATION, name)) or names.symbols >= set(name)


def _heading(line: str, names: ProblemNames, spend: Spend) -> Heading | None:
    start = line[:LONGEST_NAME]
    bracketed, hashed = re.match(_BRACKETED, start), re.match(_HASHED, start)
    if not (bracketed or hashed or _may_be_plain(start.lstrip(), names)):
        return None
    spend(_STEPS_TO_MATCH + len(start) // 4)
    if bracketed:
        name = bracketed[2].strip("[\\ \t")
        # `\[...\]` is LaTeX's displayed maths, and also how Markdown escapes a heading's brackets.
        if "\\[" in bracketed[0] and not (names.exact(name) or names.is_patterned(name)):
            return None
        return _bracketed(name, line[bracketed.end() :], names)
    if hashed:
        return _hashed(hashed[1], line[hashed.end() :], names)
    return _plain(line.lstrip(), names)


def _bracketed(name: str, rest: str, names: ProblemNames) -> Heading | None:
    if name in ("", "*") or (re.match(TYPED_ARROW, rest) and is_symbolic(name, names)):
        return None
    problem = _whole(name, names) or (None if is_symbolic(name, names) else names.by_number(name))
    if problem and _is_caption(rest, problem):
        rest = ""
    return Heading(BRACKETS, name, problem, rest, firm=problem is not None)


def _hashed(hashes: str, text: str, names: ProblemNames) -> Heading:
    bare = text.rstrip("# ")
    if problem := _whole(bare, names):
        return Heading(hashes, bare, problem, firm=names.by_id(bare) is not None)
    for gap in reversed(list(re.finditer(_BREAK, text[:LONGEST_NAME]))):
        name, rest = text[: gap.start()], text[gap.end() :]
        problem = names.exact(name)
        if problem and (gap[0].strip() or rest.startswith("(") or is_work(rest, names.symbols)):
            return Heading(hashes, name, problem, "" if _is_caption(rest, problem) else rest)
    return Heading(hashes, bare, None)


def _plain(text: str, names: ProblemNames) -> Heading | None:
    """A name with no mark before it, as people type one in a word processor."""
    start = text[:LONGEST_NAME]
    problem = _whole(start, names)
    gap = None if problem else re.search(_PLAIN_BREAK, start)
    name, rest = (text[: gap.start()], text[gap.end() :]) if gap else (start, "")
    bare = name.strip("*:. ")
    # `q1` on a line of its own can be nothing but an id, unless answers have states or that word.
    if is_symbolic(bare, names) and (gap or names.has_states or names.symbols >= set(bare)):
        return None
    if problem := problem or names.exact(name):
        rest = "" if _is_caption(rest, problem) else rest
        return Heading(PLAIN, name, problem, rest, firm=not rest and names.by_id(name) is not None)
    if re.match(NUMBERED_LABEL, name) or re.fullmatch(_ID_SHAPE, name):
        return Heading(PLAIN, name, None, rest)
    return None


def _may_be_plain(start: str, names: ProblemNames) -> bool:
    """A quick way out for rules and transitions, which most lines are."""
    if not re.search(r"[^\W\d]{3}|^\W*\w{1,2}[-.]?\w{0,2}\W*(?:$|[:\t])", start):
        return False
    operator = re.search("->|→|=", start)
    if operator is None or operator[0] in names.all_titles:
        return True
    return re.search(_PLAIN_BREAK, start[: operator.start()]) is not None


def _whole(text: str, names: ProblemNames) -> Problem | None:
    """The problem named by all of the text: its id, its title, or both, and perhaps its points."""
    if len(text) >= LONGEST_NAME:
        return None
    text = re.sub(_POINTS, "", text) or text
    if problem := names.exact(text):
        return problem
    tagged = re.fullmatch(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]", text.strip())
    if tagged and (names.exact(tagged[1]) or re.match(NUMBERED_LABEL, tagged[1])):
        return None if is_symbolic(tagged[2], names) else names.by_id(tagged[2])
    return None


def _is_caption(rest: str, problem: Problem) -> bool:
    if len(rest) >= LONGEST_NAME:
        return False
    if not rest.strip("* "):
        return True
    words = fold(re.sub(_POINTS, "", rest)).strip("()-, ")
    return words == fold(problem.title).strip("()-, ") != "" or bool(re.match(_POINTS, rest))


_FENCE = r"\s*(?:```|~~~)[`~]*\s*[\w+-]*\s*$"
_RULE_OFF = r"\s*(?:-{3,}|={3,}|_{3,}|\*{3,})\s*$"
_ASIDE = r"(?i)(?:bonus|appendix|scratch|extra credit)\b"
_PEER_LABEL = r"(?i)(?:(?:part|q|ex|no)?\.?\s*\d+[a-z]?\.?|notes?|extra|draft|other):?$"
_OVER_AN_ANSWER = rf"(?i)\W*(?:(?:my|final) )?{ANSWER_WORD}\W*"
_MAY_BE_NUMBERED = (
    r"(?i)[\W_]{0,40}(?:(?:[^\W\d]{2,12}\W{0,3}|[^\0-\x7f])?\d"
    r"|[a-z](?:[.)]|\W*$)|[ivx]+[.)]|part|q)"
)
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

    def __init__(
        self, lines: Sequence[str], names: ProblemNames, spend: Spend, *, may_be_bare: bool
    ) -> None:
        self._lines = lines
        self._names = names
        # A heading may stand before a drawing on its first line, or after one that lacks its end.
        drawn = (at for found in find_drawings("\n".join(lines)) for at in found.lines[1:])
        self._drawn = {at for at in drawn if not _ends_a_drawing(lines[at][:LONGEST_NAME], names)}
        undrawn = ["" if at in self._drawn else line for at, line in enumerate(lines)]
        self._headings = find_headings(undrawn, names, spend)
        self._follow_numbering(undrawn, spend, may_be_bare)
        named = [heading for heading in self._headings.values() if heading.problem]
        firm = [heading for heading in named if heading.firm]
        self._named = {heading.problem for heading in named if heading.problem}
        self._firmly_named = {heading.problem for heading in firm}
        self._styles = {heading.style for heading in firm or named}

    def _follow_numbering(self, lines: Sequence[str], spend: Spend, may_be_bare: bool) -> None:
        """A heading that gives only a number is settled by the numbers around it."""
        unfenced, fenced = {}, False
        for at, line in enumerate(lines):
            fenced ^= bool(re.match(_FENCE, line[:LONGEST_NAME]))
            if not fenced and re.match(_MAY_BE_NUMBERED, line):
                unfenced[at] = line
        spend(_STEPS_TO_MATCH * len(unfenced))
        named = {
            at: (heading.style.strip(BRACKETS), heading.problem)
            for at, heading in self._headings.items()
            if heading.problem
            and (heading.style == BRACKETS or not number_in(heading.name))
            and (heading.firm or at not in unfenced or not heading.rest)
        }
        uses = Counter(re.findall(r"\bq\d+", "\n".join(lines).lower().replace("q_", "q")))
        states = {name for name, count in uses.items() if count > 1}
        numbered = numbered_lines(unfenced, named, self._names, states, may_be_bare=may_be_bare)
        for at, (name, rest, hashes, problem, is_stem, is_guess) in numbered.items():
            rest = "" if problem and _is_caption(rest, problem) else rest
            self._headings[at] = Heading(hashes, name, problem, rest, True, is_stem, is_guess)

    def blocks(self) -> list[Block]:
        blocks = [Block(None, 0)]
        fenced = False
        for index, line in enumerate(self._lines):
            block = blocks[-1]
            heading = self._headings.get(index)
            if heading and self._opens(heading, index, block, fenced):
                blocks.append(Block(heading, index, len(line.rstrip()) - len(heading.rest) + 1))
                continue
            if index not in self._drawn and line.lstrip().startswith(
                ("`", "~", "-", "=", "_", "*")
            ):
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
        if heading.is_numbered:
            return True
        if (
            not heading.problem
            and heading.style != BRACKETS
            and re.fullmatch(_OVER_AN_ANSWER, heading.name)
        ):
            return False
        if heading.style == BRACKETS:
            return not self._is_notation(heading, index, block)
        if (
            _awaits_a_word(block)
            and heading.style == PLAIN
            and re.fullmatch(SHORT_ANSWER, heading.name)
        ):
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
        if re.match(rf"{TYPED_ARROW}|[*+?|(\[^{{]", rest):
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
        return self._is_near_miss(name, likely=False) and not re.fullmatch(SHORT_ANSWER, name)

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


def _ends_a_drawing(line: str, names: ProblemNames) -> bool:
    bracketed = re.match(_BRACKETED, line)
    is_labelled = re.match(r"#{2,6} |\w{1,3}[.)] ", line) or re.match(NUMBERED_LABEL, line)
    return bool(is_labelled or (bracketed and names.exact(bracketed[2])))


def _is_content(line: str) -> bool:
    return bool(line.strip()) and not is_comment(line)


def _awaits_a_word(block: Block) -> bool:
    return bool(block.problem and not block.problem.public.statement.answer and not block.filled)
