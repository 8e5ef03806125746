"""How far two languages agree on short words: the fallback for partial credit."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction

from grader.automata.dfa import DFA
from grader.automata.nfa import NFA
from grader.automata.subsets import subsets
from grader.limits import Budget, LimitExceededError

LONGEST_WORD = 10
_STEPS = 200_000


def agreement(answer: NFA, target: DFA, longest: int = LONGEST_WORD) -> Fraction:
    """The share of the target's words accepted, less the share of the other words accepted.

    Each length counts equally. Accepting everything, nothing, or at random gives 0.
    """
    budget = Budget(_STEPS)
    shares: dict[bool, list[Fraction]] = {True: [], False: []}
    with suppress(LimitExceededError):
        machine = subsets(answer, target.alphabet, budget)
        columns = [machine.alphabet.index(symbol) for symbol in target.alphabet]
        layer: Counter[tuple[int, int]] = Counter({(machine.start, 0): 1})
        for _ in range(min(longest, LONGEST_WORD) + 1):
            words: Counter[tuple[bool, bool]] = Counter()
            following: Counter[tuple[int, int]] = Counter()
            for (subset, state), count in layer.items():
                words[state in target.accepting, machine.accepts(subset)] += count
                row = machine.successors(subset)
                for column, next_state in zip(columns, target.rows[state], strict=True):
                    following[row[column], next_state] += count
            for wanted, by_length in shares.items():
                if total := words[wanted, True] + words[wanted, False]:
                    by_length.append(Fraction(words[wanted, True], total))
            layer = following
    if not all(shares.values()):
        return Fraction(0)
    hits, false_alarms = (sum(s, Fraction(0)) / len(s) for s in shares.values())
    return max(Fraction(0), hits - false_alarms)
