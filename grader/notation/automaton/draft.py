"""What a typed automaton says, before its names and labels are resolved."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.messages import Span
from grader.notation.automaton.wording import WORDING

Role = Literal["states", "alphabet", "start", "accept"]

_MOST_REMARKS = 200


class Written(NamedTuple):
    """A name, or a list of names."""

    text: str
    span: Span


class Move(NamedTuple):
    source: str
    label: str
    targets: str
    span: Span


@dataclass
class Draft:
    lists: dict[Role, list[Written]] = field(
        default_factory=lambda: {"states": [], "alphabet": [], "start": [], "accept": []}
    )
    # What holds only if nothing else is said, and only if it names a state, like a tuple's `q0`.
    fallbacks: dict[Role, Written] = field(default_factory=dict)
    rows: list[Written] = field(default_factory=list)
    moves: list[Move] = field(default_factory=list)
    unread: list[Written] = field(default_factory=list)
    subjects: dict[Written, str] = field(default_factory=dict)  # The state beside each remark.
    is_formal: bool = False  # Written as a book's definition is, with `Q = {…}`.
    open_list: Role | None = None  # That of a heading whose values are on the lines below it.

    def leave_unread(self, written: Written, beside: str = "") -> None:
        """Keep what may be a remark. Whether it is one depends on the states, known only later."""
        self.unread.append(written)
        if beside:
            self.subjects[written] = beside
        if len(self.unread) > _MOST_REMARKS:
            text, span = self.unread[0]
            raise WORDING.error("unreadable-line", span, text=text)
