"""The tokens of a regex, and what its reader says of them."""

import re
from typing import Literal, NamedTuple

from grader.languages import Dialect, Regex
from grader.languages.regex import NOTHING, literal
from grader.limits import REGEX_PARTS, LimitExceededError
from grader.messages import Span
from grader.notation.reading import ReadError, Wording
from grader.notation.text import Letters, Text

WORDING = Wording("""
no-regex: I found no regular expression here. {example}
several-regexes: This looks like a second expression, and I cannot tell which one is your answer.
    {example}
words-in-regex: `{text}` looks like a word of a sentence, not like symbols. {example}
recursive-regex: `{name}` is used in its own definition, as in a grammar. A regular expression
    repeats with `*` instead, as in `a*b`.
last-side: I graded only the expression after the last `=`: `{text}`.
which-expression: I took `{text}` as your answer, and did not read the rest.
unclosed-bracket: The bracket `{bracket}` at column {column} is never closed. Add `{partner}` where
    its part ends.
unopened-bracket: The bracket `{bracket}` at column {column} has no opening partner. Add one before
    it, or remove it.
mismatched-bracket: This `{bracket}` closes a `{opening}`. Write `{partner}` here.
nothing-to-repeat: `{text}` has nothing before it to repeat. It goes after a symbol or a bracket, as
    in `a*` or `(ab)*`.
missing-operand: `{text}` needs something on both sides. Remove it, or write `ε` if you meant the
    empty word.
empty-alternative: Nothing is on one side of this `|`, so I read that side as ε.
unknown-operator: `{text}` is not in the alphabet, and is not an operator that I know. Use union
    (`|`), star (`*`) and brackets, and write parts side by side to join them.
bad-power: I cannot read the power `{text}`. After `^` write `*`, `+` or a number. A regular
    expression has no variables such as n: for any number of repeats, use `*`.
backwards-power: In `{text}` the smaller number must come first.
power-digits: Digits are symbols here too, so I read `{text}` as the power {power} and then
    `{rest}`. Write a power in braces, as in `^{{12}}`, to be clear.
whole-power: I read all the digits of `{text}` as the power. If some are symbols, put the power in
    braces, as in `^{{2}}`.
braces-as-power: I read `{text}` as a number of repeats, not as a choice of symbols.
braces-as-set: I read `{text}` as a choice of symbols. For a number of repeats, write `^{text}`.
brackets-as-class: I read `{text}` as any one of these symbols. To group them in a row, use round
    brackets.
brackets-as-group: I read these square brackets as if they were round ones.
postfix-plus: In this problem `+` means union, but nothing follows this one, so I read it as 'one or
    more'. Write `^+` to be clear.
plus-as-union: In this problem a `+` between two parts means union, just as `|` does. For 'one or
    more', write `^+`.
plus-beside-union: You write union in another way, so I read `+` as {meaning}.
plus-as-repeat: In this problem `+` means 'one or more'. For union, write `|`.
optional-plus: I read `+?` as 'one or more' made optional, which is the same as `*`.
jflap-operator: I read `{text}` as an operator. JFLAP itself takes it for a symbol: it knows only
    `+` for union, `*` and `!` for the empty word.
jflap-letter: As JFLAP does, I read `{text}` as a symbol. Its empty word is `!`.
word-as-union: I read `{text}` as union.
dot-as-concatenation: I read `.` as joining the parts on its two sides.
dot-as-wildcard: I read `.` as any one symbol of the alphabet.
dot-as-full-stop: I read the last `.` as a full stop. For any one symbol, write `Σ`.
operator-in-alphabet: `{text}` is in the alphabet, but here I read it as part of the notation. For
    the symbol, write `'{text}'`.
operator-as-symbol: Here `{text}` cannot be an operator, so I read it as a symbol. Write `'{text}'`
    to be clear.
example: Write one regular expression on one line, such as `(a|b)*a`.
""")


Kind = Literal[
    "operand", "open", "close", "union", "join", "star", "plus", "optional", "power",
    "+", ".", "doubtful",
]  # fmt: skip

OPERAND_ENDS = frozenset({"operand", "close", "star", "plus", "optional", "power", "doubtful"})
CORE_OPERATORS = frozenset("+*?|()")  # These keep their meaning even if the alphabet has them.

RAISED_PLUS = "⊹"  # `⁺` would otherwise become `^+`, and `^` may be a symbol.

_NEVER_SYMBOLS = "∩¬=→\\"
_FOREIGN_OPERATORS = "-&~!<>:;/"


class Token(NamedTuple):
    kind: Kind
    start: int
    end: int
    operand: Regex = NOTHING
    repeats: tuple[int, int | None] = (1, 1)  # Of a power: the least and the most.


class TokenList:
    def __init__(self, text: Text, letters: Letters, dialect: Dialect, *, jflap: bool) -> None:
        self.jflap = jflap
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

    def guess(self, code: str, part: Token | re.Match[str], **values: object) -> bool:
        return self.letters.notes.tell_guess(WORDING, code, self.span(part), **values)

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
