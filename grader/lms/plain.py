"""A download from no platform: a file or a folder for each student."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePosixPath

from grader.lms.model import Download, HandIn, Person, Platform, Upload
from grader.problems.model import ProblemSet
from grader.submissions.names import stem

_COPY_MARK = r" ?\(\d+\)|(?: -)? copy(?: \(?\d+\)?)?|-\d\d?"


def _hand_ins(download: Download) -> Iterator[HandIn]:
    root = _wrapping(download.paths)
    names = (path.removeprefix(root) for path in download.paths)
    owners = _owners((name for name in names if "/" not in name), download.problem_set)
    uploads: dict[tuple[str, str], list[Upload]] = defaultdict(list)
    for path in download.paths:
        name = path.removeprefix(root)
        folder, slash, rest = name.partition("/")
        if slash:
            student, place = folder, f"{folder}/"
        elif name in owners:
            student, place = owners[name] or PurePosixPath(root or download.name).name, ""
        else:
            student, place = stem(name), name
        uploads[student, place].append(Upload(path, sys.intern(rest) if slash else name))
    for (student, _), files in uploads.items():
        yield HandIn(Person(student, file=student), tuple(files))


def _wrapping(paths: Sequence[str]) -> str:
    """The folders around the whole class, such as zipping adds. A lone student's folder is none."""
    root = ""
    while len(paths) > 1:
        folder, slash, _ = paths[0].removeprefix(root).partition("/")
        if not slash or not all(path.startswith(root + folder + slash) for path in paths):
            break
        root += folder + slash
    return root


def _owners(names: Iterable[str], problem_set: ProblemSet) -> dict[str, str]:
    """Whose each file is, in a class that names them like `ann_q1.txt`, `ann_hw3_q2 (1).txt`."""
    # An id that is a bare number could as well count students: `student_1.txt`, `student_2.txt`.
    ids = [problem.id for problem in problem_set.problems if _has_letter(problem.id)]
    if not ids:
        return {}
    set_id = rf"(?:{_spelling(problem_set.id)}[\W_]*)?" if _has_letter(problem_set.id) else ""
    any_problem = "|".join(f"({_spelling(each)})" for each in ids)
    pattern = re.compile(rf"(?<![^\W_]){set_id}(?:{any_problem})(?:{_COPY_MARK})??$", re.I)
    owners = {}
    problems = defaultdict(set)
    for name in names:
        if ending := pattern.search(stem(name)):
            owners[name] = sys.intern(name[: ending.start()].rstrip(" _-."))
            problems[owners[name]].add(ending.lastindex)
    return owners if any(len(found) > 1 for found in problems.values()) else {}


def _has_letter(name: str) -> bool:
    return any(map(str.isalpha, name))


def _spelling(name: str) -> str:
    """A pattern for the name with any separators."""
    return r"[\W_]*".join(re.findall(r"\d+|[^\W\d_]", name))


PLATFORM = Platform("plain files", len, _hand_ins)
