"""Regular expressions."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

from grader.automata import DFA, Alphabet
from grader.feedback.repair.model import Change, Repair
from grader.feedback.repair.search import find_repair, regex_searches
from grader.formalisms.model import AnswerKind, Formalism
from grader.languages import Dialect, Regex
from grader.languages.worked.conversions import as_regex
from grader.limits import LimitExceededError
from grader.messages import Span
from grader.notation.jflap import is_jflap
from grader.notation.reading import Context, ReadError, Reading
from grader.notation.regex.printer import print_regex

_OPERATORS = frozenset("*+|∪?^⁺")
_MARKS = _OPERATORS | frozenset("()[] \t\nελΛ∅Σ")
_DIALECTS = {
    "textbook": "In regexes, `+` and `|` are union, `*` is star, and `ε` is the empty word.",
    "posix": "In regexes, `|` is union, `*` is star, `+` is one or more, and `ε` the empty word.",
}
_PLUS_MEANINGS = {
    "textbook": "Here `a+b` means `a` or `b`; write `aa*` for one or more.",
    "posix": "Here `a+` means one or more; write `a|b` for `a` or `b`.",
}


class RegexFormalism(Formalism[Regex]):
    name = "regex"
    value_type = Regex
    takes = "matches"
    misses = "does not match"
    is_one_line = True

    def read(self, text: str, context: Context) -> Reading[Regex]:
        from grader.notation.regex.reader import read_regex  # Slow to load.

        return read_regex(text, context)

    def is_plainly(self, text: str, context: Context) -> bool:
        used = set(text.rpartition("=")[2].strip())
        letters = used - _MARKS
        if context.alphabet is None:
            only_symbols = all(letter.islower() or letter.isdigit() for letter in letters)
        else:
            only_symbols = letters.issubset("".join(context.alphabet))
        return only_symbols and not used.isdisjoint(_OPERATORS) and "\n" not in text.strip()

    def write(self, value: Regex, dialect: Dialect, alphabet: Alphabet) -> str:
        return print_regex(value, dialect, alphabet)

    def to_data(self, value: Regex) -> Any:
        # Flat and parents first, because JSON readers recurse.
        return [[node.operator, len(node.operands), node.symbol] for node in value.nodes()]

    def from_data(self, data: Any) -> Regex:
        finished: list[Regex] = []
        for operator, count, symbol in reversed(data):
            finished.append(Regex(operator, tuple(finished.pop() for _ in range(count)), symbol))
        return finished[0]

    def conventions(self, dialect: Dialect) -> list[str]:
        return [_DIALECTS[dialect]]

    def part_writer(self, value: Regex, dialect: Dialect) -> Callable[[object], str]:
        return lambda part: print_regex(cast("Regex", part), dialect)

    def repair(self, value: Regex, target: DFA, forms: tuple[str, ...]) -> Repair | None:
        length = sum(1 for _ in value.nodes())
        return find_repair(
            value, target, forms, length=length, checks=self.forms, searches=regex_searches
        )

    def change_span(self, change: Change, reading: Reading[Regex]) -> Span | None:
        return reading.spans.get(reading.value)

    def in_other_dialect(self, text: str, context: Context) -> dict[str, Regex]:
        other: Dialect = "posix" if context.dialect == "textbook" else "textbook"
        if not is_jflap(text):  # JFLAP has one dialect only.
            with suppress(ReadError, LimitExceededError):
                reading = self.read(text, context._replace(dialect=other))
                return {_PLUS_MEANINGS[context.dialect]: reading.value}
        return {}

    def facts(self, value: Regex, context: Context) -> list[str]:
        return ["regex", f"{context.dialect} notation"]


REGEX = RegexFormalism()
REGEX_ANSWER = AnswerKind("regex", REGEX, "a regex", as_regex, full_noun="a regular expression")
