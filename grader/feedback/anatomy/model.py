"""What measuring work asks of a formalism."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from typing import Any, Generic, NamedTuple, TypeVar

from grader.automata import DFA
from grader.feedback.repair.model import Change, first_difference
from grader.languages import Description, SelfEmbeddingError
from grader.limits import PRUNING_STEPS, Budget, LimitExceededError

Whole = TypeVar("Whole", bound=Description)
PartList = Collection[Any]  # An answer's parts, in a shape that only their own anatomy compares.


class Needed(NamedTuple):
    """`is_sure` is False where a search gave up, so that some of it may be padding."""

    value: Any
    is_sure: bool


class Anatomy(Generic[Whole]):
    """These defaults take every part to be needed, and to be the student's own."""

    shows_constructions = False  # Whether sharing parts with a model answer can hardly be luck.

    def trimmed(self, value: Whole) -> Whole:
        """Less the parts that plainly do nothing."""
        return value

    def merged(self, value: Whole, budget: Budget) -> Whole:
        """With each thing said once, and no trace of the author's names or order."""
        return value

    def with_less(self, value: Whole) -> Iterator[Whole]:
        """The value less one part that may be redundant, the largest parts first."""
        yield from ()

    def outline(self, value: Whole) -> PartList:
        return range(value.size())

    def part_count(self, value: Whole) -> int:
        return len(self.outline(value))

    def shared(self, answer: Whole, mended: Whole, edits: Sequence[Change] = ()) -> PartList:
        """The answer's parts that are still there in the mended one, or that `edits` only alter."""
        return self.outline(answer)

    def lacking(self, parts: PartList, other: PartList, most: int) -> int:
        """How many of `parts` the other lacks, counted up to `most`. In doubt, too few."""
        return self._lacking(parts, other, most)[0]

    def holds_all_but(self, most: int, parts: PartList, other: PartList) -> bool:
        """Whether the other lacks no more than `most` of `parts`. In doubt, False."""
        count, is_exact = self._lacking(parts, other, most + 1)
        return is_exact and count <= most

    def _lacking(self, parts: PartList, other: PartList, most: int) -> tuple[int, bool]:
        return min(most, len(parts)), False

    def as_written(self, value: Whole) -> Whole:
        """With every part, but in the names and order that `core` gives."""
        return value

    def spellings(self, given: Description) -> list[Whole]:
        """A description in this formalism, in each way that takes no more than copying it out."""
        return []

    def side_by_side(self, values: Sequence[Whole]) -> list[PartList]:
        """Outlines that hold, between them, every way of just copying from these values."""
        return list(map(self.outline, values))

    def stages(self, answer: Whole, edits: Sequence[Change]) -> Iterator[Whole]:
        """The answer after only some of the edits."""
        yield from ()

    def repeats(self, value: Whole, used_in: Whole | None = None) -> int:
        """How many parts only say again what others say, of those that it or `used_in` uses."""
        return 0

    def idle_names(self, value: Whole) -> int:
        return 0

    def pruned(self, value: Whole, language: DFA | None) -> Needed:
        """Less every part without which it still has its `language`."""
        value, budget = self.trimmed(value), Budget(PRUNING_STEPS)

        def is_enough(less: Whole) -> bool:
            assert language is not None
            return first_difference(less.to_nfa(), language, budget).equal

        with suppress(LimitExceededError, SelfEmbeddingError):
            while language is not None:
                less = next(filter(is_enough, self.with_less(value)), None)
                if less is None:
                    return Needed(value, True)
                value = self.trimmed(less)
        return Needed(value, False)

    def core(self, value: Whole, language: DFA | None) -> Needed:
        """What is left of an answer when all its padding is gone."""
        budget = Budget(PRUNING_STEPS)
        try:
            pruned = self.pruned(self.merged(self.trimmed(value), budget), language)
            return pruned._replace(value=self.merged(pruned.value, budget))
        except LimitExceededError:
            return Needed(self.trimmed(value), False)
