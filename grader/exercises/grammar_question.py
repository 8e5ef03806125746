"""What the questions about one given grammar share. Their answers are right or wrong."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from grader.exercises.model import Authored, Exercise, Fact, Judged
from grader.exercises.statement import Answered
from grader.formalisms.grammar import GRAMMAR
from grader.formalisms.registry import dumped
from grader.languages import Grammar
from grader.messages import Message, Span


@dataclass(frozen=True, eq=False)
class GrammarQuestion(Exercise[Answered, Judged]):
    """The grammar may be any context-free one."""

    source_name: str
    grammar: Grammar

    @classmethod
    def given_by(cls, authored: Authored) -> tuple[str, Grammar] | None:
        """The source with its name, unless it is no grammar."""
        ((name, source),) = authored.sources.items()
        if isinstance(source, Grammar):
            return name, source
        text = f"`{cls.name}` asks about rules. Give a grammar as its source."
        authored.reject_source(name, text)
        return None

    @staticmethod
    def given_in(data: Mapping[str, Any]) -> tuple[str, Grammar]:
        (source,) = data["sources"]
        return source["name"], GRAMMAR.from_data(source[GRAMMAR.name])

    def to_data(self) -> dict[str, Any]:
        source = {"name": self.source_name, "language": None, **dumped(self.grammar)}
        return {"expression": self.source_name, "sources": [source]}

    def facts(self) -> Iterator[Fact]:
        yield "Linearity", self.grammar.linearity()


def fault_message(code: str, text: str, span: Span | None = None) -> Message:
    return Message(code, text, span, role="counterexample", level="counterexamples")


def in_columns(rows: Iterable[tuple[str, str]]) -> str:
    pairs = list(rows)
    width = max((len(left) for left, _ in pairs), default=0)
    return "\n".join(f"{left:{width}}   {right}".rstrip() for left, right in pairs)
