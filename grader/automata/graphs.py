"""Graph searches, none of them recursive."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import TypeVar

from grader.limits import DFA_STATES, Budget, LimitExceededError

End = TypeVar("End")
Node = TypeVar("Node", bound=Hashable)


def crawl(
    start: Node, successors: Callable[[Node], Iterable[Node]], budget: Budget
) -> Iterator[tuple[Node, list[int]]]:
    """Number the nodes breadth first, and yield each with the numbers of its successors.

    Subset construction, products and canonical numbering are all this one traversal.
    """
    nodes = [start]
    numbers = {start: 0}
    for node in nodes:
        row = []
        for successor in successors(node):
            number = numbers.get(successor)
            if number is None:
                number = numbers[successor] = len(nodes)
                nodes.append(successor)
                if number >= DFA_STATES:
                    raise LimitExceededError("DFA states", DFA_STATES)
            row.append(number)
        budget.spend(len(row))
        yield node, row


def reachable(starts: Iterable[Node], neighbours: Mapping[Node, Iterable[Node]]) -> set[Node]:
    seen = set(starts)
    pending = list(seen)
    for node in pending:
        for neighbour in neighbours.get(node, ()):
            if neighbour not in seen:
                seen.add(neighbour)
                pending.append(neighbour)
    return seen


def adjacency(arcs: Iterable[tuple[Node, End]]) -> dict[Node, list[End]]:
    neighbours: dict[Node, list[End]] = {}
    for source, target in arcs:
        neighbours.setdefault(source, []).append(target)
    return neighbours


def components(neighbours: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """Strongly connected components (Tarjan), each after all those that it leads to."""
    found: list[list[Node]] = []
    low: dict[Node, int] = {}
    placed: set[Node] = set()
    unplaced: list[Node] = []
    path: list[tuple[Node, int, Iterator[Node]]] = []

    def enter(node: Node) -> None:
        low[node] = len(unplaced)
        path.append((node, len(unplaced), iter(neighbours.get(node, ()))))
        unplaced.append(node)

    for root in neighbours:
        if root not in low:
            enter(root)
        while path:
            node, position, remaining = path[-1]
            for neighbour in remaining:
                if neighbour not in low:
                    enter(neighbour)
                    break
                if neighbour not in placed:
                    low[node] = min(low[node], low[neighbour])
            else:
                path.pop()
                if low[node] == position:
                    found.append(unplaced[position:])
                    placed.update(found[-1])
                    del unplaced[position:]
                else:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[node])
    return found
