"""An automaton as JSON, with the field names of automata-lib or their usual variants."""

import json
import re
from collections.abc import Iterator

from grader.messages import Span
from grader.notation.automaton.statements import WORDING, Move, Role, Statements, Written
from grader.notation.reading import Notes
from grader.notation.text import Text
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
_OPENING = r'\s*(?:```\w*\s*)?(?=\{\s*"[^"\n]*"\s*:)'
_STRING = r'"((?:[^"\\\n]|\\.)*)"?'


def is_json(text: str) -> bool:
    return re.match(_OPENING, text) is not None


def read_json(typed: str, notes: Notes) -> Statements:
    text, draft = Text(typed), Statements()
    places = _places(text)
    for field, value in _fields(typed).items():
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
                notes.add(WORDING, "ignored-text", span, text=field)
        except ValueError:
            raise WORDING.error("json-field", span, field=field) from None
    return draft


def _fields(typed: str) -> dict[str, object]:
    document = typed[: typed.rfind("}") + 1]
    start = typed.index("{")
    if typed[len(document) :].strip("` \t\r\n"):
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
    if not _text(value):
        raise ValueError(value)
    return in_quotes(_text(value))


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(value)
    value.encode()  # Raises a ValueError for half a character, which JSON can spell.
    return value
