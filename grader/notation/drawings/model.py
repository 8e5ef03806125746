"""Nodes and arrows as any drawing has them, and the automaton that they stand for."""

import re
from collections import defaultdict
from dataclasses import dataclass

from grader.limits import AUTOMATON_STATEMENTS, LimitExceededError
from grader.messages import Span
from grader.notation.automaton.statements import WORDING, Move, Statements, Written
from grader.notation.reading import Context, Notes, ReadError
from grader.notation.text import Text, normalise
from grader.notation.text.spellings import in_quotes, plain_name

SAYS_START = r"(?i)\b(?:start|initial|init|begin)"
SAYS_ACCEPTING = r"(?i)(?<!non)(?<!non[-_ ])(?<!not )(?:accept|final(?!ly))"
_NO_SYMBOL = r"(?i)|start\w*|initial|begin|in[ií]cio|accept\w*|final|end|开始"
_ROLE_IN_NAME = r"(?i)[\s,]*\(?\b(?:start|initial|accept\w*|final)\b(?: state)?\)?"


@dataclass
class Node:
    span: Span
    text: str = ""
    is_start: bool = False
    is_accepting: bool = False
    is_state: bool | None = None  # None where only its arrows can tell.
    look: str = ""  # Its shape and style, where these have no fixed meaning.


class Drawing:
    """A reader is given `source`, and places are offsets into it."""

    def __init__(self, typed: str, start: int, end: int) -> None:
        self.source, self._text, self._start = typed[start:end], Text(typed), start
        self.nodes: dict[str, Node] = {}
        self.arrows: list[Move] = []

    def span(self, at: int) -> Span:
        return Span(self._text.span(self._start + at, self._start + at).line)

    def node(self, name: str, at: int) -> Node:
        return self.nodes.get(name) or self.nodes.setdefault(name, Node(self.span(at), name))

    def add_arrow(self, tail: str, label: str, head: str, at: int, way: str = "forward") -> None:
        """`way` may also be `back` or `both`."""
        if len(self.arrows) >= AUTOMATON_STATEMENTS:
            raise LimitExceededError("arrows in a drawing", AUTOMATON_STATEMENTS)
        self.arrows += [Move(tail, label, head, self.span(at))] if way != "back" else []
        self.arrows += [Move(head, label, tail, self.span(at))] if way in ("back", "both") else []

    def refusal(self, at: int) -> ReadError:
        text = self.source[at:].partition("\n")[0]
        return WORDING.error("unreadable-drawing", self.span(at), text=text)

    def add_to(self, draft: Statements, context: Context, notes: Notes) -> None:
        """The text beside a drawing may name its start and accepting states, if it marks none."""
        moves = self._moves(context)
        joined = {end for move in moves for end in (move.source, move.targets)}
        states = {
            key: node
            for key, node in self.nodes.items()
            if key in joined or (node.is_state is not False and (node.is_state or node.is_start))
        }
        shown = {key: plain_name(_plain(node.text, context)) for key, node in states.items()}
        for key, text in shown.items():
            if (name := re.sub(_ROLE_IN_NAME, "", text).strip("*,/ ")) and name != text:
                states[key].is_start |= bool(re.search(SAYS_START, text))
                states[key].is_accepting |= bool(re.search(SAYS_ACCEPTING, text)) or "*" in text
                shown[key] = name
        are_distinct = all(shown.values()) and len(set(shown.values())) == len(shown)
        names = {key: in_quotes(shown[key] if are_distinct else key) for key in states}
        if not (draft.lists["accept"] or any(node.is_accepting for node in states.values())):
            self._guess_accepting(states, notes)
        listed = {key: Written(names[key], node.span) for key, node in states.items()}
        draft.lists["states"] = list(listed.values())
        starts = [listed[key] for key, node in states.items() if node.is_start]
        accepting = [listed[key] for key, node in states.items() if node.is_accepting]
        draft.lists["start"] = starts or draft.lists["start"]
        draft.lists["accept"] = accepting or draft.lists["accept"]
        draft.moves = [m._replace(source=names[m.source], targets=names[m.targets]) for m in moves]

    def _moves(self, context: Context) -> list[Move]:
        """An arrow with no symbol on it marks the start if it comes from nowhere, or acceptance."""
        arrows = [arrow._replace(label=_plain(arrow.label, context)) for arrow in self.arrows]
        symbols = context.alphabet or ()
        moves = [a for a in arrows if a.label in symbols or not re.fullmatch(_NO_SYMBOL, a.label)]
        joined = {end for move in moves for end in (move.source, move.targets)}
        sources, targets = {a.source for a in arrows}, {a.targets for a in arrows}
        for source, _, target, span in sorted(set(arrows) - set(moves), key=lambda a: a.span):
            tail, head = self.nodes[source], self.nodes[target]
            is_exit = head.is_state is False or re.fullmatch(_NO_SYMBOL, head.text)
            if tail.is_state is False or not (
                tail.is_state or source in targets or source in joined
            ):
                tail.is_state, head.is_start = False, True
            elif is_exit and not head.is_state and target not in sources:
                tail.is_accepting = True
            else:
                raise WORDING.error("unlabelled-arrow", span, source=tail.text, target=head.text)
        return moves

    def _guess_accepting(self, states: dict[str, Node], notes: Notes) -> None:
        """With no double circle, those that are drawn more elaborately than the others."""
        by_look = defaultdict(list)
        for node in states.values():
            by_look[node.look].append(node)
        marked = by_look[max(by_look, key=len)] if len(by_look) == 2 else []
        for node in marked:
            node.is_accepting = True
        if states:
            code = "accepting-by-look" if marked else "no-accepting-state"
            node = (marked or list(states.values()))[0]
            notes.doubt(notes.add(WORDING, code, node.span, state=node.text), "gap")


def _plain(label: str, context: Context) -> str:
    """Each line of a label is one more choice."""
    if label in (context.alphabet or ()):
        return label
    label = re.sub(r"\\(?:shortstack|substack)(?:\[\w\])?|\\(?:small|tiny|\w+size)\b", "", label)
    label = label if label.count("$") % 2 else re.sub(r"(?<!(?<!\\)\\)\$", "", label)
    lines = normalise(label, context.alphabet).value.split("\n")
    return ", ".join(filter(None, (line.strip(" \t,") or line.strip() for line in lines)))
