"""`grader validate`."""

import click

from grader.cli.common import fail, say
from grader.messages import counted
from grader.problems.errors import ProblemSetError, with_place
from grader.problems.loader import load_with_places
from grader.problems.review import warnings_for


@click.command("validate")
@click.argument("set_name", metavar="SET")
def command(set_name: str) -> None:
    """Check a set for errors, and warn of poor exercises.

    Exits with 0 if the set can be used, warnings or not, and otherwise with 2.
    """
    try:
        loaded = load_with_places(set_name)
    except ProblemSetError as error:
        fail(str(error))
    warnings = warnings_for(loaded)
    for warning in warnings:
        say(f"warning: {with_place(warning)}\n")
    problems = counted(len(loaded.problem_set.problems), "problem")
    remarks = f", with {counted(len(warnings), 'warning')}" if warnings else ""
    say(f"{set_name} is valid: {problems}{remarks}.")
