"""Automata as people write them: named states, and labels that may be whole words."""

from collections.abc import Mapping
from typing import NamedTuple

from grader.automata import DFA, NFA, NFABuilder, Word, adjacency, reachable


class Transition(NamedTuple):
    """An empty label is an ε-move."""

    source: str
    label: Word
    target: str


class Automaton(NamedTuple):
    """States and transitions are distinct and keep their written order."""

    states: tuple[str, ...]
    starts: tuple[str, ...]
    accepting: frozenset[str]
    transitions: tuple[Transition, ...]

    def symbols(self) -> set[str]:
        return {symbol for transition in self.transitions for symbol in transition.label}

    def size(self) -> int:
        return len(self.transitions)

    def names(self) -> list[str]:
        return list(self.states)

    def start_names(self) -> list[str]:
        return list(self.starts)

    def trimmed(self) -> "Automaton":
        """The same language from only the start states and the states on some accepting run."""
        arcs = [(move.source, move.target) for move in self.transitions]
        live = reachable(self.accepting, adjacency((target, source) for source, target in arcs))
        live &= reachable(self.starts, adjacency(arcs))
        starts = tuple(state for state in self.starts if state in live) or self.starts[:1]
        states = tuple(state for state in self.states if state in live or state in starts)
        moves = tuple(m for m in self.transitions if m.source in live and m.target in live)
        return Automaton(states, starts, self.accepting & live, moves)

    def renamed(self, names: Mapping[str, str]) -> "Automaton":
        """`names` covers every state. States that get one name are merged."""
        moves = (Transition(names[s], label, names[t]) for s, label, t in self.transitions)
        return Automaton(
            tuple(dict.fromkeys(names[state] for state in self.states)),
            tuple(dict.fromkeys(names[state] for state in self.starts)),
            frozenset(names[state] for state in self.accepting),
            tuple(dict.fromkeys(moves)),
        )

    def to_nfa(self) -> NFA:
        """The automaton's states come first, in their written order."""
        number = {name: state for state, name in enumerate(self.states)}
        builder = NFABuilder(len(number))
        for source, label, target in self.transitions:
            builder.path(number[source], label, number[target])
        return builder.build(
            map(number.__getitem__, self.starts), map(number.__getitem__, self.accepting)
        )


def automaton_of(dfa: DFA, *, keep_dead: bool = True) -> Automaton:
    """Name a DFA's states q0, q1 and so on."""
    kept = [state for state in range(dfa.size) if keep_dead or state == 0 or state in dfa.live]
    names = {state: f"q{number}" for number, state in enumerate(kept)}
    transitions = tuple(
        Transition(names[state], (symbol,), names[target])
        for state in kept
        for symbol, target in zip(dfa.alphabet, dfa.rows[state], strict=True)
        if keep_dead or target in dfa.live
    )
    accepting = frozenset(names[state] for state in dfa.accepting)
    return Automaton(tuple(names.values()), (names[0],), accepting, transitions)
