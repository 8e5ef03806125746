"""Sorting a class's files by student, with every file accounted for.

Names cannot tell a student's folder from one that holds many students: `all/ann.txt, all/bo.txt`
has the shape of `ann/draft.txt, ann/final.txt`. So in a plain download, a folder is a wrapper if
more of its entries answer one problem than there are submissions in the download.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import filterfalse
from os.path import commonprefix
from pathlib import PurePosixPath
from typing import NamedTuple

from grader.lms import plain
from grader.lms.files import load, unzipped
from grader.lms.model import Download, Files, HandIn, LmsError, Platform
from grader.lms.platforms import recognise
from grader.problems.model import ProblemSet
from grader.submissions.collect import read_files
from grader.submissions.disk import is_stray, stray_part
from grader.submissions.model import Submission
from grader.submissions.names import copy_number

_FEW = 20  # A download with more entries is a class as it stands.
_SAMPLE = 2 * _FEW  # So many of a folder's entries are read to tell.


def open_wrappers(
    download: Download, hand_ins: list[HandIn]
) -> tuple[Files, list[HandIn], list[str]]:
    """The files with such zips opened, a hand-in for each student, and the wrappers' paths."""
    wrappers: list[str] = []
    while len(hand_ins) <= _FEW and any(map(_may_wrap, hand_ins)):
        read = (_read(hand_in, download) for hand_in in hand_ins)
        submissions = max(sum(bool(each.answers or each.failures) for each in read), 1)
        opened: list[HandIn] = []
        for hand_in in hand_ins:
            inside = _inside(hand_in, download)
            members = list(plain.PLATFORM.hand_ins(inside))
            if len(members) > submissions and _most_answers(members, inside) > submissions:
                opened += members
                download = download._replace(files=inside.files)
                wrappers.append(commonprefix(list(inside.paths)).rpartition("/")[0])  # noqa: RUF071
            else:
                opened.append(hand_in)
        if len(opened) == len(hand_ins):
            break
        hand_ins = opened
    return download.files, hand_ins, wrappers


def _may_wrap(hand_in: HandIn) -> bool:
    return len(hand_in.uploads) > 1 or hand_in.uploads[0].path.lower().endswith(".zip")


def _inside(hand_in: HandIn, download: Download) -> Download:
    """The hand-in as if it were the whole download."""
    paths = [upload.path for upload in hand_in.uploads]
    if len(paths) == 1 and (files := unzipped(download.files, paths[0])):
        in_zip = (name for name in files.names if name.startswith(f"{paths[0]}/"))
        return download._replace(files=files, paths=list(filterfalse(is_stray, in_zip)))
    return download._replace(paths=paths)


def _most_answers(members: Sequence[HandIn], inside: Download) -> int:
    """To any one problem. Numbered copies, and files that give the same name, count as one."""
    students = defaultdict(set)
    for member in members[:_SAMPLE]:
        if not copy_number(member.person.name, inside.problem_set):
            submission = _read(member, inside)
            for problem in submission.answers:
                students[problem].add(submission.student)
    return max(map(len, students.values()), default=0)


def _read(hand_in: HandIn, download: Download) -> Submission:
    files = load(hand_in, download.files)
    return read_files(files, download.problem_set, student=hand_in.person.name)


class Sorted(NamedTuple):
    platform: Platform
    files: Files
    hand_ins: list[HandIn]
    wrappers: list[str]  # Folders and zips that were found to hold several students.
    ignored: list[str]  # Left by a system or by the platform.
    ownerless: list[str]  # Perhaps work, but the name says nothing of whose.


# Gives `Download.users`, which can be read only once the platform is known.
UsersOf = Callable[[Platform], Mapping[str, str]]


def sort_download(
    name: str,
    files: Files,
    problem_set: ProblemSet,
    chosen: Platform | None = None,
    users_of: UsersOf | None = None,
) -> Sorted:
    paths, lone_strays = _paths(files)
    if not paths:
        raise LmsError("There are no submissions in it.")
    platform = chosen or recognise(paths)
    users = users_of(platform) if users_of and platform.gradebook else {}
    download = Download(name, files, sorted(paths + lone_strays), problem_set, users)
    hand_ins = list(platform.hand_ins(download))
    wrappers: list[str] = []
    if platform is plain.PLATFORM:
        files, hand_ins, wrappers = open_wrappers(download, hand_ins)
        if wrappers and not chosen and recognise(_paths(files)[0]) is not platform:
            # A zip held a platform's download.
            return sort_download(name, files, problem_set, None, users_of)
    if not hand_ins:
        raise LmsError(
            f"No file in it is named as {platform.title} names submissions. "
            "If each file or folder is one student, add `--platform plain`."
        )
    placed = {path for hand_in in hand_ins for path in hand_in.superseded}
    placed.update(upload.path for hand_in in hand_ins for upload in hand_in.uploads)
    ignored: list[str] = []
    ownerless: list[str] = []
    for path in files.names:
        if path not in placed:
            harmless = is_stray(path) or path.endswith("/")
            harmless = harmless or PurePosixPath(path).name in platform.own_files
            (ignored if harmless else ownerless).append(path)
    return Sorted(platform, files, hand_ins, wrappers, ignored, ownerless)


def _paths(files: Files) -> tuple[list[str], list[str]]:
    """What could be work, and the strays in folders that hold nothing else.

    Whoever hands in Word's lock file in place of the document is still a student.
    """
    paths: list[str] = []
    strays: list[str] = []
    for name in files.names:
        (strays if is_stray(name) else paths).append(name)

    def is_alone(stray: str) -> bool:
        folder, slash, _ = (stray_part(stray) or "").rpartition("/")
        at = bisect_left(paths, folder + slash)
        return at == len(paths) or not paths[at].startswith(folder + slash)

    return paths, list(filter(is_alone, strays))
