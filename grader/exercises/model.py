"""What the grader asks of a kind of exercise."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from grader.automata.dfa import DFA
from grader.automata.words import Alphabet
from grader.exercises.judgement import Feedback, Judgement
from grader.exercises.statement import Answered, Statement
from grader.languages.description import Description
from grader.languages.operations.model import Expression
from grader.languages.regex import Dialect
from grader.languages.worked.worksheet import Solution
from grader.messages import FeedbackLevel
from grader.notation.reading import Reading

Judged = TypeVar("Judged", bound=Judgement)
FieldWarning = tuple[tuple[str, ...], str]  # The path of a field within its problem, and a warning.
Fact = tuple[str, str]  # A label and a value.


class Authored(NamedTuple):
    """A problem as its author wrote it, with the fields that all kinds share already read."""

    prompt: str
    expression: Expression
    sources: Mapping[str, Description]  # Those that the expression uses.
    alphabet: Alphabet
    dialect: Dialect
    forms: tuple[str, ...]
    values: Mapping[str, Any]  # Every field by its name, for those that only one kind reads.
    reject_field: Callable[[str, str], None]  # Each takes a name, and what is wrong there.
    reject_source: Callable[[str, str], None]
    give_up: Callable[[], None]  # Ends the loading, with the errors found so far.


class UnprovedSolutionError(Exception):
    """A model answer failed its check. The text completes "it is withheld, because it …"."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Exercise(ABC, Generic[Answered, Judged]):
    """A question, with all that is needed to judge answers to it. It owns its caches."""

    name: ClassVar[str]  # In a set's `operation`, and `task` in stored and served JSON.
    fields: ClassVar[
        tuple[str, ...]
    ] = ()  # Those that it reads, of the ones that not all kinds do.

    prompt: str
    alphabet: Alphabet
    dialect: Dialect

    @classmethod
    @abstractmethod
    def build(cls, authored: Authored) -> "Exercise[Answered, Judged] | None":
        """Rejects every faulty field that it can tell apart. None only after a rejection."""

    @classmethod
    @abstractmethod
    def from_data(cls, data: Mapping[str, Any], **shared: Any) -> "Exercise[Answered, Judged]":
        """`shared` holds the fields of this class."""

    @abstractmethod
    def to_data(self) -> dict[str, Any]:
        """Its own fields as JSON data, hidden ones too. A released shape must not change."""

    @abstractmethod
    def public(self) -> Statement[Answered]:
        """All that student-facing code is given."""

    @abstractmethod
    def judge(self, text: str, reading: Reading[Answered], counterexamples: int) -> Judged:
        """Raises `LimitExceededError` rather than guess."""

    @abstractmethod
    def explain(self, judgement: Judged, level: FeedbackLevel) -> Feedback:
        """For an answer that is not correct. It may leave out what `level` would withhold."""

    @abstractmethod
    def solve(self) -> Solution | None:
        """None once sealed. May raise `LimitExceededError` or `UnprovedSolutionError`."""

    def solve_in_public(self) -> Solution | None:
        """A solution that quotes nothing hidden."""
        return self.solve()

    def sealed(self, *, with_words: bool) -> "Exercise[Answered, Judged]":
        """Fit to put in students' hands. With `with_words`, it may still give counterexamples."""
        return self

    def language(self) -> DFA | None:
        """That which an answer must describe, if there is one and it is held."""
        return None

    def facts(self) -> Iterator[Fact]:
        """For its author, so they may tell of hidden parts."""
        yield from ()

    def warnings(self) -> Iterator[FieldWarning]:
        """What makes a poor exercise, or may not be what was meant."""
        yield from ()
