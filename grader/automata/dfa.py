"""Complete deterministic automata."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from grader.automata.graphs import Node, adjacency, components, crawl, reachable
from grader.automata.nfa import NFA
from grader.automata.words import Alphabet, Word
from grader.limits import Budget


@dataclass(frozen=True)
class DFA:
    """State 0 is the start, every state is reachable, and `rows[state][i]` reads `alphabet[i]`."""

    alphabet: Alphabet
    rows: tuple[tuple[int, ...], ...]
    accepting: frozenset[int]

    @property
    def size(self) -> int:
        return len(self.rows)

    @cached_property
    def columns(self) -> dict[str, int]:
        """Each symbol's place in a row."""
        return {symbol: column for column, symbol in enumerate(self.alphabet)}

    def run(self, word: Word, state: int = 0) -> int | None:
        """The state after `word`, or None if it holds a symbol outside the alphabet."""
        columns, rows = self.columns, self.rows
        for symbol in word:
            if symbol not in columns:
                return None
            state = rows[state][columns[symbol]]
        return state

    def accepts(self, word: Word) -> bool:
        return self.run(word) in self.accepting

    @cached_property
    def live(self) -> frozenset[int]:
        """The states from which some word is accepted."""
        arcs = ((target, source) for source, row in enumerate(self.rows) for target in row)
        return frozenset(reachable(self.accepting, adjacency(arcs)))

    @cached_property
    def dead(self) -> int | None:
        """A state from which no word is accepted, if there is one."""
        return next((state for state in range(self.size) if state not in self.live), None)

    def is_empty(self) -> bool:
        return not self.accepting

    def is_universal(self) -> bool:
        return len(self.accepting) == self.size

    def is_finite(self) -> bool:
        graph = {s: [t for t in self.rows[s] if t in self.live] for s in self.live}
        return all(len(c) == 1 and c[0] not in graph[c[0]] for c in components(graph))

    def over(self, alphabet: Alphabet) -> "DFA":
        """The words of this language that use only `alphabet`; new symbols lead to a dead state."""
        if alphabet == self.alphabet:
            return self
        dead = -1
        columns = [self.columns.get(symbol) for symbol in alphabet]

        def successors(state: int) -> list[int]:
            return [dead if state == dead or c is None else self.rows[state][c] for c in columns]

        return explore(alphabet, 0, successors, self.accepting.__contains__, Budget())

    def to_nfa(self) -> NFA:
        edges = tuple(
            (source, symbol, target)
            for source, row in enumerate(self.rows)
            for symbol, target in zip(self.alphabet, row, strict=True)
            if target in self.live
        )
        return NFA(self.size, (0,), self.accepting, edges)

    def to_data(self) -> dict[str, Any]:
        return {"rows": list(map(list, self.rows)), "accepting": sorted(self.accepting)}

    @classmethod
    def from_data(cls, data: Mapping[str, Any], alphabet: Alphabet) -> "DFA":
        return cls(alphabet, tuple(map(tuple, data["rows"])), frozenset(data["accepting"]))

    @cached_property
    def fingerprint(self) -> str:
        """For a minimal DFA, a name that depends on the language alone, whatever the alphabet.

        Overrides and student packs store it, so the bytes hashed here must never change.
        """
        numbers = {state: number for number, state in enumerate(sorted(self.live))}
        edges = [(numbers[s], symbol, numbers[t]) for s, symbol, t in self.to_nfa().edges]
        accepting = sorted(numbers[state] for state in self.accepting)
        return hashlib.sha256(json.dumps([accepting, edges]).encode()).hexdigest()


def explore(
    alphabet: Alphabet,
    start: Node,
    successors: Callable[[Node], Iterable[Node]],
    accepts: Callable[[Node], object],
    budget: Budget,
) -> DFA:
    """Build the DFA of a step function that gives one successor for each symbol, in order."""
    rows: list[tuple[int, ...]] = []
    accepting = []
    for state, row in crawl(start, successors, budget):
        if accepts(state):
            accepting.append(len(rows))
        rows.append(tuple(row))
    return DFA(alphabet, tuple(rows), frozenset(accepting))
