"""A JFLAP answer as if it had been typed. No student wrote its XML, so no report quotes that."""

from collections.abc import Mapping

from grader.grading.result import ProblemResult
from grader.messages import Message, Span
from grader.notation.jflap import is_jflap
from grader.problems.model import PublicProblem
from grader.submissions.model import Answer


def is_drawn(result: ProblemResult) -> bool:
    return result.answer is not None and is_jflap(result.answer.text)


def written_out(result: ProblemResult, problem: PublicProblem) -> ProblemResult:
    """Messages then point at the typed lines. A file that cannot be read has none."""
    answer, statement = result.answer, problem.statement
    if not (answer and is_drawn(result)):
        return result
    drawn = (
        statement.language_in(answer.text, answer.encoding_guessed) if result.is_judged else None
    )
    text = statement.writer(drawn.value) if drawn else ""
    places: dict[Span, Span] = {}
    if drawn and any(message.span or message.steps for message in result.messages):
        typed = statement.language_in(text)
        places = {
            span._replace(line=span.line + answer.line - 1): typed.spans[part]
            for part, span in drawn.spans.items()
            if typed and part in typed.spans
        }
    lines: dict[int | None, int | None] = {}  # None where a line of XML holds several parts.
    for old, new in places.items():
        lines[old.line] = new.line if lines.get(old.line, new.line) == new.line else None
    note = "written out" if drawn else "not read"
    return result._replace(
        answer=Answer(text, f"{answer.file} (JFLAP, {note})".lstrip()),
        messages=tuple(_moved(message, places, lines) for message in result.messages),
    )


def _moved(
    message: Message, places: Mapping[Span, Span], lines: Mapping[int | None, int | None]
) -> Message:
    line = lines.get(message.line)
    return message._replace(
        span=message.span and places.get(message.span, Span(line) if line else None),
        steps=tuple(step._replace(line=lines.get(step.line)) for step in message.steps),
    )
