"""The tokens of a regex, and the means to say something about one of them."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from grader.languages.regex import NOTHING, Dialect, Regex, literal
from grader.limits import REGEX_PARTS, LimitExceededError
from grader.messages import Span
from grader.notation.letters import Letters
from grader.notation.reading import ReadError
from grader.notation.regex.wording import WORDING
from grader.notation.text import Text

Kind = Literal[
    "operand", "open", "close", "union", "join", "star", "plus", "optional", "power",
    "+", ".", "doubtful",
]  # fmt: skip

OPERAND_ENDS = frozenset({"operand", "close", "star", "plus", "optional", "power", "doubtful"})
CORE_OPERATORS = frozenset("+*?|()")  # These keep their meaning even if the alphabet has them.

_NEVER_SYMBOLS = "∩¬=→\\"
_FOREIGN_OPERATORS = "-&~!<>:;/"


class Token(NamedTuple):
    kind: Kind
    start: int
    end: int
    operand: Regex = NOTHING
    repeats: tuple[int, int | None] = (1, 1)  # Of a power: the least and the most.


def any_of(symbols: Iterable[str]) -> Regex:
    options = tuple(map(literal, dict.fromkeys(symbols)))
    return Regex("union", options) if len(options) > 1 else options[0] if options else NOTHING


class TokenList:
    def __init__(self, text: Text, letters: Letters, dialect: Dialect) -> None:
        self.text = text
        self.letters = letters
        self.dialect = dialect
        self.tokens: list[Token] = []
        self._parts = 0

    def spend(self, parts: int) -> None:
        """Count parts of the tree before they are built."""
        self._parts += parts
        if self._parts > REGEX_PARTS:
            raise LimitExceededError("parts in a regex", REGEX_PARTS)

    def span(self, part: Token | re.Match[str]) -> Span:
        return self.text.span(*(part[1:3] if isinstance(part, Token) else part.span()))

    def note(self, code: str, part: Token | re.Match[str], **values: object) -> None:
        self.letters.notes.add(WORDING, code, self.span(part), **values)

    def error(self, code: str, part: Token | re.Match[str], **values: object) -> ReadError:
        return WORDING.error(code, self.span(part), **values)

    def add(self, kind: Kind, match: re.Match[str], operand: Regex = NOTHING) -> None:
        self.spend(1 + len(operand.operands))
        self.tokens.append(Token(kind, *match.span(), operand))

    def follows_operand(self) -> bool:
        last = self.tokens[-1].kind if self.tokens else "open"
        return last in OPERAND_ENDS or last == "." or (last == "+" and self.dialect == "posix")

    def stray(self, part: Token | re.Match[str]) -> Regex:
        """Text outside the alphabet is read as symbols, unless it is likelier an operator."""
        text = self.text.value[part.start : part.end] if isinstance(part, Token) else part[0]
        if text in _NEVER_SYMBOLS or (self.letters.known and text in _FOREIGN_OPERATORS):
            raise self.error("unknown-operator", part, text=text)
        if len(text) > 1:
            raise self.error("words-in-regex", part, text=text)
        return literal(self.letters.split(text, self.span(part))[0])
