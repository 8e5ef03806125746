"""The words that all feedback shares."""

from functools import lru_cache
from typing import NamedTuple

from grader.automata.words import Alphabet, Word, spell
from grader.languages.automaton import Automaton
from grader.languages.description import Description
from grader.languages.grammar import Grammar
from grader.languages.operations import formula
from grader.messages import in_backticks
from grader.problems.model import Problem


class Voice(NamedTuple):
    """How to speak of one kind of answer."""

    noun: str
    takes: str
    misses: str


_GRAMMAR = Voice("grammar", "derives", "cannot derive")
_AUTOMATON = Voice("automaton", "accepts", "does not accept")
_REGEX = Voice("regex", "matches", "does not match")


def voice_of(description: Description) -> Voice:
    if isinstance(description, Grammar):
        return _GRAMMAR
    return _AUTOMATON if isinstance(description, Automaton) else _REGEX


@lru_cache(maxsize=1024)
def target_name(problem: Problem) -> str:
    return "the language described" if problem.task == "describe" else formula(problem.expression)


def quote_word(word: Word, alphabet: Alphabet) -> str:
    return in_backticks(spell(word, alphabet) or "ε")
