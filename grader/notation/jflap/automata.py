"""JFLAP's finite automata. A state is known by its id, because names may repeat or be absent."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.languages.automaton import Automaton
from grader.messages import Span
from grader.notation.automaton.assembly import Assembly
from grader.notation.jflap.tree import Element
from grader.notation.jflap.wording import WORDING
from grader.notation.labels import Labels
from grader.notation.letters import Letters
from grader.notation.normalise import normalise
from grader.notation.notes import Notes
from grader.notation.reading import Context, Reading


class _State(NamedTuple):
    id: str
    name: str
    span: Span


class _Move(NamedTuple):
    """`source` and `target` hold ids."""

    source: Element
    label: Element | None
    target: Element
    span: Span


def read_version_7(root: Element, context: Context) -> Reading[Automaton]:
    drawing = root.optional("automaton") or root  # Version 4 has no such wrapper.
    if blocks := drawing.all("block"):
        raise WORDING.error("jflap-other-type", blocks[0].span, what="a Turing machine's blocks")
    states, initial, final = [], [], []
    for element in drawing.all("state"):
        if "id" not in element.attributes:
            raise WORDING.error("jflap-missing-part", element.span, part="id", parent="state")
        state = _State(element.attributes["id"], element.attributes.get("name", ""), element.span)
        states.append(state)
        if element.all("initial"):
            initial.append(state)
        if element.all("final"):
            final.append(state)
    moves = [
        _Move(move.required("from"), move.optional("read"), move.required("to"), move.span)
        for move in drawing.all("transition")
    ]
    return _automaton(root, states, initial, final, moves, context)


def read_version_8(root: Element, context: Context) -> Reading[Automaton]:
    states, initial, final = (
        [_named_state(state) for state in root.component(kind).all("state")]
        for kind in ("state_set", "start_state", "final_states")
    )
    moves = [
        _Move(
            move.required("from").required("id"),
            move.optional("input"),
            move.required("to").required("id"),
            move.span,
        )
        for move in root.component("transition_set").all("fsa_trans")
    ]
    return _automaton(root, states, initial, final, moves, context)


def _named_state(element: Element) -> _State:
    name = element.optional("name")
    return _State(element.required("id").text, name.text if name else "", element.span)


def _automaton(
    root: Element,
    states: list[_State],
    initial: list[_State],
    final: list[_State],
    moves: Iterable[_Move],
    context: Context,
) -> Reading[Automaton]:
    if not states:
        raise WORDING.error("jflap-empty", root.span, parts="states")
    if not initial:
        raise WORDING.error("no-start-state", states[0].span)
    notes = Notes()
    names = _distinct_names(states, notes)

    def name_of(state_id: str, span: Span) -> str:
        if state_id.strip() not in names:
            raise WORDING.error("jflap-unknown-id", span, id=state_id)
        return names[state_id.strip()]

    assembly = Assembly(Labels(Letters(context, notes, jflap=True), typed=False))
    for state in states:
        assembly.add_state(name_of(state.id, state.span), state.span)
    for source, label, target, span in moves:
        assembly.add_moves(
            name_of(source.text, source.span),
            _label_text(label.text if label else "", context),
            [name_of(target.text, target.span)],
            label.span if label else span,
        )
    last = max(initial, key=lambda state: (len(state.id), state.id))  # The highest number.
    start = name_of(last.id, last.span)
    if len(initial) > 1:
        notes.add(WORDING, "several-start-states", last.span, state=start)
    if not final:
        notes.add(WORDING, "no-accepting-state", states[0].span)
    return assembly.reading([start], [name_of(state.id, state.span) for state in final], notes)


def _label_text(typed: str, context: Context) -> str:
    """Labels too are pasted from slides, or typed with a full-width comma or as `\\epsilon`.

    With no alphabet to protect them, the labels are what says which symbols there are.
    """
    is_plain = typed.isascii() and "\\" not in typed
    return typed if is_plain or not context.alphabet else normalise(typed, context.alphabet).value


def _distinct_names(states: list[_State], notes: Notes) -> dict[str, str]:
    """Each state's name, by its id."""
    written = [state.name.strip() or f"q{state.id.strip()}" for state in states]
    taken, used = set(written), set()
    names: dict[str, str] = {}
    for state, name in zip(states, written, strict=True):
        state_id, renamed = state.id.strip(), name
        if state_id in names:
            raise WORDING.error("jflap-repeated-id", state.span, id=state_id)
        if name in used:
            while renamed in taken:
                renamed += f" (id {state_id})"
            notes.add(WORDING, "repeated-state-name", state.span, name=name, renamed=renamed)
        taken.add(renamed)
        used.add(renamed)
        names[state_id] = renamed
    return names
