"""What every platform's module provides."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from grader.grading.result import Result
from grader.problems.model import PublicSet
from grader.submissions.model import HandedFile

APP = "grader.pyz"
Files = dict[str, bytes]  # By relative path, with forward slashes.
Report = Callable[[Result, PublicSet], str]


class Work(NamedTuple):
    files: Iterable[HandedFile]
    only: str | None = None  # The problem, where the platform grades one at a time.


class Autograder(NamedTuple):
    name: str
    bundle: Callable[[PublicSet, bytes], Files]  # Given the zipapp.
    steps: Callable[[PublicSet], list[str]]  # For the instructor, to put the bundle in place.
    collect: Callable[[Path], Work]  # Given the folder that the platform laid out.
    report: Report
    zipped: bool = False  # Whether the platform takes a zip rather than files.
