"""Files and folders on disk, read within bounds, and those that only a system or an editor made."""

import os
import unicodedata
from collections.abc import Collection, Iterator
from pathlib import Path

from grader.limits import FILE_BYTES, LimitExceededError
from grader.messages import Message
from grader.submissions.archives import LINK
from grader.submissions.model import HandedFile, too_large

_NAMES = frozenset(
    {
        "__macosx",
        "__pycache__",
        ".ds_store",
        ".directory",
        ".git",
        ".gitattributes",
        ".github",
        ".gitignore",
        ".gitkeep",
        ".gitlab-ci.yml",
        ".idea",
        ".ipynb_checkpoints",
        ".localized",
        ".venv",
        ".vscode",
        "desktop.ini",
        "ehthumbs.db",
        "icon\r",
        "thumbs.db",
    }
)
_PREFIXES = ("._", "~$", ".~lock.", ".#")
_SUFFIXES = ("~", ".swp", ".swo", ".aux", ".synctex.gz", ".fls", ".fdb_latexmk", ":zone.identifier")


def is_stray(name: str) -> bool:
    """Whether this relative path is such a file, or lies in such a folder."""
    return stray_part(name) is not None


def stray_part(name: str) -> str | None:
    """The path up to its first stray file or folder."""
    parts = name.split("/")
    for at, part in enumerate(map(str.casefold, parts)):
        if part in _NAMES or part.startswith(_PREFIXES) or part.endswith(_SUFFIXES):
            return "/".join(parts[: at + 1])
    return None


_SPECIAL = Message("broken-file", "This is not an ordinary file. Hand in a plain text file.")


def read_file(path: Path, name: str, limit: int = FILE_BYTES) -> HandedFile:
    """The file under `name`. If its bytes cannot be had, its `refusal` says why."""
    try:
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except OSError as error:
        return HandedFile(as_text(name), b"", _unopened(error))
    if len(data) > limit:
        return HandedFile(as_text(name), b"", too_large(LimitExceededError("bytes", limit)))
    return HandedFile(as_text(name), data)


def read_folder(folder: Path) -> Iterator[HandedFile]:
    """Every file in or below it. Links are not followed, and a stray is named but not opened."""
    for name in walk(folder):
        if is_stray(name):
            yield HandedFile(as_text(name), b"")
        elif not name.endswith("/"):
            yield read_found(folder / name, as_text(name))


def read_found(path: Path, name: str, limit: int = FILE_BYTES) -> HandedFile:
    """Read what `walk` found. A link could lead to the solutions, and a pipe would never end."""
    try:
        if path.is_symlink():
            return HandedFile(name, b"", LINK)
        if not (path.is_file() or path.is_dir()):
            return HandedFile(name, b"", _SPECIAL)
    except OSError as error:
        return HandedFile(name, b"", _unopened(error))
    return read_file(path, name, limit)


def walk(folder: Path, skipped: Collection[Path] = ()) -> Iterator[str]:
    """The relative names of its files, links and strays, and of empty folders with a slash."""
    waiting = [""]
    while waiting:
        name = waiting.pop()
        if name and not name.endswith("/"):
            yield name
            continue
        try:
            inside = _listing(folder / name)
        except OSError:
            yield f"{name}."  # Reading this tells why the folder cannot be opened.
            continue
        waiting += (name + each for each in reversed(inside) if folder / name / each not in skipped)
        if name and not inside:
            yield name


def as_text(name: str) -> str:
    """A file name that can be written out as UTF-8, spelled alike on every system."""
    return unicodedata.normalize("NFC", os.fsencode(name).decode("utf-8", "replace"))


def _listing(folder: Path) -> list[str]:
    """Sorted, with a slash after each folder that is to be entered."""
    with os.scandir(folder) as entries:
        return [
            f"{entry.name}/"
            if entry.is_dir(follow_symlinks=False) and not is_stray(entry.name)
            else entry.name
            for entry in sorted(entries, key=lambda entry: entry.name)
        ]


def _unopened(error: OSError) -> Message:
    text = f"It could not be opened ({error.strerror}). Check that it exists and may be read."
    return Message("broken-file", text)
