"""Brightspace: `<user>-<assignment> - Ann Test - <date>`, as a folder or a file's prefix."""

import re
from collections.abc import Iterator
from datetime import datetime

from grader.lms.model import Download, GradebookLayout, HandIn, Person, Platform
from grader.lms.naming import Found, counter, grouped, path_pattern, paths_of, upload_of
from grader.submissions.model import remark_on

_DASH = r" ?- "
_IN_PART = rf"(?:(?!{_DASH})[^/])"
# A name may hold dashes and a number itself, so the date is known by a year and a second number.
_FILE = path_pattern(
    rf"(?P<folder>(?P<user>\d+)-\d+{_DASH}(?P<name>[^/]+?){_DASH}"
    rf"(?P<date>(?={_IN_PART}*20\d\d)(?={_IN_PART}*\d(?:(?!\d){_IN_PART})+\d){_IN_PART}+))"
    rf"(?:/|{_DASH})(?P<file>.*)"
)
_STUDENT_NUMBER = re.compile(r"\w*\d{4}\w*")
_CLOCK = re.compile(
    r"(?P<day>.*)\s(?P<hour>\d\d?)[:_.]?(?P<minute>\d\d)\s*(?:(?P<half>[AP])\.?\s?M\.?)?", re.I
)
_DAYS = ("%b %d %Y", "%B %d %Y", "%d %b %Y", "%d %B %Y", "%Y %m %d")
_UNORDERED = remark_on(
    "attempts-unordered",
    "There are several attempts, and their dates do not tell which is the last.",
    needs_review=True,
)


def _hand_ins(download: Download) -> Iterator[HandIn]:
    for files in grouped(_FILE, download.paths, "user"):
        attempts = list(grouped(_FILE, paths_of(files), "date"))
        ordered = _in_order(attempts)
        *earlier, last = ordered or [files]
        yield HandIn(
            _person(last[0]),
            tuple(map(upload_of, last)),
            superseded=paths_of(*earlier),
            attempts=len(attempts),
            doubts=() if ordered else (_UNORDERED,),
            feedback_name=f"{last[0]['folder']}/feedback.html",
        )


def _person(file: Found) -> Person:
    """Some sites put the student's own number before or after the name."""
    ids = tuple(_STUDENT_NUMBER.findall(file["name"]))
    name = " ".join(_STUDENT_NUMBER.sub("", file["name"]).split()).strip(" -,()#") if ids else ""
    as_written = Person(file["name"], file["user"])
    also_called = (as_written.name, as_written.label)
    return Person(name or file["name"], file["user"], ids, also_called=also_called)


def _in_order(attempts: list[list[Found]]) -> list[list[Found]] | None:
    if len(attempts) == 1:
        return attempts
    dated = {when: files for files in attempts if (when := _moment(files[0]["date"]))}
    return [dated[when] for when in sorted(dated)] if len(dated) == len(attempts) else None


def _moment(date: str) -> tuple[datetime, int, int] | None:
    """None for a date that could be read in two ways, or is in an unknown language."""
    clock = _CLOCK.fullmatch(date)
    if not clock:
        return None
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"].upper() == "P" else 0)
    day = " ".join(re.findall(r"\w+", clock["day"].replace("Sept ", "Sep ")))
    for layout in _DAYS:
        try:
            return datetime.strptime(day, layout), hour, int(clock["minute"])
        except ValueError:
            continue
    return None


PLATFORM = Platform(
    "Brightspace",
    counter(_FILE),
    _hand_ins,
    GradebookLayout(
        signature=re.compile(r"(?i)End-of-Line Indicator"),
        headings={
            "id": ("OrgDefinedId", "Username", "Email"),
            "first-name": ("First Name",),
            "last-name": ("Last Name",),
        },
        grade_column=re.compile(
            r"(?i)(?P<title>.*) Points Grade(?: <(?:.*MaxPoints:(?P<maximum>[\d.,]+))?.*>)?"
        ),
    ),
    own_files=("index.html",),
    feedback_upload="Add Feedback Files",
)
