"""The facts about one answer that describes a language. The costly ones are found on demand."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

from grader.automata import DFA, minimal_dfa
from grader.exercises.language.no_work import Givens, agreement, is_trivial
from grader.exercises.language.targets import Differs, Equal, NotRefuted, OverBudget, Target
from grader.exercises.model import Judgement, Progress
from grader.exercises.statement import Setting
from grader.feedback.mistakes.catalogue import Diagnosis, diagnose
from grader.feedback.mistakes.detectors import Attempt, WrongLanguages
from grader.feedback.repair.model import Repair
from grader.formalisms.model import AnswerKind
from grader.formalisms.registry import formalism_of
from grader.languages import Description, Source
from grader.languages.forms import violations
from grader.languages.operations.boolean import UNION
from grader.languages.operations.model import Call, Evaluation, Expression, formula
from grader.limits import AGREEMENT_LENGTH, NAMING_STEPS, Budget, LimitExceededError
from grader.notation.reading import Context, Reading


@dataclass(eq=False)
class Standard:
    """What answers to one exercise are held to, and all that has been worked out from it."""

    setting: Setting
    expression: Expression  # This and `sources` are public: both are empty for a hidden solution.
    sources: Mapping[str, Source]
    target: Target
    answer: AnswerKind
    forms: tuple[str, ...]  # The implied ones first.

    def __post_init__(self) -> None:
        self.alphabet, self.dialect = self.setting.alphabet, self.setting.dialect
        self.context = Context(self.alphabet, self.dialect)
        self.language_name = formula(self.expression) if self.sources else "the language described"
        dfa = self.target.dfa
        self.evaluation = Evaluation(self.expression, self.sources, dfa) if dfa else None
        self.wrong_languages = WrongLanguages(self.evaluation) if self.evaluation else None

    @cached_property
    def givens(self) -> Givens:
        unites = isinstance(self.expression, Call) and self.expression.operation is UNION
        return Givens([source.description for source in self.sources.values()], unites=unites)

    def is_in_form(self, answer: Description) -> bool:
        formalism = formalism_of(answer)
        is_kind = formalism is self.answer.formalism
        return is_kind and not violations(formalism.forms, answer, self.forms, self.alphabet)


class LanguageJudgement(Judgement):
    has_degrees = True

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
        return diagnose(attempt)

    @cached_property
    def repair(self) -> Repair | None:
        target = self.standard.target.dfa
        return self.formalism.repair(self.answer, target, self.forms) if target else None

    def progress(self) -> Progress:
        answer, outcome, target = self.answer, self.outcome, self.standard.target.dfa
        if is_trivial(answer, self.language, self.standard.alphabet):
            return Progress("trivial", answer.size())
        if self.standard.givens.hold(answer):
            return Progress("handed-back", answer.size())
        if not isinstance(outcome, Differs) or target is None:
            return Progress(None, answer.size())
        longest = AGREEMENT_LENGTH if outcome.searched_up_to is None else outcome.searched_up_to
        is_slip = self.diagnosis is not None and self.diagnosis.mistake.is_slip
        measure = partial(agreement, outcome.nfa, target, longest)
        return Progress(None, answer.size(), self.repair, is_slip, measure)
