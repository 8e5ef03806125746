"""Writing to a console, which may not show every character, and writing again on each save."""

import codecs
import io
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from grader.grading.result import Result
from grader.messages import printable

_SPELLINGS = {
    "ε": "eps", "λ": "lambda", "Λ": "Lambda", "Σ": "Sigma", "δ": "delta", "∅": "{}",
    "∪": "U", "∩": "&", "∖": "\\", "△": "xor", "·": ".", "⁺": "+", "ᶜ": "^c", "ᴿ": "^R",
    "→": "->", "⇒": "=>", "∈": "in", "≈": "~", "≥": ">=", "≤": "<=", "×": "x",
    "✓": "+", "✗": "x", "•": "*", "…": "...", "–": "-", "—": "-",
    "‘": "'", "’": "'", "“": '"', "”": '"',
}  # fmt: skip
_HANDLER = "grader.spell"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lost = error.object[error.start : error.end]
    return "".join(_SPELLINGS.get(c) or ascii(c)[1:-1] for c in lost), error.end


def prepare_console() -> None:
    """Make standard output and error spell out what their encoding lacks, instead of failing."""
    codecs.register_error(_HANDLER, _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def prepare_for_a_file() -> None:
    """Redirected output will be read back, and a symbol that is spelled out is another symbol."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")


def system_refusal(error: OSError) -> str:
    place = f"`{error.filename}`: " if error.filename else ""
    return f"{place}{error.strerror or error}. Check the paths, their permissions and the disk."


def log_faults(result: Result) -> None:
    """Write the traceback behind each `error` to standard error. No report holds it."""
    for outcome in result.results:
        if outcome.staff_note:
            print(printable(outcome.staff_note), file=sys.stderr, flush=True)


_POLL_SECONDS = 0.2
_CLEAR_SCREEN = "\x1b[2J\x1b[H"


def watch_path(path: Path, report: Callable[[], int]) -> int:
    """Call `report` now and after each change, until Ctrl+C. Returns its last exit code."""
    code = 0
    reported = None
    current = _snapshot(path)
    with suppress(KeyboardInterrupt):
        while True:
            previous, current = current, _snapshot(path)
            # Editors save in several steps, so wait until the files are there and have settled.
            if current is not None and current == previous and current != reported:
                if sys.stdout.isatty():
                    print(_CLEAR_SCREEN, end="")
                reported, code = current, report()
                print("Watching for the next save. Ctrl+C stops.", file=sys.stderr, flush=True)
            time.sleep(_POLL_SECONDS)
    return code


def _snapshot(path: Path) -> list[tuple[Path, int, int]] | None:
    try:
        files = sorted(p for p in path.rglob("*") if p.is_file()) if path.is_dir() else [path]
        return [(file, file.stat().st_mtime_ns, file.stat().st_size) for file in files]
    except OSError:
        return None
