"""A regex's text cut into tokens. Signs whose meaning depends on their neighbours stay open."""

import re

from grader.languages import Dialect, Regex
from grader.languages.regex import EPSILON, NOTHING, any_of, literal
from grader.limits import REGEX_PARTS, LimitExceededError
from grader.notation.regex.tokens import (
    CORE_OPERATORS,
    RAISED_PLUS,
    WORDING,
    Kind,
    Token,
    TokenList,
)
from grader.notation.text import Letters, Text, compiled
from grader.notation.text.spellings import DOUBTFUL_EMPTY, EMPTY_SET_SIGNS, QUOTED, unquote

_SIGNS: dict[str, Kind] = {
    **dict.fromkeys("([{", "open"),
    **dict.fromkeys(")]}", "close"),
    **dict.fromkeys("|∪⋃∨", "union"),
    **dict.fromkeys("·•◦○", "join"),
    **dict.fromkeys("*★⁎✳", "star"),
    RAISED_PLUS: "plus",
    "?": "optional",
    "+": "+",
    ".": ".",
}
_NAMED = {
    "@epsilon": EPSILON,
    "@empty_set": NOTHING,
    "emptyset": NOTHING,
    **dict.fromkeys(("()", '""', "''"), EPSILON),
    **dict.fromkeys(("{}", "[]", *EMPTY_SET_SIGNS), NOTHING),
}
_UNION_WORDS = ("U", "u", "v", "or", "OR")
_UNION_LETTER = r"(U|(?<=[^uU])u(?=[^uU]))"
_DIGITS = frozenset("0123456789")
_COUNT = r"(\d+) ?(?:(,) ?(\d*))?"
_TOKENS = (
    ("space", r"\s+"),
    ("named", r"@epsilon|@empty_set|emptyset|\( ?\)|\{ ?\}|\[ ?\]|\"\"|''"),
    ("power", rf"\^ ?(?:[*+]|\{{ ?(?:[*+]|{_COUNT}) ?\}}|\((?:[*+]|\d+)\)|\d+)"),
    ("bad_power", r"\^\S{0,9}"),
    ("braces", rf"\{{ ?{_COUNT} ?\}}"),
    ("brackets", r"\[[^][\n]{1,200}\]"),
    ("escape", r"\\(?:[a-zA-Z]+|[^\w\s])"),
    ("run", r"[A-Za-z0-9]+"),
    ("sign", r"\(\?:|."),
)


class Scanner(TokenList):
    """Each method named for a row of `_TOKENS` adds its tokens, and may say where to go on."""

    def __init__(self, text: Text, letters: Letters, dialect: Dialect, *, jflap: bool) -> None:
        super().__init__(text, letters, dialect, jflap=jflap)
        self._braces_open = 0
        self._sets_seen = False
        odd = [s for s in letters.known - CORE_OPERATORS if not (s.isascii() and s.isalnum())]
        if any(len(symbol) > 1 for symbol in letters.known):  # Spaces then set symbols apart.
            odd = [symbol for symbol in odd if not symbol.isspace()]
        own = "|".join(map(re.escape, sorted(odd, key=lambda s: (-len(s), s)))) or "(?!)"
        rows = (("quoted", QUOTED), ("own", own), *_TOKENS)  # `own` is the alphabet's signs.
        self._pattern = re.compile("|".join(f"(?P<{name}>{row})" for name, row in rows))

    def scan(self, start: int, end: int) -> None:
        while match := self._pattern.match(self.text.value, start, end):
            start = getattr(self, f"_{match.lastgroup}")(match) or match.end()

    def _space(self, _: re.Match[str]) -> None:
        pass

    def _own(self, match: re.Match[str]) -> None:
        self.add("operand", match, literal(match[0]))

    def _quoted(self, match: re.Match[str]) -> None:
        symbols = tuple(map(literal, self.letters.quoted(unquote(match[0]), self.span(match))))
        self.add("operand", match, Regex("concatenation", symbols) if symbols[1:] else symbols[0])

    def _named(self, match: re.Match[str]) -> None:
        if match[0][0] in self.letters:
            self.note("operator-in-alphabet", match, text=match[0][0])
        self.add("operand", match, _NAMED[match[0].replace(" ", "")])

    def _power(self, match: re.Match[str]) -> int | None:
        exponent = match[0].strip("^ {}()")
        if match[0][-1] == "+" and not self.follows_operand():
            return self._first_sign(match)
        if exponent in "*+":
            self.add("star" if exponent == "*" else "plus", match)
            return None
        rest = ""
        may_end_in_symbol = match[0][-1] in (self.letters.known or _DIGITS)
        if exponent[1:] and match[0][-1].isdigit() and may_end_in_symbol:  # As in `0^31`.
            least = 2 if exponent[0] == "1" else 1  # No one raises to 1.
            length = max(least, len(exponent.rstrip("".join(self.letters.known & _DIGITS))))
            exponent, rest = exponent[:length], exponent[length:]
            code = "power-digits" if rest else "whole-power"
            if not self.guess(code, match, text=match[0], power=exponent, rest=rest):
                digits = exponent + rest
                exponent, rest = (digits, "") if rest else (digits[0], digits[1:])
        self._add_power(match, exponent)
        return match.end() - len(rest)

    def _add_power(self, match: re.Match[str], count: str) -> None:
        numbers = [number.strip() for number in count.split(",")]
        if any(len(number) > len(str(REGEX_PARTS)) for number in numbers):
            raise LimitExceededError("parts in a regex", REGEX_PARTS)
        least, most = int(numbers[0]), int(numbers[-1]) if numbers[-1] else None
        if most is not None and most < least:
            raise self.error("backwards-power", match, text=match[0])
        self.spend(1)
        self.tokens.append(Token("power", *match.span(), repeats=(least, most)))

    def _bad_power(self, match: re.Match[str]) -> int:
        if compiled(r"\^ *(?:[+|)]|$)").match(match.string, match.start()):
            return self._first_sign(match)  # A lone `^` stands in for Λ.
        if "$" in match.string and not self.follows_operand():
            return match.start() + 1  # An anchor, as in `^a$|^b$`. With no `$` it may mean "not".
        raise self.error("bad-power", match, text=match[0])

    def _braces(self, match: re.Match[str]) -> int | None:
        """`{0,1}` is a set of symbols in a textbook, and a number of repeats in a program."""
        count = match[0].strip("{ }")
        if not self.follows_operand():
            return self._first_sign(match)
        digits = self.letters.known or {"0", "1"}
        if all(number and set(number) <= digits for number in re.split(" ?, ?", count)):
            if self._sets_seen:
                return self._first_sign(match)
            if self.dialect == "textbook":
                is_set = "," in count or count.startswith("0")
                code = "braces-as-set" if is_set else "braces-as-power"
                if is_set == self.guess(code, match, text=match[0]):
                    return self._first_sign(match)
        self._add_power(match, count)
        return None

    def _brackets(self, match: re.Match[str]) -> int | None:
        """A class of symbols, unless operators or a repeated symbol show it to be a group."""
        inside, letters, span = match[0][1:-1], self.letters, self.span(match)
        negated = inside[0] == "^" and len(inside) > 1
        digits = "".join(sorted(letters.known & _DIGITS)) or "0-9"
        body = inside[negated:].replace("\\d", digits)
        if any(sign in body and sign not in letters for sign in "+*|()∪·^?{'\""):
            if self.dialect == "posix":
                self.note("brackets-as-group", match)
            return self._first_sign(match)
        symbols: list[str] = []
        for first, last, run in re.findall(
            r"(\w) ?(?:-|\.\.) ?(\w)|(\w+(?! ?(?:-|\.\.))|\S)", body
        ):
            if first:
                symbols += letters.between(first, last, span)
            elif run != "," or run in letters:
                symbols += letters.split(run, span)
        if negated:
            symbols = [s for s in letters.whole_alphabet(match[0], span) if s not in symbols]
        elif self.dialect == "textbook" and body.isalnum() and len(symbols) > 1:
            if len(set(symbols)) < len(symbols):
                self.note("brackets-as-group", match)
                return self._first_sign(match)
            if not self.guess("brackets-as-class", match, text=match[0]):
                return self._first_sign(match)
        self.add("operand", match, any_of(symbols))
        return None

    def _escape(self, match: re.Match[str]) -> None:
        name, span = match[0][1:], self.span(match)
        if name.isalpha() and name != "d":
            raise self.error("unknown-operator", match, text=match[0])
        digits = sorted(self.letters.known & _DIGITS or _DIGITS)
        symbols = digits if name == "d" else [name]
        if name in "+|." and name not in self.letters:  # Markdown's escape of an operator.
            self.add(_SIGNS[name], match)
            return
        self.add("operand", match, any_of(self.letters.checked(s, span) for s in symbols))

    def _run(self, match: re.Match[str]) -> None:
        run, letters = match[0], self.letters
        if run in letters:
            self._own(match)
        elif letters.names_empty_word(run):
            self.add("operand", match, EPSILON)
        elif run in DOUBTFUL_EMPTY:
            self.add("doubtful", match)
        elif self._is_union_word(match):
            self._add_union_word(match, run)
        elif letters.is_word(run):
            raise self.error("words-in-regex", match, text=run)
        else:
            self._add_symbols(match)

    def _add_symbols(self, match: re.Match[str]) -> None:
        """In `aUb`, a letter that is no symbol stands in for ∪."""
        run, letters, span = match[0], self.letters, self.span(match)
        has_strays = letters.known and not letters.can_spell(run)
        for number, part in enumerate(re.split(_UNION_LETTER, run) if has_strays else [run]):
            if number % 2 and part not in letters:
                letters.notes.add(WORDING, "word-as-union", span, text=part)
                self.add("union", match)
            else:
                symbols, start = letters.split(part, span), match.start()
                is_as_typed = "".join(symbols) == run
                for symbol in symbols:
                    self.add("operand", match, literal(symbol))
                    if is_as_typed:  # Then feedback can mark each on its own.
                        self.tokens[-1] = self.tokens[-1]._replace(
                            start=start, end=start + len(symbol)
                        )
                        start += len(symbol)

    def _is_union_word(self, match: re.Match[str]) -> bool:
        if match[0] not in _UNION_WORDS or self.letters.can_spell(match[0]):
            return False
        around = match.string[match.start() - 1 : match.end() + 1]
        return bool(self.letters.known) or around == f" {match[0]} "

    def _add_union_word(self, match: re.Match[str], word: str) -> None:
        self.note("word-as-union", match, text=word)
        self.add("union", match)

    def _first_sign(self, match: re.Match[str]) -> int:
        """Take only the first character of a match that turned out to be no unit."""
        first = compiled(".").match(match.string, match.start())
        assert first is not None
        self._sign(first)
        return first.end()

    def _sign(self, match: re.Match[str]) -> None:
        sign, letters = match[0][0], self.letters
        self._braces_open += (sign == "{") - (sign == "}")
        self._sets_seen |= sign == "{"
        if sign in "|?" and self.jflap and sign not in letters:
            self.note("jflap-operator", match, text=sign)
        if sign in _SIGNS:
            self.add(_SIGNS[sign], match)
        elif sign == "," and self._braces_open > 0:
            self.add("union", match)
        elif sign == "," or (sign == "/" and letters.known and self.follows_operand()):
            self._add_union_word(match, sign)
        elif letters.names_empty_word(sign) or (sign == "!" and self.jflap):
            self.add("operand", match, EPSILON)
        elif sign in _NAMED:
            self.add("operand", match, _NAMED[sign])
        elif sign == "Σ":
            self.add("operand", match, any_of(letters.whole_alphabet(sign, self.span(match))))
        elif sign in DOUBTFUL_EMPTY:
            self.add("doubtful", match)
        else:
            self.add("operand", match, self.stray(match))
