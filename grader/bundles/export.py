"""Writing a bundle or a student pack."""

import zipfile
from pathlib import Path, PurePosixPath

from grader.bundles.carried_set import SET_FILE
from grader.bundles.errors import BundleError
from grader.bundles.zipapp import build_zipapp
from grader.lms.autograders.model import APP, Autograder, Files
from grader.lms.autograders.packing import mode_of, zip_of
from grader.problems.model import ProblemSet

_EXPORTED = (SET_FILE, APP, "vpl_evaluate.sh", "autograde.tar")  # Every export holds one of these.


def export_bundle(platform: Autograder, problem_set: ProblemSet, out: Path) -> None:
    """A zip if the platform takes one or `out` is named so; else files in the folder `out`."""
    app = build_zipapp("grader.bundles.platform_main", problem_set)
    files = platform.bundle(problem_set.public, app)
    if platform.zipped or out.suffix.lower() == ".zip":
        _write_archive(out, zip_of(files), ".zip")
    elif out.is_file():
        raise BundleError(f"{out} is a file, and this bundle is a folder. Give another --out.")
    else:
        write_files(out, files)


def export_pack(problem_set: ProblemSet, out: Path) -> None:
    _write_archive(out, build_zipapp("grader.bundles.student_main", problem_set.sealed()), ".pyz")


def write_files(folder: Path, files: Files) -> None:
    """Each file is replaced whole, and others in the folder are left alone."""
    for name, data in files.items():
        path = folder / name
        unfinished = path.with_name(".grader-unfinished")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            try:
                unfinished.write_bytes(data)
                unfinished.chmod(mode_of(data))
                unfinished.replace(path)
            finally:
                unfinished.unlink(missing_ok=True)
        except OSError as error:
            text = f"{path} could not be written ({error.strerror}). Choose another place."
            raise BundleError(text) from error


def _write_archive(out: Path, data: bytes, suffix: str) -> None:
    if out.is_dir():
        example = out / f"NAME{suffix}"
        raise BundleError(f"{out} is a folder, and this is one file. Write --out {example}.")
    if out.exists() and not _is_replaceable(out):
        raise BundleError(f"{out} exists and is no earlier export. Give another --out.")
    write_files(out.parent, {out.name: data})


def _is_replaceable(out: Path) -> bool:
    """An empty file or an export. Any other zip may be a class's only download."""
    if not out.is_file():
        return False
    try:
        with zipfile.ZipFile(out) as archive:
            return any(PurePosixPath(name).name in _EXPORTED for name in archive.namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return not out.stat().st_size
