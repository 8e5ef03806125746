"""A JFLAP file to the automaton, grammar or regex that it holds."""

from collections.abc import Callable

from grader.languages.description import Description
from grader.languages.regex import Regex
from grader.notation.jflap.automata import read_version_7, read_version_8
from grader.notation.jflap.grammars import read_productions
from grader.notation.jflap.tree import Element, parse_xml
from grader.notation.jflap.wording import WORDING
from grader.notation.reading import Context, ReadError, Reading
from grader.notation.regex.reader import read_regex

_WRAPPERS = ("editor_panel", "transition_graph")  # Version 8 keeps a drawing's layout in these.
_OTHER_TYPES = {
    "pda": "a pushdown automaton",
    "turing": "a Turing machine",
    "turingbb": "a Turing machine",
    "mealy": "a Mealy machine",
    "moore": "a Moore machine",
    "lsystem": "an L-system",
}


def read_jflap(text: str, context: Context) -> Reading[Description]:
    """Spans are places in the XML."""
    root, notices = parse_xml(text)
    if root.tag != "structure":
        raise WORDING.error("jflap-not-jflap", root.span)
    while root.attributes.get("type") in _WRAPPERS:
        root = root.required("structure")
    kind = root.attributes.get("type") or root.required("type").text.strip()
    if kind not in _READERS:
        what = _OTHER_TYPES.get(kind, f"something of the type '{kind}'")
        raise WORDING.error("jflap-other-type", root.span, what=what)
    reading = _READERS[kind](root, context)
    return Reading(reading.value, (*notices, *reading.notices), reading.spans)


def _read_expression(root: Element, context: Context) -> Reading[Regex]:
    """In JFLAP `+` is union, whatever the problem's dialect."""
    holder = root.optional("expression") or root.component("exp").required("exp")
    if not holder.text.strip():
        raise WORDING.error("jflap-empty", holder.span, parts="expression")
    try:
        reading = read_regex(holder.text, context._replace(dialect="textbook"), jflap=True)
    except ReadError as error:
        raise ReadError(holder.placed(error.message)) from None
    notices = tuple(map(holder.placed, reading.notices))
    return Reading(reading.value, notices, {reading.value: holder.span})


_READERS: dict[str, Callable[[Element, Context], Reading[Description]]] = {
    "fa": read_version_7,
    "fsa": read_version_8,
    "grammar": read_productions,
    "re": _read_expression,
    "regex": _read_expression,
}
