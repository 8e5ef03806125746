"""In a plain download, telling a student's folder or zip from one that holds many students.

Names cannot: `all/ann.txt, all/bo.txt` has the shape of `ann/draft.txt, ann/final.txt`. So a folder
is a wrapper if more of its entries answer one problem than there are submissions in the download.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import filterfalse
from os.path import commonprefix

from grader.lms import plain
from grader.lms.files import load, unzipped
from grader.lms.model import Download, Files, HandIn
from grader.submissions.collect import read_files
from grader.submissions.file_names import copy_number
from grader.submissions.model import Submission
from grader.submissions.strays import is_stray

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
