"""PrairieLearn's side."""

import shlex
from fnmatch import fnmatchcase

from grader.bundles.rehearsal import rules
from grader.bundles.rehearsal.model import Output, PlatformRun, StudentView
from grader.bundles.rehearsal.rules import BrokenRuleError
from grader.lms.autograders.model import Files
from grader.lms.autograders.prairielearn import PROBLEM_FILE
from grader.reports.text import format_score

_MOUNT = "/grade"
_RESULT_BYTES = 1_048_576


def jobs(bundle: Files, work: Files) -> list[PlatformRun]:
    """One for each exported question."""
    markers = sorted(name for name in bundle if fnmatchcase(name, f"questions/*/{PROBLEM_FILE}"))
    return [_job(bundle, name.removesuffix(f"/{PROBLEM_FILE}"), work) for name in markers]


def _job(bundle: Files, folder: str, work: Files) -> PlatformRun:
    question = rules.inside(folder, bundle)
    info = rules.json_object(question.get("info.json"), f"{folder}/info.json")
    files = {
        **rules.below("tests", rules.inside("tests", question)),
        **rules.below("student", work),
    }
    try:
        options = info["externalGradingOptions"]
        image, entrypoint = options["image"], options["entrypoint"].removeprefix(f"{_MOUNT}/")
        for entry in options.get("serverFilesCourse", ()):
            shared = f"serverFilesCourse/{entry.rstrip('/')}"
            files.update(rules.below(shared, rules.inside(shared, bundle)))
        seconds = int(options.get("timeout", 30))
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        text = f"{folder}/info.json needs `externalGradingOptions` with `image` and `entrypoint`."
        raise BrokenRuleError(text) from error
    rules.require(
        entrypoint in files, f"The entrypoint of {folder} is not among its serverFilesCourse."
    )
    return PlatformRun(
        title=f"PrairieLearn, question {folder.removeprefix('questions/')}",
        files=files,
        command=f"mkdir -p student && ./{shlex.quote(entrypoint)}",
        read=read,
        image=image,
        memory_mib=2048,
        seconds=seconds,
        mount=_MOUNT,
        result_file="results/results.json",
        problem=question[PROBLEM_FILE].decode(errors="replace").removesuffix("\n"),
    )


def read(output: Output) -> StudentView:
    results = rules.json_object(output.result, "results.json")
    rules.require(len(output.result or b"") <= _RESULT_BYTES, "results.json must not pass 1 MiB.")
    gradable, score = results.get("gradable", True), None
    rules.require(isinstance(gradable, bool), "`gradable` must be true or false.")
    if gradable:
        score = results.get("score", "")
        rules.require(
            rules.is_number(score) and 0 <= score <= 1, "`score` must be a number from 0 to 1."
        )
    errors = results.get("format_errors", [])
    parts = [
        "Invalid, not gradable" if score is None else f"Score: {format_score(100 * score)}%",
        *(errors if isinstance(errors, list) else [errors]),
        results.get("message"),
        results.get("output"),
    ]
    return StudentView(score, "\n\n".join(map(str, filter(None, parts))))
