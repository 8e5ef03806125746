"""The output folder, which changes all at once or not at all, and only in files that are ours.

The old files all leave before a new one comes, so not even a kill shows two runs side by side.
A journal lists the moves until the last is made, and whoever finds one takes them back.
"""

import errno
import hashlib
import json
import os
import shutil
import signal
import sys
import tempfile
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from grader.batch.errors import BatchError

# Lists what the last run wrote, with hashes: a file that someone has edited is no longer ours.
MANIFEST = ".grader-outputs.json"
_SCRATCH_PREFIX = ".grader-unfinished-"
_JOURNAL = "journal.json"
_Move = tuple[str, str]  # From and to, within the folder.


@contextmanager
def claimed(folder: Path) -> Iterator[None]:
    """Keep other runs out, and clear up after one that was killed."""
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = _lock(folder)
    except (BlockingIOError, FileExistsError):
        raise BatchError(
            f"Another `grader batch` or `grader review` is using {folder}. "
            "Let it finish or stop it with Ctrl+C, then try again."
        ) from None
    try:
        _clear_up(folder)
        yield
    finally:
        os.close(lock)


def _lock(folder: Path) -> int:
    """The system ends it with the process, so none is ever left behind."""
    if sys.platform == "win32":
        return os.open(folder / ".grader-lock", os.O_CREAT | os.O_EXCL | os.O_TEMPORARY)
    import fcntl

    lock = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        os.close(lock)
        raise
    except OSError:
        pass  # Some network drives have no locks.
    return lock


class Published(NamedTuple):
    moved: list[str]  # The new names of others' files that were in the way.
    dropped: list[str]  # The last run's files that this one has no match for.
    changed: bool


class Outputs:
    """In a `claimed` folder: write below `staged`, then `publish`, then `close`."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        _clear_up(folder)
        self.scratch = Path(tempfile.mkdtemp(prefix=_SCRATCH_PREFIX, dir=folder))
        self.staged = self.scratch / "staged"
        self.staged.mkdir()

    def close(self) -> None:
        if not (self.scratch / _JOURNAL).exists():  # Else it holds files that must go back.
            shutil.rmtree(self.scratch, ignore_errors=True)

    def publish(self, unchanged: Collection[str] = ()) -> Published:
        """`unchanged` names files of the last run that stay, although they were not staged."""
        staged = _hashes(self.staged)
        old = self._last_manifest()
        new = dict(sorted([*staged.items(), *((n, old[n]) for n in unchanged if n in old)]))
        present = _hashes(self._folder, {*staged, *(old.keys() - new.keys())})
        ours = [name for name, found in present.items() if found in (old.get(name), new.get(name))]
        leaving = [name for name in ours if present[name] != new.get(name)]
        coming = [name for name in staged if present.get(name) != new[name]]
        if new != old:
            manifest = json.dumps({"version": 1, "files": new}, indent=0)
            (self.staged / MANIFEST).write_text(manifest, encoding="utf-8")
            leaving, coming = [MANIFEST, *leaving], [*coming, MANIFEST]
        folders = {parent.as_posix() for name in coming for parent in Path(name).parents}
        blocked = [name for name in sorted(folders) if not (self._folder / name).is_dir()]
        others = [*blocked, *sorted({*coming} - {*leaving})]
        aside = [(name, self._free_name(name)) for name in others if _is_taken(self._folder / name)]
        scratch = self.scratch.name
        self._carry_out(
            [(name, f"{scratch}/old/{name}") for name in leaving if _is_taken(self._folder / name)]
            + aside
            + [(f"{scratch}/{self.staged.name}/{name}", name) for name in coming]
        )
        dropped = [name for name in ours if name not in new]
        return Published([place for _, place in aside], dropped, bool(coming))

    def _carry_out(self, moves: list[_Move]) -> None:
        journal = self.scratch / _JOURNAL
        with _uninterrupted():
            write_atomically(journal, json.dumps({"version": 1, "moves": moves}).encode())
            try:
                for source, target in moves:
                    _move(self._folder / source, self._folder / target)
                journal.unlink()
            except OSError:
                _take_back(journal)
                raise

    def _last_manifest(self) -> dict[str, str]:
        try:
            files = json.loads((self._folder / MANIFEST).read_bytes())["files"]
            return {name: digest for name, digest in files.items() if _is_inside(name)}
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            return {}

    def _free_name(self, name: str) -> str:
        path = Path(name)
        places = (path.with_name(f"{path.stem}.kept-{number}{path.suffix}") for number in count(1))
        return next(place for place in places if not _is_taken(self._folder / place)).as_posix()


def write_atomically(path: Path, data: bytes) -> None:
    """The file has its old bytes or the new, whenever the process or the machine stops."""
    path = path.resolve()
    draft = path.with_name(f".{path.name}.unfinished")
    try:
        with draft.open("wb") as stream:
            with suppress(OSError):
                shutil.copymode(path, draft)
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _clear_up(folder: Path) -> None:
    for scratch in folder.glob(f"{_SCRATCH_PREFIX}*"):
        if (scratch / _JOURNAL).exists():
            _take_back(scratch / _JOURNAL)
        shutil.rmtree(scratch, ignore_errors=True)


def _take_back(journal: Path) -> None:
    """It may be stopped and done again: only a move that was made has a target and no source."""
    folder = journal.parents[1]
    with suppress(ValueError, LookupError, TypeError):
        for source, target in reversed(json.loads(journal.read_bytes())["moves"]):
            was_made = _is_taken(folder / target) and not _is_taken(folder / source)
            if was_made and _is_inside(source) and _is_inside(target):
                _move(folder / target, folder / source)
    journal.unlink()


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        source.rename(target)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        shutil.move(source, target, shutil.copyfile)  # A linked folder lies on another disk.


def _is_taken(path: Path) -> bool:
    return path.exists() or path.is_symlink()


def _is_inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts


def _hashes(folder: Path, names: set[str] | None = None) -> dict[str, str]:
    """Of the named files that exist, or of all."""
    if names is None:
        names = {path.relative_to(folder).as_posix() for path in folder.rglob("*")}
    return {name: _hash(folder / name) for name in sorted(names) if (folder / name).is_file()}


def _hash(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while block := stream.read(1 << 16):
            digest.update(block)
    return digest.hexdigest()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore requests to stop, which would leave a mix of two runs."""
    in_charge = threading.current_thread() is threading.main_thread()
    stops = (signal.SIGINT, signal.SIGTERM) if in_charge else ()
    handlers = {stop: signal.signal(stop, signal.SIG_IGN) for stop in stops}
    try:
        yield
    finally:
        for stop, handler in handlers.items():
            signal.signal(stop, handler)
