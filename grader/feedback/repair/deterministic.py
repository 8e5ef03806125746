"""The exact search for edits to a deterministic machine that leave it deterministic.

In a right DFA each reachable state plays the role of one state of the minimal DFA. Roles are handed
out from the start: a transition either leads to a state that can play the role that it needs, or
costs an edit. No word is ever run, so this goes much deeper than the search by counterexamples.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grader.automata import DFA, Word, alphabet_of
from grader.feedback.repair.machine import BEGIN, END, Arc, Machine, Swap
from grader.feedback.repair.model import Repair
from grader.limits import Budget

_Demand = tuple[int, Word, int]  # A state, a label, and the role of wherever that label leads.


class _Matching(NamedTuple):
    """A branch of the search. A role is a state of the target."""

    roles: dict[int, int]  # For each state that has one.
    players: dict[int, int]  # The first state in each role.
    demands: list[_Demand]  # Still to be settled, in order.
    swaps: list[Swap]


def is_deterministic(machine: Machine) -> bool:
    moves = [arc for arc in machine.arcs if arc.target != END]
    return (
        any(arc.source == BEGIN for arc in moves)
        and len({(arc.source, arc.label) for arc in moves}) == len(moves)
        and all(len(arc.label) == 1 for arc in moves if arc.source != BEGIN)
        and not any(arc.label for arc in machine.arcs if arc.target == END)
    )


class DeterministicSearch:
    """A `hasty` search edits only where it is stuck. It misses repairs, but suits any size."""

    def __init__(
        self, machine: Machine, target: DFA, budget: Budget, *, hasty: bool = False
    ) -> None:
        self._hasty = hasty
        self._entered = {arc.target for arc in machine.arcs if arc.source != arc.target}
        symbols = alphabet_of(target.alphabet, *(arc.label for arc in machine.arcs))
        budget.spend(4 * target.size * len(symbols))
        self._machine = machine
        self._budget = budget
        self._target = target.over(symbols)
        self._complete = "complete" in machine.forms
        self._accepting = {arc.source for arc in machine.arcs if arc.target == END}
        self._moves = {(arc.source, arc.label): arc for arc in machine.arcs if arc.target != END}
        # The student's dead state, if there is one: no arc leads out of it.
        leaky = {arc.source for arc in machine.arcs if arc.source != arc.target}
        self._traps = [arc.source for arc in machine.arcs if arc.source not in leaky][:1]
        live, labels = self._target.live, [(symbol,) for symbol in symbols]
        # The dead role comes last, so that a move can be relabelled before it is removed.
        self._demands = [
            sorted(zip(labels, row, strict=True), key=lambda demand: demand[1] not in live)
            for row in self._target.rows
        ]

    def repairs(self, edits: int) -> Iterator[Repair]:
        if len(self._target.live) <= len(self._machine.states()):
            for swaps in self._finish(_Matching({}, {}, [(BEGIN, (), 0)], []), edits):
                yield self._machine.repair(swaps)

    def _finish(self, matching: _Matching, edits: int) -> Iterator[list[Swap]]:
        """Every way to finish a branch within `edits`. Recurses by edit."""
        branches: Iterable[_Matching | None] = self._branches(matching, edits)
        if edits - len(matching.swaps) > 1:
            # Each has a search of its own below it, so begin with those that get furthest unaided.
            branches = sorted(branches, key=self._shortfall)
        for branch in branches:
            if branch is None:
                yield matching.swaps
            else:
                yield from self._finish(branch, edits)

    def _shortfall(self, branch: _Matching | None) -> int:
        """How many states are still without a role when a branch needs its next edit."""
        if branch is None:
            return 0
        trial = self._copy(branch)
        finished = list(self._branches(trial, len(trial.swaps)))
        return 0 if finished else len(self._machine.names) - len(trial.roles)

    def _branches(self, matching: _Matching, edits: int) -> Iterator[_Matching | None]:
        """Keep each move while that is possible, and branch off with each edit in its place.

        None stands for `matching` itself, once all its demands are settled.
        """
        roles, _, demands, swaps = matching
        while demands:
            source, label, role = demand = demands.pop(0)
            self._budget.spend(3)
            arc = self._moves.get((source, label))
            if role not in self._target.live and self._may_lack(source, label, arc, swaps):
                continue
            if arc and roles.get(arc.target) == role:
                continue
            if len(swaps) < edits and not (
                self._hasty and arc and self._fits(arc.target, role, matching)
            ):
                for swap in self._edits(matching, demand, arc):
                    branch = self._copy(matching)
                    branch.swaps.append(swap)
                    if swap[1] is None or self._assign(branch, swap[1].target, role, edits):
                        yield branch
            if not arc or not self._assign(matching, arc.target, role, edits):
                return
        yield None

    def _fits(self, state: int, role: int, matching: _Matching) -> bool:
        return state not in matching.roles and role not in matching.players

    def _copy(self, matching: _Matching) -> _Matching:
        roles, players, demands, swaps = matching
        self._budget.spend(10 + (len(roles) + len(demands)) // 8)
        return _Matching(roles.copy(), players.copy(), demands.copy(), swaps.copy())

    def _may_lack(self, source: int, label: Word, arc: Arc | None, swaps: list[Swap]) -> bool:
        """Whether a move to the dead role is absent, and may be."""
        if arc:
            return any(old == arc for old, _ in swaps)
        return not (self._complete and label[0] in self._machine.alphabet)

    def _assign(self, matching: _Matching, state: int, role: int, edits: int) -> bool:
        """Give a state its role, if it is free and `edits` allow for its accepting as it should."""
        if state in matching.roles:
            return matching.roles[state] == role
        accepts = state in self._accepting
        if accepts != (role in self._target.accepting):
            ending = Arc(state, (), END)
            matching.swaps.append((ending, None) if accepts else (None, ending))
            if len(matching.swaps) > edits:
                return False
        matching.roles[state] = role
        matching.players.setdefault(role, state)
        matching.demands.extend([(state, label, after) for label, after in self._demands[role]])
        return True

    def _edits(self, matching: _Matching, demand: _Demand, arc: Arc | None) -> Iterator[Swap]:
        """Ways to meet a demand: redirect, add or remove its arc, or relabel a needless one."""
        source, label, role = demand
        may_go = role not in self._target.live and not self._complete and source != BEGIN
        if role in matching.players:
            states = [matching.players[role]]  # A second in one role could only need more edits.
        elif may_go:
            states = [state for state in self._traps if state not in matching.roles]
        else:
            states = self._free_states(matching)
        yield from ((arc, Arc(source, label, s)) for s in states if not arc or s != arc.target)
        if may_go:
            yield arc, None
        elif not arc and not self._complete:
            for other, after in self._demands[matching.roles[source]]:
                spare = self._moves.get((source, other))
                if spare and after not in self._target.live and spare not in dict(matching.swaps):
                    yield spare, spare._replace(label=label)

    def _free_states(self, matching: _Matching) -> list[int]:
        """Those of the student's that have no role yet, and one new one."""
        free = [state for state in self._machine.states() if state not in matching.roles]
        own = [state for state in free if state < self._machine.first_new_state]
        free = free[: len(own) + 1]
        return sorted(free, key=self._entered.__contains__) if self._hasty else free
