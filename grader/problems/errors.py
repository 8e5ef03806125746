"""What the author of a problem set is told."""

from collections.abc import Iterable

from grader.messages import Message, Span, listed, quoted

_MOST_SHOWN = 25
_LONGEST_COMPARED = 60
_WIDEST_EXCERPT = 100


def about_set(
    file: str, text: str, span: Span | None = None, field: str = "", excerpt: str = ""
) -> Message:
    """An error or a warning for a set's author."""
    return Message("problem-set", text, span, file=file, field=field, excerpt=excerpt)


def with_place(message: Message) -> str:
    """A message about a set, under its file, line and field."""
    span = message.span
    place = f", line {span.line}, column {span.column}" if span else ""
    heading = ": ".join(filter(None, [message.file + place, message.field]))
    if span is None or not message.excerpt.strip():
        return f"{heading}: {message.text}"
    return f"{heading}\n{_marked(message.excerpt, span)}\n  {message.text}"


class ProblemSetError(Exception):
    """A set cannot be used. `str()` gives every finding, with its file, line and field."""

    def __init__(self, *findings: Message) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        parts = [with_place(finding) for finding in self.findings[:_MOST_SHOWN]]
        if len(self.findings) > _MOST_SHOWN:
            parts.append("There are more errors. Mend these first.")
        return "\n\n".join(parts)


class FieldError(Exception):
    """A field's value is of no use. Whoever catches this knows the place."""


def suggestion(wrong: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or else all of them."""
    from difflib import get_close_matches

    by_key = {choice.casefold(): choice for choice in choices}
    near = get_close_matches(wrong[:_LONGEST_COMPARED].casefold(), by_key, n=1, cutoff=0.65)
    if near:
        return f"Did you mean {quoted(by_key[near[0]])}?"
    return f"Write {listed(map(quoted, by_key.values()), 'or')}."


def upgrade_advice(version: float, supported: int) -> str:
    return (
        f"The set is in format version {version}, and this release reads version {supported}. "
        "To use it, upgrade grammar-grader."
    )


def _marked(line: str, span: Span) -> str:
    skipped = max(0, span.column - _WIDEST_EXCERPT * 3 // 4)
    shown = line[skipped : skipped + _WIDEST_EXCERPT].replace("\t", " ")
    indent = span.column - 1 - skipped
    carets = "^" * max(1, min(span.length, len(shown) - indent))
    gutter = f"  {span.line} | "
    return f"{gutter}{shown}\n{' ' * (len(gutter) + indent)}{carets}"
