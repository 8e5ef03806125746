"""Building regexes, simplified by the laws that a person would use on the way."""

from collections.abc import Iterable, Sequence

from grader.languages.regex import EPSILON, NOTHING, Operator, Regex


def sequence(*parts: Regex) -> Regex:
    """Concatenation, with ∅x = ∅, εx = x and x*x* = (ε+x)x* = x*(ε+x) = x*."""
    factors: list[Regex] = []
    for factor in _flattened("concatenation", parts):
        if factor.operator == "nothing":
            return NOTHING
        while factors and _absorbs(factor, factors[-1]):
            factors.pop()
        if factor.operator != "epsilon" and not (factors and _absorbs(factors[-1], factor)):
            factors.append(factor)
    return _node("concatenation", factors, EPSILON)


def choice(first: Regex, second: Regex) -> Regex:
    """Union, with ∅+x = x+x = x, ε+xx* = x*, and xy+xz = x(y+z) where that is shorter."""
    options = _options(first)
    for option in _options(second):
        for place, earlier in enumerate(options):
            if merged := _merged(earlier, option):
                options[place] = merged
                break
        else:
            options.append(option)
    return _node("union", options, NOTHING)


def repeated(regex: Regex) -> Regex:
    """Star, with ∅* = ε* = ε and (ε+x*+y)* = (x+y)*."""
    unwrapped = (
        x for option in _options(regex) for x in _options(_repeated_part(option) or option)
    )
    options = [option for option in dict.fromkeys(unwrapped) if option != EPSILON]
    return Regex("star", (_node("union", options, NOTHING),)) if options else EPSILON


def chain_of(operator: Operator, regexes: Sequence[Regex]) -> Regex:
    """A union or concatenation that leaves its parts as they were written."""
    return Regex(operator, tuple(_flattened(operator, regexes)))


def _flattened(operator: Operator, parts: Iterable[Regex]) -> list[Regex]:
    return [x for part in parts for x in (part.operands if part.operator == operator else [part])]


def _options(regex: Regex) -> list[Regex]:
    return [] if regex.operator == "nothing" else _flattened("union", [regex])


def _node(operator: Operator, operands: list[Regex], neutral: Regex) -> Regex:
    if len(operands) > 1:
        return Regex(operator, tuple(operands))
    return operands[0] if operands else neutral


def _absorbs(starred: Regex, neighbour: Regex) -> bool:
    """Whether `starred` is x* and `neighbour` is x* or ε+x."""
    if starred.operator != "star":
        return False
    options = _options(neighbour)
    if EPSILON in options:
        return set(options) == {EPSILON, *_options(starred.operands[0])}
    return neighbour == starred


def _repeated_part(regex: Regex) -> Regex | None:
    """The x of x*, xx* or x*x."""
    factors = _flattened("concatenation", [regex])
    for starred, rest in ((factors[0], factors[1:]), (factors[-1], factors[:-1])):
        if starred.operator == "star" and rest in (
            [],
            _flattened("concatenation", starred.operands),
        ):
            return starred.operands[0]
    return None


def _merged(first: Regex, second: Regex) -> Regex | None:
    """One option for two, if it is shorter than their sum."""
    if first == second:
        return first
    for one, other in ((first, second), (second, first)):
        inner = _repeated_part(one)
        if inner and other == EPSILON:
            return Regex("star", (inner,))
        if inner and other == inner:
            return one
    left, right = _flattened("concatenation", [first]), _flattened("concatenation", [second])
    lead = _shared_length(left, right)
    tail = _shared_length(left[lead:][::-1], right[lead:][::-1])
    if not lead and not tail:
        return None
    middle = choice(*(sequence(*side[lead : len(side) - tail]) for side in (left, right)))
    factored = sequence(*left[:lead], middle, *left[len(left) - tail :])
    return factored if factored.size() < first.size() + second.size() else None


def _shared_length(first: list[Regex], second: list[Regex]) -> int:
    differing = (n for n, (x, y) in enumerate(zip(first, second, strict=False)) if x != y)
    return next(differing, min(len(first), len(second)))
