"""`grader compare`."""

import json
import sys
from pathlib import Path

import click

from grader.cli.common import fail, say
from grader.formalisms.registry import read_description
from grader.grading.comparison import UndecidedError, compare_descriptions
from grader.languages import Description, Dialect
from grader.limits import FILE_BYTES, LimitExceededError
from grader.messages import in_backticks, listed
from grader.notation.reading import Context, ReadError
from grader.notation.text.decoding import decode
from grader.reports.text import render_messages
from grader.submissions.model import Answer

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command("compare")
@click.argument("first", metavar="A", type=_FILE)
@click.argument("second", metavar="B", type=_FILE)
@click.option("--format", "output_format", type=click.Choice(["text", "json"]), default="text")
@click.option(
    "--alphabet", metavar="a,b", help="The terminals, where the files leave them unclear."
)
@click.option("--regex-dialect", type=click.Choice(["textbook", "posix"]), default="textbook")
def compare_command(
    first: Path, second: Path, output_format: str, alphabet: str | None, regex_dialect: Dialect
) -> None:
    """Tell whether two grammars, regexes or automata have the same language.

    Exits with 0 if they do, 1 if not, and 2 if a file cannot be read or nothing can be proved.
    """
    symbols = tuple(sorted(set(alphabet.replace(",", " ").split()))) if alphabet else None
    context = Context(symbols, regex_dialect)
    try:
        comparison = compare_descriptions(_read(first, context), _read(second, context))
    except UndecidedError as error:
        fail(f"No difference was found, but none could be ruled out: {error}.")
    if output_format == "json":
        say(json.dumps(comparison._asdict(), indent=2))
    elif comparison.equivalent:
        say(f"{first} and {second} have the same language.")
    else:
        say(f"{first} and {second} differ.")
        for path, words in ((first, comparison.only_in_first), (second, comparison.only_in_second)):
            if words:
                say(f"  Only {path} has {listed([in_backticks(word or 'ε') for word in words])}.")
    sys.exit(0 if comparison.equivalent else 1)


def _read(path: Path, context: Context) -> Description:
    text = ""
    try:
        with path.open("rb") as file:
            text, guessed = decode(file.read(FILE_BYTES + 1))
        reading = read_description(text, context._replace(encoding_guessed=guessed))
    except ReadError as error:
        message = error.message._replace(file=str(path))
        fail(render_messages([message], Answer(text, str(path))))
    except LimitExceededError as error:
        fail(f"{path}: it holds {error}. Compare something smaller.")
    except OSError as error:
        fail(f"{path}: {error.strerror}. Check the path and its permissions.")
    if reading.notices:
        say(render_messages(reading.notices, Answer(text, str(path))), err=True)
    return reading.value
