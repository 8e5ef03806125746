"""What every reader takes and gives back."""

from collections.abc import Mapping
from typing import Generic, NamedTuple, TypeVar

from grader.automata.words import Alphabet
from grader.languages.regex import Dialect
from grader.messages import Message, Span

Value_co = TypeVar("Value_co", covariant=True)


class ReadError(Exception):
    """The text cannot be read without guessing."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message._replace(role="error")

    def __str__(self) -> str:
        return self.message.text


class Context(NamedTuple):
    """What a reader may know of the problem. Never the target, which must not sway a reading."""

    alphabet: Alphabet | None = None  # None for a source with no declared alphabet.
    dialect: Dialect = "textbook"
    encoding_guessed: bool = False


class Reading(Generic[Value_co]):
    """A value, what its author should be told about it, and where its parts were written.

    The keys of `spans` are a grammar's `Rule`s (the span of the right side), or an automaton's
    `Transition`s and state names; a regex is its own only key.
    """

    __slots__ = ("notices", "spans", "value")

    def __init__(
        self, value: Value_co, notices: tuple[Message, ...], spans: Mapping[object, Span]
    ) -> None:
        self.value = value
        self.notices = notices
        self.spans = spans
