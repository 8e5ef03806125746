"""`grader export`."""

import shlex
import textwrap
from pathlib import Path

import click

from grader.bundles.errors import BundleError
from grader.bundles.export import export_bundle, export_pack
from grader.cli.common import fail, open_set, say
from grader.lms.autograders.platforms import AUTOGRADERS
from grader.problems.model import ProblemSet
from grader.reports.text import WIDTH


@click.command()
@click.argument("target", type=click.Choice([*AUTOGRADERS, "student"], case_sensitive=False))
@click.argument("set_name", metavar="SET")
@click.option(
    "--out",
    required=True,
    type=click.Path(path_type=Path),
    help="A zip for gradescope, a .pyz for student, and a folder or a .zip for the others.",
)
def command(target: str, set_name: str, out: Path) -> None:
    """Write an autograder to upload to a platform, or a pack to hand out to students."""
    problem_set = open_set(set_name)
    try:
        if target == "student":
            export_pack(problem_set, out)
            say(_about_pack(problem_set, out))
        else:
            export_bundle(AUTOGRADERS[target], problem_set, out)
            say(_about_bundle(AUTOGRADERS[target].steps(problem_set.public), out))
    except BundleError as error:
        fail(str(error))


def _about_bundle(steps: list[str], out: Path) -> str:
    lines = [f"Wrote {out}. It holds the solutions, so keep it from students.", ""]
    for number, step in enumerate(steps, 1):
        sentence, *listed = step.split("\n")
        lines += textwrap.wrap(f"{number}. {sentence}", WIDTH, subsequent_indent="   ")
        lines += [f"     {item}" for item in listed]
    lines += [
        "",
        f"To try it here first: grader rehearse {shlex.quote(str(out))} SUBMISSION",
    ]
    return "\n".join(lines)


def _about_pack(problem_set: ProblemSet, out: Path) -> str:
    run = f"  python3 {shlex.quote(out.name)}"
    lines = [f"Wrote {out}. Students need only Python 3.10 or later:", ""]
    lines += [f"{run} show", f"{run} sheet > answers.txt", f"{run} check answers.txt"]
    hidden = sum(not problem.statement.sources for problem in problem_set.public.problems)
    notes = []
    if hidden:
        notes.append(
            "The pack holds no solution of a `describe` problem, only a hash of its language and,"
            " unless `feedback` is `verdict`, its short words. A simple language can be worked"
            " out from those."
        )
    if hidden < len(problem_set.problems):
        notes.append("Where a problem shows its sources, anyone with grader can `solve` it.")
    return "\n".join([*lines, "", *textwrap.wrap(" ".join(notes), WIDTH)])
