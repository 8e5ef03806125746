"""Canvas: `testann_[LATE_]<user>_<attachment>_<file>`, all in one folder."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from grader.lms.model import Download, GradebookLayout, HandIn, Person, Platform, Upload
from grader.lms.naming import Found, grouped, matches, path_pattern
from grader.problems.model import ProblemSet
from grader.submissions.model import remark_on
from grader.submissions.names import problem_of

_FILE = path_pattern(
    r"(?:(?:(?P<late_anonymous>LATE|late)_)?anon_(?P<anonymous>[^\W_]+)"
    # Not `\w`, which lacks the vowel signs of many scripts.
    r"|(?P<name>(?:[a-z0-9_]|[^\0-\x7f])*?)_(?:(?P<late>LATE|late)_)?(?P<user>\d+))"
    r"_(?:(?P<attachment>\d+)_(?P<file>[^/]+)|(?P<entry>(?:text|link)\.html))"
)
_RESUBMITTED = re.compile(r"-\d{1,2}(?=\.[^.]*$|$)")
_LINK_ENTRY = "link.html"
_ONLY_A_LINK = remark_on(
    "link",
    "A web address was handed in, and was not opened. Hand in the answers themselves.",
    needs_review=True,
)


def _claims(paths: Sequence[str]) -> int:
    """A user's number is theirs alone, unlike in `ann_2026_03_hw.txt` and `bo_2026_03_hw.txt`.

    Nor do all files have the same numbers, as `hw_1_2026_ann.txt` and `hw_1_2026_bo.txt` do.
    """
    files: Counter[str] = Counter()
    owners = defaultdict(set)
    attachments = set()
    for file in matches(_FILE, paths):
        user = file["user"] or file["anonymous"]
        files[user] += 1
        owners[user].add((file.string.rpartition("/")[0], file["name"]))
        attachments.add(file["attachment"])
    if len(files) == len(attachments) == 1 < files.total():
        return 0
    return sum(count for user, count in files.items() if len(owners[user]) == 1)


def _hand_ins(download: Download) -> Iterator[HandIn]:
    for files in grouped(_FILE, download.paths, "name", "user", "anonymous"):
        files.sort(key=lambda file: int(file["attachment"] or 0))
        versions = _versions(files, download.problem_set)
        latest = {name: same[-1] for name, same in versions.items()}
        links = [file for file in files if file["entry"] == _LINK_ENTRY]
        first = files[0]
        yield HandIn(
            Person(first["name"] or "anonymous", first["user"] or first["anonymous"]),
            tuple(
                Upload(file.string, name, b"" if file in links else None)
                for name, file in latest.items()
            ),
            superseded=tuple(file.string for same in versions.values() for file in same[:-1]),
            attempts=max(map(len, versions.values())),
            late=any(file["late"] or file["late_anonymous"] for file in latest.values()),
            doubts=tuple(_ONLY_A_LINK._replace(file=link.string) for link in links),
            feedback_name=_feedback_name(list(latest.values())),
        )


def _versions(files: list[Found], problem_set: ProblemSet) -> dict[str, list[Found]]:
    """Files by the name that the student gave: Canvas turns a second `a.txt` into `a-1.txt`."""
    names = [file["file"] or file["entry"] for file in files]
    versions: dict[str, list[Found]] = {}
    for file, name in zip(files, names, strict=True):
        original = _RESUBMITTED.sub("", name)
        problem = problem_of(original, problem_set)
        if (problem or original in names) and problem is problem_of(name, problem_set):
            name = original
        versions.setdefault(name, []).append(file)
    return versions


def _feedback_name(files: list[Found]) -> str:
    """Canvas shows the feedback under the name of the file it answers, so a text file is best."""
    attached = [file for file in files if file["attachment"]]
    if not attached:
        return ""
    file = max(attached, key=lambda file: file["file"].lower().endswith((".txt", ".md")))
    return PurePosixPath(file.string[: file.start("file")] + "feedback.txt").name


PLATFORM = Platform(
    "Canvas",
    _claims,
    _hand_ins,
    GradebookLayout(
        signature=re.compile(
            r"^(?:Student|LastName\tFirstName)\tID\t.*(?:SIS Login ID|Section| \(\d+\))"
        ),
        headings={
            "lms-id": ("ID",),
            "id": ("SIS User ID", "SIS Login ID", "Integration ID"),
            "name": ("Student",),
            "first-name": ("FirstName",),
            "last-name": ("LastName",),
        },
        grade_column=re.compile(r"(?P<title>.*) \(\d+\)", re.DOTALL),
        other_row=re.compile(r"(?P<maxima>Points Possible)|Manual Posting|Muted"),
    ),
    feedback_upload="Re-Upload Submissions",
)
