"""Every formalism and kind of answer, and reading a text as whichever it is written in."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from grader.automata import Alphabet
from grader.feedback.figure import Figure
from grader.formalisms.automaton import AUTOMATON, DFA_ANSWER, NFA_ANSWER
from grader.formalisms.grammar import GRAMMAR, GRAMMAR_ANSWER
from grader.formalisms.model import Described, Formalism
from grader.formalisms.regex import REGEX, REGEX_ANSWER
from grader.languages import Automaton, Description, Dialect
from grader.limits import JFLAP_ANSWER_BYTES, TYPED_ANSWER_BYTES, LimitExceededError
from grader.messages import Effect
from grader.notation.jflap import is_jflap
from grader.notation.reading import Context, ReadError, Reading
from grader.notation.text.spellings import QUOTED

# Where a text has the signs of several, the first wins.
_ALL: tuple[Formalism[Any], ...] = (AUTOMATON, GRAMMAR, REGEX)
FORMALISMS = {formalism.name: formalism for formalism in _ALL}
ANSWER_KINDS = {kind.name: kind for kind in (GRAMMAR_ANSWER, REGEX_ANSWER, DFA_ANSWER, NFA_ANSWER)}

_BY_TYPE = {formalism.value_type: formalism for formalism in _ALL}
_LONGEST_CHARACTER = 4  # In bytes of UTF-8.


def formalism_of(value: Described) -> Formalism[Described]:
    return _BY_TYPE[type(value)]


def write_description(
    value: Description, dialect: Dialect = "textbook", alphabet: Alphabet = ()
) -> str:
    return formalism_of(value).write(value, dialect, alphabet)


def figure_of(value: Description) -> Figure | None:
    return formalism_of(value).figure(value)


def dumped(value: Description) -> dict[str, Any]:
    """As JSON data, under the name of its formalism."""
    formalism = formalism_of(value)
    return {formalism.name: formalism.to_data(value)}


def loaded(data: Mapping[str, Any]) -> Description:
    (name,) = data.keys() & FORMALISMS
    value: Description = FORMALISMS[name].from_data(data[name])
    return value


def read_description(
    text: str, context: Context, asked: Formalism[Any] | None = None
) -> Reading[Description]:
    """Read `text` as `asked`, unless it is plainly something else. None detects the formalism."""
    if is_jflap(text):
        from grader.notation.jflap.reader import read_jflap

        _check_size(text, JFLAP_ANSWER_BYTES, "bytes in a JFLAP file")
        return read_jflap(text, context)
    _check_size(text, TYPED_ANSWER_BYTES, "bytes in an answer")
    asked = asked or _plain_formalism(text, context) or _likeliest(text)
    if plain := asked.read_quickly(text, context):
        return plain
    try:
        reading = asked.read(text, context)
    except ReadError:
        if other := _as_another(text, asked, context) or _as_automaton(text, asked, context):
            return other
        raise
    # The other readers can make something of an automaton's text, but never without a notice.
    if not reading.notices or asked is AUTOMATON:
        return reading
    other = _as_another(text, asked, context)
    return other or (asked is REGEX and _as_automaton(text, asked, context)) or reading


def _check_size(text: str, limit: int, what: str) -> None:
    may_pass = len(text) * _LONGEST_CHARACTER > limit
    if may_pass and (len(text) > limit or len(text.encode(errors="replace")) > limit):
        raise LimitExceededError(what, limit)


def _plain_formalism(text: str, context: Context) -> Formalism[Any] | None:
    return next((each for each in FORMALISMS.values() if each.is_plainly(text, context)), None)


def _likeliest(text: str) -> Formalism[Any]:
    """With no alphabet nearly any line would pass for a regex, even prose or a broken rule."""
    bare = re.sub(QUOTED, "x", text.strip())
    is_prose = re.search(r"\w\s+\w", bare) and not re.search(r"[*+|(=]", bare)
    return GRAMMAR if is_prose or re.search(r"[\n:>]", bare) else REGEX


def _as_another(text: str, asked: Formalism[Any], context: Context) -> Reading[Description] | None:
    formalism = _plain_formalism(text, context)
    if formalism and formalism is not asked:
        with suppress(ReadError):
            reading = formalism.read(text, context)
            if all(notice.effect is not Effect.FOREIGN_SYMBOL for notice in reading.notices):
                return reading
    return None


def _as_automaton(text: str, asked: Formalism[Any], context: Context) -> Reading[Automaton] | None:
    """Automata are written in too many ways for signs to tell, but little else reads as one."""
    if asked is not AUTOMATON and "\n" in text.strip():
        with suppress(ReadError, LimitExceededError):
            reading = AUTOMATON.read(text, context)
            if reading.value.transitions and reading.value.accepting:
                return reading
    return None
