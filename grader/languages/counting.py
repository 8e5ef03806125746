"""How many words of each length a language has, as formulas. Only `inspect` loads this: sympy."""

from operator import mul
from typing import Any, NamedTuple

import sympy
from sympy.polys.matrices import DomainMatrix

from grader.automata import DFA
from grader.limits import COUNTING_STATES, Budget, LimitExceededError

X, N = sympy.symbols("x n")
_NEAT_DEGREE = 6
_PRECISION = sympy.Rational(1, 10**12)


class Growth(NamedTuple):
    """The counts are O(n^degree · rate^n), and infinitely often of that order."""

    rate: float
    degree: int


class ClosedForm(NamedTuple):
    """`formula`, in `N`, is the number of words of each length from `first_length` on."""

    formula: Any
    first_length: int


class Counting(NamedTuple):
    """In `generating_function`, the coefficient of `X`^n is the number of words of length n."""

    generating_function: Any
    closed_form: ClosedForm | None  # Only where it is neat.
    growth: Growth | None  # None for a finite language.


class _Flow(NamedTuple):
    """For each state, the source of each move into it, and how many accepting states it is."""

    sources: list[list[int]]
    weights: list[int]


def words_by_length(dfa: DFA, lengths: int) -> list[int]:
    """The number of words of each length below `lengths`."""
    return _counts(_flow_of(dfa), lengths)


def count_words(dfa: DFA) -> Counting:
    """Raises `LimitExceededError` where the algebra would take too long."""
    flow = _lumped(_flow_of(dfa))
    size = len(flow.sources)
    matrix = [[row.count(source) for source in range(size)] for row in flow.sources]
    moves = DomainMatrix.from_list(matrix, sympy.ZZ)
    # The denominator is det(I - x·moves), and the numerator has a lower degree than `size`.
    denominator = sympy.Poly(moves.charpoly()[::-1], X)
    series = sympy.Poly(_counts(flow, size)[::-1], X)
    numerator = (series * denominator).slice(0, size)
    numerator, denominator = numerator.cancel(denominator, include=True)
    if denominator.degree() == 0:
        return Counting((numerator.as_expr() / denominator.as_expr()).expand(), None, None)
    # Each factor starts with 1, as in 1 - 2x, so that its reverse has the rates as roots.
    factors = [(f * sympy.sign(f.eval(0)), power) for f, power in denominator.factor_list()[1]]
    numerator *= denominator.eval(0)
    function = numerator.as_expr() / sympy.Mul(*(f.as_expr() ** power for f, power in factors))
    return Counting(function, _closed_form(numerator, factors), _growth(factors))


def _flow_of(dfa: DFA) -> _Flow:
    sources: list[list[int]] = [[] for _ in dfa.rows]
    for state, row in enumerate(dfa.rows):
        for target in filter(dfa.live.__contains__, row):
            sources[target].append(state)
    return _Flow(sources, [int(state in dfa.accepting) for state in range(dfa.size)])


def _counts(flow: _Flow, lengths: int) -> list[int]:
    counts = []
    reaching = [1] + [0] * (len(flow.sources) - 1)
    for _ in range(lengths):
        counts.append(sum(map(mul, reaching, flow.weights)))
        reaching = [sum(map(reaching.__getitem__, row)) for row in flow.sources]
    return counts


def _lumped(flow: _Flow) -> _Flow:
    """Merge states that are entered alike, and so are reached by equally many words."""
    budget = Budget()
    block_of = [0] * len(flow.sources)
    while True:
        budget.spend(sum(map(len, flow.sources)))
        blocks: dict[tuple[bool, tuple[int, ...]], int] = {}
        signatures = (
            (state == 0, tuple(sorted(map(block_of.__getitem__, row))))
            for state, row in enumerate(flow.sources)
        )
        refined = [blocks.setdefault(signature, len(blocks)) for signature in signatures]
        if len(blocks) > COUNTING_STATES:
            raise LimitExceededError("states that count words differently", COUNTING_STATES)
        if refined == block_of:
            break
        block_of = refined
    weights = [0] * len(blocks)
    for block, weight in zip(block_of, flow.weights, strict=True):
        weights[block] += weight
    return _Flow([list(row) for _, row in blocks], weights)


def _growth(factors: list[tuple[Any, int]]) -> Growth:
    """Counts are never negative, so the largest rate is real, and no other has a higher power."""
    rate, power = max(
        (high, power)
        for factor, power in factors
        for (_, high), _ in sympy.Poly(factor.all_coeffs()[::-1], X).intervals(eps=_PRECISION)
    )
    return Growth(float(rate), power - 1)


def _closed_form(numerator: Any, factors: list[tuple[Any, int]]) -> ClosedForm | None:
    """By partial fractions, if all rates are whole numbers but for one pair of real surds."""
    degree = sum(factor.degree() * power for factor, power in factors)
    curved = [factor for factor, _ in factors if factor.degree() > 1]
    if degree > _NEAT_DEGREE or len(curved) > 1:
        return None
    if curved and (curved[0].degree() > 2 or curved[0].discriminant() < 0):
        return None
    powers = {
        rate: power
        for factor, power in factors
        for rate in sympy.roots(sympy.Poly(factor.all_coeffs()[::-1], X))
    }
    terms = []
    for rate, power in powers.items():
        others = sympy.Mul(*((1 - other * X) ** p for other, p in powers.items() if other != rate))
        # With x for 1 - rate·x, the Taylor coefficients are those of the partial fractions.
        rest = (numerator.as_expr() / others).subs(X, (1 - X) * sympy.radsimp(1 / rate))
        weight = sum(
            sympy.radsimp(rest.diff(X, k).subs(X, 0))
            * sympy.rf(N + 1, power - k - 1)
            / (sympy.factorial(k) * sympy.factorial(power - k - 1))
            for k in range(power)
        )
        terms.append(sympy.expand(weight) * rate**N)
    return ClosedForm(sympy.Add(*terms), max(0, numerator.degree() - degree + 1))
