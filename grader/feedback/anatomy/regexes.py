"""The anatomy of regexes. A part is a letter, a class such as `Σ`, an ε, or a sign such as `*`."""

from collections.abc import Callable, Iterator, Sequence
from operator import eq

from grader.feedback.anatomy.model import Anatomy, PartList
from grader.feedback.repair.model import Change
from grader.languages import Description, Regex
from grader.languages.regex import EPSILON, NOTHING, fold, joined, operands_of, with_operand
from grader.limits import (
    RENAMING_STEPS,
    REPAIRED_REGEX_PARTS,
    SPELLED_CLASS_SYMBOLS,
    Budget,
    LimitExceededError,
)

RegexPart = frozenset[object]  # The letters of a part, or its operator in a tuple.


class RegexAnatomy(Anatomy[Regex]):
    def trimmed(self, value: Regex) -> Regex:
        return fold(value, _tidied)

    def merged(self, value: Regex, budget: Budget) -> Regex:
        def in_order(node: Regex, operands: list[Regex]) -> Regex:
            return _tidied(node, sorted(operands) if node.operator == "union" else operands)

        budget.spend(value.size())
        if len(parts_of(value)) > REPAIRED_REGEX_PARTS:  # Comparing trees recurses.
            raise LimitExceededError("parts in a regex", REPAIRED_REGEX_PARTS)
        return fold(value, in_order)

    def with_less(self, value: Regex) -> Iterator[Regex]:
        if len(parts_of(value)) > REPAIRED_REGEX_PARTS:
            raise LimitExceededError("parts in a regex", REPAIRED_REGEX_PARTS)
        return _with_less(value)

    def outline(self, value: Regex) -> list[RegexPart]:
        return parts_of(value)

    def shared(self, answer: Regex, mended: Regex, edits: Sequence[Change] = ()) -> list[RegexPart]:
        """A class that gains or loses a letter is still the student's part."""
        return in_common(parts_of(answer), parts_of(mended), lambda x, y: not x.isdisjoint(y))

    def _lacking(self, parts: PartList, other: PartList, most: int) -> tuple[int, bool]:
        if len(parts) * len(other) > RENAMING_STEPS:
            return min(most, max(0, len(parts) - len(other))), False
        return min(most, len(parts) - len(in_common(list(parts), list(other), eq))), True

    def stages(self, answer: Regex, edits: Sequence[Change]) -> Iterator[Regex]:
        """Its repair is one edit, so what is tried is to leave out each alternative."""
        options = operands_of(answer, "union")
        for at in range(len(options) if options[1:] else 0):
            yield joined("union", [*options[:at], *options[at + 1 :]])

    def repeats(self, value: Regex, used_in: Regex | None = None) -> int:
        return len(parts_of(value)) - len(parts_of(self.trimmed(value)))

    def spellings(self, given: Description) -> list[Regex]:
        return [given] if isinstance(given, Regex) else []


def parts_of(regex: Regex) -> list[RegexPart]:
    """In the order in which they are written."""
    parts: list[RegexPart] = []
    pending = [regex]
    while pending:
        node = pending.pop()
        if letters := node.letters():
            parts.append(letters)
            continue
        if node.operator not in ("union", "concatenation"):
            parts.append(frozenset([(node.operator,)]))
        pending += node.operands
    return parts[::-1]


def in_common(
    first: list[RegexPart], second: list[RegexPart], alike: Callable[[RegexPart, RegexPart], bool]
) -> list[RegexPart]:
    """A longest subsequence of `first` that `second` has too."""
    best: list[list[RegexPart]] = [[] for _ in range(len(second) + 1)]
    for token in first:
        row = best[:1]
        for at, other in enumerate(second):
            row.append(
                [*best[at], token] if alike(token, other) else max(best[at + 1], row[-1], key=len)
            )
        best = row
    return best[-1]


def _tidied(node: Regex, operands: list[Regex]) -> Regex:
    """By the laws εx = x, ∅x = ∅, x + ∅ = x + x = x, ε* = ∅* = ε and x** = x*."""
    if node.operator == "concatenation":
        factors = [operand for operand in operands if operand.operator != "epsilon"]
        has_nothing = any(factor.operator == "nothing" for factor in factors)
        return NOTHING if has_nothing else joined("concatenation", factors or [EPSILON])
    if node.operator == "union":
        options = dict.fromkeys(x for each in operands for x in operands_of(each, "union"))
        return joined("union", [x for x in options if x.operator != "nothing"] or [NOTHING])
    if operands and operands[0].operator in ("epsilon", "nothing"):
        return operands[0] if node.operator == "plus" else EPSILON
    if operands and operands[0].operator in ("star", node.operator):
        return operands[0]
    return node._replace(operands=tuple(operands))


def _with_less(node: Regex) -> Iterator[Regex]:
    operands = node.operands
    if len(node.letters()) > SPELLED_CLASS_SYMBOLS:
        return
    if len(operands) == 1:
        yield operands[0]
    else:
        for place in sorted(range(len(operands)), key=lambda at: -operands[at].size()):
            yield joined(node.operator, [*operands[:place], *operands[place + 1 :]])
    for place, operand in enumerate(operands):
        yield from (with_operand(node, place, less) for less in _with_less(operand))
