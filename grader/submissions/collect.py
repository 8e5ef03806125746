"""One student's files in, a submission out. Every file is used, or named in a remark."""

from collections.abc import Iterable
from pathlib import Path

from grader.limits import (
    ARCHIVE_NESTING,
    SUBMISSION_ARCHIVE_BYTES,
    SUBMISSION_FILES,
    LimitExceededError,
)
from grader.messages import Message
from grader.notation.reading import ReadError
from grader.problems.model import ProblemSet
from grader.submissions.archives import Archive, is_zip
from grader.submissions.contents import read_contents
from grader.submissions.disk import as_text, read_file, read_folder
from grader.submissions.file_names import copy_number, stem
from grader.submissions.findings import Findings
from grader.submissions.formats import is_office_file
from grader.submissions.model import HandedFile, Submission, about_file
from grader.submissions.placing import Placer
from grader.submissions.refusals import too_large
from grader.submissions.strays import stray_part


def read_submission(path: Path, problem_set: ProblemSet, *, only: str | None = None) -> Submission:
    """Read a file, a folder or a zip."""
    if path.is_dir():
        student = as_text(path.resolve().name)
        return read_files(read_folder(path), problem_set, student=student, only=only)
    file = read_file(path, path.name)
    return read_files([file], problem_set, student=stem(file.name), only=only)


def read_files(
    files: Iterable[HandedFile],
    problem_set: ProblemSet,
    *,
    student: str,
    only: str | None = None,
    documents: bool = True,
) -> Submission:
    """Read files in the order given, but numbered copies last. Bad content never raises.

    `student` is the name to use if the files give none, and `only` the problem that a bare answer
    is for. Without `documents`, a Word, PDF or RTF file is answered with what to hand in instead.
    """
    findings = Findings(problem_set)
    unpacker = _Unpacker()
    try:
        unpacker.add(files, depth=0)
    except LimitExceededError as error:
        unpacker.files = [HandedFile("", b"", too_large(error))]
    for stray in unpacker.strays:
        text = "This was skipped: a system or an editor made it, and it holds no work."
        findings.remarks.append(about_file("stray-file", text, stray))
    if not unpacker.files:
        text = "There are no files with answers in what was handed in."
        findings.remarks.append(about_file("no-files", text, needs_review=bool(unpacker.strays)))
    placer = Placer(findings, only, is_single=len(unpacker.files) == 1)
    for file in sorted(unpacker.files, key=lambda file: copy_number(file.name, problem_set)):
        placer.place(file.name, read_contents(file, findings, documents))
    placer.finish()
    return findings.submission(student)


class _Unpacker:
    """Replaces each zip by its files, within one allowance for the whole submission."""

    def __init__(self) -> None:
        self.files: list[HandedFile] = []
        self.strays: dict[str, None] = {}
        self._bytes = 0
        self._count = 0

    def add(self, files: Iterable[HandedFile], depth: int) -> None:
        for file in files:
            self._bytes += len(file.data)
            if self._bytes > SUBMISSION_ARCHIVE_BYTES:
                raise LimitExceededError("bytes in all", SUBMISSION_ARCHIVE_BYTES)
            stray = stray_part(file.name)
            self._count += stray not in self.strays
            if self._count > SUBMISSION_FILES:
                raise LimitExceededError("files", SUBMISSION_FILES)
            if stray:
                self.strays[stray] = None
            elif is_zip(file.data):
                self._add_zip(file, depth)
            else:
                self.files.append(file)

    def _add_zip(self, file: HandedFile, depth: int) -> None:
        if depth == ARCHIVE_NESTING:
            self._refuse(file, too_large(LimitExceededError("zips inside one another", depth)))
            return
        try:
            archive = Archive(file.data)
        except ReadError as error:
            self._refuse(file, error.message)
        except LimitExceededError as error:
            self._refuse(file, too_large(error))
        else:
            with archive:
                if is_office_file(archive):
                    self.files.append(file)
                else:
                    self.add((m._replace(name=f"{file.name}/{m.name}") for m in archive), depth + 1)

    def _refuse(self, file: HandedFile, notice: Message) -> None:
        self.files.append(HandedFile(file.name, b"", notice))
