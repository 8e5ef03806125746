"""Places in the editor."""

from collections.abc import Iterable
from dataclasses import dataclass

from grader.messages import Message


@dataclass
class Mark:
    line: int
    column: int
    length: int
    role: str = ""


def marks_of(messages: Iterable[Message]) -> list[Mark]:
    return [Mark(**m.span._asdict(), role=m.role) for m in messages if m.span]
