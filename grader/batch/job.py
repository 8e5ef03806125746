"""What a run is asked to do, and the record of that in its output folder."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from grader.batch.errors import BatchError
from grader.batch.overrides import DEFAULT_NAME
from grader.lms.gradebook import GradebookOptions
from grader.lms.model import Platform
from grader.lms.platforms import PLATFORMS
from grader.problems.loader import load_problem_set
from grader.problems.model import ProblemSet

RECORD = ".grader-run.json"
_VERSION = 1
_PATHS = ("set_file", "submissions", "gradebook", "overrides")


class Job(NamedTuple):
    problem_set: ProblemSet
    submissions: Path
    out: Path
    jobs: int = 1
    platform: Platform | None = None
    gradebook: Path | None = None
    gradebook_options: GradebookOptions = GradebookOptions()
    overrides: Path | None = None
    diagrams: bool = False
    set_file: Path | None = None  # None for a bundled set.


def write_record(job: Job, folder: Path) -> None:
    """All that decides the outputs, and nothing else."""
    paths: dict[str, Path | None] = {name: getattr(job, name) for name in _PATHS}
    record = {
        "version": _VERSION,
        "set": job.problem_set.id,
        **{name: path and str(path.resolve()) for name, path in paths.items()},
        "platform": next((name for name, each in PLATFORMS.items() if each is job.platform), None),
        **job.gradebook_options._asdict(),
        "diagrams": job.diagrams,
    }
    (folder / RECORD).write_bytes(json.dumps(record, indent=2).encode())


def recorded_job(out: Path, jobs: int) -> Job:
    """The last run into `out`. Raises `BatchError` or `ProblemSetError`."""
    again = f"Run `grader batch` with `--out {out}`, then try again."
    try:
        record = _record(out)
        if record["version"] != _VERSION:
            raise BatchError(f"{out} was written by a later release of the grader. Upgrade it.")
        paths = {name: Path(record[name]) for name in _PATHS if record[name]}
        if gone := [path for path in paths.values() if not path.exists()]:
            raise BatchError(f"The last run read {gone[0]}, which is no longer there. {again}")
        return Job(
            load_problem_set(paths.get("set_file") or record["set"]),
            paths["submissions"],
            out,
            jobs,
            PLATFORMS[record["platform"]] if record["platform"] else None,
            paths.get("gradebook"),
            GradebookOptions(record["column"], dict(record["headings"]), record["scale"]),
            paths.get("overrides"),
            record["diagrams"],
            paths.get("set_file"),
        )
    except (OSError, ValueError, LookupError, TypeError):
        raise BatchError(f"{out} holds no record of a graded class. {again}") from None


def ignored_overrides(job: Job) -> list[Path]:
    """The files of rulings that belong to the output folder, but that this run does not read."""
    try:
        last = [Path(_record(job.out)["overrides"])]
    except (OSError, ValueError, LookupError, TypeError):
        last = []
    found = {path.resolve(): path for path in (*last, job.out / DEFAULT_NAME) if path.is_file()}
    used = job.overrides and job.overrides.resolve()
    return [path for real, path in found.items() if real != used]


def _record(out: Path) -> Any:
    return json.loads((out / RECORD).read_bytes())
