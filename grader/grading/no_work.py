"""Answers that show no work, judged by what is written and never by the language alone."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, islice

from grader.automata.dfa import DFA
from grader.automata.product import first_words
from grader.languages.automaton import Automaton
from grader.languages.canonical import canonical
from grader.languages.description import Description, size_of
from grader.languages.grammar import Grammar, Nonterminal, grammar_of
from grader.languages.operations import Call
from grader.languages.pasting import OUTER_START, pasted
from grader.problems.model import Problem

_MOST_PASTINGS = 100
# Ways to paste: whether the start symbols are shared, and whether the other names are.
_SHARING = ((True, True), (False, True), (False, False))
_JOINED_STARTS = (True, False)  # For a union this is a construction, and often a right one.


def is_trivial(problem: Problem, answer: Description, language: DFA | None) -> bool:
    """Whether this is a one-line way to write nothing, everything or just ε."""
    if isinstance(answer, Grammar):
        one_line = len({rule.head for rule in answer.rules}) <= 1
    elif isinstance(answer, Automaton):
        one_line = language is not None and len(answer.states) <= language.size
    else:
        one_line = size_of(answer) <= len(problem.alphabet) + 1
    if not one_line or language is None:
        return False
    return language.over(problem.alphabet).is_universal() or first_words(language, 2) in ((), ((),))


def is_handed_back(problem: Problem, answer: Description) -> bool:
    """Whether these are the sources, alone or pasted together, with only names changed."""
    shapes = _unworked_shapes(problem, size_of(answer))
    return bool(shapes) and _shape(answer) in shapes


@lru_cache(maxsize=4096)
def _unworked_shapes(problem: Problem, size: int) -> list[object]:
    return [_shape(given) for given in _unworked(problem) if size_of(given) == size]


@lru_cache(maxsize=1024)
def _unworked(problem: Problem) -> list[Description]:
    if problem.task == "describe":
        return []
    sources = [source.description for source in problem.sources.values()]
    grammars = [source for source in sources if isinstance(source, Grammar)]
    unites = isinstance(problem.expression, Call) and problem.expression.operation == "union"
    sharing = _SHARING if unites else (*_SHARING, _JOINED_STARTS)
    return [*sources, *islice(_pastings(grammars, sharing), _MOST_PASTINGS)]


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
