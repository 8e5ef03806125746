"""Ways to recognise a mistake. Each gives None, or the words that complete the mistake's lesson."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache, partial
from typing import NamedTuple

from grader.automata.dfa import DFA
from grader.feedback.membership import language_of_part, source_languages
from grader.feedback.mistakes import constructions
from grader.feedback.mistakes.constructions import Operands
from grader.feedback.repair.search import is_proved_right
from grader.languages.automaton import Automaton
from grader.languages.description import Description
from grader.languages.grammar import Grammar, Nonterminal
from grader.languages.grammar_nfa import SelfEmbeddingError
from grader.languages.operations import BINARY, UNARY, Call, Expression, evaluate, formula
from grader.languages.regex import Dialect, Regex
from grader.limits import Budget, LimitExceededError
from grader.notation.read import read_description
from grader.notation.reading import Context, ReadError
from grader.problems.model import Problem

_STEPS = 100_000  # For each faulty construction. Past it, the mistake just goes unnamed.
_MOST_STARTS_TRIED = 2_000  # Candidate starts times rules.
_HOLE = ""  # No source has this name.


class Attempt(NamedTuple):
    """A wrong answer."""

    problem: Problem
    text: str
    description: Description
    language: DFA


Detector = Callable[[Attempt], str | None]
Construction = Callable[[Operands], Iterator[DFA]]
_Around = Callable[[Expression], Expression]


def faulty(operation: str, construction: Construction) -> Detector:
    """Recognise a faulty construction at any call of `operation` in the problem."""

    def detect(attempt: Attempt) -> str | None:
        outcomes = _outcomes(attempt.problem, operation, construction)
        return "" if attempt.language.fingerprint in outcomes else None

    return detect


@lru_cache(maxsize=4096)
def _outcomes(problem: Problem, operation: str, construction: Construction) -> set[str]:
    outcomes = set()
    for call, around in _calls(problem.expression):
        if call.operation == operation:
            written = [
                problem.sources[operand].description if isinstance(operand, str) else None
                for operand in call.operands
            ]
            budget = Budget(_STEPS)
            with suppress(LimitExceededError, SelfEmbeddingError):
                languages = [language_of_part(problem, operand) for operand in call.operands]
                given = Operands(languages, written, language_of_part(problem, call), budget)
                for language in construction(given):
                    sources = {**source_languages(problem), _HOLE: language}
                    outcomes.add(evaluate(around(_HOLE), sources, budget).fingerprint)
    return outcomes


def _calls(whole: Expression) -> Iterator[tuple[Call, _Around]]:
    """Each call, with a function that gives the whole with something else in that call's place."""
    if isinstance(whole, str):
        return
    yield whole, lambda other: other
    for at, operand in enumerate(whole.operands):
        for call, around in _calls(operand):
            yield call, partial(_with_operand, whole, at, around)


def _with_operand(call: Call, at: int, around: _Around, inner: Expression) -> Call:
    return Call(call.operation, (*call.operands[:at], around(inner), *call.operands[at + 1 :]))


_merged_starts = faulty("union", constructions.merged_starts)
_shared_names = faulty("union", constructions.shared_names)


def merged_starts(attempt: Attempt) -> str | None:
    """Shared names often give the same language. Then the number of names tells which it was."""
    if _shared_names(attempt) is not None:
        sources = [source.description for source in attempt.problem.sources.values()]
        if len(_used_names([attempt.description])) <= len(_used_names(sources)):
            return None
    return _merged_starts(attempt)


def _used_names(descriptions: list[Description]) -> set[Nonterminal]:
    rules = (rule for d in descriptions if isinstance(d, Grammar) for rule in d.rules)
    return {name for rule in rules for name in rule.nonterminals()}


def another_operation(attempt: Attempt) -> str | None:
    # A grammar that never ends a word is far likelier than a deliberate empty intersection.
    if attempt.language.is_empty():
        return None
    return _other_operations(attempt.problem).get(attempt.language.fingerprint)


@lru_cache(maxsize=1024)
def _other_operations(problem: Problem) -> dict[str, str]:
    formulas: dict[str, str] = {}
    budget = Budget(len(BINARY) * _STEPS)
    with suppress(LimitExceededError):
        for (operation, operands), around in _calls(problem.expression):
            others = [Call(name, operands) for name in (UNARY if operation in UNARY else BINARY)]
            if operation in BINARY:
                others += [Call(name, operands[::-1]) for name in ("concatenation", "difference")]
            for other in map(around, others):
                if other != problem.expression:
                    language = evaluate(other, source_languages(problem), budget)
                    formulas.setdefault(language.fingerprint, formula(other))
    return formulas


def copied_source(attempt: Attempt) -> str | None:
    for name, language in source_languages(attempt.problem).items():
        if language.fingerprint == attempt.language.fingerprint:
            return name
    return None


def other_dialect(attempt: Attempt) -> str | None:
    problem = attempt.problem
    if isinstance(attempt.description, Regex):
        other: Dialect = "posix" if problem.regex_dialect == "textbook" else "textbook"
        with suppress(ReadError, LimitExceededError):
            reading = read_description(attempt.text, "regex", Context(problem.alphabet, other))
            if _is_right(problem, reading.value):
                return _PLUS_MEANINGS[problem.regex_dialect]
    return None


_PLUS_MEANINGS = {
    "textbook": "Here `a+b` means `a` or `b`; write `aa*` for one or more.",
    "posix": "Here `a+` means one or more; write `a|b` for `a` or `b`.",
}


def other_start(attempt: Attempt) -> str | None:
    answer = attempt.description
    restarted: dict[str, Description] = {}
    if isinstance(answer, Grammar):
        heads = answer.rules_by_head()
        if len(heads) * len(answer.rules) <= _MOST_STARTS_TRIED:
            restarted = {head.name: Grammar(head, answer.rules) for head in heads}
    elif isinstance(answer, Automaton):
        states = answer.states
        if len(states) * len(answer.transitions) <= _MOST_STARTS_TRIED:
            restarted = {state: answer._replace(starts=(state,)) for state in states}
    return next((name for name, d in restarted.items() if _is_right(attempt.problem, d)), None)


def _is_right(problem: Problem, description: Description) -> bool:
    assert problem.target is not None
    return is_proved_right(description, problem.target, Budget(_STEPS))
