"""Showing a file as it was handed in. It is known by its content, and never by its name.

Only a raster picture or a PDF is ever given to a browser as what it is. All else is turned into
escaped text or is a download, so that a student's SVG or HTML cannot run as our page.
"""

import base64
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Literal, NamedTuple

from markupsafe import Markup

from grader import limits
from grader.formalisms.registry import read_description, write_description
from grader.languages import Automaton
from grader.limits import Budget, LimitExceededError
from grader.messages import shortened
from grader.notation.reading import Context, ReadError
from grader.notation.text.decoding import decode
from grader.problems.model import ProblemSet
from grader.reports.diagram import diagram_html
from grader.reports.html_environment import macro
from grader.submissions import contents
from grader.submissions.archives import Archive, is_zip
from grader.submissions.disk import is_stray
from grader.submissions.model import HandedFile
from grader.submissions.names import ProblemNames, problem_of

WorkKind = Literal["picture", "pdf", "text", "diagram", "other"]
_DOWNLOAD = "application/octet-stream"
# Those that every browser draws.
_PICTURES = {
    "image/png": rb"\x89PNG\r\n",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/gif": rb"GIF8[79]a",
    "image/webp": rb"RIFF....WEBP",
    "image/bmp": rb"BM....\0{4}",
    "image/avif": rb"\0\0\0.ftypavi",
}
# A browser saves these, or hands them to another program.
_SAVED = (".docx", ".doc", ".odt", ".pages", ".pptx", ".zip", ".7z", ".rar", ".heic", ".tiff")
_LONGEST_SHOWN = 20_000


class ShownWork(NamedTuple):
    kind: WorkKind
    media_type: str = _DOWNLOAD  # Under which the file's own bytes are safe to serve.
    text: str = ""  # In full: what a document or PDF says, or a JFLAP file in typed notation.
    html: Markup = Markup()  # The start of `text`, escaped, after any diagram. Styled by base.css.


class Exhibit(NamedTuple):
    """A file on a page."""

    name: str
    shown: ShownWork
    address: str = ""  # The path of a copy, from the page; or a picture that is `embedded`.
    is_at_issue: bool = True
    is_earlier: bool = False  # From an attempt that does not count.
    first_line: int = 1

    def from_line(self, line: int) -> "Exhibit":
        """Less the text above that line, which a reader would have to scroll past."""
        rest = "\n".join(self.shown.text.split("\n")[line - 1 :])
        if self.shown.kind == "diagram" or not rest.strip():
            return self
        return self._replace(shown=self.shown._replace(html=_html(rest)), first_line=line)

    @property
    def is_linked(self) -> bool:
        return bool(self.address) and not self.address.startswith("data:")


def shown_work(file: HandedFile, problem_set: ProblemSet, *, read: bool = True) -> ShownWork:
    """Never raises. The caller links or embeds a picture or a PDF, as it alone knows where."""
    shown = _by_signature(file.data)
    if shown.kind == "picture" or not read:
        return shown
    with suppress(Exception):  # Whatever a reader makes of it, the file can still be downloaded.
        text = _text_of(file, problem_set)
        if drawn := _jflap(file.name, text, problem_set):
            return drawn
        if text.strip():
            kind: WorkKind = "pdf" if shown.kind == "pdf" else "text"
            return shown._replace(kind=kind, text=text, html=_html(text))
    return shown


def copy_suffix(file: HandedFile) -> str:
    """For a copy on disk, which a browser opens according to its name."""
    shown = _by_signature(file.data)
    if shown.kind != "other":
        return f".{shown.media_type.partition('/')[2]}"
    own = re.search(r"(?a)\.\w{1,8}\Z", file.name.lower())
    suffix = own[0] if own else ""
    return suffix if suffix in (".txt", *_SAVED) else f"{suffix}.txt"


def embedded(data: bytes, shown: ShownWork) -> str:
    return f"data:{shown.media_type};base64,{base64.b64encode(data).decode()}"


def unpacked(files: Iterable[HandedFile]) -> Iterator[HandedFile]:
    """The files to show: those in a zip instead of it, and a document with the photos in it."""
    room = Budget(limits.SUBMISSION_ARCHIVE_BYTES)
    waiting = [(file, 0) for file in files][::-1]
    while waiting:
        file, depth = waiting.pop()
        is_document, inside = True, []
        if is_zip(file.data) and depth < limits.ARCHIVE_NESTING:
            with suppress(ReadError, LimitExceededError), Archive(file.data) as archive:
                # Each file costs a share of the room, which so bounds their number too.
                room.spend(
                    archive.size + len(archive.names) * room.limit // limits.SUBMISSION_FILES
                )
                is_document = contents.is_office_file(archive)
                inside = [each for each in archive if _is_work(each, is_document)]
        if is_document or not inside:
            yield file
        waiting += [(f._replace(name=f"{file.name}/{f.name}"), depth + 1) for f in inside[::-1]]


def _is_work(member: HandedFile, in_document: bool) -> bool:
    if in_document:
        return (
            _by_signature(member.data).kind == "picture" and "thumbnail" not in member.name.lower()
        )
    return not is_stray(member.name)


def _by_signature(data: bytes) -> ShownWork:
    for media_type, start in _PICTURES.items():
        if re.match(start, data, re.DOTALL):
            return ShownWork("picture", media_type)
    is_pdf = re.match(rb"\W{0,8}%PDF-\d", data)
    return ShownWork("pdf", "application/pdf") if is_pdf else ShownWork("other")


def _text_of(file: HandedFile, problem_set: ProblemSet) -> str:
    spend = Budget(limits.READING_STEPS).spend
    if is_zip(file.data):
        with Archive(file.data) as archive:
            return contents.read_office_file(archive, True, spend).text
    if extract := contents.read_binary(file.data, True, spend):
        return extract.text
    names = ProblemNames(problem_set)
    text, _ = decode(file.data, names.all_titles + "".join(names.symbols))
    extract = None if contents.is_jflap_file(text) else contents.read_markup(text, file.name, spend)
    return extract.text if extract else text


def _jflap(name: str, text: str, problem_set: ProblemSet) -> ShownWork | None:
    """None for any other text, and for a JFLAP file that cannot be read."""
    if not contents.is_jflap_file(text):
        return None
    problem = problem_of(name, problem_set)
    setting = problem.public.statement.setting if problem else None
    context = Context(setting.alphabet, setting.dialect) if setting else Context()
    # Forgetting to mark the start is the usual slip, and the rest is still worth seeing.
    readable = text if "<initial" in text else text.replace("</state>", "<initial/></state>", 1)
    for attempt in dict.fromkeys((text, readable)):
        with suppress(ReadError, LimitExceededError):
            value = read_description(attempt, context).value
            if attempt != text and isinstance(value, Automaton):
                value = value._replace(starts=())
            typed = write_description(value, context.dialect)
            return ShownWork("diagram", text=typed, html=_html(typed, diagram_html(value)))
    return None


def _html(text: str, diagram: Markup | None = None) -> Markup:
    return macro("work.html", "typed")(shortened(text.strip("\n"), _LONGEST_SHOWN), diagram)
