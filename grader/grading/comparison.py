"""Comparing two descriptions with no problem around them."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.automata import Alphabet, Word, alphabet_of, spell
from grader.exercises.language.targets import Differs, Equal, OverBudget, RegularTarget
from grader.formalisms.registry import formalism_of
from grader.languages import Description, SelfEmbeddingError, language_of
from grader.limits import LimitExceededError

_WORDS_EACH_WAY = 3


class Comparison(NamedTuple):
    equivalent: bool
    only_in_first: tuple[str, ...]
    only_in_second: tuple[str, ...]


class UndecidedError(Exception):
    """No difference was found, and no proof that there is none."""


def compare_descriptions(first: Description, second: Description) -> Comparison:
    """One side must have a DFA within the limits; the other is examined as an answer would be."""
    alphabet = alphabet_of(first.symbols(), second.symbols())
    cause = "a nonterminal derives itself with terminals on both sides"
    for swapped, (answer, reference) in enumerate([(first, second), (second, first)]):
        try:
            outcome = RegularTarget(language_of(reference, alphabet)).compare(
                answer, _WORDS_EACH_WAY
            )
        except SelfEmbeddingError:
            continue
        except LimitExceededError as error:
            cause = f"the proof needs {error}"
            continue
        if isinstance(outcome, Equal):
            return Comparison(True, (), ())
        if isinstance(outcome, Differs):
            return _differing(alphabet, *(outcome.extra, outcome.missing)[:: -1 if swapped else 1])
        if isinstance(outcome, OverBudget):
            cause = f"the proof needs {outcome.limit}"
        break
    if any(only := _short_differences(first, second)):
        return _differing(alphabet, *only)
    raise UndecidedError(cause)


def _differing(alphabet: Alphabet, *sides: Iterable[Word]) -> Comparison:
    first, second = (tuple(spell(word, alphabet) for word in side) for side in sides)
    return Comparison(False, first, second)


def _short_differences(first: Description, second: Description) -> list[list[Word]]:
    """Two grammars with no automaton between them may still differ on a short word."""
    found = [words for each in (first, second) if (words := formalism_of(each).short_words(each))]
    if len(found) < 2:
        return []
    length = min(each.length for each in found)
    ours, theirs = ({word for word in each.words if len(word) <= length} for each in found)
    return [
        sorted(only, key=lambda word: (len(word), word))[:_WORDS_EACH_WAY]
        for only in (ours - theirs, theirs - ours)
    ]
