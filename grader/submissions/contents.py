"""What kind of file some bytes are, known by their content, and reading it whatever its format."""

import re

from grader.limits import DOCUMENT_BYTES, LimitExceededError
from grader.messages import Message
from grader.notation.reading import ReadError
from grader.notation.text.decoding import decode
from grader.notation.text.layout import holds_work
from grader.submissions import model
from grader.submissions.archives import Archive, is_zip
from grader.submissions.data_files import read_data_file
from grader.submissions.documents.extract import Extract
from grader.submissions.gathered import Gathered
from grader.submissions.model import Answer, HandedFile, Spend
from grader.submissions.sections import read_sections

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
    raise model.refusal("unsupported-format", "This kind of office document is not read here.")


def read_binary(data: bytes, documents: bool, spend: Spend) -> Extract | None:
    """The text of a PDF or RTF file; None for what may be plain text. Raises for other formats."""
    for signature, code, cause in _NOT_READ:
        if re.match(signature, data[:1024], re.DOTALL):
            raise model.refusal(code, cause)
    is_pdf = re.search(rb"%PDF-\d", data[:1024]) is not None
    if not is_pdf and not re.match(rb"(?:\xef\xbb\xbf)?\s*\{\\rtf", data[:1024]):
        return None
    if not documents:
        raise model.refusal("unsupported-format", f"{'PDF' if is_pdf else 'RTF'} is not read here.")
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


def read_contents(file: HandedFile, gathered: Gathered, documents: bool) -> Answer | Message | None:
    """Add the answers that name their problems to `gathered`, and give back what is left to place:
    a bare answer, or the reason why the file gave no text."""
    if file.refusal:
        return file.refusal
    try:
        return _read(file, gathered, documents)
    except ReadError as error:
        return error.message
    except LimitExceededError as error:
        return model.too_large(error)
    except Exception as error:  # One file must never stop a class from being graded.
        return model.reader_fault(error)


def _read(file: HandedFile, gathered: Gathered, documents: bool) -> Answer | None:
    if is_zip(file.data):
        with Archive(file.data) as archive:
            return _read_extract(
                read_office_file(archive, documents, gathered.spend),
                Answer("", file.name),
                gathered,
            )
    if extract := read_binary(file.data, documents, gathered.spend):
        return _read_extract(extract, Answer("", file.name), gathered)
    whole = _as_text(file, gathered)
    if is_jflap_file(whole.text):
        return whole
    gathered.spend(whole.text.count("\n"))
    if extract := read_markup(whole.text, file.name, gathered.spend):
        return _read_extract(extract, whole, gathered)
    if not whole.text.strip():
        return _read_extract(Extract(""), whole, gathered)
    return None if read_data_file(whole, gathered) else read_sections(whole, gathered)


def _as_text(file: HandedFile, gathered: Gathered) -> Answer:
    names = gathered.names
    try:
        text, guessed = decode(file.data, names.all_titles + "".join(names.symbols))
    except ReadError as error:
        raise model.refusal(
            "not-text", "This is not a text file, nor a document that is read."
        ) from error
    if claims_to_be_binary(file.name) and not holds_work(text, names.symbols):
        raise model.refusal("broken-file", "The file is damaged, or is not what its name says.")
    if guessed:
        note = "The file is not in UTF-8, so its encoding was guessed. Save it as UTF-8 to be sure."
        gathered.remarks.append(model.remark_on("encoding-guessed", note, file.name))
    return Answer(text, file.name, encoding_guessed=guessed)


def _read_extract(extract: Extract, whole: Answer, gathered: Gathered) -> Answer | None:
    if not extract.text.strip():
        if doubt := next((caveat for caveat in extract.caveats if caveat.needs_review), None):
            raise ReadError(doubt)
        gathered.remarks.append(
            model.remark_on("empty-file", "The file holds no text.", whole.file)
        )
    gathered.remarks += [caveat._replace(file=whole.file) for caveat in extract.caveats]
    return read_sections(whole._replace(text=extract.text), gathered)
