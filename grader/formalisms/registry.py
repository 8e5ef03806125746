"""Every formalism and kind of answer. To add one, write its module and give it rows here."""

from collections.abc import Mapping
from typing import Any

from grader.automata.words import Alphabet
from grader.feedback.figure import Figure
from grader.formalisms.automaton import AUTOMATON, DFA_ANSWER, NFA_ANSWER
from grader.formalisms.grammar import GRAMMAR, GRAMMAR_ANSWER
from grader.formalisms.model import Described, Formalism
from grader.formalisms.regex import REGEX, REGEX_ANSWER
from grader.languages.description import Description
from grader.languages.regex import Dialect

# Where a text has the signs of several, the first wins.
_ALL: tuple[Formalism[Any], ...] = (AUTOMATON, GRAMMAR, REGEX)
FORMALISMS = {formalism.name: formalism for formalism in _ALL}
ANSWER_KINDS = {kind.name: kind for kind in (GRAMMAR_ANSWER, REGEX_ANSWER, DFA_ANSWER, NFA_ANSWER)}

_BY_TYPE = {formalism.value_type: formalism for formalism in _ALL}


def formalism_of(value: Described) -> Formalism[Described]:
    return _BY_TYPE[type(value)]


def write_description(
    value: Description, dialect: Dialect = "textbook", alphabet: Alphabet = ()
) -> str:
    return formalism_of(value).write(value, dialect, alphabet)


def figure_of(value: Description) -> Figure | None:
    return formalism_of(value).figure(value)


def description_data(value: Description) -> dict[str, Any]:
    formalism = formalism_of(value)
    return {formalism.name: formalism.to_data(value)}


def description_from(data: Mapping[str, Any]) -> Description:
    (name,) = data.keys() & FORMALISMS
    value: Description = FORMALISMS[name].from_data(data[name])
    return value
