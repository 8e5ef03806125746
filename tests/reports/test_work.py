import io
from pathlib import Path

import docx
import pytest

from grader.reports.work import shown_work, unpacked
from grader.submissions.model import HandedFile
from tests.support.classes import PHOTO, as_bytes, zipped
from tests.support.handing_in import HOMEWORK

ROOT = Path(__file__).parents[2]
JFLAP = (ROOT / "tests/web/ends-in-ab.jff").read_text()
SCRIPT = "<script>alert(1)</script>"
DOWNLOAD = "application/octet-stream"


def word_file():
    document, stream = docx.Document(), io.BytesIO()
    document.add_paragraph("S -> aS | b")
    document.add_picture(str(ROOT / "examples/class/student-12/photo.png"))
    document.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "kind", "media_type", "text"),
    [
        ("photo.txt", PHOTO, "picture", "image/png", ""),
        ("scan", b"\xff\xd8\xff\xe0" + bytes(20), "picture", "image/jpeg", ""),
        ("cut.pdf", b"%PDF-1.4\nbroken", "pdf", "application/pdf", ""),
        ("a.docx", word_file(), "text", DOWNLOAD, "S -> aS | b"),
        ("a.html", f"<p>S -&gt; a</p>{SCRIPT}", "text", DOWNLOAD, "S -> a"),
        ("a.tex", "\\section{Star}\nS -> a", "text", DOWNLOAD, "1. Star"),
        ("a.txt", "S → ε".encode("utf-16"), "text", DOWNLOAD, "S → ε"),
        ("photo.png", SCRIPT, "text", DOWNLOAD, SCRIPT),
        ("ones.jff", JFLAP, "diagram", DOWNLOAD, "accept:"),
        ("untitled", JFLAP, "diagram", DOWNLOAD, "accept:"),
        ("no start.jff", JFLAP.replace("<initial/>", ""), "diagram", DOWNLOAD, "start: \n"),
        ("cut.jff", JFLAP[:200], "text", DOWNLOAD, "<structure"),
        ("photo.png", f"<svg>{SCRIPT}</svg>", "other", DOWNLOAD, ""),
        ("photo.heic", b"\0\0\0\x18ftypheic" + bytes(20), "other", DOWNLOAD, ""),
        ("cut.zip", b"PK\x03\x04", "other", DOWNLOAD, ""),
        ("empty.txt", b"", "other", DOWNLOAD, ""),
    ],
    ids=range(16),
)
def test_a_file_is_known_by_its_content(name, content, kind, media_type, text):
    shown = shown_work(HandedFile(name, as_bytes(content)), HOMEWORK)
    assert (shown.kind, shown.media_type) == (kind, media_type)
    assert text in shown.text
    assert bool(shown.html) == bool(text)
    assert "<script" not in shown.html
    assert ('class="diagram"' in shown.html) == (kind == "diagram")


def test_zips_are_opened_and_a_document_gives_its_photos():
    inner = zipped({"b.txt": "b", "__MACOSX/._b.txt": "", "c.docx": word_file()})
    files = [HandedFile("all.zip", zipped({"a.png": PHOTO, "in.zip": inner}))]
    assert [file.name for file in unpacked([*files, HandedFile("cut.zip", b"PK\x03\x04")])] == [
        "all.zip/a.png",
        "all.zip/in.zip/b.txt",
        "all.zip/in.zip/c.docx",
        "all.zip/in.zip/c.docx/word/media/image1.png",
        "cut.zip",
    ]
