"""`classify`: say in which direction a grammar is linear."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from grader.exercises.grammar_question import GrammarQuestion, fault_message, in_columns
from grader.exercises.model import Authored, Feedback, Judgement
from grader.exercises.statement import Preview, Setting, Statement
from grader.languages import Grammar, Rule
from grader.languages.grammar import Linearity
from grader.languages.worked.worksheet import Lesson, Solution, step_of
from grader.messages import FeedbackLevel, in_backticks
from grader.notation.classification import read_classification
from grader.notation.grammar.printer import Speller
from grader.notation.reading import Reading

_CLASSIFY_RULES = Lesson(
    "Look at each rule",
    "A rule is right-linear if it has at most one nonterminal, at its right end, and left-linear "
    "if that is at its left end. A rule with no nonterminal, or with nothing else, is both.",
)
_CLASSIFY_GRAMMAR = {
    linearity: Lesson("Take all rules together", explanation)
    for linearity, explanation in {
        "both": "Every rule is both right-linear and left-linear, and so is the grammar.",
        "right-linear": "Every rule is right-linear, and at least one is not left-linear.",
        "left-linear": "Every rule is left-linear, and at least one is not right-linear.",
        "neither": "No one direction fits every rule. The language may be regular all the same.",
    }.items()
}
_DIRECTIONS = {
    "right-linear": (Rule.is_right_linear, "last"),
    "left-linear": (Rule.is_left_linear, "first"),
}


@dataclass
class ClassifyJudgement(Judgement):
    reading: Reading[Linearity]
    right: bool


@dataclass(frozen=True, eq=False)
class Classify(GrammarQuestion[Linearity, ClassifyJudgement]):
    name = "classify"

    @classmethod
    def build(cls, authored: Authored) -> "Classify | None":
        given = cls.given_by(authored)
        return cls(authored.setting, *given) if given else None

    @classmethod
    def from_data(cls, setting: Setting, data: Mapping[str, Any]) -> "Classify":
        return cls(setting, *cls.given_in(data))

    def public(self) -> Statement[Linearity]:
        return Statement(
            exercise=self.name,
            setting=self.setting,
            question=f"Say in which direction the grammar {self.source_name} is linear.",
            conditions=("Answer `right-linear`, `left-linear`, `both` or `neither`.",),
            sources={self.source_name: self.grammar},
            reader=read_classification,
            writer=str,
            preview=lambda choice: Preview([f"your choice: `{choice}`"]),
            spoilers=[self.source_name],  # A diagram tells a grammar's direction.
        )

    def judge(self, text: str, reading: Reading[Linearity], count: int) -> ClassifyJudgement:
        return ClassifyJudgement(reading, reading.value == self.grammar.linearity())

    def explain(self, judgement: ClassifyJudgement, level: FeedbackLevel) -> Feedback:
        fault = fault_message("wrong-class", self._refutation(judgement.reading.value))
        return Feedback((fault, *judgement.reading.notices))

    def _refutation(self, claim: Linearity) -> str:
        """Of one half of the claim, so as not to tell the whole answer."""
        grammar = self.grammar
        for direction, (holds, end) in _DIRECTIONS.items():
            breaker = next((rule for rule in grammar.rules if not holds(rule)), None)
            if breaker and claim in (direction, "both"):
                return (
                    f"{in_backticks(Speller.of(grammar).rule(breaker))} is not {direction}: in such"
                    f" a grammar a rule has at most one nonterminal, written {end}."
                )
        is_right = claim != "right-linear" and grammar.is_right_linear()
        missed = "right-linear" if is_right else "left-linear"
        return f"Check each rule again: none of them stops the grammar from being {missed}."

    def solve(self) -> Solution:
        speller, linearity = Speller.of(self.grammar), self.grammar.linearity()
        rows = ((speller.rule(r), Grammar(r.head, (r,)).linearity()) for r in self.grammar.rules)
        rules = step_of(_CLASSIFY_RULES, [], in_columns(rows))
        return Solution(linearity, (rules, step_of(_CLASSIFY_GRAMMAR[linearity], [], linearity)))
