"""Zip archives, read in memory and within bounds. Nothing is ever unpacked to disk."""

import io
import posixpath
import stat
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from grader.limits import FILE_BYTES, SUBMISSION_ARCHIVE_BYTES, LimitExceededError
from grader.messages import Message
from grader.notation.reading import ReadError
from grader.submissions.model import HandedFile, too_large

Item = TypeVar("Item")

LINK = Message("link", "This is a link to another file, and was not followed. Hand in that file.")
_BROKEN = Message("broken-file", "The zip is damaged or cut short. Make it again and hand it in.")
_ENCRYPTED = Message("encrypted", "The zip is locked with a password. Hand it in without one.")
_METHOD = Message(
    "broken-file", "The zip uses an unusual compression method. Make an ordinary zip (Deflate)."
)
_ENCRYPTED_FLAG = 0x1
_UTF8_FLAG = 0x800
_NO_DATE = zipfile.ZipInfo().date_time


class Archive:
    """An open zip whose members are read one at a time. Use it in a `with` statement.

    Raises `ReadError` if it is no zip, and `LimitExceededError` if it would unpack to more than
    `limit` bytes. Members that are too large by themselves are never unpacked, and do not count.
    """

    def __init__(self, source: Path | bytes, limit: int = SUBMISSION_ARCHIVE_BYTES) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
        except Exception as error:  # zipfile has no one error for damaged input.
            raise ReadError(_BROKEN) from error
        listed = self._zip.infolist()
        self.folders = {f"{name}/" for m in listed if _is_folder(m) and (name := _safe_name(m))}
        self._members = by_distinct_name(
            (_safe_name(member) or "unnamed", member) for member in listed if not _is_folder(member)
        )
        self._save_memory()
        self.size = sum(m.file_size for m in self._members.values() if m.file_size <= FILE_BYTES)
        if self.size > limit:
            self.close()
            raise LimitExceededError("bytes when unpacked", limit)

    def __enter__(self) -> "Archive":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __iter__(self) -> Iterator[HandedFile]:
        return map(self.read, self.names)

    def close(self) -> None:
        self._zip.close()

    @property
    def names(self) -> list[str]:
        """Its files, sorted. Each name is distinct and relative, and has no `..` in it."""
        return sorted(self._members)

    def read(self, name: str, limit: int = FILE_BYTES) -> HandedFile:
        """One member. If its bytes cannot be had, its `refusal` says why."""
        member = self._members[name]
        refusal = _obstacle(member, limit)
        if refusal:
            return HandedFile(name, b"", refusal)
        try:
            with self._zip.open(member) as stream:
                # With a size, no more than that is inflated, whatever the header claims.
                return HandedFile(name, stream.read(member.file_size + 1))
        except Exception:
            return HandedFile(name, b"", _BROKEN)

    def _save_memory(self) -> None:
        """What zipfile knows of a class's 100,000 files would take most of a run's memory."""
        self._zip.NameToInfo.clear()
        for name, member in self._members.items():
            member.date_time, member.extra = _NO_DATE, b""
            if name == member.orig_filename:
                member.filename = member.orig_filename = name  # One string, not three alike.


def by_distinct_name(files: Iterable[tuple[str, Item]]) -> dict[str, Item]:
    """A name that comes again is numbered, as a browser numbers a copy."""
    named: dict[str, Item] = {}
    copies: Counter[str] = Counter()
    for written, file in files:
        name = written
        while name in named:
            copies[written] += 1
            start, extension = posixpath.splitext(written)
            name = f"{start} ({copies[written] + 1}){extension}"
        named[name] = file
    return named


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _is_folder(member: zipfile.ZipInfo) -> bool:
    return member.filename.endswith(("/", "\\"))


def _obstacle(member: zipfile.ZipInfo, limit: int) -> Message | None:
    if stat.S_ISLNK(member.external_attr >> 16):
        return LINK
    if member.flag_bits & _ENCRYPTED_FLAG:
        return _ENCRYPTED
    if member.file_size > limit:
        return too_large(LimitExceededError("bytes", limit))
    # zipfile puts no bound on what one block of bzip2 or LZMA grows to.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return _METHOD
    return None


def _safe_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):  # macOS writes UTF-8 without saying so.
            name = name.encode("cp437").decode("utf-8")
    parts = unicodedata.normalize("NFC", name).replace("\\", "/").split("/")
    return "/".join(part for part in parts if part not in ("", ".", ".."))
