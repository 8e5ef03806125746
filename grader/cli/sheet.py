"""`grader sheet`."""

import click

from grader.cli.common import open_set, say
from grader.problems.handouts import blank_sheet


@click.command("sheet")
@click.argument("set_name", metavar="SET")
def command(set_name: str) -> None:
    """Write a blank answer file, to fill in and check."""
    say(blank_sheet(open_set(set_name).public).removesuffix("\n"))
