"""The public part of an exercise. What is not in here cannot reach a student by accident."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar, cast

from grader.automata.words import Alphabet
from grader.formalisms.model import AnswerKind, Typeset
from grader.formalisms.registry import write_description
from grader.languages.description import Description
from grader.languages.regex import Dialect
from grader.limits import LimitExceededError
from grader.notation.reading import Context, ReadError, Reading

Answered = TypeVar("Answered")


class Preview(NamedTuple):
    """How an answer was read, for its author to check."""

    facts: list[str]
    written_out: Typeset | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Statement(Generic[Answered]):
    """Sentences quote notation in backticks. Answers are read from here, far from any target."""

    exercise: str  # The name of its kind.
    prompt: str  # The author's own words, if any.
    question: str  # Written from the other fields.
    conditions: tuple[str, ...]
    sources: Mapping[str, Description]
    alphabet: Alphabet
    dialect: Dialect
    reader: Callable[[str, Context], Reading[Answered]]
    preview: Callable[[Answered], Preview]
    answer: AnswerKind | None = None  # Set where an answer describes a language,
    language_name: str = ""  # as is this.
    spoilers: Collection[str] = ()  # The sources whose diagram gives the answer away.

    @property
    def task(self) -> str:
        return self.prompt or self.question

    @property
    def demands(self) -> tuple[str, ...]:
        """A prompt may leave out what the written question would have said."""
        return (self.question, *self.conditions) if self.prompt else self.conditions

    @cached_property
    def context(self) -> Context:
        return Context(self.alphabet, self.dialect)

    @cached_property
    def source_texts(self) -> dict[str, str]:
        return {
            name: write_description(source, self.dialect, self.alphabet).rstrip("\n")
            for name, source in self.sources.items()
        }

    def read(self, text: str, encoding_guessed: bool = False) -> Reading[Answered]:
        """Raises `ReadError` or `LimitExceededError`."""
        context = self.context._replace(encoding_guessed=True) if encoding_guessed else self.context
        return self.reader(text, context)

    def language_in(self, text: str, encoding_guessed: bool = False) -> Reading[Description] | None:
        """The answer, if it describes a language and can be read."""
        if self.answer and text.strip():
            with suppress(ReadError, LimitExceededError):
                return cast("Reading[Description]", self.read(text, encoding_guessed))
        return None
