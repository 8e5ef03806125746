"""Answers that show no work, judged by what is written and never by the language alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, islice

from grader.automata import DFA, NFA, Alphabet, first_words
from grader.automata.subsets import subsets
from grader.languages import Automaton, Description, Grammar, Nonterminal
from grader.languages.canonical import canonical
from grader.languages.constructions.grammar_closure import OUTER_START, pasted
from grader.languages.grammar import grammar_of
from grader.limits import AGREEMENT_LENGTH, AGREEMENT_STEPS, PASTINGS, Budget, LimitExceededError


def agreement(answer: NFA, target: DFA, longest: int = AGREEMENT_LENGTH) -> Fraction:
    """The share of the target's words accepted, less the share of the other words accepted.

    Each length counts equally. Accepting everything, nothing, or at random gives 0.
    """
    budget = Budget(AGREEMENT_STEPS)
    shares: dict[bool, list[Fraction]] = {True: [], False: []}
    with suppress(LimitExceededError):
        machine = subsets(answer, target.alphabet, budget)
        columns = [machine.alphabet.index(symbol) for symbol in target.alphabet]
        layer: Counter[tuple[int, int]] = Counter({(machine.start, 0): 1})
        for _ in range(min(longest, AGREEMENT_LENGTH) + 1):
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


# Ways to paste: whether the start symbols are shared, and whether the other names are.
_SHARING = ((True, True), (False, True), (False, False))
_JOINED_STARTS = (True, False)  # For a union this is a construction, and often a right one.


def is_trivial(answer: Description, language: DFA | None, alphabet: Alphabet) -> bool:
    """Whether this is a one-line way to write nothing, everything or just ε."""
    if isinstance(answer, Grammar):
        one_line = len({rule.head for rule in answer.rules}) <= 1
    elif isinstance(answer, Automaton):
        one_line = language is not None and len(answer.states) <= language.size
    else:
        one_line = answer.size() <= len(alphabet) + 1
    if not one_line or language is None:
        return False
    return language.over(alphabet).is_universal() or first_words(language, 2) in ((), ((),))


class Givens:
    """The sources, alone or pasted together."""

    def __init__(self, sources: list[Description], *, unites: bool) -> None:
        grammars = [source for source in sources if isinstance(source, Grammar)]
        sharing = _SHARING if unites else (*_SHARING, _JOINED_STARTS)
        self._all = [*sources, *islice(_pastings(grammars, sharing), PASTINGS)]
        self._shapes: dict[int, list[object]] = {}  # By size.

    def hold(self, answer: Description) -> bool:
        """Whether the answer is one of them, with only names changed."""
        size = answer.size()
        if size not in self._shapes:
            self._shapes[size] = [_shape(given) for given in self._all if given.size() == size]
        return bool(self._shapes[size]) and _shape(answer) in self._shapes[size]


def _pastings(grammars: list[Grammar], sharing: Sequence[tuple[bool, bool]]) -> Iterator[Grammar]:
    for count in range(len(grammars), 1, -1):
        for chosen in combinations(grammars, count):
            # As they stand, a start symbol may even share its name with another's inner one.
            yield grammar_of(chosen[0].start, (rule for each in chosen for rule in each.rules))
            for starts, others in sharing:
                rules = pasted(chosen, share_starts=starts, share_others=others).rules
                yield Grammar(OUTER_START, tuple(r for r in rules if r.head != OUTER_START))


def _shape(description: Description) -> object:
    """Equal for descriptions that differ only in names and order, and a grammar's start symbol."""
    if isinstance(description, Grammar):
        return canonical(Grammar(Nonterminal(""), description.rules))
    return canonical(description) if isinstance(description, Automaton) else description
