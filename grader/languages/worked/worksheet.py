"""The record of a worked solution."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.automata import Alphabet
from grader.languages import Description
from grader.languages.operations.model import Expression, formula


class Lesson(NamedTuple):
    """What a step is called, and what it teaches. `{0}` and so on stand for names."""

    title: str
    explanation: str


class SolutionStep(NamedTuple):
    """`text` is the step's result; `description` is the same as a value, where it is one."""

    title: str
    explanation: str
    text: str
    description: Description | None = None


class Solution(NamedTuple):
    answer: str
    steps: tuple[SolutionStep, ...]


def step_of(
    lesson: Lesson, names: Sequence[str], text: str, result: Description | None = None
) -> SolutionStep:
    title, explanation = lesson.title.format(*names), lesson.explanation.format(*names)
    return SolutionStep(title, explanation, text, result)


@dataclass
class Worksheet:
    """Collects the steps from some sources to an answer of one kind, in some forms."""

    expression: Expression
    sources: Mapping[str, Description]
    alphabet: Alphabet
    answer: str
    forms: tuple[str, ...]
    write: Callable[[Description], str]
    noun: Callable[[Description], str]
    steps: list[SolutionStep] = field(default_factory=list)

    def note(
        self, lesson: Lesson, names: Sequence[str], text: str, result: Description | None = None
    ) -> None:
        self.steps.append(step_of(lesson, names, text, result))

    def show(
        self, lesson: Lesson, names: Sequence[str], result: Description, legend: Sequence[str] = ()
    ) -> None:
        """`legend` says, a line each, what the result's new names stand for."""
        above = [*legend, ""] if legend else []
        self.note(lesson, names, "\n".join([*above, self.write(result)]), result)

    def name(self, expression: Expression, description: Description) -> str:
        """What to call a description of the expression's language in a sentence."""
        is_whole, noun = expression == self.expression, self.noun(description)
        if isinstance(expression, str) and not (is_whole and self.steps):
            return expression
        return f"the {noun}" if is_whole else f"the {noun} for {formula(expression)}"


def legend_of(members: dict[str, tuple[str, ...]], brackets: str = "{}") -> list[str]:
    return [f"{new} = {brackets[0]}{', '.join(old)}{brackets[1]}" for new, old in members.items()]
