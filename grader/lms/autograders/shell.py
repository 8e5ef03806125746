"""The POSIX shell that starts the zipapp, and delivers a result even if that fails."""

import shlex

from grader.grading.result import ProblemResult, Result
from grader.lms.autograders.model import Report
from grader.messages import Message
from grader.problems.model import PublicSet

NO_PYTHON = (
    "The grader needs Python 3.10 or later, and this machine has none. The course staff must"
    " choose a newer image or install one, and then grade again."
)
_STOPPED = (
    "The grader stopped before it had finished, perhaps for lack of time or memory. The course"
    " staff can grade this work with `grader check`."
)

FIND_PYTHON = """\
python=
for candidate in python3 python3.14 python3.13 python3.12 python3.11 python3.10 python; do
    if "$candidate" -I -S -c 'import sys; sys.exit(sys.version_info < (3, 10))' >/dev/null 2>&1
    then
        python=$candidate
        break
    fi
done
"""

# -I and -S keep a student's files, the environment and installed packages out of the imports.
_GRADE = """\
result={stopped}
{deliver}
trap deliver EXIT
trap 'exit 0' HUP INT TERM

{find_python}
if [ -z "$python" ]; then
    result={no_python}
elif graded=$("$python" -I -S "$app" {platform} "$root") && [ -n "$graded" ]; then
    result=$graded
fi
exit 0
"""

TO_RESULTS_FILE = """\
deliver() { printf '%s\\n' "$result" > "$root/results/results.json"; }
mkdir -p "$root/results"
deliver # This stands if the platform kills the whole job."""

TO_OUTPUT = """\
deliver() { printf '%s\\n' "$result"; }
exec 2>/dev/null # Students would see it, and it could be taken for the result."""


def grading_script(platform: str, report: Report, problem_set: PublicSet, deliver: str) -> str:
    """The end of a script that has set `app` to the zipapp and `root` to the platform's folder."""

    def failure(cause: str) -> str:
        failed = (ProblemResult(p.id, "error", None, p.policy.points) for p in problem_set.problems)
        why = Message("internal-error", cause, role="error")
        result = Result(problem_set.id, "", tuple(failed), needs_review=True, messages=(why,))
        return shlex.quote(report(result, problem_set))

    return _GRADE.format(
        stopped=failure(_STOPPED),
        no_python=failure(NO_PYTHON),
        deliver=deliver,
        find_python=FIND_PYTHON,
        platform=platform,
    )
