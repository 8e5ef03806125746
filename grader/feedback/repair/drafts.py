"""A repair in the making: the edits chosen so far, and how promising they look."""

from typing import NamedTuple

from grader.feedback.repair.machine import Arc, Swap

_WORDS_PER_DOUBT = 4  # A doubtful edit must win this many more sample words to be tried as soon.


class Draft(NamedTuple):
    """A swap that only removes, or only adds, may get its other half later at no cost.

    `doubts` and `missing` decide when a draft is tried, and never whether.
    """

    spare_edits: int
    swaps: tuple[Swap, ...] = ()
    doubts: float = 0  # Signs that the student did not mean these edits.
    missing: int = 0  # An estimate of the sample words that it lacks.

    @property
    def rank(self) -> float:
        """The least goes first."""
        return _WORDS_PER_DOUBT * self.doubts + self.missing

    def holes(self) -> list[Arc]:
        """The arcs that were removed with nothing in their stead."""
        return [old for old, new in self.swaps if old and not new]

    def newcomers(self) -> list[Arc]:
        """The arcs that were added in the stead of nothing."""
        return [new for old, new in self.swaps if new and not old]

    def with_swap(self, swap: Swap, more_doubts: float, missing: int) -> "Draft":
        swaps = (*self.swaps, swap)
        return Draft(self.spare_edits - 1, swaps, self.doubts + more_doubts, missing)

    def with_pair(self, old: Arc, new: Arc, more_doubts: float, missing: int) -> "Draft":
        """Make one change of a hole and its filling, or of a newcomer and what it replaces."""
        halves = (old, None), (None, new)
        swaps = tuple([(old, new) if swap in halves else swap for swap in self.swaps])
        return Draft(self.spare_edits, swaps, self.doubts + more_doubts, missing)

    def doubted(self, more_doubts: float) -> "Draft":
        """Its rank is the least that a follower with this many more doubts can have."""
        return Draft(self.spare_edits, self.swaps, self.doubts + more_doubts)
