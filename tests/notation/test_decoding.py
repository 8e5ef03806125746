import codecs
import random

import pytest

from grader.notation.reading import ReadError
from grader.notation.text.decoding import decode

GRAMMAR = "S → aS | ε\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", [GRAMMAR, "a*", "Āb ab"])
def test_unicode_needs_no_guess(text, encoding, mark):
    assert decode((mark + text).encode(encoding)) == (text, False)


@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n", "\u2028", "\x85"])
def test_any_line_end(end):
    assert decode(f"a{end}{end}b".encode()).text == "a\n\nb"


@pytest.mark.parametrize(
    ("text", "encoding", "expected"),
    [
        ("student: Zoë Exämple\nS –> aS | €", "cp1252", ""),
        ("S -> åS | å", "cp1252", ""),
        ("S -> aS | å", "cp1252", "å"),
        ("S -> aS | ε\nA -> λ | b", "cp1253", ""),
        ("S -> жS | я", "cp1251", "жя"),
        (GRAMMAR, "cp936", ""),
        (GRAMMAR, "cp932", ""),
        (GRAMMAR, "cp949", ""),
        (GRAMMAR, "cp950", ""),
    ],
)
def test_a_code_page_is_a_guess(text, encoding, expected):
    assert decode(text.encode(encoding), expected) == (text, True)


def test_utf8_beside_a_code_page():
    assert decode("Zoë\n".encode("cp1252") + GRAMMAR.encode()) == ("Zoë\n" + GRAMMAR, True)


@pytest.mark.parametrize("saved_as", ["iso-8859-7", "utf-8", "utf-16"])
def test_a_declared_encoding_yields_to_unicode(saved_as):
    xml = '<?xml version="1.0" encoding="ISO-8859-7"?><read>λa</read>'
    assert decode(xml.encode(saved_as)) == (xml, False)


@pytest.mark.parametrize("name", ["nonsense", "hex", "utf-16", "unicode_escape", "punycode"])
def test_a_declaration_that_cannot_be_true_is_ignored(name):
    xml = f'<?xml version="1.0" encoding="{name}"?><a>é\\n</a>'
    assert decode(xml.encode("cp1252")) == (xml, True)


def test_utf16_cut_short_is_marked_as_doubtful():
    assert decode(codecs.BOM_UTF16_LE + b"a\0b") == ("a\ufffd", True)


@pytest.mark.parametrize("data", [random.Random(0).randbytes(2000), b"\0\1\2\3", bytes(100)])
def test_binary_data_is_refused(data):
    with pytest.raises(ReadError, match="not a text file"):
        decode(data)
