"""Hopcroft's minimisation, ending in the canonical numbering."""

from collections.abc import Iterable

from grader.automata.dfa import DFA, explore
from grader.automata.nfa import NFA
from grader.automata.subsets import determinise
from grader.automata.words import alphabet_of
from grader.limits import Budget


def minimal_dfa(nfa: NFA, alphabet: Iterable[str] = (), budget: Budget | None = None) -> DFA:
    """The canonical DFA of `nfa`, over its own symbols and those of `alphabet`."""
    return minimise(determinise(nfa, alphabet_of(alphabet), budget or Budget()))


def minimise(dfa: DFA) -> DFA:
    """Equal languages over one alphabet give equal results. Takes O(n log n) for each symbol."""
    block_of = equivalence_classes(dfa)
    member = {block: state for state, block in enumerate(block_of)}
    return explore(
        dfa.alphabet,
        block_of[0],
        lambda block: [block_of[target] for target in dfa.rows[member[block]]],
        lambda block: member[block] in dfa.accepting,
        Budget(dfa.size * len(dfa.alphabet)),
    )


def equivalence_classes(dfa: DFA) -> list[int]:
    """A number for each state, shared by exactly the states that accept the same words."""
    sources = _sources(dfa)
    blocks = [set(range(dfa.size))]
    block_of = [0] * dfa.size
    waiting: list[int] = []

    def split(block: set[int], part: Iterable[int]) -> None:
        # Only the smaller half is renumbered and queued, which gives the logarithm.
        moved = set(part)
        if 2 * len(moved) > len(block):
            moved = block - moved
        block -= moved
        for state in moved:
            block_of[state] = len(blocks)
        waiting.append(len(blocks))
        blocks.append(moved)

    if 0 < len(dfa.accepting) < dfa.size:
        split(blocks[0], dfa.accepting)
    while waiting:
        splitter = list(blocks[waiting.pop()])
        for by_target in sources:
            touched: dict[int, list[int]] = {}
            for target in splitter:
                for state in by_target[target]:
                    touched.setdefault(block_of[state], []).append(state)
            for number, part in touched.items():
                if len(part) < len(blocks[number]):
                    split(blocks[number], part)
    return block_of


def _sources(dfa: DFA) -> list[list[list[int]]]:
    """For each symbol and state, the states from which that symbol leads there."""
    sources: list[list[list[int]]] = [[[] for _ in dfa.rows] for _ in dfa.alphabet]
    for state, row in enumerate(dfa.rows):
        for by_target, target in zip(sources, row, strict=True):
            by_target[target].append(state)
    return sources
