import io

import docx
import pytest

from tests.support.handing_in import failed, hand_in, texts, told, zipped

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
)


def word_file(paragraph, **parts):
    body = f"<w:document {NAMESPACES}><w:body><w:p>{paragraph}</w:p></w:body></w:document>"
    others = {f"word/{name}.xml": xml for name, xml in parts.items()}
    return zipped({"[Content_Types].xml": "", "word/document.xml": body, **others})


def run(text, settings=""):
    return f"<w:r><w:rPr>{settings}</w:rPr><w:t>{text}</w:t></w:r>"


def maths(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def symbol(font, code):
    return f'<w:r><w:sym w:font="{font}" w:char="{code}"/></w:r>'


def cell(text):
    return f"<w:tc><w:p>{run(text)}</w:p></w:tc>"


def field(content, settings=""):
    return f"<w:sdt><w:sdtPr>{settings}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


LOWERED = '<w:vertAlign w:val="subscript"/>'
CASES = {
    "a subscript in two runs": (
        run("A") + run("1", LOWERED) + run("2 ", LOWERED) + run("0"),
        "A₁₂ 0",
    ),
    "lowered text": (run("A") + run("1", '<w:position w:val="-2"/>') + run("0"), "A₁0"),
    "the automatic arrow": (run("S") + symbol("Wingdings", "F0E0") + run("a"), "S→a"),
    "Symbol characters": (run("S") + symbol("Symbol", "F0AE") + symbol("Symbol", "F065"), "S→ε"),
    "text in the Symbol font": (run("a|") + run("l", '<w:rFonts w:ascii="Symbol"/>'), "a|λ"),
    "a soft break": (run("S->a") + "<w:r><w:br/></w:r>" + run("S->b"), "S->a\nS->b"),
    "tracked changes": (
        f"{run('S->')}<w:del><w:r><w:delText>a</w:delText></w:r></w:del><w:ins>{run('b')}</w:ins>",
        "S->b",
    ),
    "an equation": (
        f"<m:oMath><m:sSub><m:e>{maths('S')}</m:e><m:sub>{maths('x')}</m:sub></m:sSub>{maths('→a')}"
        '<m:d><m:dPr><m:begChr m:val="|"/><m:endChr m:val="|"/></m:dPr>'
        f"<m:e>{maths('b')}</m:e></m:d>{maths('ε')}</m:oMath>",
        "S_{x}→a|b|ε",
    ),
    "a regex as an equation": (
        f"<m:oMath><m:sSup><m:e><m:d><m:e>{maths('a')}</m:e><m:e>{maths('b')}</m:e></m:d></m:e>"
        f"<m:sup>{maths('+')}</m:sup></m:sSup></m:oMath>",
        "(a|b)^+",
    ),
    "aligned equations": (
        f"<m:oMathPara><m:oMath><m:eqArr><m:e>{maths('S&amp;→a')}</m:e><m:e>{maths('S&amp;→b')}</m:e>"
        f"</m:eqArr></m:oMath><m:oMath>{maths('S→ε')}</m:oMath></m:oMathPara>",
        "S→a\nS→b\nS→ε",
    ),
    "a template's fields around cells and rows": (
        f"<w:tbl><w:tr>{field(cell('S->aA'))}{field(cell('Type here'), '<w:showingPlcHdr/>')}"
        f"</w:tr>{field('<w:tr>' + cell('A->b') + '</w:tr>')}</w:tbl>",
        "S->aA\nA->b",
    ),
    "struck-out text": (run("a") + run("b", "<w:strike/>"), "a", "struck-out"),
    "a picture": (run("a") + "<w:r><w:drawing/></w:r>", "a", "picture!"),
    "an unknown symbol": (run("a") + symbol("Webdings", "F021"), "a\ufffd", "lost-characters!"),
    "a bar over a symbol": (
        f"<m:oMath><m:bar><m:e>{maths('a')}</m:e></m:bar></m:oMath>",
        "\ufffda",
        "lost-characters!",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_what_word_stores(case):
    paragraph, text, *remarks = CASES[case]
    submission = hand_in({"star.docx": word_file(paragraph)})
    assert (texts(submission), told(submission)) == ({"star": text}, remarks)


def test_a_whole_document():
    document = docx.Document()
    document.add_heading("Homework 3", 0)
    document.add_heading("Union of two grammars", 1)
    rules = document.add_table(2, 3)
    for cell, text in zip(rules.rows[0].cells + rules.rows[1].cells, "S→aS→b", strict=True):
        cell.text = text
    document.add_paragraph("Ones")
    document.add_paragraph("a").add_run("*").font.superscript = True
    saved = io.BytesIO()
    document.save(saved)

    submission = hand_in({"renamed.zip": saved.getvalue()})

    assert texts(submission) == {"union-1": "S\t→\ta\nS\t→\tb", "ones": "a*"}
    assert told(submission) == []


def test_a_rule_in_a_footnote_is_reported():
    note = f"<w:footnotes {NAMESPACES}><w:p>{run('S->b')}</w:p></w:footnotes>"
    assert told(hand_in({"star.docx": word_file(run("S->a"), footnotes=note)})) == ["ignored-text!"]


@pytest.mark.parametrize(
    ("paragraph", "code"),
    [
        ("<w:r>", "broken-file"),
        ("<w:r><w:drawing/></w:r>", "picture"),
        ("<w:ins>" * 5000 + "</w:ins>" * 5000, "too-large"),
    ],
    ids=["damaged", "only a picture", "nested"],
)
def test_no_text(paragraph, code):
    assert failed(hand_in({"star.docx": word_file(paragraph)})) == {"star": code}


def test_without_documents_it_says_what_to_hand_in():
    submission = hand_in({"star.docx": word_file(run("a"))}, documents=False)
    assert failed(submission) == {"star": "unsupported-format"}
    assert "plain text" in submission.failures[0].text
