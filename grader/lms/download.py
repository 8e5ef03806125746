"""Sorting a class's files by student, with every file accounted for."""

from bisect import bisect_left
from pathlib import PurePosixPath
from typing import NamedTuple

from grader.lms import plain
from grader.lms.model import Download, Files, HandIn, LmsError, Platform
from grader.lms.platforms import recognise
from grader.lms.wrappers import open_wrappers
from grader.problems.model import ProblemSet
from grader.submissions.strays import is_stray, stray_part


class Sorted(NamedTuple):
    platform: Platform
    files: Files
    hand_ins: list[HandIn]
    wrappers: list[str]  # Folders and zips that were found to hold several students.
    ignored: list[str]  # Left by a system or by the platform.
    ownerless: list[str]  # Perhaps work, but the name says nothing of whose.


def sort_download(
    name: str, files: Files, problem_set: ProblemSet, chosen: Platform | None = None
) -> Sorted:
    paths, lone_strays = _paths(files)
    if not paths:
        raise LmsError("There are no submissions in it.")
    platform = chosen or recognise(paths)
    download = Download(name, files, sorted(paths + lone_strays), problem_set)
    hand_ins = list(platform.hand_ins(download))
    wrappers: list[str] = []
    if platform is plain.PLATFORM:
        files, hand_ins, wrappers = open_wrappers(download, hand_ins)
        if wrappers and not chosen and recognise(_paths(files)[0]) is not platform:
            return sort_download(name, files, problem_set)  # A zip held a platform's download.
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
