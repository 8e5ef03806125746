"""What judging an answer finds, and what is then said of it. Neither holds a score."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from grader.feedback.repair.model import Repair
from grader.messages import Message


class Progress(NamedTuple):
    """How much of the work a wrong answer shows."""

    no_work: Literal["trivial", "handed-back"] | None
    size: int
    repair: Repair | None = None
    is_known_slip: bool = False
    agreement: Callable[[], Fraction] | None = None  # None where the target is not held.


class Judgement:
    """The facts. Each kind of exercise adds its own evidence."""

    right: bool | None  # None where nothing could be proved either way.
    in_form: bool = True
    has_degrees: bool = False  # Whether a wrong answer can be partly right.

    def progress(self) -> Progress:
        """Asked only of a judgement that has degrees."""
        raise NotImplementedError


class Edit(NamedTuple):
    remove: str | None
    add: str | None


class RepairText(NamedTuple):
    edits: tuple[Edit, ...]
    answer: str

    def to_dict(self) -> dict[str, Any]:
        edits = [{k: v for k, v in edit._asdict().items() if v is not None} for edit in self.edits]
        return {"edits": edits, "answer": self.answer}


class Feedback(NamedTuple):
    """A judgement in words."""

    messages: tuple[Message, ...]  # The most useful first.
    missing: tuple[str, ...] = ()
    extra: tuple[str, ...] = ()
    exhaustive: bool = True
    mistake: str | None = None
    repair: RepairText | None = None
    language: str | None = None  # For staff: the fingerprint of the answer's language.
