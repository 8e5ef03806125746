"""CSV files that open right in a spreadsheet."""

import csv
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from grader.messages import printable

Cell = str | float | None
WriteRow = Callable[[Sequence[Cell]], object]
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


@contextmanager
def open_table(path: Path, header: Sequence[str]) -> Iterator[WriteRow]:
    # Without the byte-order mark, Excel takes the file for the system's code page.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(map(_cell, header))
        yield lambda row: writer.writerow(map(_cell, row))


def _cell(value: Cell) -> str:
    if value is None:
        return ""
    if not isinstance(value, str):
        return f"{value:.6f}".rstrip("0").rstrip(".")
    # Where lists are separated by semicolons, Excel starts a new cell after each.
    pieces = printable(" ".join(value.splitlines())).split(";")
    return ";".join(
        f"'{piece}" if piece.lstrip(' "').startswith(_FORMULA_STARTS) else piece for piece in pieces
    )
