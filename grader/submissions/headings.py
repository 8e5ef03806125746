"""The lines of a text that have the shape of a heading, and the problem that each one names."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from grader.limits import FILE_HEADINGS, LimitExceededError
from grader.problems.model import Problem
from grader.submissions.model import Spend
from grader.submissions.names import LABEL, LONGEST_NAME, Names, fold
from grader.submissions.work import ARROW, is_work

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
_POINTS = r"(?i)[(\[]?[\d.,]{1,6}\s*(?:points?|pts?|marks?)\.?[)\]]?\s*$"
_NOTATION = r"[^\W\d]?_?\d*'*|(?i:start|initial|final|accept(?:ing)?|states|alphabet|transitions)"
_STEPS_TO_MATCH = 5


class Heading(NamedTuple):
    style: str  # BRACKETS, PLAIN, or the hashes of a Markdown heading.
    name: str  # As written.
    problem: Problem | None
    rest: str = ""  # What follows on its line, unless that only repeats the title or the points.
    firm: bool = False  # It names its problem in a way that no comment or sentence would.


def find_headings(lines: Sequence[str], names: Names, spend: Spend) -> dict[int, Heading]:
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


def is_symbolic(name: str, names: Names) -> bool:
    """Whether an answer could hold this as a state, a nonterminal, a word or a declaration."""
    return bool(re.fullmatch(_NOTATION, name)) or names.symbols >= set(name)


def _heading(line: str, names: Names, spend: Spend) -> Heading | None:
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


def _bracketed(name: str, rest: str, names: Names) -> Heading | None:
    if not name or (re.match(ARROW, rest) and is_symbolic(name, names)):
        return None
    problem = _whole(name, names)
    if problem and _is_caption(rest, problem):
        rest = ""
    return Heading(BRACKETS, name, problem, rest, firm=problem is not None)


def _hashed(hashes: str, text: str, names: Names) -> Heading:
    bare = text.rstrip("# ")
    if problem := _whole(bare, names):
        return Heading(hashes, bare, problem, firm=names.by_id(bare) is not None)
    for gap in reversed(list(re.finditer(_BREAK, text[:LONGEST_NAME]))):
        name, rest = text[: gap.start()], text[gap.end() :]
        problem = names.exact(name)
        if problem and (gap[0].strip() or rest.startswith("(") or is_work(rest, names.symbols)):
            return Heading(hashes, name, problem, "" if _is_caption(rest, problem) else rest)
    return Heading(hashes, bare, None)


def _plain(text: str, names: Names) -> Heading | None:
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


def _may_be_plain(start: str, names: Names) -> bool:
    """A quick way out for rules and transitions, which most lines are."""
    if not re.search(r"[^\W\d]{3}|^\W*\w{1,2}[-.]?\w{0,2}\W*(?:$|[:\t])", start):
        return False
    operator = re.search("->|→|=", start)
    if operator is None or operator[0] in names.all_titles:
        return True
    return re.search(_PLAIN_BREAK, start[: operator.start()]) is not None


def _whole(text: str, names: Names) -> Problem | None:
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
