"""XML as a tree whose elements know where they were written, and what the JFLAP reader says."""

import re
from xml.parsers import expat

from grader.limits import JFLAP_ELEMENTS, LimitExceededError
from grader.messages import Message, Span
from grader.notation.reading import Wording

WORDING = Wording("""
jflap-damaged: This JFLAP file is damaged or cut short ({cause}). {save_again}
jflap-doctype: This file has a DOCTYPE, which JFLAP never writes. {save_again}
jflap-not-jflap: This is XML, but not a JFLAP file. {save_again}
jflap-missing-part: This `<{parent}>` has no `<{part}>`. {save_again}
jflap-repeated-part: This `<{parent}>` has more than one `<{part}>`. {save_again}
jflap-repeated-id: Two states have the id `{id}`. {save_again}
jflap-unknown-id: No state has the id `{id}` that is used here. {save_again}
jflap-other-type: This JFLAP file holds {what}. In JFLAP's menu choose Finite Automaton, Grammar or
    Regular Expression, and build your answer there.
jflap-empty: This JFLAP file has no {parts}. Check that you saved your work in it.
jflap-text-around: I read the JFLAP file and left out the text beside it: `{text}`.
no-start-state: No start state is given. In JFLAP, right-click the state to start in, choose Initial
    and save again.
several-start-states: Several states are marked as initial. As JFLAP does, I started in `{state}`
    alone.
no-accepting-state: No state is marked as final, so this automaton accepts no word. To mark one in
    JFLAP, right-click it and choose Final.
repeated-state-name: More than one state is named `{name}`. They are different states, so I call
    this one `{renamed}`.
jflap-left-side: The left side of a rule must be one nonterminal, such as `S`, but here it is
    `{left}`.
jflap-name: I read `{name}` as one nonterminal. JFLAP itself knows only single capital letters as
    nonterminals.
split-symbols: `{text}` can be read in more than one way. I read it as `{split}`, taking the longest
    names.
jflap-missing-left-side: The rule with the right side `{right}` has no left side.
jflap-bar: I read `|` as a bar between alternatives. JFLAP itself takes it for a terminal: give each
    alternative a row of its own if you test your grammar there.
jflap-spaces: I left out the spaces in `{text}`. JFLAP itself takes them for terminals.
jflap-typed-empty-word: I read `{text}` as the empty word. JFLAP itself takes it for an ordinary
    symbol: to get the empty word there, leave the right side empty.
start-symbol: As JFLAP does, I took `{start}`, the left side of the first rule, as the start symbol.
    To start from `S`, move a rule of `S` to the top.
undefined-nonterminal: `{name}` has no rule, so it derives nothing. Give it a rule, or check its
    spelling.
save_again: Open your work in JFLAP, save it again and hand in that file unchanged.
""")


_CLOSING_TAG = "</structure>"


class Element:
    __slots__ = ("attributes", "children", "pieces", "span", "tag")

    def __init__(self, tag: str, attributes: dict[str, str], span: Span) -> None:
        self.tag = tag
        self.attributes = attributes
        self.span = span
        self.children: list[Element] = []
        self.pieces: list[str] = []

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def optional(self, tag: str) -> "Element | None":
        found = self.all(tag)
        if len(found) > 1:
            raise WORDING.error("jflap-repeated-part", found[1].span, part=tag, parent=self.tag)
        return found[0] if found else None

    def required(self, tag: str) -> "Element":
        found = self.optional(tag)
        if found is None:
            raise WORDING.error("jflap-missing-part", self.span, part=tag, parent=self.tag)
        return found

    def component(self, kind: str) -> "Element":
        """The part that version 8 writes as `<structure type="kind">`; empty if it is left out."""
        found = [part for part in self.all("structure") if part.attributes.get("type") == kind]
        if len(found) > 1:
            raise WORDING.error("jflap-repeated-part", found[1].span, part=kind, parent=self.tag)
        return found[0] if found else Element(kind, {}, self.span)

    def placed(self, notice: Message) -> Message:
        """A notice about this element's text, moved to where that text is in the file."""
        line, column, length = notice.span or Span(1)
        if line == 1:
            column += self.span.column + self.span.length - 1
        return notice._replace(span=Span(self.span.line + line - 1, column, length))


def parse_xml(text: str) -> tuple[Element, list[Message]]:
    """The root element. Text pasted around the document is left out, with a notice."""
    opening = re.search(r"<(?:\?xml|!DOCTYPE|structure)", text)
    start = opening.start() if opening else 0
    end = text.rfind(_CLOSING_TAG, start)
    end = len(text) if end < 0 else end + len(_CLOSING_TAG)
    lines_before = text.count("\n", 0, start)
    notices = [
        WORDING.notice("jflap-text-around", Span(line), text=around.strip())
        for around, line in ((text[:start], 1), (text[end:], text.count("\n", 0, end) + 1))
        if not re.fullmatch(r"[\s\ufeff`~]*(?:(?:xml|jff|jflap)\s*)?", around)
    ]
    return _parse(text[start:end], lines_before), notices


def _parse(document: str, lines_before: int) -> Element:
    parser = expat.ParserCreate("utf-8")  # The text is decoded, whatever it says of itself.
    parser.buffer_text = True
    path = [Element("", {}, Span(1))]
    count = 0

    def enter(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1
        if count > JFLAP_ELEMENTS:
            raise LimitExceededError("elements in a JFLAP file", JFLAP_ELEMENTS)
        line, column = parser.CurrentLineNumber + lines_before, parser.CurrentColumnNumber + 1
        element = Element(tag, attributes, Span(line, column, len(tag) + 2))
        path[-1].children.append(element)
        path.append(element)

    def keep_text(piece: str) -> None:
        if not path[-1].children:
            path[-1].pieces.append(piece)

    def refuse_doctype(*_: object) -> None:
        raise WORDING.error("jflap-doctype", Span(parser.CurrentLineNumber + lines_before))

    parser.StartElementHandler = enter
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = keep_text
    parser.StartDoctypeDeclHandler = refuse_doctype
    try:
        parser.Parse(document.encode(errors="surrogatepass"), True)
    except expat.ExpatError as error:
        span = Span(error.lineno + lines_before, error.offset + 1)
        raise WORDING.error("jflap-damaged", span, cause=expat.ErrorString(error.code)) from None
    return path[0].children[0]
