"""A typed automaton's text: one spelling for its characters, its lists and marks, and a cursor."""

import re
from collections import Counter
from functools import cached_property

from grader.messages import Span
from grader.notation.automaton import patterns
from grader.notation.automaton.statements import Statements, Written
from grader.notation.reading import Context, Notes
from grader.notation.text import Substitution, Substitutions, Text, compiled
from grader.notation.text.layout import Habits, Layout
from grader.notation.text.rewriting import rewrite
from grader.notation.text.spellings import QUOTED, QUOTED_SIGNS

_QUOTES = rf"(?<![\w'])(?:{QUOTED})+"  # After a name, `'` is a prime.
_OPENING, _CLOSING = "([{", ")]}"

# These come first, because the shared steps would drop a LaTeX table's column marks.
_LATEX = (
    Substitutions(
        r"\\begin\{tabular|\\hline|\\begin\{array\}\{[^}]{0,40}\|",
        (Substitution(r"(?<!\\)&", "\t"),),
    ),
    Substitutions(
        r"\\",
        (
            Substitution(r"\\(?:(?:top|mid|bottom)rule|cline\{[^{}\n]*\})", ""),
            Substitution(r"\\(?:leftarrow|gets)\b", "←"),
            Substitution(r"\\leftrightarrow\b", "↔"),
            Substitution(
                r"\\(?:xrightarrow|(?:overset|stackrel)(?=\{[^{}]*\}\{\\\w*(?:to|arrow)\}))"
                r"\{((?:[^{}\n]|\{[^{}\n]*\}){1,80})\}(?:\{\\\w*(?:to|arrow)\})?",
                lambda m: f" --{m[1]}--> ",
            ),
        ),
    ),
)
_SCRIPTS = Substitutions(
    r"_\{|\^|  ",
    (
        Substitution(rf"{_QUOTES}|\^\{{?(\*)\}}?", lambda m: m[1] or m[0]),
        Substitution(rf"{_QUOTES}|_\{{(\w+)\}}", lambda m: f"_{m[1]}" if m[1] else m[0]),
        Substitution(rf"({_QUOTES})| {{2,}}", lambda match: match[1] or " "),
    ),
)
_FOR_ALL = (
    r"[ ,]*\(?(?:(?:for|where)(?: all| each| every| any)? |∀ ?)"
    r"(\w) ?(?:in|∈) ?(Σ|\{[^{}\n]*\})\)?[,:]?"
)


def _for_each_symbol(line: re.Match[str]) -> str:
    """`δ(p, x) = p for all x in Σ` is `δ(p, Σ) = p`."""
    label = rf"(?:(?<=[,-])|(?<=, )){line[2]}(?= ?[)-])"
    moves, count = re.subn(label, lambda _: line[3].strip("{}"), line[1] + line[4])
    return moves if count else line[0]


_QUANTIFIERS = Substitutions(
    r"\b(?:for|where) |∀", (Substitution(rf"^(.{{0,200}}?){_FOR_ALL}(.*)", _for_each_symbol),)
)
_EMPTY_STRINGS = Substitutions(
    "''|\"\"",
    (Substitution(rf"(?<=[\s,({{])(?:''|\"\")(?=[\s,:)])|({_QUOTES})", lambda m: m[1] or "ε"),),
)
# A state's moves as YAML or Python has them: `p: {a: q, b: p}`.
_KEY = r"""(?:\b\w+|'[^'\n]{0,40}'|"[^"\n]{0,40}")"""
_MAPPINGS = Substitutions(
    rf": ?\{{ ?{_KEY}:",
    (
        Substitution(
            rf"(?<=:) ?\{{ ?({_KEY}:(?:[^{{}}\n]|\{{[^{{}}:\n]*\}})*)\}}",
            lambda match: " " + compiled(rf"({_KEY}):").sub(r"\1 ->", match[1]),
        ),
    ),
)
_NO_COMMENT = rf"^#+ ?(?:{patterns.HEADING_START}|(?i:transitions))[ \t:]*$|^\w+ # \w+$"


def laid_out(typed: str, context: Context, notes: Notes) -> Layout:
    """`*` and `>` mark states, and under a title such as `Accepting?` a tick says yes."""
    has_ticks = compiled(rf"\w[ \t|]+{patterns.HEADINGS['accept']}\??[ \t|]*$").search(typed)
    habits = Habits((QUOTED_SIGNS, *_LATEX), (), "*>" + "✓" * bool(has_ticks), _NO_COMMENT)
    layout = Layout(typed, context, notes, habits)
    own_steps = (_SCRIPTS, _EMPTY_STRINGS, _MAPPINGS, _QUANTIFIERS)
    layout.text = rewrite(layout.text, own_steps, context.alphabet)
    return layout


def outline(text: str) -> str:
    """The text with all that is quoted turned into letters, so that patterns see a plain name."""
    if "'" not in text and '"' not in text:
        return text
    return compiled(_QUOTES).sub(lambda match: "Z" * len(match[0]), text)


def depth_change(outlined: str) -> int:
    return sum(map(outlined.count, _OPENING)) - sum(map(outlined.count, _CLOSING))


def cut(text: str, separators: str) -> list[str]:
    """Split at each of these characters that is outside brackets and quotes."""
    pieces, start, depth = [], 0, 0
    for match in compiled(f"[{re.escape(separators + _OPENING + _CLOSING)}]").finditer(
        outline(text)
    ):
        depth += (match[0] in _OPENING) - (match[0] in _CLOSING)
        if depth == 0 and match[0] in separators:
            pieces.append(text[start : match.start()].strip())
            start = match.end()
    return [*pieces, text[start:].strip()]


def items(text: str) -> list[str]:
    """The members of a list, however they are set apart."""
    return [text] if text.isalnum() else [item for item in cut(text, ",;| \t\n") if item]


def unbraced(text: str) -> str:
    """The inside of a list that is wholly in one pair of braces."""
    return text[1:-1] if text[:1] + text[-1:] in ("{}", "[]") and len(items(text)) == 1 else text


def without_marks(text: str, span: Span, draft: Statements) -> str:
    """The state that `text` names. Its marks go into the draft."""
    match = None if text.isalnum() else compiled(patterns.MARKED_STATE).fullmatch(outline(text))
    if not match:
        return text
    state = text[slice(*match.span("state"))]
    add_marks(match["before"] + match["after"], Written(state, span), draft)
    return state


def add_marks(marks: str, states: Written, draft: Statements) -> None:
    for role, meaning in patterns.MARK_MEANINGS.items():
        if compiled(meaning).search(marks):
            draft.lists[role].append(states)


def without_annotations(listed: Written, draft: Statements) -> Written:
    """A list of states less the marks and remarks beside them, which go into the draft."""
    text, span = listed
    if not any(sign in text for sign in "(*>→"):
        return listed
    pieces, end = [], 0
    for match in compiled(patterns.ANNOTATED_STATE).finditer(outline(text)):
        state = without_marks(text[match.start() : match.end("after")], span, draft)
        if match["remark"]:
            draft.leave_unread(Written(text[slice(*match.span("remark"))], span), beside=state)
        pieces += [text[end : match.start()], state]
        end = match.end()
    return Written("".join([*pieces, text[end:]]), span)


class Cursor:
    """Patterns are matched against the outline, within one line; text is taken from `value`."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self.value = text.value
        self.outline = outline(text.value)
        self.at = 0
        self.line_start = self.line_end = -1

    @cached_property
    def word_counts(self) -> Counter[str]:
        return Counter(re.findall(r"\w+", self.outline))

    def is_lone_word(self, text: str) -> bool:
        return len(text) > 1 and text.isalpha() and self.word_counts[text] == 1

    def is_sentence(self, text: str) -> bool:
        """Whether words stand in a row, one of them said too seldom to be the name of a state."""
        pairs = re.findall(r"(?=\b([^\W\d]+) ([^\W\d]+)\b)", outline(text))
        return any(
            len(word) > 3 and word != "only" and self.word_counts[word] < 3 and len(pairs) > 1
            for pair in pairs
            for word in pair
        )

    def has_more_moves(self) -> bool:
        return compiled(r"[>→(]|\w \w \w").search(self.outline, self.line_end) is not None

    def move_to(self, offset: int) -> bool:
        """Go on at this offset, or on the next line that is not empty. False at the end."""
        found = compiled(r"[^\n]").search(self.outline, offset)
        if found:
            self.at = found.start()
            if self.at > self.line_end:
                self.line_start, self.line_end = self.at, self.end_of_line(self.at)
        return found is not None

    def end_of_line(self, offset: int) -> int:
        end = self.outline.find("\n", offset)
        return len(self.outline) if end < 0 else end

    def match(self, pattern: str) -> re.Match[str] | None:
        return compiled(pattern).match(self.outline, self.at, self.line_end)

    def skip(self, pattern: str) -> int | None:
        match = self.match(pattern)
        return match.end() if match else None

    def group(self, match: re.Match[str], name: str) -> str:
        return self.value[match.start(name) : match.end(name)]

    def span(self, match: re.Match[str]) -> Span:
        return self._text.span(*match.span())

    def written(self, start: int, end: int) -> Written:
        return Written(self.value[start:end], self._text.span(start, end))

    def rest_of_line(self) -> Written:
        return self.written(self.at, self.line_end)
