"""An answer's text to the grammar, regex or automaton that it describes."""

import re
from contextlib import suppress

from grader.languages.automaton import Automaton
from grader.languages.description import AnswerKind, Description
from grader.limits import JFLAP_ANSWER_BYTES, TYPED_ANSWER_BYTES, LimitExceededError
from grader.messages import Effect
from grader.notation.grammar.plain import read_plain
from grader.notation.kinds import Notation, is_jflap, plain_notation
from grader.notation.quoting import QUOTED
from grader.notation.reading import Context, ReadError, Reading

_NOTATIONS: dict[AnswerKind, Notation] = {
    "grammar": "grammar",
    "regex": "regex",
    "dfa": "automaton",
    "nfa": "automaton",
}
_LONGEST_CHARACTER = 4  # In bytes of UTF-8.


def read_description(text: str, kind: AnswerKind | None, context: Context) -> Reading[Description]:
    """Read `text` as `kind`, unless it is plainly another kind. None detects the kind."""
    if is_jflap(text):
        from grader.notation.jflap.reader import read_jflap

        _check_size(text, JFLAP_ANSWER_BYTES, "bytes in a JFLAP file")
        return read_jflap(text, context)
    _check_size(text, TYPED_ANSWER_BYTES, "bytes in an answer")
    asked = _NOTATIONS[kind] if kind else plain_notation(text, context) or _likeliest(text)
    if asked == "grammar" and context.alphabet and (plain := read_plain(text, context.alphabet)):
        return plain  # It cannot be another kind.
    try:
        reading = _read(asked, text, context)
    except ReadError:
        if other := _as_another_kind(text, asked, context) or _as_automaton(text, asked, context):
            return other
        raise
    # The other two readers can make something of another kind's text, but never without a notice.
    if not reading.notices or asked == "automaton":
        return reading
    other = _as_another_kind(text, asked, context)
    return other or (asked == "regex" and _as_automaton(text, asked, context)) or reading


def _check_size(text: str, limit: int, what: str) -> None:
    if len(text) * _LONGEST_CHARACTER > limit and (
        len(text) > limit or len(text.encode(errors="replace")) > limit
    ):
        raise LimitExceededError(what, limit)


def _likeliest(text: str) -> Notation:
    """With no alphabet nearly any line would pass for a regex, even prose or a broken rule."""
    bare = re.sub(QUOTED, "x", text.strip())
    is_prose = re.search(r"\w\s+\w", bare) and not re.search(r"[*+|(=]", bare)
    return "grammar" if is_prose or re.search(r"[\n:>]", bare) else "regex"


def _as_another_kind(text: str, asked: Notation, context: Context) -> Reading[Description] | None:
    notation = plain_notation(text, context)
    if notation and notation != asked:
        with suppress(ReadError):
            reading = _read(notation, text, context)
            if all(notice.effect is not Effect.FOREIGN_SYMBOL for notice in reading.notices):
                return reading
    return None


def _as_automaton(text: str, asked: Notation, context: Context) -> Reading[Description] | None:
    """Automata are written in too many ways for signs to tell, but little else reads as one."""
    if asked != "automaton" and "\n" in text.strip():
        with suppress(ReadError, LimitExceededError):
            reading = _read("automaton", text, context)
            value = reading.value
            if isinstance(value, Automaton) and value.transitions and value.accepting:
                return reading
    return None


def _read(notation: Notation, text: str, context: Context) -> Reading[Description]:
    """Most answers are plain grammars, so each of these readers loads only when it is needed."""
    if notation == "grammar":
        from grader.notation.grammar.reader import read_grammar

        return read_grammar(text, context)
    if notation == "regex":
        from grader.notation.regex.reader import read_regex

        return read_regex(text, context)
    from grader.notation.automaton.reader import read_automaton

    return read_automaton(text, context)
