"""A PDF that holds text. A PDF records how a page looks, so whatever casts doubt is reported."""

import io
import logging
import math
import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from grader.limits import PDF_PAGES, READING_STEPS, Budget, LimitExceededError
from grader.messages import Message
from grader.notation.text.words import TYPED_ARROW
from grader.submissions.documents.extract import LOST, PICTURE, Extract, Script, finish, scripted
from grader.submissions.documents.symbol_fonts import drawn
from grader.submissions.model import Spend, missing_extra, refusal

_PAGE_NUMBER = (
    r"(?i)[-–\s]*(?:(?:page|seite|página)\s*)?(\d{1,4})(?:\s*(?:/|of|von|de)\s*\d+)?[-–\s]*"
)
_BROWSER_MARGIN = r"\d+[/.-]\d+[/.-]\d+,? \d+:\d\d.*|(?:(?:file|https?)://|about:).*\d/\d+"
_MARGIN = 0.08  # Of the page's height.


class Fragment(NamedTuple):
    """Places are in points from the lower left corner; `y` is the baseline."""

    text: str
    x: float
    y: float
    size: float


class Stroke(NamedTuple):
    """A thin horizontal line."""

    left: float
    right: float
    y: float


class PdfPage(NamedTuple):
    width: float
    height: float
    fragments: list[Fragment]
    strokes: list[Stroke]


def lay_out(pages: Sequence[PdfPage]) -> str:
    by_page = [_lines(page) for page in pages]
    in_margins = Counter(
        text
        for page, lines in zip(pages, by_page, strict=True)
        for text in {line.text for line in lines if _in_margin(line, page)}
    )
    kept = []
    for number, (page, lines) in enumerate(zip(pages, by_page, strict=True), 1):
        ends = _isolated_ends(lines)
        for line in lines:
            counted = re.fullmatch(_PAGE_NUMBER, line.text[:40]) if line in ends else None
            is_page_number = counted is not None and abs(int(counted[1]) - number) <= 1
            is_running = _in_margin(line, page) and (
                re.fullmatch(_BROWSER_MARGIN, line.text[:400])
                or (
                    in_margins[line.text] > 1
                    and line in ends
                    and not re.search(TYPED_ARROW, line.text)
                )
            )
            if not (is_page_number or is_running):
                kept.append(line.text)
    # TeX builds its long arrows of two characters.
    return "\n".join(kept).replace("−→", "→").replace("=⇒", "⇒")


def is_marked(page: PdfPage) -> bool:
    """Whether text is struck out, or has an underscore that TeX drew instead of printing it."""
    strokes = sorted(page.strokes, key=lambda stroke: stroke.y)
    heights = [stroke.y for stroke in strokes]
    for line in _lines(page):
        low, high = (bisect_left(heights, line.y + rise * line.size) for rise in (-0.02, 0.5))
        for left, right, y in strokes[low : min(high, low + 50)]:
            beside = right < line.x or left > line.x + len(line.text) * line.size
            if not beside and (y > line.y + 0.15 * line.size or right - left < 0.6 * line.size):
                return True
    return False


def _lines(page: PdfPage) -> list[Fragment]:
    """Each line as one fragment, at the place where it starts."""
    lines: list[list[Fragment]] = []
    base = None  # The last piece on the line's own baseline.
    ended = True
    for piece in page.fragments:
        text = piece.text.strip("\n")
        ended = ended or piece.text.startswith("\n")
        if text.strip():
            script = _script(piece, base) if base else None
            if script:
                lines[-1].append(piece._replace(text=scripted(text.strip(), script)))
            elif ended or base is None or abs(piece.y - base.y) > 0.6 * max(base.size, piece.size):
                lines.append([base := piece._replace(text=text)])
            elif not _is_equation_number(piece, base, page):
                lines[-1].append(base := piece._replace(text=text))
            ended = False
        elif text and lines:
            lines[-1].append(piece._replace(text=" "))
        ended = ended or piece.text.endswith("\n")
    return [line[0]._replace(text="".join(p.text for p in line).strip()) for line in lines]


def _script(piece: Fragment, base: Fragment) -> Script | None:
    rise = piece.y - base.y
    if piece.size > 0.9 * base.size or not 0.03 * base.size < abs(rise) < 0.6 * base.size:
        return None
    return "sup" if rise > 0 else "sub"


def _is_equation_number(piece: Fragment, before: Fragment, page: PdfPage) -> bool:
    far = piece.x > 0.7 * page.width and piece.x - before.x > (len(before.text) + 2) * before.size
    return far and re.fullmatch(r"\(\d+(?:\.\d+)*\)", piece.text.strip()) is not None


def _in_margin(line: Fragment, page: PdfPage) -> bool:
    return not _MARGIN * page.height < line.y < (1 - _MARGIN) * page.height


def _isolated_ends(lines: Sequence[Fragment]) -> list[Fragment]:
    """The lowest and the highest line, each if it stands well apart from the rest."""
    ordered = sorted(lines, key=lambda line: line.y)
    if len(ordered) < 2:
        return [line for line in ordered if line.y < 20 * line.size]
    pairs = ((ordered[0], ordered[1]), (ordered[-1], ordered[-2]))
    return [end for end, next_in in pairs if abs(end.y - next_in.y) > 2.6 * end.size]


_FROM_PDF = Message(
    "pdf-text",
    "The answers were taken from a PDF. If one is not read as you wrote it, hand in plain text.",
)
_ANNOTATED = Message(
    "pdf-annotations",
    "The PDF has notes, ink or form fields laid over its pages, which were not read. "
    "If they are answers, type them in a plain text file.",
    role="error",
)
_UNNAMED_GLYPHS = Message(
    "lost-characters",
    "A font in the PDF does not say which characters it draws, so the text may be misread. "
    "Hand in the file that the PDF was made from, or plain text.",
    role="error",
)
_MARKED = Message(
    "pdf-marks",
    "Some text in the PDF has a line drawn through or within it, which was not read. "
    "Delete what is not meant, or hand in plain text.",
    role="error",
)
_SMALLEST_CURVE = 10  # In points. Bullets and rounded corners are smaller.
_THIN = 2
_STEPS_A_PAGE = 1_000

logging.getLogger("pypdf").addHandler(logging.NullHandler())


def read_pdf(data: bytes, spend: Spend) -> Extract:
    try:
        from pypdf import PdfReader
    except ImportError as error:
        raise missing_extra("PDF") from error
    reader = _PdfListener(spend)
    try:
        sheets = PdfReader(io.BytesIO(data)).pages
        if len(sheets) > PDF_PAGES:
            raise LimitExceededError("pages", PDF_PAGES)
        pages = [reader.read(sheet) for sheet in sheets]
    except LimitExceededError:
        raise
    except Exception as error:  # pypdf has no one error for damaged input.
        raise refusal("broken-file", "This PDF is damaged, or locked with a password.") from error
    text = lay_out(pages)
    if not text.strip():
        raise refusal("picture", "This PDF is a scan, a drawing or blank: it holds no text.")
    marked = [_MARKED] if any(map(is_marked, pages)) else []
    return finish(text, [_FROM_PDF, *reader.caveats, *marked])


class _PdfListener:
    """Listens to pypdf as it goes through each page."""

    def __init__(self, spend: Spend) -> None:
        self._spend = spend
        self.caveats: dict[Message, None] = {}
        self._budget = Budget(READING_STEPS // 4)  # A form can be drawn any number of times.
        self._page = PdfPage(0, 0, [], [])
        self._pen = self._curve_start = (0.0, 0.0)

    def read(self, sheet: Any) -> PdfPage:
        self._page = PdfPage(float(sheet.mediabox.width), float(sheet.mediabox.height), [], [])
        self._inspect(sheet)
        sheet.extract_text(visitor_text=self._on_text, visitor_operand_before=self._on_operator)
        self._budget.spend(0)  # pypdf hides errors that are raised inside a form.
        return self._page

    def _inspect(self, sheet: Any) -> None:
        contents = sheet.get_contents()
        self._count(contents.get_data() if contents is not None else b"")
        for note in _resolved(sheet, "/Annots") or ():
            if _resolved(note, "/Subtype") != "/Link":
                self.caveats[_ANNOTATED] = None
        waiting, seen = [sheet], set()
        while waiting:
            objects = _resolved(_resolved(waiting.pop(), "/Resources"), "/XObject") or {}
            for part in (objects[name] for name in objects):
                if id(part) in seen:
                    continue
                seen.add(id(part))
                if _resolved(part, "/Subtype") == "/Form":
                    self._count(part.get_data())
                    waiting.append(part)
                else:
                    self.caveats[PICTURE] = None

    def _count(self, content: bytes) -> None:
        self._spend(_STEPS_A_PAGE + len(content) // 2)

    def _on_text(self, text: str, page: Any, matrix: Any, font: Any, size: float) -> None:
        if not text:
            return
        x, y = _point(page, matrix[4], matrix[5])
        top = _point(page, matrix[4] + matrix[2] * size, matrix[5] + matrix[3] * size)
        name = str(_resolved(font, "/BaseFont") or "")
        unnamed = _resolved(font, "/Subtype") in ("/Type0", "/Type3") and "/ToUnicode" not in font
        if unnamed and text.strip():
            self.caveats[_UNNAMED_GLYPHS] = None
        self._page.fragments.append(Fragment(_characters(text, name), x, y, math.dist((x, y), top)))

    def _on_operator(self, operator: bytes, operands: Sequence[Any], page: Any, _: Any) -> None:
        self._budget.spend(1)
        if operator == b"INLINE IMAGE":
            self.caveats[PICTURE] = None
        elif operator == b"re":
            x, y, width, height = map(float, operands)
            self._stroke(_point(page, x, y), _point(page, x + width, y + height))
        elif operator in (b"m", b"l", b"c", b"v", b"y"):
            start, self._pen = self._pen, _point(page, float(operands[-2]), float(operands[-1]))
            if operator in (b"m", b"l"):
                self._curve_start = self._pen
            if operator == b"l":
                self._stroke(start, self._pen)
            elif math.dist(self._curve_start, self._pen) > _SMALLEST_CURVE:
                self.caveats[PICTURE] = None

    def _stroke(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        left, right = sorted((start[0], end[0]))
        if abs(start[1] - end[1]) < _THIN < right - left:
            self._page.strokes.append(Stroke(left, right, (start[1] + end[1]) / 2))


def _point(matrix: Sequence[float], x: float, y: float) -> tuple[float, float]:
    return x * matrix[0] + y * matrix[2] + matrix[4], x * matrix[1] + y * matrix[3] + matrix[5]


def _resolved(holder: Any, key: str) -> Any:
    entries = {} if holder is None else holder.get_object()
    return entries[key] if key in entries else None  # noqa: SIM401 (`get` leaves references.)


def _characters(text: str, font: str) -> str:
    if "Wingdings" in font:
        text = drawn(text, "Wingdings")
    elif "Symbol" in font:
        text = re.sub("[\uf020-\uf0ff]", lambda found: drawn(found[0], "Symbol"), text)
    elif re.search(r"CM(?:R|BX|TI|SS)\d", font):
        text = text.translate(str.maketrans("¡¿—", "<>|"))  # What TeX prints for these in text.
    text = text.translate({0xFB00: "ff", 0xFB01: "fi", 0xFB02: "fl"})
    return re.sub("[\0-\x08\x0b-\x1f\x7f-\x9f\ue000-\uf8ff]", LOST, text)
