"""Answers that show no work, judged by what is written and never by the language alone."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from grader.automata.dfa import DFA
from grader.automata.product import first_words
from grader.automata.words import Alphabet
from grader.languages.automaton import Automaton
from grader.languages.canonical import canonical
from grader.languages.description import Description
from grader.languages.grammar import Grammar, Nonterminal, grammar_of
from grader.languages.pasting import OUTER_START, pasted

_MOST_PASTINGS = 100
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
        self._all = [*sources, *islice(_pastings(grammars, sharing), _MOST_PASTINGS)]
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
