"""An automaton as JSON, with the field names of automata-lib or their usual variants."""

import json
import re
from collections.abc import Iterator
from typing import Any

from grader.messages import Span
from grader.notation.automaton.statements import WORDING, Move, Role, Statements, Written
from grader.notation.drawings.model import Drawing
from grader.notation.reading import Context, Notes
from grader.notation.text import Text
from grader.notation.text.layout import WORDING as LAYOUT_WORDING
from grader.notation.text.spellings import in_quotes

_FIELDS: dict[Role, str] = {
    "states": r"states|q",
    "alphabet": r"(?:input)?(?:symbols|alphabet)|sigma|σ",
    "start": r"(?:initial|start(?:ing)?)(?:states?)?|q0",
    "accept": r"(?:final|accept(?:ing)?)s?(?:states?)?|f",
}
_TRANSITIONS = r"transitions?(?:function)?|delta|δ"
_PARTS = (("from", "source"), ("symbol", "input", "read", "on", "label"), ("to", "target"))
_SETTINGS = ("allow_partial", "type", "name")
# Sentences may stand above it, if the JSON names its own start.
_SENTENCES = (
    r'(?:(?:(?=.*\w{3} \w+ \w{3})[^\n">]+)?\n){1,20}(?=[^{]{0,20}\{(?s:.*)"(?:initial|start))'
)
_OPENING = rf'(?:{_SENTENCES})?\s*(?:(?:```|~~~)\w*\s*)?(?=\{{\s*"[^"\n]*"\s*:)'
_STRING = r'"((?:[^"\\\n]|\\.)*)"?'


def is_json(text: str) -> bool:
    return re.match(_OPENING, text) is not None


def read_json(typed: str, context: Context, notes: Notes) -> Statements:
    text, draft = Text(typed), Statements()
    places = _places(text)
    fields = _fields(typed)
    if isinstance(states := fields.get("states"), list) and any(
        isinstance(s, dict) for s in states
    ):
        _automatarium(typed, fields, context).add_to(draft, context, notes)
        return draft
    for field, value in fields.items():
        span = places.get(field, Span(1))
        key = re.sub(r"[-_ ]", "", field).lower()
        role = next((role for role, names in _FIELDS.items() if re.fullmatch(names, key)), None)
        try:
            if role:
                draft.lists[role].append(Written(_list(value), span))
            elif re.fullmatch(_TRANSITIONS, key):
                for source, label, targets in _moves(value):
                    place = places.get(_text(source), span)
                    draft.moves.append(Move(_name(source), _text(label), _list(targets), place))
            elif field not in _SETTINGS:
                notes.add(LAYOUT_WORDING, "ignored-text", span, text=field)
        except ValueError:
            raise WORDING.error("json-field", span, field=field) from None
    return draft


def _automatarium(typed: str, fields: dict[str, Any], context: Context) -> Drawing:
    """In Automatarium's files a label lists single symbols and ranges, and an empty one is ε."""
    drawing = Drawing(typed, 0, len(typed))
    config = fields.get("config")
    kind = fields.get("projectType") or (config.get("type") if isinstance(config, dict) else None)
    if kind not in ("FSA", None):
        raise WORDING.error("other-machine", Span(1), kind=kind)
    try:
        for state in fields["states"]:
            node = drawing.node(_text(state["id"]), 0)
            node.text, node.is_state = _text(state.get("name") or f"q{state['id']}"), True
            node.is_accepting = state["isFinal"] is True
            node.is_start = state["id"] == fields["initialState"]
        for move in fields["transitions"]:
            pieces = re.findall(r"\[\w-\w\]|\S", _text(move["read"]))
            own = [p for p in pieces if p not in ",|" or p in (context.alphabet or ())]
            label = ",".join(p if p[1:] or p.isalnum() else in_quotes(p) for p in own) or "ε"
            ends = [_text(move[end]) for end in ("from", "to")]
            if not drawing.nodes.keys() >= {*ends}:
                raise ValueError(move)
            drawing.add_arrow(ends[0], label, ends[1], 0)
    except (AttributeError, LookupError, TypeError, ValueError):
        raise WORDING.error("json-field", Span(1), field="states") from None
    return drawing


def _fields(typed: str) -> dict[str, Any]:
    document = typed[: typed.rfind("}") + 1]
    opening = re.match(_OPENING, typed)
    start = opening.end() if opening else 0
    if typed[len(document) :].strip("`~ \t\r\n"):
        document = typed  # So that the error is at the text that follows.
    try:
        fields: dict[str, object] = json.loads(
            re.sub(r"[^\n]", " ", document[:start]) + document[start:],
            parse_int=str,
            parse_float=str,
            object_pairs_hook=_distinct,
        )
    except json.JSONDecodeError as error:
        raise WORDING.error("bad-json", Span(error.lineno, error.colno), cause=error.msg) from None
    except RecursionError:
        raise WORDING.error("bad-json", Span(1), cause="nested too deeply") from None
    return fields


def _distinct(pairs: list[tuple[str, object]]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for key, value in pairs:
        if key in fields:
            raise WORDING.error("json-repeated-key", Span(1), key=key)
        fields[key] = value
    return fields


def _places(text: Text) -> dict[str, Span]:
    """Where each key is first written."""
    places: dict[str, Span] = {}
    for match in re.finditer(_STRING + r"(\s*:)?", text.value):
        if match[2] and match[1] not in places:
            places[match[1]] = text.span(*match.span(1))
    return places


def _moves(transitions: object) -> Iterator[tuple[object, object, object]]:
    if isinstance(transitions, dict):
        for source, row in transitions.items():
            if not isinstance(row, dict):
                raise ValueError(row)
            yield from ((source, label, targets) for label, targets in row.items())
    elif isinstance(transitions, list):
        for entry in transitions:
            if isinstance(entry, dict) and all(isinstance(row, dict) for row in entry.values()):
                yield from _moves(entry)
                continue
            if isinstance(entry, dict):
                entry = [entry[name] for names in _PARTS for name in names if name in entry]
            if not isinstance(entry, list):
                raise ValueError(entry)
            source, label, targets = entry
            yield source, label, targets
    else:
        raise ValueError(transitions)


def _list(value: object) -> str:
    names = value if isinstance(value, list) else [] if value is None else [value]
    return ", ".join(map(_name, names))


def _name(value: object) -> str:
    return in_quotes(_text(value) or '""')


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(value)
    value.encode()  # Raises a ValueError for half a character, which JSON can spell.
    return value
