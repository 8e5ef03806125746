"""Partial credit. `docs/scoring.md` gives these rules in the words of a handout."""

from fractions import Fraction
from typing import Any, Literal, NamedTuple

from grader.exercises.model import Exercise, Judgement, Obstacle, Slips
from grader.problems.model import Policy

_NOTHING = Fraction(0)
_MOST_FOR_AGREEMENT = Fraction(1, 4)
_MOST_PERCENT_IF_WRONG = 99


class Score(NamedTuple):
    share: Fraction
    ground: (
        Obstacle
        | Literal[
            "no-degrees", "all-or-nothing", "unproved", "right-language", "slips", "agreement"
        ]
    )
    slips: Slips | None = None
    full_share: Fraction = Fraction(0)  # What the ground is worth at best.
    form_done: Fraction | None = None  # Set where a wrong form has lowered the share.

    @property
    def percent(self) -> int:
        most = 100 if self.ground == "right-language" else _MOST_PERCENT_IF_WRONG
        return min(100 * self.share.numerator // self.share.denominator, most)

    def points(self, policy: Policy) -> float:
        return round(policy.points * self.percent / 100, 6)


def score(exercise: Exercise[Any, Any], judgement: Judgement, policy: Policy) -> Score:
    """For an answer that is not correct: the best that any measure gives."""
    if policy.scoring == "all-or-nothing":
        return Score(_NOTHING, "all-or-nothing")
    if judgement.right is None:
        return Score(_NOTHING, "unproved")
    progress = exercise.progress(judgement)
    if progress is None:
        return Score(_NOTHING, "no-degrees")

    def in_form(earned: Score, done: Fraction | None) -> Score:
        if done is None or not earned.share:
            return earned
        kept = Fraction(str(policy.wrong_form_credit)) * done
        return earned._replace(share=earned.share * kept, form_done=done)

    if judgement.right:
        return in_form(Score(Fraction(1), "right-language"), progress.form_done)
    shares = [Fraction(str(share)) for share in policy.slip_credit]
    scores = [Score(_NOTHING, progress.obstacle)] if progress.obstacle else []
    for slips in progress.slips:
        full = shares[min(slips.edits, len(shares)) - 1]
        scores.append(in_form(Score(full * slips.own, "slips", slips, full), slips.form_done))
    most = min(_MOST_FOR_AGREEMENT, shares[-1])
    if not progress.obstacle and all(earned.share <= most for earned in scores):
        agreed = Score(most * progress.gain(), "agreement", full_share=most)
        scores.append(in_form(agreed, None if judgement.in_form else progress.form_done))
    return max(scores, key=lambda earned: earned.share)
