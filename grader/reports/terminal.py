"""The text report in colour."""

from collections.abc import Iterable

from rich.console import Console
from rich.text import Text

from grader.reports.text import Line

_STYLES = {
    "title": "bold",
    "correct": "bold green",
    "incorrect": "bold red",
    "wrong_form": "bold yellow",
    "unreadable": "bold yellow",
    "too_large": "bold yellow",
    "doubted": "bold yellow",
    "unanswered": "dim",
    "error": "yellow",
    "mistake": "bold",
    "caret": "bold red",
    "score": "dim",
}


def print_in_colour(lines: Iterable[Line]) -> None:
    console = Console(soft_wrap=True)
    for line in lines:
        text = Text(line.text, _STYLES.get(line.style, ""))
        if line.style != "excerpt":
            text.highlight_regex(r"`[^`]+`", "cyan")
        console.print(text)
