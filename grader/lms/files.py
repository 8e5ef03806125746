"""Opening a class's folder or zip, without reading it all at once."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import filterfalse, islice
from pathlib import Path

from grader import limits
from grader.limits import LimitExceededError
from grader.lms.model import Files, HandIn, LmsError
from grader.lms.platforms import PLATFORMS, recognise
from grader.notation.reading import ReadError
from grader.submissions.archives import Archive, by_distinct_name
from grader.submissions.contents import is_office_file
from grader.submissions.disk import as_text, is_stray, read_found, walk
from grader.submissions.model import HandedFile, too_large


class _Folder:
    def __init__(self, root: Path, skipped: Collection[Path]) -> None:
        self._root = root.resolve()
        found = sorted(walk(self._root, {path.resolve() for path in skipped}))
        # Two spellings on disk can give one name. Most need no second string.
        self._on_disk = by_distinct_name((n if n.isascii() else as_text(n), n) for n in found)

    @property
    def names(self) -> list[str]:
        return sorted(self._on_disk)

    def read(self, name: str, limit: int = limits.FILE_BYTES) -> HandedFile:
        return read_found(self._root / self._on_disk[name], name, limit)


class _Zip(Archive):
    """A whole class's zip, in which an empty folder may be a student."""

    def __init__(self, source: Path | bytes) -> None:
        super().__init__(source, limits.CLASS_ARCHIVE_BYTES)

    @property
    def names(self) -> list[str]:
        names = sorted([*super().names, *self.folders])
        return [
            name
            for name, following in zip(names, [*names[1:], ""], strict=False)
            if not (name.endswith("/") and following.startswith(name))
        ]


class _Unzipped:
    """Files among which one zip stands as a folder of its name."""

    def __init__(self, files: Files, name: str, archive: Files) -> None:
        self._files, self._name, self._archive = files, name, archive
        self._inside = {f"{name}/{member}": member for member in archive.names}

    @property
    def names(self) -> list[str]:
        return sorted({*self._files.names, *self._inside} - {self._name})

    def read(self, name: str, limit: int = limits.FILE_BYTES) -> HandedFile:
        if name in self._inside:
            return self._archive.read(self._inside[name], limit)._replace(name=name)
        return self._files.read(name, limit)


@contextmanager
def open_files(path: Path, skipped: Collection[Path] = ()) -> Iterator[Files]:
    """The files of a folder or zip. `skipped` holds those in a folder that are the run's own."""
    if path.is_dir():
        yield _unwrapped(_Folder(path, skipped))
        return
    try:
        archive = _Zip(path)
    except ReadError as error:
        raise LmsError(
            "This is not a folder, a whole zip or a .jsonl file. "
            "Download it again; or, for one student's file, use `grader check`."
        ) from error
    except LimitExceededError as error:
        raise LmsError(f"The zip has {error}. Unpack it yourself and give the folder.") from error
    with archive:
        yield _unwrapped(archive)


def unzipped(files: Files, name: str) -> Files | None:
    """The same files with the zip `name` opened as a folder, if it is a zip that opens."""
    archive = _inner_zip(files, name)
    return _Unzipped(files, name, archive) if archive else None


def load(hand_in: HandIn, files: Files) -> list[HandedFile]:
    """A student's files, under the names that they gave them."""
    loaded = []
    room = limits.SUBMISSION_ARCHIVE_BYTES
    for path, name, data in hand_in.uploads:
        if data == b"" or path.endswith("/"):
            continue
        if room < 0:
            refusal = too_large(LimitExceededError("bytes in all", limits.SUBMISSION_ARCHIVE_BYTES))
            file = HandedFile(name, b"", refusal)
        else:
            file = HandedFile(name, data) if data else files.read(path)._replace(name=name)
        room -= len(file.data)
        loaded.append(file)
    return loaded


def _unwrapped(files: Files) -> Files:
    """Look into a platform's download that lies alone in a folder, or was zipped again."""
    names = list(islice(filterfalse(is_stray, files.names), 2))
    plain = PLATFORMS["plain"]
    if len(names) != 1 or recognise(names) is not plain:
        return files
    inner = _inner_zip(files, names[0])
    return (
        inner if inner and recognise([*filterfalse(is_stray, inner.names)]) is not plain else files
    )


def _inner_zip(files: Files, name: str) -> Files | None:
    if not name.lower().endswith(".zip"):
        return None
    try:
        archive = _Zip(files.read(name, limits.CLASS_FILE_BYTES).data)
    except (ReadError, LimitExceededError):
        return None  # It is then one student's zip, whose reader will say what is wrong.
    return None if is_office_file(archive) or all(map(is_stray, archive.names)) else archive
