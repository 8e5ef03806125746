"""What a platform's zipapp runs: `grader.pyz PLATFORM FOLDER` prints that platform's result.

A failure here is left to the script that started it, which holds a result for that case.
"""

import sys
from pathlib import Path

from grader.bundles.carried_set import carried_set
from grader.grading.grade import grade_submission
from grader.lms.autograders.platforms import AUTOGRADERS
from grader.reports.console import log_faults
from grader.submissions.collect import read_files

_USAGE = "The platform's own script starts this file. To try it, use `grader rehearse`."


def main(app: str, arguments: list[str]) -> int:
    if len(arguments) != 2 or arguments[0] not in AUTOGRADERS:
        print(_USAGE, file=sys.stderr)
        return 2
    platform, problem_set = AUTOGRADERS[arguments[0]], carried_set(app)
    files, only = platform.collect(Path(arguments[1]))
    if only is not None and only not in problem_set.ids:
        print(f"The set has no problem {only!r}. Export the questions again.", file=sys.stderr)
        return 2
    submission = read_files(files, problem_set, student="", only=only, documents=False)
    result = grade_submission(problem_set, submission, only=only)
    log_faults(result)
    sys.stdout.buffer.write(platform.report(result, problem_set.public).encode())
    sys.stdout.buffer.flush()
    return 0
