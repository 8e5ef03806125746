"""A `.jsonl` file: one submission a line. A bad line spoils no other."""

import codecs
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from grader.limits import FILE_BYTES, LimitExceededError
from grader.lms.sheet import wide_encoding
from grader.problems.model import ProblemSet
from grader.submissions.collect import read_files
from grader.submissions.model import HandedFile, Submission, about_file
from grader.submissions.refusals import too_large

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
        return Submission(
            student, {}, (about_file("bad-line", text, line.name, needs_review=True),)
        )
    return read_files([line._replace(name=f"{line.name}.json")], problem_set, student=student)


def _student(line: HandedFile) -> str:
    """Even a line that was cut short may still say whose it is."""
    if found := _STUDENT.search(line.data):
        with suppress(ValueError):
            return str(json.loads(found[1])).strip() or line.name
    return line.name
