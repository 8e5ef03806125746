"""Autolab: a makefile and a tar, which print feedback and then a line of scores."""

import json
from pathlib import Path

from grader.grading.result import Result
from grader.lms.autograders.model import APP, Autograder, Collected, Files, tar_of
from grader.lms.autograders.shell import TO_OUTPUT, grading_script
from grader.lms.autograders.wording import whole_text
from grader.problems.model import PublicSet
from grader.reports.text import format_score
from grader.submissions.disk import read_folder

_NAME = "autolab"
FOLDER = ".grader"
_OUR_FILES = ("Makefile", "autograde-Makefile", "autograde.tar", FOLDER)
_MAKEFILE = f"""\
.PHONY: all
all:
\t@tar -xmf autograde.tar
\t@sh {FOLDER}/run.sh
"""
_START = f"""\
#!/bin/sh
root=.
app={FOLDER}/{APP}
"""


def _bundle(problem_set: PublicSet, app: bytes) -> Files:
    run = _START + grading_script(_NAME, _report, problem_set, TO_OUTPUT)
    packed = tar_of({f"{FOLDER}/run.sh": run.encode(), f"{FOLDER}/{APP}": app})
    return {"autograde-Makefile": _MAKEFILE.encode(), "autograde.tar": packed}


def _steps(problem_set: PublicSet) -> list[str]:
    problems = "\n".join(
        f"{p.id}  ({format_score(p.policy.points)} points)" for p in problem_set.problems
    )
    return [
        "In Autolab, create an assessment with the hand-in file name answers.txt. (A zip, JSON or"
        " JFLAP file is still known for what it is.)",
        f"Add these problems, with exactly these names:\n{problems}",
        "Add an autograder whose image has make and Python 3.10 or later, and upload"
        " autograde-Makefile and autograde.tar.",
        "Hand in what `grader solve` writes: it earns full marks.",
    ]


def _collect(root: Path) -> Collected:
    """The instructor chooses the hand-in's name, so it is whichever file is not ours."""
    return Collected(f for f in read_folder(root) if f.name.split("/")[0] not in _OUR_FILES)


def _report(result: Result, problem_set: PublicSet) -> str:
    scores = {outcome.problem: outcome.score for outcome in result.results}
    # A problem that is left out stays blank. Leaving out all would make Autolab record zeros.
    known = {name: score for name, score in scores.items() if score is not None} or scores
    entries = ", ".join(f"{_key(name)}: {json.dumps(score)}" for name, score in known.items())
    # The blank line matters: Autolab takes JSON just above the scores for formatted feedback.
    return f'{whole_text(result, problem_set)}\n\n{{"scores": {{{entries}}}}}'


def _key(name: str) -> str:
    """Autolab rewrites the text before a colon, even in a string, but not before an escaped one."""
    return json.dumps(name).replace(":", "\\u003a")


AUTOLAB = Autograder(_NAME, _bundle, _steps, _collect, _report)
