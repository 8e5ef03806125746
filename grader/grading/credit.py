"""Partial credit. `docs/scoring.md` gives these rules in the words of a handout."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from grader.exercises.model import Judgement
from grader.feedback.repair.model import Repair
from grader.messages import FeedbackLevel, Message, counted
from grader.problems.model import Policy

_PERCENT_BY_SLIPS = {1: 80, 2: 60, 3: 40}
_PERCENT_FOR_MORE_SLIPS = 30
_MOST_PERCENT_FOR_AGREEMENT = 25
_FULL_SIZE = 10


class Credit(NamedTuple):
    percent: Fraction
    reason: str  # Completes "This earns n% because …".


RIGHT_LANGUAGE = Credit(Fraction(100), "the language is right")
NOT_REFUTED = Credit(Fraction(100), "no wrong word was found")
TRIVIAL = Credit(Fraction(0), "a one-line answer for nothing, everything or just ε shows no work")
HANDED_BACK = Credit(Fraction(0), "it is what the problem gave you, with at most the names changed")
ALL_OR_NOTHING = Credit(Fraction(0), "this problem is scored all or nothing")
SEALED = Credit(Fraction(0), "partial credit needs the solution, which this pack does not hold")


def _for_wrong_language(
    policy: Policy,
    size: int,
    repair: Repair | None,
    is_known_slip: bool,
    agreement: Callable[[], Fraction],
) -> Credit:
    """The best that any of the three measures gives an answer of `size` parts."""
    credits = []
    if repair:
        effect = "give the right language but break the form" if repair.spoils_form else "mend it"
        reason = f"{counted(repair.cost, 'edit')} would {effect}"
        earned = _for_slips(repair.cost, repair.mended.size(), size, reason)
        credits.append(_in_wrong_form(policy, earned) if repair.spoils_form else earned)
    if is_known_slip:
        credits.append(_for_slips(1, size, size, "it makes one known mistake"))
    if all(credit.percent < _MOST_PERCENT_FOR_AGREEMENT for credit in credits):
        credits.append(_for_agreement(agreement(), mendable=repair is not None))
    return max(credits, key=lambda credit: credit.percent)


def _for_agreement(agreement: Fraction, *, mendable: bool) -> Credit:
    reason = (
        f"{'its repair would earn less' if mendable else 'no short repair was found'}, so it is"
        f" scored by its agreement with the target on short words ({int(100 * agreement)}%, out of"
        f" at most {_MOST_PERCENT_FOR_AGREEMENT}% of the marks)"
    )
    return Credit(_MOST_PERCENT_FOR_AGREEMENT * agreement, reason)


def _for_slips(slips: int, mended_size: int, size: int, reason: str) -> Credit:
    percent = _PERCENT_BY_SLIPS.get(slips, _PERCENT_FOR_MORE_SLIPS)
    if max(size, mended_size) >= _FULL_SIZE:
        return Credit(Fraction(percent), reason)
    own, whole = max(0, mended_size - slips), max(1, mended_size)
    reason += f" ({percent}%, times {own}/{whole} as the answer is short)"
    return Credit(Fraction(percent * own, whole), reason)


def _in_wrong_form(policy: Policy, credit: Credit) -> Credit:
    if not credit.percent:
        return credit
    share = Fraction(str(policy.wrong_form_credit))
    reason = (
        f"{credit.reason}, and a wrong form keeps {float(100 * share):g}% of what that is worth"
    )
    return Credit(credit.percent * share, reason)


class Score(NamedTuple):
    points: float
    percent: int
    reason: str
    level: FeedbackLevel  # The lowest that may show the reason.


def score(judgement: Judgement, policy: Policy) -> Score:
    """For an answer that is not correct."""
    if not judgement.has_degrees:
        return Score(0, 0, "such an answer is right or wrong", "verdict")
    credit = ALL_OR_NOTHING if policy.scoring == "all-or-nothing" else _credit(judgement, policy)
    if credit is ALL_OR_NOTHING or credit is SEALED:
        return Score(0, 0, credit.reason, "verdict")
    percent, reason = credit if judgement.in_form else _in_wrong_form(policy, credit)
    whole = min(int(percent), 99)
    level: FeedbackLevel = "counterexamples" if credit in (RIGHT_LANGUAGE, NOT_REFUTED) else "hints"
    return Score(round(policy.points * whole / 100, 6), whole, reason, level)


def score_message(earned: Score) -> Message:
    text = f"This earns {earned.percent}% because {earned.reason}."
    discreet = f"This earns {earned.percent}% under the rules for partial credit."
    return Message("score", text, role="score", level=earned.level, discreet_text=discreet)


def _credit(judgement: Judgement, policy: Policy) -> Credit:
    progress = judgement.progress()
    if progress.no_work:
        return TRIVIAL if progress.no_work == "trivial" else HANDED_BACK
    if judgement.right is not False:
        return RIGHT_LANGUAGE if judgement.right else NOT_REFUTED
    if progress.agreement is None:
        return SEALED
    return _for_wrong_language(
        policy, progress.size, progress.repair, progress.is_known_slip, progress.agreement
    )
