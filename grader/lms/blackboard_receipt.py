"""The receipt of one Blackboard attempt, which names the student and may hold typed work."""

import re
from typing import NamedTuple

from grader.messages import Message
from grader.notation.decoding import decode
from grader.notation.reading import ReadError
from grader.submissions.model import HandedFile, about_file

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
    return about_file("receipt", cause, file.name, needs_review=True)
