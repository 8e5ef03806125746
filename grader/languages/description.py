"""What every way to describe a language offers."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from grader.automata import DFA, NFA, Alphabet, Word, minimal_dfa, spell
from grader.limits import Budget
from grader.messages import in_backticks


class Description(Protocol):
    """A grammar, a regex, an automaton, or the value of any other formalism."""

    def symbols(self) -> set[str]: ...

    def size(self) -> int:
        """The number of rules, transitions or symbols."""

    def to_nfa(self) -> NFA:
        """May raise `SelfEmbeddingError` or `LimitExceededError`."""


@dataclass(frozen=True)
class Accepting:
    """That a state is accepting."""

    state: str

    def __str__(self) -> str:
        return f"accept: {self.state}"


@dataclass(frozen=True)
class Start:
    """That a state or nonterminal is the start."""

    name: str

    def __str__(self) -> str:
        return f"start: {self.name}"


class Source(NamedTuple):
    """A language as a problem's author wrote it, and its canonical DFA."""

    description: Description
    language: DFA


def language_of(
    description: Description, alphabet: Iterable[str] = (), budget: Budget | None = None
) -> DFA:
    """The canonical DFA, over the description's own symbols and those of `alphabet`."""
    return minimal_dfa(description.to_nfa(), alphabet, budget)


def quote_word(word: Word, alphabet: Alphabet) -> str:
    return in_backticks(spell(word, alphabet) or "ε")
