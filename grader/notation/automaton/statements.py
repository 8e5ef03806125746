"""What a typed automaton says before its names are resolved, and what its reader may say of it."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from grader.messages import Span
from grader.notation.reading import Wording

WORDING = Wording("""
no-automaton: I found no automaton here. {how}
unreadable-line: I cannot read `{text}` as part of an automaton. {how}
unread-sentence: I did not read `{text}`, which may tell of moves or states.
unnamed-list: I read `{text}` as giving the {what}.
unreadable-drawing: I cannot read this drawing from `{text}` on. Keep to states and labelled arrows,
    or type the automaton. {how}
other-machine: This file holds a {kind}, not a finite automaton. Hand in that instead.
other-drawing: This is drawn with {format}, which I do not read. Use TikZ, Graphviz, Mermaid or
    JFLAP, or type the automaton. {how}
unlabelled-arrow: The arrow from `{source}` to `{target}` has no label. Give it a symbol, or `ε` if
    it reads nothing.
accepting-by-look: No state has a double circle, so I took those that are drawn like `{state}` to
    accept.
no-start-state: No start state is given. Add a line such as `start: {state}`, or in a table put `->`
    before the start state.
no-accepting-state: No accepting state is given, so this automaton accepts no word. Add a line such
    as `accept: {state}`, or in a table put `*` before each accepting state.
repeated-heading: This gives the {what} a second time. Hand in one automaton only, and list its
    {what} on one line.
second-table: This is a second table or drawing, and I cannot tell which is your answer. Hand in
    only one.
several-start-states: More than one state is marked as the start: `{states}`.
bad-state-name: I cannot read `{text}` as a state. Name states with letters and digits, such as
    `q0`, and list each of them, with commas in between.
unclosed-bracket: A bracket in `{text}` is never closed. Close it where the list ends.
bad-tuple: I cannot tell the parts of `{text}` apart. I expected the states, the alphabet, δ, the
    start state and the accepting states, as in `({{p, q}}, {{a, b}}, δ, p, {{q}})`.
row-length: The row `{text}` does not have a state and then one entry for each of `{symbols}`. Write
    `-` where there is no move, and `{{p, q}}` for several states.
repeated-row: `{state}` has two rows in this table. Give each state one row.
bad-yes-or-no: I cannot tell whether `{text}` means accepting. Write `yes` or `no`.
column-order: I read this line as going from `{source}` on `{label}` to `{target}`, and the other
    lines likewise. To be clear, write `{source} --{label}--> {target}`.
undeclared-state: `{state}` is not in your list of states. I read it as one more state.
unused-state: `{state}` is in no transition. Check that it is spelled as in the transitions.
accepting-in-remark: I cannot tell from `{text}` whether `{state}` accepts. If it does, list it in a
    line such as `accept: {state}`. If not, take the remark away.
state-case: I read `{written}` as the state `{state}` of your transitions.
state-without-row: `{state}` has no row in your table, so I read it as a state with no way out. If
    you meant another state, check its spelling.
run-together-states: I read `{text}` as the states `{states}`, not as one state.
usual-start-state: No start state is given, so I started in `{state}`, as the usual definition does.
    To be clear, add a line such as `start: {state}`.
similar-states: I read `{state}` and `{other}` as different states. If they are one, spell them
    alike.
subset-as-state: I read `{state}` as the name of one state, not as a list of states, because other
    states have such names.
bad-json: This is not valid JSON ({cause}). Mend it, or type the automaton. {how}
json-repeated-key: The key `{key}` is given twice in one JSON object. Give it once; for several
    targets, write a list such as `["p", "q"]`.
json-field: I cannot read the JSON field `{field}`. I expected `initial_state`, `final_states` and
    `transitions`, the last as in `{{"q0": {{"a": "q1"}}}}`.
how: Write a line such as `start: q0`, a line such as `accept: q1, q2`, and then one transition a
    line, as in `q0 --a--> q1`.
""")


Role = Literal["states", "alphabet", "start", "accept"]

_MOST_REMARKS = 1_000


class Written(NamedTuple):
    """A name, or a list of names."""

    text: str
    span: Span


class Move(NamedTuple):
    source: str
    label: str
    targets: str
    span: Span


@dataclass
class Statements:
    lists: dict[Role, list[Written]] = field(
        default_factory=lambda: {"states": [], "alphabet": [], "start": [], "accept": []}
    )
    # What holds only if nothing else is said, and only if it names a state, like a tuple's `q0`.
    fallbacks: dict[Role, Written] = field(default_factory=dict)
    rows: list[Written] = field(default_factory=list)
    moves: list[Move] = field(default_factory=list)
    unread: list[Written] = field(default_factory=list)
    asides: list[Written] = field(default_factory=list)  # Lines of a legend or a list of tests.
    aliases: dict[str, str] = field(default_factory=dict)  # Rows' states, by their other cells.
    subjects: dict[Written, str] = field(default_factory=dict)  # The state beside each remark.
    is_formal: bool = False  # Written as a book's definition is, with `Q = {…}`.
    open_list: Role | None = None  # That of a heading whose values are on the lines below it.

    def leave_unread(self, written: Written, beside: str = "") -> None:
        """Keep what may be a remark. Whether it is one depends on the states, known only later."""
        self.unread.append(written)
        if beside:
            self.subjects[written] = beside
        if len(self.unread) > _MOST_REMARKS:
            text, span = self.unread[0]
            raise WORDING.error("unreadable-line", span, text=text)
