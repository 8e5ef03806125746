"""A class as it was handed in: a folder, a zip or a `.jsonl`, one student at a time."""

import codecs
import hashlib
import json
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from grader.limits import FILE_BYTES, LimitExceededError
from grader.lms.download import UsersOf, sort_download
from grader.lms.files import load, open_files
from grader.lms.model import Files, HandIn, LmsError, Person, Platform, Upload
from grader.lms.platforms import PLATFORMS
from grader.lms.sheet import wide_encoding
from grader.problems.model import ProblemSet
from grader.submissions.collect import read_files
from grader.submissions.disk import as_text, is_stray
from grader.submissions.model import HandedFile, Submission, remark_on, too_large

_STUDENT = re.compile(rb'(?<!\\)"student"\s*:\s*("(?:[^"\\]|\\.){1,200}"|\d{1,50}(?=\s*[,}]))')


def lines_of(path: Path) -> Iterator[HandedFile]:
    """The lines that are not blank, each named by its number."""
    with path.open("rb") as start:
        wide = wide_encoding(start.read(4))
    # Latin-1 hands each line's bytes on unchanged, to be decoded by themselves.
    with path.open(encoding=wide or "latin-1", errors="replace") as stream:
        for number, line in enumerate(iter(lambda: stream.readline(FILE_BYTES + 1), ""), 1):
            data = line.encode("utf-8" if wide else "latin-1").removeprefix(codecs.BOM_UTF8)
            if len(line) > FILE_BYTES:
                while line and not line.endswith("\n"):
                    line = stream.readline(FILE_BYTES)
                refusal = too_large(LimitExceededError("bytes", FILE_BYTES))
                yield HandedFile(f"line {number}", b"", refusal)
            elif data.strip():
                yield HandedFile(f"line {number}", data)


def read_line(line: HandedFile, problem_set: ProblemSet) -> Submission:
    student = _student(line)
    if not line.refusal and not line.data.lstrip().startswith(b"{"):
        text = 'This line is not a submission. Write it as `{"version": 1, "answers": {...}}`.'
        return Submission(student, {}, (remark_on("bad-line", text, line.name, needs_review=True),))
    return read_files([line._replace(name=f"{line.name}.json")], problem_set, student=student)


def _student(line: HandedFile) -> str:
    """Even a line that was cut short may still say whose it is."""
    if found := _STUDENT.search(line.data):
        with suppress(ValueError):
            return str(json.loads(found[1])).strip() or line.name
    return line.name


class Work(NamedTuple):
    """All that a worker needs to find one student's answers."""

    student: str
    files: list[HandedFile]
    is_line: bool = False

    @property
    def digest(self) -> str:
        """Overrides files store this, so how it is made must never change.

        A file's name counts, since it can place an answer. A line's number does not.
        """
        files = sorted(
            ("", hashlib.sha256(file.data.strip()).hexdigest())
            if self.is_line
            else (file.name, hashlib.sha256(file.data).hexdigest())
            for file in self.files
            if not is_stray(file.name)
        )
        return hashlib.sha256(json.dumps(files).encode()).hexdigest()[:16]


class Intake(NamedTuple):
    platform: Platform
    students: int
    work: Iterator[tuple[HandIn, Work]]
    ignored: Sequence[str] = ()
    ownerless: Sequence[str] = ()
    wrappers: Sequence[str] = ()
    files: Files | None = None  # Can be read until the class is closed. None for a `.jsonl`.


@contextmanager
def open_class(
    path: Path,
    problem_set: ProblemSet,
    platform: Platform | None,
    skipped: Collection[Path],
    users_of: UsersOf | None = None,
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
        found = sort_download(name, files, problem_set, platform, users_of)
        work = ((each, Work(each.person.name, load(each, found.files))) for each in found.hand_ins)
        yield Intake(
            found.platform,
            len(found.hand_ins),
            work,
            found.ignored,
            found.ownerless,
            found.wrappers,
            found.files,
        )


def _work_of_lines(path: Path) -> Iterator[tuple[HandIn, Work]]:
    for line in lines_of(path):
        upload = Upload(f"{as_text(path.name)}, {line.name}", line.name)
        yield HandIn(Person(line.name), (upload,)), Work(line.name, [line], is_line=True)
