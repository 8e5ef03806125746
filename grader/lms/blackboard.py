"""Blackboard: `<assignment>_<username>_attempt_<time>_<file>`, and a receipt for each attempt."""

import re
from collections.abc import Iterator
from os.path import commonprefix
from typing import NamedTuple

from grader.lms.model import Download, GradebookLayout, HandIn, Person, Platform, Upload
from grader.lms.naming import counter, grouped, matches, path_pattern, paths_of, upload_of
from grader.messages import Message
from grader.notation.reading import ReadError
from grader.notation.text.decoding import decode
from grader.submissions.model import HandedFile, remark_on

_NAME = re.compile(r"[^:：\n]+[:：]\s*(?P<name>.*?) ?\((?P<username>[^()\n]+)\) *$", re.M)
_ENGLISH_LABEL = re.compile(r"^(?:Submission Field|Comments|Files):", re.M)
_ANY_LABEL = re.compile(r"(?<=\n\n)[^\W\d][\w '’]*[:：] *$", re.M)
_FIELDS = 3  # Typed text, comments and files.
# What stands in an empty field is one plain sentence, in the site's language, and no answer.
_STOCK_SENTENCE = re.compile(
    r"(?i)(?!.*(?:linear|none|both|neither))(?:[^\W\d]|[ ,'’]|-(?=\w)){20,}[.。]"
)
_NOTHING_HERE = re.compile(r"(?i)(?:there (?:are|is) )?no (?:student )?(?:comment|file).*")

_UNREAD = "Blackboard's receipt, which may hold typed work, could not be read in full."
_FILE_MISSING = "Blackboard's receipt lists a file that the download lacks."
_ONLY_A_COMMENT = "All that was handed in is a comment, and comments are not graded."


class Receipt(NamedTuple):
    name: str = ""
    username: str = ""
    typed: str = ""
    comment: str = ""
    doubts: tuple[Message, ...] = ()


def read_receipt(file: HandedFile, time: str, files: int) -> Receipt:
    """`time` is in the name of each of the attempt's files, of which the download has `files`."""
    try:
        if file.refusal:
            raise ReadError(file.refusal)
        text = decode(file.data).text
    except ReadError:
        return Receipt(doubts=(_doubt(_UNREAD, file),))
    in_english = _ENGLISH_LABEL.search(text)
    head, *fields = (_ENGLISH_LABEL if in_english else _ANY_LABEL).split(text)
    # The list of files comes last, and is known by naming them.
    in_file_names = f"_attempt_{time}_"
    typed, comment, *_ = (*(f.strip() for f in fields if in_file_names not in f), "", "")
    if _STOCK_SENTENCE.fullmatch(typed):
        typed = ""
    if (_NOTHING_HERE if in_english else _STOCK_SENTENCE).fullmatch(comment):
        comment = ""
    causes = {
        _UNREAD: len(fields) > _FIELDS,
        _FILE_MISSING: len({*re.findall(f"{in_file_names}(.*)", text)}) > files,
        _ONLY_A_COMMENT: comment and not typed and not files,
    }
    doubts = tuple(_doubt(cause, file) for cause, holds in causes.items() if holds)
    who = _NAME.match(head)
    name, username = who.group("name", "username") if who else ("", "")
    return Receipt(name, username, typed, comment, doubts)


def _doubt(cause: str, file: HandedFile) -> Message:
    return remark_on("receipt", cause, file.name, needs_review=True)


_FILE = path_pattern(r"(?P<stem>[^/]+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:\.txt|_(?P<file>.+))")
_HTML = re.compile(r"</(?:p|div|pre|span)>|<br\s*/?>", re.I)


def _hand_ins(download: Download) -> Iterator[HandIn]:
    stems = {file["stem"] for file in matches(_FILE, download.paths)}
    shared = commonprefix(list(stems))  # noqa: RUF071
    for files in grouped(_FILE, download.paths, "stem"):
        attempts = grouped(_FILE, paths_of(files), "time")
        *earlier, last = sorted(attempts, key=lambda attempt: attempt[0]["time"])
        uploads = [upload_of(file) for file in last if file["file"]]
        receipt = Receipt()
        for file in last:
            if not file["file"]:
                receipt = read_receipt(download.files.read(file.string), file["time"], len(uploads))
                name = "typed.html" if _HTML.search(receipt.typed) else "typed.txt"
                uploads.insert(0, Upload(file.string, name, receipt.typed.encode()))
        yield HandIn(
            _person(last[0]["stem"], shared, receipt),
            tuple(uploads),
            superseded=paths_of(*earlier),
            attempts=len(earlier) + 1,
            notes=(f"Wrote a comment: {receipt.comment}",) if receipt.comment else (),
            doubts=receipt.doubts,
        )


def _person(stem: str, shared: str, receipt: Receipt) -> Person:
    if receipt.username and stem.casefold().endswith(f"_{receipt.username.casefold()}"):
        return Person(receipt.name or receipt.username, ids=(receipt.username,))
    # Titles and usernames both hold underscores. The gradebook tells which ending is the username.
    starts = [place + 1 for place, character in enumerate(shared) if character == "_"] or [0]
    usernames = tuple(stem[start:] for start in reversed(starts))
    return Person(usernames[0], ids=usernames)


PLATFORM = Platform(
    "Blackboard",
    counter(_FILE),
    _hand_ins,
    GradebookLayout(
        signature=re.compile(r"\|\d+(?:\t|$)"),
        headings={
            "id": ("Username", "Student ID"),
            "first-name": ("First Name",),
            "last-name": ("Last Name",),
        },
        grade_column=re.compile(
            r"(?P<title>.*?) ?(?:\[[^\[\]]*:\D*(?P<maximum>\d[\d.,]*)[^\[\]]*\] ?)?\|\d+"
        ),
    ),
)
