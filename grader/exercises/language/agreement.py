"""How well a language agrees with the target on short words."""

from collections import Counter
from fractions import Fraction

from grader.automata import DFA, alphabet_of
from grader.limits import AGREEMENT_LENGTH, Budget


def agreement(language: DFA, target: DFA, budget: Budget) -> Fraction:
    """The share of the target's words accepted, less the share of the other words accepted.

    Each length counts equally. Accepting everything, nothing, or at random gives 0.
    """
    language = language.over(alphabet_of(language.alphabet, target.alphabet))
    columns = [language.alphabet.index(symbol) for symbol in target.alphabet]
    shares: dict[bool, list[Fraction]] = {True: [], False: []}
    layer: Counter[tuple[int, int]] = Counter({(0, 0): 1})
    for _ in range(AGREEMENT_LENGTH + 1):
        budget.spend(len(layer) * len(columns))
        words: Counter[tuple[bool, bool]] = Counter()
        following: Counter[tuple[int, int]] = Counter()
        for (own, state), count in layer.items():
            words[state in target.accepting, own in language.accepting] += count
            for column, next_state in zip(columns, target.rows[state], strict=True):
                following[language.rows[own][column], next_state] += count
        for wanted, by_length in shares.items():
            if total := words[wanted, True] + words[wanted, False]:
                by_length.append(Fraction(words[wanted, True], total))
        layer = following
    if not all(shares.values()):
        return Fraction(0)
    hits, false_alarms = (sum(s, Fraction(0)) / len(s) for s in shares.values())
    return max(Fraction(0), hits - false_alarms)
