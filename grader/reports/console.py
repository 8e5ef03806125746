"""Writing to standard output and error, which may not be able to show every character."""

import codecs
import io
import sys

from grader.grading.result import Result
from grader.reports.safety import printable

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
