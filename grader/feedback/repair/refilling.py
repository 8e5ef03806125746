"""Mending a regex by cutting out one part, and working out what must stand in the gap."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from grader.automata import DFA, adjacency, reachable
from grader.automata.dfa import explore
from grader.automata.minimise import minimise
from grader.feedback.anatomy.regexes import RegexAnatomy
from grader.feedback.repair.model import first_difference
from grader.languages import Regex, automaton_of
from grader.languages.constructions.conversions import right_linear
from grader.languages.constructions.regex_algebra import Elimination
from grader.languages.regex import Operator, fold, joined, literal, with_operand
from grader.limits import REFILL_STATES, Budget

_GAP = literal("\0gap")  # No answer has this symbol.
_STEPS_PER_GAP = 300


def refillings(regex: Regex, target: DFA, budget: Budget) -> Iterator[Regex]:
    """Right regexes that differ from `regex` in one place."""
    for gapped in _with_a_gap(regex, None):
        budget.spend(_STEPS_PER_GAP)
        language = _largest_filling(gapped, target, budget)
        if language.is_empty() or len(language.live) > REFILL_STATES:
            continue
        elimination = Elimination(right_linear(automaton_of(language, keep_dead=False)))
        budget.spend(_STEPS_PER_GAP * len(list(elimination.run())))
        filling = elimination.regex()

        def filled(part: Regex, gapped: Regex = gapped) -> Regex:
            return fold(gapped, lambda n, ops: part if n == _GAP else _rebuilt(n, ops))

        def is_right(part: Regex) -> bool:
            return first_difference(filled(part).to_nfa(), target, budget).equal

        if is_right(filling):
            anatomy = RegexAnatomy()
            while less := next(filter(is_right, anatomy.with_less(filling)), None):
                filling = less
            yield filled(anatomy.trimmed(filling))


def _rebuilt(node: Regex, operands: list[Regex]) -> Regex:
    return (
        joined(node.operator, operands) if operands[1:] else node._replace(operands=tuple(operands))
    )


def _with_a_gap(node: Regex, parent: Operator | None) -> Iterator[Regex]:
    """A gap for a part, or for a run of neighbours, or a new one beside them. Small ones first."""
    operands = () if node.letters() else node.operands
    for place, operand in enumerate(operands):
        yield from (with_operand(node, place, new) for new in _with_a_gap(operand, node.operator))
    if node.operator == "concatenation":
        for start, end in combinations_with_replacement(range(len(operands) + 1), 2):
            if end - start not in (1, len(operands)):
                yield node._replace(operands=(*operands[:start], _GAP, *operands[end:]))
    elif parent != "concatenation":
        yield from (joined("concatenation", pair) for pair in ([_GAP, node], [node, _GAP]))
    if parent != "union":
        yield joined("union", [node, _GAP])
    yield _GAP


def _largest_filling(gapped: Regex, target: DFA, budget: Budget) -> DFA:
    """The words that can stand in the gap, once, and let no wrong word in."""
    nfa = gapped.to_nfa()
    ((before, _, after),) = (edge for edge in nfa.edges if edge[1] == _GAP.symbol)
    states = range(target.size)
    budget.spend(3 * len(nfa.edges) * target.size)
    # Pairs of a state of each. A symbol that the target lacks leads to None, which rejects.
    arcs = [
        (
            (source, state),
            (end, None if state is None else target.run((symbol,) if symbol else (), state)),
        )
        for source, symbol, end in nfa.edges
        if symbol != _GAP.symbol
        for state in (*states, None)
    ]
    reached = reachable([(nfa.initial[0], 0)], adjacency(arcs))
    wrong = [
        (end, s) for end in nfa.accepting for s in (*states, None) if s not in target.accepting
    ]
    unsafe = reachable(wrong, adjacency((later, earlier) for earlier, later in arcs))
    entered = frozenset(state for state in states if (before, state) in reached)

    def successors(now: frozenset[int]) -> Iterator[frozenset[int]]:
        return (
            frozenset(target.rows[s][column] for s in now) for column in target.columns.values()
        )

    def is_safe(now: frozenset[int]) -> bool:
        return bool(now) and all((after, state) not in unsafe for state in now)

    return minimise(explore(target.alphabet, entered, successors, is_safe, budget))
