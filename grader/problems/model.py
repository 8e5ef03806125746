"""A loaded problem set: checked, with defaults filled in and each target compiled."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from grader.automata.dfa import DFA
from grader.automata.words import Alphabet, Word
from grader.languages.description import AnswerKind, Description
from grader.languages.operations import Expression
from grader.languages.regex import Dialect
from grader.messages import FeedbackLevel

# `construct` stands for every operation on languages, such as union or a nested call.
Task = Literal["construct", "convert", "describe", "derive", "classify"]
GRAMMAR_TASKS = ("derive", "classify")  # They ask about a grammar, and have no target.
Scoring = Literal["partial", "all-or-nothing"]
# The fields of a `Problem` that an author may set as they are, or leave at their defaults.
SETTINGS = (
    "answer", "points", "scoring", "wrong_form_credit", "feedback", "counterexamples",
    "regex_dialect", "show_solution",
)  # fmt: skip


class Source(NamedTuple):
    description: Description
    language: DFA | None  # Canonical. None only in `derive` and `classify`, which take any grammar.


class Seal(NamedTuple):
    """What a student pack keeps of a hidden solution."""

    fingerprint: str
    length: int
    words: frozenset[Word]  # Every word of the target up to `length`.


@dataclass(frozen=True, eq=False)
class Problem:
    """Compared by identity, so that what is worked out once for a problem can be cached by it."""

    id: str
    title: str  # Empty if the author gave none; so is `prompt`.
    prompt: str
    task: Task
    expression: Expression  # Outside `construct`, the name of the one source.
    sources: Mapping[str, Source]  # Never shown for `describe`, and empty under a seal.
    alphabet: Alphabet  # That of every DFA in the problem.
    target: DFA | None  # Canonical. None in `derive` and `classify`, and under a seal.
    answer: AnswerKind = "grammar"
    # Implied forms come first: `regular` for a grammar, `deterministic` for a DFA.
    forms: tuple[str, ...] = ("regular",)
    points: float = 1
    scoring: Scoring = "partial"
    wrong_form_credit: float = 0.5
    feedback: FeedbackLevel = "hints"
    counterexamples: int = 3
    regex_dialect: Dialect = "textbook"
    word: Word | None = None
    show_solution: bool = False  # Whether the practice page offers the worked construction.
    seal: Seal | None = None


@dataclass(frozen=True, eq=False)
class ProblemSet:
    """The problems of one assignment, in their written order."""

    id: str
    title: str
    problems: tuple[Problem, ...]
    description: str = ""

    @cached_property
    def ids(self) -> frozenset[str]:
        return frozenset(problem.id for problem in self.problems)

    def find(self, problem_id: str) -> Problem | None:
        """The problem with this id, in any letter case."""
        wanted = problem_id.casefold()
        return next((p for p in self.problems if p.id.casefold() == wanted), None)
