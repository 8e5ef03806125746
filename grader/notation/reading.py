"""What every reader takes and gives back, and how it words what it has to say."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, Literal, NamedTuple, TypeVar

from grader.automata import Alphabet
from grader.languages import Dialect
from grader.messages import Effect, Message, Span, shortened

Value = TypeVar("Value")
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
    task: str = ""  # The problem's own words, which a student may restate.
    is_source: bool = False  # Nobody reviews a source, so symbols in it are never taken for layout.
    overruled: tuple[str, int] | None = None  # A guess to make another way: see `Doubt.rival`.


# When a guess may have decided the mark:
#   choice      a rival reading is right, and the first is not;
#   hedge       as for a choice, or the first is right and the rival is not;
#   gap         the answer is not right, and text that may belong to it was not read;
#   withdrawal  the answer is right, and text that may take it back or change it was not read.
Stake = Literal["choice", "hedge", "gap", "withdrawal"]


class Doubt(NamedTuple):
    """A guess that a reader made. `message` says what it took the text for."""

    message: Message
    stake: Stake
    way: int = 0  # Tells the rivals of one guess apart.

    @property
    def rival(self) -> tuple[str, int] | None:
        """As `Context.overruled`, this gives the rival reading."""
        return (self.message.code, self.way) if self.way else None


@dataclass(slots=True)
class Reading(Generic[Value_co]):
    """A value, what its author should be told about it, and where its parts were written.

    The keys of `spans` are a grammar's `Rule`s (the span of the right side), or an automaton's
    `Transition`s and state names, or the paths to a regex's parts. A declared `Start` or
    `Accepting` state is a key too.
    """

    value: Value_co
    notices: tuple[Message, ...]
    spans: Mapping[object, Span]
    doubts: tuple[Doubt, ...] = ()


_LONGEST_QUOTE = 60
_MOST_OF_A_KIND = 10
_MORE = "There are more places like this one, which I have not listed."


def excerpt(typed: str) -> str:
    """The user's text, fit to stand between backticks on one line."""
    if typed.isalnum() and len(typed) <= _LONGEST_QUOTE:
        return typed
    line = " ".join(typed[: 4 * _LONGEST_QUOTE].split()).replace("`", "'")
    if not line.isprintable():
        line = "".join(character if character.isprintable() else "�" for character in line)
    return shortened(line, _LONGEST_QUOTE, head=_LONGEST_QUOTE - 1)


class Wording:
    """Made from entries such as `code: template`, each of which may go on in indented lines.

    A field may name another entry. Any other but the `phrases` is the user's text, so it is cut
    short. `effects` says what became of the text that a message is about.
    """

    def __init__(
        self,
        entries: str,
        phrases: Collection[str] = (),
        effects: Mapping[str, Effect] | None = None,
    ) -> None:
        lines = entries.replace("\n    ", " ").strip().split("\n")
        self.templates = dict(line.split(": ", 1) for line in lines)
        self.phrases, self.effects = phrases, effects or {}

    def notice(self, code: str, span: Span | None, **values: object) -> Message:
        shown = {
            name: value if name in self.phrases else excerpt(str(value))
            for name, value in values.items()
        }
        text = self.templates[code].format_map(self.templates | shown)
        return Message(code, text, span, effect=self.effects.get(code))

    def error(self, code: str, span: Span | None, **values: object) -> ReadError:
        return ReadError(self.notice(code, span, **values))


class Notes:
    """What one reading tells and guesses. Words are said once, and a flood is cut short."""

    def __init__(self, overruled: tuple[str, int] | None = None) -> None:
        self._overruled = overruled
        self._doubts: dict[tuple[str, Stake, int], Doubt] = {}
        self._said: dict[str, dict[str, Message]] = {}  # By code, then by text.

    def add(self, wording: Wording, code: str, span: Span | None, **values: object) -> Message:
        said, note = self._said.setdefault(code, {}), wording.notice(code, span, **values)
        if len(said) < _MOST_OF_A_KIND:
            said.setdefault(note.text, note)
        elif len(said) == _MOST_OF_A_KIND:
            said.setdefault(note.text, note._replace(text=f"{note.text} {_MORE}"))
        return note

    def guess(self, note: Message, ways: Iterable[int] = (1,), stake: Stake = "choice") -> int:
        """0 for the reading that `note` tells of, or the one of the other `ways` to take.

        All the guesses with one code go the same way, since a writer's habits are the same.
        """
        for way in ways:
            self._doubts.setdefault((note.code, stake, way), Doubt(note, stake, way))
        return self._overruled[1] if self._overruled and self._overruled[0] == note.code else 0

    def tell_guess(self, wording: Wording, code: str, span: Span | None, **values: object) -> bool:
        """Add a note that has one rival. True unless that rival is wanted."""
        return not self.guess(self.add(wording, code, span, **values))

    def doubt(self, note: Message, *stakes: Stake) -> None:
        """For text that has no other reading to offer."""
        for stake in stakes:
            self.guess(note, (0,), stake)

    def reading(self, value: Value, spans: Mapping[object, Span]) -> Reading[Value]:
        return Reading(value, self.notices(), spans, tuple(self._doubts.values()))

    def has_room_for(self, code: str) -> bool:
        return len(self._said.get(code, ())) <= _MOST_OF_A_KIND

    def notices(self) -> tuple[Message, ...]:
        """In the order of the text."""
        notices = (notice for said in self._said.values() for notice in said.values())
        return tuple(sorted(notices, key=lambda notice: notice.span or Span(0)))
