"""A platform's run of a bundle, and what comes of it."""

import json
from collections.abc import Callable
from typing import Any, NamedTuple

from grader.bundles.errors import BundleError
from grader.lms.autograders.model import Files


class Output(NamedTuple):
    exit_code: int
    printed: str  # Standard output and error together.
    result: bytes | None  # None if the job has no result file, or did not write it.


class StudentView(NamedTuple):
    """What the platform makes of an output."""

    score: float | None  # None where the platform records none.
    text: str  # What the student sees.


class Job(NamedTuple):
    """`command` is for `sh`, in a folder that holds `files`; in a container that is `mount`."""

    title: str
    files: Files
    command: str
    read: Callable[[Output], StudentView]  # Raises `BrokenRuleError`.
    image: str
    memory_mib: int
    seconds: int
    mount: str
    result_file: str | None = None
    problem: str | None = None  # Set where the platform grades one problem at a time.


class BrokenRuleError(BundleError):
    """The platform would not accept this bundle or its output."""


def overdue(job: Job) -> BrokenRuleError:
    return BrokenRuleError(f"The job must end within {job.seconds} seconds.")


def require(holds: object, rule: str) -> None:
    if not holds:
        raise BrokenRuleError(rule)


def is_number(value: object) -> bool:
    return type(value) in (int, float)


def json_object(text: str | bytes | None, what: str) -> dict[str, Any]:
    def refuse(constant: str) -> None:
        raise ValueError(f"{constant} is not a JSON number")

    if text is None:
        raise BrokenRuleError(f"{what} was not written.")
    try:
        data: dict[str, Any] = json.loads(text, parse_constant=refuse)
    except ValueError as error:
        raise BrokenRuleError(f"{what} is not valid JSON: {error}.") from error
    require(isinstance(data, dict), f"{what} must be a JSON object.")
    return data


def below(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": data for name, data in files.items()}


def inside(folder: str, files: Files) -> Files:
    prefix = f"{folder}/"
    return {n.removeprefix(prefix): data for n, data in files.items() if n.startswith(prefix)}
