"""Reading one file, whatever its format."""

from grader.limits import LimitExceededError
from grader.messages import Message
from grader.notation.decoding import decode
from grader.notation.reading import ReadError
from grader.submissions.archives import Archive, is_zip
from grader.submissions.data_files import read_data_file
from grader.submissions.documents.extract import Extract
from grader.submissions.findings import Findings
from grader.submissions.formats import (
    claims_to_be_binary,
    is_jflap_file,
    read_binary,
    read_markup,
    read_office_file,
)
from grader.submissions.model import Answer, HandedFile, about_file
from grader.submissions.refusals import reader_fault, refusal, too_large
from grader.submissions.sections import read_sections
from grader.submissions.work import holds_work


def read_contents(file: HandedFile, findings: Findings, documents: bool) -> Answer | Message | None:
    """Add the answers that name their problems to `findings`, and give back what is left to place:
    a bare answer, or the reason why the file gave no text."""
    if file.refusal:
        return file.refusal
    try:
        return _read(file, findings, documents)
    except ReadError as error:
        return error.message
    except LimitExceededError as error:
        return too_large(error)
    except Exception as error:  # One file must never stop a class from being graded.
        return reader_fault(error)


def _read(file: HandedFile, findings: Findings, documents: bool) -> Answer | None:
    if is_zip(file.data):
        with Archive(file.data) as archive:
            return _read_extract(
                read_office_file(archive, documents, findings.spend),
                Answer("", file.name),
                findings,
            )
    if extract := read_binary(file.data, documents, findings.spend):
        return _read_extract(extract, Answer("", file.name), findings)
    whole = _as_text(file, findings)
    if is_jflap_file(whole.text):
        return whole
    findings.spend(whole.text.count("\n"))
    if extract := read_markup(whole.text, file.name, findings.spend):
        return _read_extract(extract, whole, findings)
    if not whole.text.strip():
        return _read_extract(Extract(""), whole, findings)
    return None if read_data_file(whole, findings) else read_sections(whole, findings)


def _as_text(file: HandedFile, findings: Findings) -> Answer:
    names = findings.names
    try:
        text, guessed = decode(file.data, names.all_titles + "".join(names.symbols))
    except ReadError as error:
        raise refusal(
            "not-text", "This is not a text file, nor a document that is read."
        ) from error
    if claims_to_be_binary(file.name) and not holds_work(text, names.symbols):
        raise refusal("broken-file", "The file is damaged, or is not what its name says.")
    if guessed:
        note = "The file is not in UTF-8, so its encoding was guessed. Save it as UTF-8 to be sure."
        findings.remarks.append(about_file("encoding-guessed", note, file.name))
    return Answer(text, file.name, encoding_guessed=guessed)


def _read_extract(extract: Extract, whole: Answer, findings: Findings) -> Answer | None:
    if not extract.text.strip():
        if doubt := next((caveat for caveat in extract.caveats if caveat.needs_review), None):
            raise ReadError(doubt)
        findings.remarks.append(about_file("empty-file", "The file holds no text.", whole.file))
    findings.remarks += [caveat._replace(file=whole.file) for caveat in extract.caveats]
    return read_sections(whole._replace(text=extract.text), findings)
