"""A class as it was handed in: a folder, a zip or a `.jsonl`, one student at a time."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from grader.batch.lines import lines_of
from grader.lms.download import sort_download
from grader.lms.files import load, open_files
from grader.lms.model import HandIn, LmsError, Person, Platform, Upload
from grader.lms.platforms import PLATFORMS
from grader.problems.model import ProblemSet
from grader.submissions.disk import as_text
from grader.submissions.model import HandedFile


class Work(NamedTuple):
    """All that a worker needs to find one student's answers."""

    student: str
    files: list[HandedFile]
    is_line: bool = False


class Intake(NamedTuple):
    platform: Platform
    students: int
    work: Iterator[tuple[HandIn, Work]]
    ignored: Sequence[str] = ()
    ownerless: Sequence[str] = ()
    wrappers: Sequence[str] = ()


@contextmanager
def open_class(
    path: Path, problem_set: ProblemSet, platform: Platform | None, skipped: Collection[Path]
) -> Iterator[Intake]:
    """Raises `LmsError` if there is no class in it."""
    if path.suffix.lower() in (".jsonl", ".ndjson") and path.is_file():
        students = sum(1 for _ in lines_of(path))
        if not students:
            raise LmsError("There are no submissions in it.")
        yield Intake(PLATFORMS["plain"], students, _work_of_lines(path))
        return
    with open_files(path, skipped) as files:
        name = as_text(path.resolve().name if path.is_dir() else path.stem)
        found = sort_download(name, files, problem_set, platform)
        work = ((each, Work(each.person.name, load(each, found.files))) for each in found.hand_ins)
        yield Intake(
            found.platform,
            len(found.hand_ins),
            work,
            found.ignored,
            found.ownerless,
            found.wrappers,
        )


def _work_of_lines(path: Path) -> Iterator[tuple[HandIn, Work]]:
    for line in lines_of(path):
        upload = Upload(f"{as_text(path.name)}, {line.name}", line.name)
        yield HandIn(Person(line.name), (upload,)), Work(line.name, [line], is_line=True)
