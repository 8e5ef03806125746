"""What kind of file some bytes are, known by their content, and the text in them."""

import re

from grader.limits import DOCUMENT_BYTES, LimitExceededError
from grader.submissions.archives import Archive
from grader.submissions.documents.extract import Extract
from grader.submissions.model import Spend
from grader.submissions.refusals import refusal

_PHOTO = "This is a photo or a scan, and pictures are not read."
_NOT_READ = (
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM....\0{4}|RIFF....WEBP", "picture", _PHOTO),
    (rb"\0\0\0.ftyp(?:hei|mif|avi)", "picture", _PHOTO),
    (
        rb"(?:<\?xml[^>]*>\s*)?(?:<![^>]*>\s*){0,5}<(?:svg|mxfile)\b",
        "picture",
        "This is a drawing.",
    ),
    (
        rb"\xd0\xcf\x11\xe0",
        "unsupported-format",
        "This is an old Office file, such as a .doc, or one that is locked with a password.",
    ),
    (
        rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b|BZh\d1AY|\xfd7zXZ|.{257}ustar[\0 ]",
        "unsupported-format",
        "This kind of archive is not opened; only a zip is.",
    ),
)
_OFFICE_PARTS = frozenset({"[Content_Types].xml", "META-INF/manifest.xml", "Index/Document.iwa"})
_BINARY_EXTENSIONS = (".docx", ".doc", ".odt", ".pdf", ".zip", ".png", ".jpg", ".jpeg", ".heic")
_HTML_START = r"(?is)\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)?<(!doctype html|[a-z]+\d?)[\s>]"
_HTML_OPENERS = ("p", "div", "pre", "span", "table", "ul", "ol", "h1", "h2", "h3", "head", "body")
_LATEX = r"(?m)^[ \t]*\\(?:documentclass|begin\{document\}|(?:sub){0,2}section\*?\{)"


def is_jflap_file(text: str) -> bool:
    return bool(re.match(r"\s*<(?:\?xml|structure[\s>]|!--)", text)) and "<structure" in text


def is_office_file(archive: Archive) -> bool:
    """Whether this zip is one document rather than a bundle of files."""
    return not _OFFICE_PARTS.isdisjoint(archive.names)


def read_office_file(archive: Archive, documents: bool, spend: Spend) -> Extract:
    if documents:
        from grader.submissions.documents.docx import is_docx, read_docx

        if is_docx(archive):
            return read_docx(archive, spend)
    raise refusal("unsupported-format", "This kind of office document is not read here.")


def read_binary(data: bytes, documents: bool, spend: Spend) -> Extract | None:
    """The text of a PDF or RTF file; None for what may be plain text. Raises for other formats."""
    for signature, code, cause in _NOT_READ:
        if re.match(signature, data[:1024], re.DOTALL):
            raise refusal(code, cause)
    is_pdf = re.search(rb"%PDF-\d", data[:1024]) is not None
    if not is_pdf and not re.match(rb"(?:\xef\xbb\xbf)?\s*\{\\rtf", data[:1024]):
        return None
    if not documents:
        raise refusal("unsupported-format", f"{'PDF' if is_pdf else 'RTF'} is not read here.")
    if is_pdf:
        from grader.submissions.documents.pdf import read_pdf

        return read_pdf(data, spend)
    from grader.submissions.documents.rtf import read_rtf

    return read_rtf(data.removeprefix(b"\xef\xbb\xbf"), spend)


def read_markup(text: str, name: str, spend: Spend) -> Extract | None:
    """The text of a web page or a LaTeX document; None for any other text."""
    is_html = _is_html(text, name)
    if not (is_html or name.lower().endswith(".tex") or re.search(_LATEX, text)):
        return None
    if is_html:
        text = re.sub(r"(?<=;base64,)[\w+/=]+", "", text)  # Pasted pictures.
    if len(text) > DOCUMENT_BYTES:
        raise LimitExceededError("bytes of markup", DOCUMENT_BYTES)
    if is_html:
        from grader.submissions.documents.html import read_html

        spend(2 * text.count("<"))
        return read_html(text)
    from grader.submissions.documents.latex import read_latex

    spend(2 * text.count("\\"))
    return read_latex(text)


def claims_to_be_binary(name: str) -> bool:
    return name.lower().endswith(_BINARY_EXTENSIONS)


def _is_html(text: str, name: str) -> bool:
    """A grammar may open with a nonterminal such as `<p>`, but never closes it."""
    if name.lower().endswith((".html", ".htm")):
        return re.search(r"(?i)</\w+>|<br\b|<p>|&#?\w+;", text) is not None
    opener = re.match(_HTML_START, text[:1024])
    tag = opener[1].lower() if opener else ""
    return tag == "!doctype html" or (
        tag in (*_HTML_OPENERS, "html") and f"</{tag}>" in text.lower()
    )
