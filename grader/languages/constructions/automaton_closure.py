"""Closure operations on automata, by ε-moves. Several operands must be `renamed_apart` first."""

from collections.abc import Iterable, Iterator, Sequence

from grader.languages import Automaton, Transition
from grader.languages.constructions.building import FreshNames


def union(*automata: Automaton) -> Automaton:
    starts = [state for automaton in automata for state in automaton.starts]
    accepting = frozenset[str]().union(*(automaton.accepting for automaton in automata))
    return with_new_start(_side_by_side(automata, starts, accepting))


def concatenation(first: Automaton, second: Automaton) -> Automaton:
    links = _empty_moves(_accepting(first), second.starts)
    return _side_by_side([first, second], first.starts, second.accepting, links)


def plus(automaton: Automaton) -> Automaton:
    links = _empty_moves(_accepting(automaton), automaton.starts)
    return _side_by_side([automaton], automaton.starts, automaton.accepting, links)


def star(automaton: Automaton) -> Automaton:
    repeated = with_new_start(plus(automaton))
    return repeated._replace(accepting=repeated.accepting.union(repeated.starts))


def reverse(automaton: Automaton) -> Automaton:
    moves = tuple(Transition(t, label[::-1], s) for s, label, t in automaton.transitions)
    turned = Automaton(automaton.states, _accepting(automaton), frozenset(automaton.starts), moves)
    return turned if len(turned.starts) == 1 else with_new_start(turned)


def with_new_start(automaton: Automaton) -> Automaton:
    """One start state, with an ε-move to each old one."""
    start = FreshNames.beside(automaton).like("s")
    moves = (*_empty_moves([start], automaton.starts), *automaton.transitions)
    return Automaton((start, *automaton.states), (start,), automaton.accepting, moves)


def _accepting(automaton: Automaton) -> tuple[str, ...]:
    return tuple(state for state in automaton.states if state in automaton.accepting)


def _empty_moves(sources: Iterable[str], targets: Sequence[str]) -> Iterator[Transition]:
    return (Transition(s, (), t) for s in sources for t in targets if s != t)


def _side_by_side(
    automata: Sequence[Automaton],
    starts: Iterable[str],
    accepting: frozenset[str],
    links: Iterable[Transition] = (),
) -> Automaton:
    states = tuple(state for automaton in automata for state in automaton.states)
    moves = [move for automaton in automata for move in automaton.transitions]
    return Automaton(states, tuple(starts), accepting, tuple(dict.fromkeys([*moves, *links])))
