"""The facts about one answer that describes a language. The costly ones are found on demand."""

from contextlib import suppress
from functools import cached_property, partial

from grader.automata import DFA, minimal_dfa
from grader.exercises.language.standard import Standard
from grader.exercises.language.targets import Differs, Equal, NotRefuted, OverBudget
from grader.exercises.model import Judgement
from grader.feedback.mistakes.catalogue import Diagnosis, diagnose
from grader.feedback.mistakes.detectors import Attempt
from grader.feedback.repair.model import Repair
from grader.formalisms.registry import formalism_of
from grader.languages import Description
from grader.languages.forms import violations
from grader.limits import NAMING_STEPS, Budget, LimitExceededError
from grader.notation.reading import Reading


class LanguageJudgement(Judgement):
    def __init__(
        self, standard: Standard, text: str, reading: Reading[Description], count: int
    ) -> None:
        self.standard, self.text, self.reading, self.count = standard, text, reading, count
        self.answer = reading.value
        self.formalism = formalism_of(self.answer)
        outcome = standard.target.compare(self.answer, count)
        if isinstance(outcome, OverBudget):
            raise outcome.limit
        self.outcome = outcome
        self.right = None if isinstance(outcome, NotRefuted) else isinstance(outcome, Equal)
        self.is_other_kind = self.formalism is not standard.answer.formalism
        # The forms of one kind say nothing of an answer of another kind.
        self.forms = () if self.is_other_kind else standard.forms
        checks = self.formalism.forms
        self.violations = violations(checks, self.answer, self.forms, standard.alphabet)
        self.in_form = not (self.is_other_kind or self.violations)

    @cached_property
    def language(self) -> DFA | None:
        """The answer's canonical DFA, unless it has none or one too large to be worth naming."""
        outcome = self.outcome
        if isinstance(outcome, Equal) or (isinstance(outcome, Differs) and outcome.exhaustive):
            with suppress(LimitExceededError):
                return minimal_dfa(outcome.nfa, self.standard.alphabet, Budget(NAMING_STEPS))
        return None

    @cached_property
    def diagnosis(self) -> Diagnosis | None:
        standard, formalism = self.standard, self.formalism
        if standard.wrong_languages is None or self.language is None:
            return None
        restarted = partial(formalism.with_other_starts, self.answer)
        reread = partial(formalism.in_other_dialect, self.text, standard.context)
        attempt = Attempt(standard.wrong_languages, self.answer, self.language, restarted, reread)
        return diagnose(attempt, formalism.name)

    @cached_property
    def repair(self) -> Repair | None:
        target = self.standard.target.dfa
        return self.formalism.repair(self.answer, target, self.forms) if target else None
