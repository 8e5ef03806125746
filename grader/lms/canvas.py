"""Canvas: `testann_[LATE_]<user>_<attachment>_<file>`, all in one folder.

The download holds each student's current attempt and no other.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.lms.model import Download, GradebookLayout, HandIn, Person, Platform, Upload
from grader.lms.naming import name_key, name_keys
from grader.lms.reuploads import given_names
from grader.messages import Effect, Message, listed
from grader.submissions.model import remark_on

# Not `\w`, which lacks the vowel signs of many scripts.
_NAME = re.compile(r"(?:[a-z0-9_]|[^\0-\x7f])*")
_WORK = r"_(?:(?P<attachment>\d+)_(?P<file>.+)|(?P<entry>(?:text|link)\.html))"
_AFTER_NAME = re.compile(rf"(?=_(?P<late>LATE_|late_)?(?P<user>\d+){_WORK}\Z)", re.DOTALL)
_ANONYMOUS = re.compile(rf"(?P<late>LATE_|late_)?anon_(?P<user>[^\W_]+){_WORK}", re.DOTALL)
_FIRST_HEADERS = r"(?:Student|LastName\tFirstName)\tID\t"
_ONLY_A_LINK = remark_on(
    "link",
    "A web address was handed in, and was not opened. Hand in the answers themselves.",
    needs_review=True,
)
_NO_ATTACHMENT = "Canvas takes feedback only for an uploaded file. Send this page yourself."


class _Parts(NamedTuple):
    """One way to read a path."""

    path: str
    name: str
    late: bool
    user: str
    attachment: str  # Empty for a text entry or a link.
    file: str

    @property
    def is_link(self) -> bool:
        return not self.attachment and self.file == "link.html"

    @property
    def is_likely(self) -> bool:
        """Attachments have large numbers, and Canvas allows none inside a name."""
        is_large = re.fullmatch(r"|[1-9]\d{2,}", self.attachment)
        return bool(is_large) and not re.search(r"_\d+_\d+_", self.name)


def _readings(path: str) -> list[_Parts]:
    """Several where a group's name ends in a number, or a file's name begins with one."""
    base = path.rpartition("/")[2]
    if anonymous := _ANONYMOUS.fullmatch(base):
        found = [("", anonymous)]
    else:
        splits = ((base[: rest.start()], rest) for rest in _AFTER_NAME.finditer(base))
        found = [(n, rest) for n, rest in splits if _NAME.fullmatch(n) and not n.endswith("_late")]
    return [
        _Parts(
            path, name, bool(m["late"]), m["user"], m["attachment"] or "", m["file"] or m["entry"]
        )
        for name, m in found
    ]


def _claims(paths: Sequence[str]) -> int:
    """A user's number is theirs alone, unlike in `ann_2026_03_hw.txt` and `bo_2026_03_hw.txt`.

    Nor do all files have the same numbers, as `hw_1_2026_ann.txt` and `hw_1_2026_bo.txt` do.
    """
    owners = defaultdict(set)
    numbers = set()
    for readings in map(_readings, paths):
        for each in readings:
            owners[each.user].add((each.path.rpartition("/")[0], each.name))
            numbers.add((each.user, each.attachment))
    claimed = sum(any(len(owners[r.user]) == 1 for r in _readings(path)) for path in paths)
    return 0 if len(numbers) == 1 < claimed else claimed


class _Owners:
    """Chooses among a path's readings, by the gradebook and by the download's other paths."""

    def __init__(self, paths: Sequence[str], users: Mapping[str, str]) -> None:
        self._users = users
        self._sure_names: dict[str, str] = {}
        self._uses: Counter[str] = Counter()  # Of each attachment's number, in unclear paths.
        for readings in map(_readings, paths):
            if len(readings) == 1:
                self._sure_names[readings[0].user] = readings[0].name
            else:
                self._uses.update(each.attachment for each in readings if each.attachment)

    def readings(self, path: str) -> list[_Parts]:
        """Those that stay possible, the likeliest last."""
        readings = _readings(path)
        proofs: tuple[Callable[[_Parts], bool], ...] = (
            lambda r: name_key(r.name) in name_keys(self._users.get(r.user, "")),
            lambda r: self._sure_names.get(r.user) == r.name,
            lambda r: r.user not in self._sure_names,
            lambda r: self._uses[r.attachment] <= 1,
        )
        for holds in proofs:
            if readings[1:]:
                readings = list(filter(holds, readings)) or readings
        # These two are only hints: an export may lack a section, and a new site has small numbers.
        known = [each for each in readings if each.user in self._users]
        likely = [each for each in readings if each.is_likely]
        if known and known[-1:] == likely[-1:]:
            return known[-1:]
        # Teams are counted from 1, so a large number after a name is the user's.
        likeliest = [each for each in likely if not re.search(r"_\d{3,}$", each.name)]
        if not known and len(likeliest) == 1:
            return likeliest
        return sorted(readings, key=lambda each: (each in known, each in likely))


def _hand_ins(download: Download) -> Iterator[HandIn]:
    owners = _Owners(download.paths, download.users)
    paths = defaultdict(list)  # The parts of a large class's paths would fill the memory.
    for readings in filter(None, map(owners.readings, download.paths)):
        paths[readings[-1].name, readings[-1].user].append(readings[-1].path)
    for (name, user), own in paths.items():
        possible = sorted(map(owners.readings, own), key=lambda r: int(r[-1].attachment or 0))
        files = [readings[-1] for readings in possible]
        names, guesses = given_names([file.file for file in files], download.problem_set)
        feedback_name = _feedback_name(files)
        shortest = _readings(own[0])[0]
        also_called = (Person(shortest.name, shortest.user).label, shortest.name, shortest.user)
        yield HandIn(
            Person(name or "anonymous", user, also_called=also_called),
            tuple(
                Upload(file.path, given, b"" if file.is_link else None)
                for file, given in zip(files, names, strict=True)
            ),
            late=any(file.late for file in files),
            doubts=(
                *(_ONLY_A_LINK._replace(file=file.path) for file in files if file.is_link),
                *(_whose(readings) for readings in possible if readings[1:]),
            ),
            feedback_name=feedback_name,
            out_of_reach="" if feedback_name else _NO_ATTACHMENT,
            guesses=guesses,
        )


def _whose(readings: list[_Parts]) -> Message:
    text = (
        f"The file's name fits the Canvas user {listed((r.user for r in readings), 'or')}, and was "
        f"taken for {readings[-1].user}. Staff must check whose work it is."
    )
    remark = remark_on("owner-unclear", text, readings[-1].path, needs_review=True)
    return remark._replace(effect=Effect.OWNER_UNCLEAR)


def _feedback_name(files: list[_Parts]) -> str:
    """Canvas shows the feedback under the name of the file it answers, so a text file is best."""
    attached = [file for file in files if file.attachment]
    if not attached:
        return ""
    file = max(attached, key=lambda file: file.file.lower().endswith((".txt", ".md")))
    start = file.path.rpartition("/")[2].removeprefix(file.name).removesuffix(file.file)
    # Canvas takes the first two numbers between underscores for the user and the attachment.
    name = file.name.replace("_", "") if any(map(str.isdigit, file.name.split("_"))) else file.name
    return f"{name}{start}feedback.txt"


PLATFORM = Platform(
    "Canvas",
    _claims,
    _hand_ins,
    GradebookLayout(
        # A teacher's own sheet may have the first three too, but hardly in Canvas's order.
        signature=re.compile(
            rf"(?i)^{_FIRST_HEADERS}.*Section|^(?=(?:.*\t)?ID(?:\t|$))"
            r"(?=(?:.*\t)?(?:Student|LastName)(?:\t|$)).*(?:SIS (?:Login|User) ID| \(\d+\))"
        ),
        headings={
            "lms-id": ("ID",),
            "id": ("SIS User ID", "SIS Login ID", "Integration ID"),
            "name": ("Student",),
            "first-name": ("FirstName",),
            "last-name": ("LastName",),
        },
        grade_column=re.compile(r"(?P<title>.*) \(\d+\)", re.DOTALL),
        other_row=re.compile(r"(?i)(?P<maxima>Points Possible)|Manual Posting|Muted"),
        import_order=re.compile(_FIRST_HEADERS),
    ),
    feedback_upload="Re-Upload Submissions",
)
