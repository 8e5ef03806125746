"""Regular expressions."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, cast

from grader.automata import DFA, Alphabet, Word, spell
from grader.feedback.anatomy.regexes import RegexAnatomy, parts_of
from grader.feedback.matching import Matcher, changed_span, span_at
from grader.feedback.repair.model import Change, Repair
from grader.feedback.repair.search import find_repair, regex_searches
from grader.feedback.trace import Trace, TraceMove, told_with_moves
from grader.formalisms.model import AnswerKind, Formalism, Walk, WalkStep
from grader.languages import Dialect, Regex, quote_word
from grader.languages.worked.conversions import as_regex
from grader.limits import TRACE_STEPS, Budget, LimitExceededError
from grader.messages import Message, Span, in_backticks, listed
from grader.notation.jflap import is_jflap
from grader.notation.reading import Context, ReadError, Reading
from grader.notation.regex.printer import print_regex

_OPERATORS = frozenset("*+|∪?^⁺")
_MARKS = _OPERATORS | frozenset("()[] \t\nελΛ∅Σ")
_DIALECTS = {
    "textbook": "In regexes, `+` and `|` are union, `*` is star, and `ε` is the empty word.",
    "posix": "In regexes, `|` is union, `*` is star, `+` is one or more, and `ε` the empty word.",
}
_MOST_NAMED = 6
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
    anatomy = RegexAnatomy()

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

    def write_mended(self, value: Regex, dialect: Dialect, alphabet: Alphabet) -> str:
        return print_regex(value, dialect, alphabet, sigma="Σ" not in alphabet)

    def part_writer(self, value: Regex, context: Context) -> Callable[[object], str]:
        alphabet = context.alphabet or ()
        return lambda part: self.write_mended(cast("Regex", part), context.dialect, alphabet)

    def trace(self, value: Regex, word: Word) -> Trace:
        run, _ = Matcher(value).match(word, Budget(TRACE_STEPS))
        return Trace(run.accepted, run.consumed)

    def explain(self, reading: Reading[Regex], word: Word, context: Context) -> Message:
        matcher, budget = Matcher(reading.value), Budget(TRACE_STEPS)
        run, stretches = matcher.match(word, budget)
        write, alphabet = self.part_writer(reading.value, context), context.alphabet or ()
        moves = tuple(
            TraceMove(None, write(s.part), spell(s.letters, alphabet) or "ε") for s in stretches
        )
        found, shown = Trace(run.accepted, run.consumed, moves), quote_word(word, alphabet)
        if run.accepted:
            text = f"Your regex matches {shown}" + (
                " part by part, like this" if moves else " by repeating nothing"
            )
            return told_with_moves(text, found, {}, ("match", "match"))
        done, rest = word[: run.consumed], word[run.consumed :]
        symbols = sorted(reading.value.symbols())
        onward = [x for x in symbols if matcher.match((*done, x), budget)[0].consumed > len(done)]
        wanted = listed(map(in_backticks, onward), "or", most=_MOST_NAMED)
        cause = f"it can go on only with {wanted}" if onward else "nothing can follow"
        text = f"On {shown} your regex is not finished when the word ends: {cause}"
        if rest:
            place = f"after {quote_word(done, alphabet)}" if done else "at once"
            text = f"On {shown} your regex gets stuck {place}: {cause}, but the word has"
            text += f" {in_backticks(rest[0])}"
        stuck = told_with_moves(text, found, {}, ("match", "match"))
        return stuck._replace(
            span=span_at(stretches[-1].route, reading.spans) if stretches else None
        )

    def walk(self, reading: Reading[Regex], word: Word, context: Context) -> Walk:
        run, stretches = Matcher(reading.value).match(word, Budget(TRACE_STEPS))
        write = self.part_writer(reading.value, context)
        steps = [WalkStep("Nothing matched yet", "at the start of the regex")]
        for each in (stretch for stretch in stretches for _ in stretch.letters):
            text = f"Matched {spell(word[: len(steps)], context.alphabet or ())}"
            steps.append(
                WalkStep(text, f"by {write(each.part)}", span_at(each.route, reading.spans))
            )
        outcome = "Stuck: the whole word is there, but the regex asks for more."
        if run.accepted:
            outcome = "The word is matched."
        elif run.consumed < len(word):
            outcome = "Stuck: no part from here fits the next symbol."
        return Walk(steps, outcome)

    def repair(
        self, value: Regex, target: DFA, forms: tuple[str, ...], most: int | None = None
    ) -> Repair | None:
        length = len(parts_of(value))
        return find_repair(
            value, target, forms, most, length=length, checks=self.forms, searches=regex_searches
        )

    def change_span(self, change: Change, repair: Repair, reading: Reading[Regex]) -> Span | None:
        return changed_span(reading.value, cast("Regex", repair.mended), reading.spans)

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
