"""What the grader asks of a formalism, and of a kind of answer."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from grader.automata import DFA, Alphabet, Word
from grader.feedback.anatomy.model import Anatomy
from grader.feedback.figure import Figure, minimal_figure
from grader.feedback.repair.model import Change, Repair, change_span
from grader.feedback.trace import Trace
from grader.languages import Description, Dialect
from grader.languages.context_free import ShortWords
from grader.languages.forms import FormChecks
from grader.languages.operations.model import Expression
from grader.languages.worked.worksheet import Worksheet
from grader.limits import TRACE_STEPS, Budget
from grader.messages import Message, Span
from grader.notation.reading import Context, Reading

Described = TypeVar("Described", bound=Description)


class Piece(NamedTuple):
    text: str
    kind: str = "terminal"  # Or `nonterminal`, or `sign`.


class Typeset(NamedTuple):
    lines: list[list[Piece]]
    shortened: bool = False


class WalkStep(NamedTuple):
    text: str  # What stands there after the step,
    cause: str  # and why.
    span: Span | None = None


class Walk(NamedTuple):
    """A trace in words, for the practice page."""

    steps: list[WalkStep]
    outcome: str


class Formalism(ABC, Generic[Described]):
    """All that depends on how a language is described.

    The abstract methods are enough for a verdict. Each of the others adds to the feedback.
    """

    name: ClassVar[str]  # The key of such a source in a set, and its noun in a sentence.
    value_type: ClassVar[type]
    article: ClassVar[str] = "a"
    takes: ClassVar[str] = "holds"  # What it does with a word of its language,
    misses: ClassVar[str] = "does not hold"  # and with any other.
    is_one_line: ClassVar[bool] = False  # Whether line ends mean nothing in it.
    steps_by_symbol: ClassVar[bool] = True  # Whether its walk reads one symbol a step.
    names_states: ClassVar[bool] = False  # Whether a line of it may be a bare name, such as `q1`.
    # The demands that can be made on its shape, and a sentence for each fault that they find.
    forms: ClassVar[FormChecks[Any]] = {}
    faults: ClassVar[Mapping[str, str]] = {}
    anatomy: ClassVar[Anatomy[Any]] = Anatomy()  # For partial credit.

    @abstractmethod
    def read(self, text: str, context: Context) -> Reading[Described]:
        """Raises `ReadError` rather than guess, and `LimitExceededError` past a bound."""

    @abstractmethod
    def write(self, value: Described, dialect: Dialect, alphabet: Alphabet) -> str:
        """Text that reads back to the same language."""

    @abstractmethod
    def to_data(self, value: Described) -> Any:
        """The value as JSON data, for a compiled set. Once released, its shape must not change."""

    @abstractmethod
    def from_data(self, data: Any) -> Described: ...

    def read_quickly(self, text: str, context: Context) -> Reading[Described] | None:
        """What `read` gives, for text so plain that it can be of no other formalism."""
        return None

    def is_plainly(self, text: str, context: Context) -> bool:
        """Whether the text has this formalism's signs, whichever one was asked for."""
        return False

    def demands(self, forms: Sequence[str]) -> list[str]:
        """The forms in words, for a statement."""
        return []

    def conventions(self, dialect: Dialect) -> list[str]:
        """What a statement must say of the notation, wherever it shows or asks for it."""
        return []

    def source_warnings(self, reading: Reading[Described]) -> list[tuple[str, Span | None]]:
        return []

    def symbols_in(self, part: object) -> Collection[object]:
        """Those of a key of `Reading.spans`."""
        return ()

    def part_writer(self, value: Described, context: Context) -> Callable[[object], str]:
        """Writes one part of the value, as its author would."""
        return str

    def short_words(self, value: Described) -> ShortWords | None:
        """Something to go by where `to_nfa` fails."""
        return None

    def first_word_outside(self, value: Described, target: DFA) -> Word | None:
        """For a value that has `short_words`. Raises `LimitExceededError` rather than guess."""
        raise NotImplementedError

    def trace(self, value: Described, word: Word) -> Trace:
        """Raises `LimitExceededError` where the search, or its text, grows too long."""
        accepted = bool(value.to_nfa().accepted_among([word], Budget(TRACE_STEPS)))
        return Trace(accepted, len(word) if accepted else 0)

    def why_has(self, name: str, value: Described, word: Word) -> str | None:
        """In a clause, how the source of this name gives one of its words."""
        return None

    def explain(self, reading: Reading[Described], word: Word, context: Context) -> Message | None:
        """How an answer takes a word or, if it does not, where it gets stuck."""
        return None

    def walk(self, reading: Reading[Described], word: Word, context: Context) -> Walk | None:
        return None

    def repair(
        self, value: Described, target: DFA, forms: tuple[str, ...], most: int | None = None
    ) -> Repair | None:
        """With `most`, only those of up to that many edits are looked for."""
        return None

    def write_mended(self, value: Described, dialect: Dialect, alphabet: Alphabet) -> str:
        return self.write(value, dialect, alphabet)

    def change_span(
        self, change: Change, repair: Repair, reading: Reading[Described]
    ) -> Span | None:
        return change_span(change, reading.spans)

    def with_other_starts(self, value: Described) -> Mapping[str, Described]:
        return {}

    def in_other_dialect(self, text: str, context: Context) -> Mapping[str, Described]:
        """Other readings of an answer, each by the sentence that says how this problem differs."""
        return {}

    def figure(self, value: Described) -> Figure | None:
        return minimal_figure(value)

    def facts(self, value: Described, context: Context) -> list[str]:
        """A few words each, by which its author can tell that it was read as meant."""
        return [self.name]

    def typeset(self, value: Described, dialect: Dialect) -> Typeset:
        return Typeset([[Piece(line)] for line in self.write(value, dialect, ()).splitlines()])


class AnswerKind(NamedTuple):
    """A value of a problem's `answer` field."""

    name: str
    formalism: Formalism[Any]
    noun: str
    convert: Callable[[Worksheet, Expression, Description], Description]  # For a model answer.
    forms: Collection[str] = ()  # Those that may be asked for.
    implied_forms: tuple[str, ...] = ()
    full_noun: str = ""  # For a statement, where it differs.
