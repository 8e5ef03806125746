"""Facts about each problem's target, for its author. Hidden solutions are described too."""

from collections.abc import Iterator
from typing import Any

import sympy

from grader.automata import DFA, first_words, spell
from grader.exercises.model import Fact
from grader.languages.counting import Growth, X, count_words, words_by_length
from grader.limits import LimitExceededError
from grader.messages import shortened
from grader.problems.model import Problem

_WORDS = 8
_LENGTHS = 11
_LONGEST_WORD = 40


def describe_problem(problem: Problem) -> str:
    facts = list(_facts(problem))
    width = max(len(label) for label, _ in facts)
    rows = (f"  {label:<{width}}  {value}" for label, value in facts)
    return "\n".join([f"[{problem.id}] {problem.title}".rstrip(), *rows])


def _facts(problem: Problem) -> Iterator[Fact]:
    yield "Alphabet", f"{{{', '.join(problem.exercise.setting.alphabet)}}}"
    try:
        yield from problem.exercise.facts()
        if language := problem.exercise.language():
            yield from _language_facts(language)
    except LimitExceededError as error:
        yield "Left out", f"The rest would take {error}."


def _language_facts(dfa: DFA) -> Iterator[Fact]:
    dead = " (one is dead)" if len(dfa.live) < dfa.size else ""
    yield "Minimal states", f"{dfa.size}{dead}"
    if dfa.is_empty():
        yield "Size", "empty"
        return
    yield "Size", "finite" if dfa.is_finite() else "infinite"
    words = first_words(dfa, _WORDS + 1)
    shown = [shortened(spell(word, dfa.alphabet), _LONGEST_WORD) or "ε" for word in words[:_WORDS]]
    yield "First words", ", ".join([*shown, "…"][: len(words)])
    counts = ", ".join(map(str, words_by_length(dfa, _LENGTHS)))
    yield "Words of length 0, 1, …", f"{counts}, …"
    function, closed_form, growth = count_words(dfa)
    yield "Generating function", _written(function)
    if closed_form:
        formula_text = _written(closed_form.formula)
        yield "Words of length n", f"{formula_text}, for n ≥ {closed_form.first_length}"
    if growth:
        yield "Growth", _growth(growth)
    else:
        yield "Words in all", f"{sum(sympy.Poly(function, X).coeffs())}"


def _written(expression: Any) -> str:
    if expression.is_Pow and expression.exp.is_negative:
        return f"1/({_written(expression.base)})^{-expression.exp}".removesuffix("^1")
    return str(sympy.sstr(expression, order="rev-lex")).replace("**", "^")


def _growth(growth: Growth) -> str:
    power = "n" if growth.degree == 1 else f"n^{growth.degree}"
    if growth.rate == 1:
        return f"polynomial, as {power}" if growth.degree else "bounded"
    return f"exponential, as {f'{power} * ' if growth.degree else ''}{growth.rate:.5g}^n"
