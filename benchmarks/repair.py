"""How often a repair is found, how short it is, and how long a wrong answer takes.

    python -m benchmarks.repair [--count 500] [--seed 1]

Every answer goes as text through `grader.grade`, with `feedback: full`. The time is that call's CPU
time, on a problem that has not been graded before, so nothing is cached.

Planted slips: each answer is the textbook construction for a random exercise of its own, after one,
two or three slips (see `exercises.py`). It counts as mended if its repair has no more edits than it
has slips.

Attempts: the model-written wrong answers of `repair_attempts.yaml`, which are not made from a right
one. The automata are graded as they are, and again rewritten as grammars. One counts as mended if
its repair has at most three edits. The aim is 70%, but these only stand in for students' answers,
which may be further off, so they set no goal. The search for a DFA is exact: a DFA that is not
mended within three edits cannot be.

The text of every mended answer is read back and compared with the target by automata-lib. The run
fails if one differs, or if a goal is missed.
"""

import argparse
import statistics
import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import NamedTuple

import yaml

import grader
from benchmarks.exercises import problem_of, random_exercise, with_slips
from grader.formalisms.registry import write_description
from grader.languages import Automaton, Description, Transition, automaton_of
from grader.languages.constructions.conversions import automaton_to_grammar
from grader.notation.reading import Context
from grader.problems.model import Problem, ProblemSet
from tests.support.formalisms import read_as
from tests.support.oracle import oracle_dfa

ALPHABET = ("a", "b")
MEDIAN_GOAL_MS, WORST_GOAL_MS = 50, 1000

Case = tuple[Problem, Description]


class Group(NamedTuple):
    name: str
    cases: Iterable[Case]
    edits: int  # A repair of at most this many counts.
    goal: float | None  # The share that should be mended.


class Outcome(NamedTuple):
    edits: int | None
    milliseconds: float
    refuted: bool


def planted(slips: int, count: int, seed: int) -> Iterator[Case]:
    rng = Random(f"{seed} {slips}")
    for _ in range(count):
        exercise = random_exercise(rng)
        yield exercise.problem, with_slips(rng, exercise, slips)


def attempts(written_as: list[str], kind: str | None = None) -> Iterator[Case]:
    exercises = yaml.safe_load(Path(__file__).with_name("repair_attempts.yaml").read_bytes())
    for exercise in exercises:
        solution = _read(exercise["solution"], "regex", ALPHABET)
        for own_kind in written_as:
            for text in exercise.get(own_kind, ()):
                answer = _read(text, "regex", ALPHABET) if own_kind == "regex" else _automaton(text)
                if kind == "grammar":
                    answer = automaton_to_grammar(answer)
                yield _describe(solution, kind or own_kind), answer


def _automaton(text: str) -> Automaton:
    rows = {f"q{number}": row for number, row in enumerate(text.split())}
    transitions = tuple(
        Transition(state, label, f"q{target}")
        for state, row in rows.items()
        for label, targets in zip([("a",), ("b",), ()], row.lstrip("*").split("/"), strict=False)
        for target in targets.strip("-")
    )
    accepting = frozenset(state for state, row in rows.items() if row.startswith("*"))
    return Automaton(tuple(rows), ("q0",), accepting, transitions)


def _describe(solution: Description, kind: str) -> Problem:
    return problem_of("describe", {"solution": solution}, ALPHABET, answer=kind, feedback="full")


def _read(text: str, kind: str, alphabet: tuple[str, ...]) -> Description:
    return read_as(text, kind, Context(alphabet)).value


def measure(problem: Problem, answer: Description) -> Outcome:
    problem = replace(problem, policy=problem.policy._replace(show_solution=True))
    problem_set, text = ProblemSet("repair", "Repair", (problem,)), write_description(answer)
    started = time.process_time()
    (result,) = grader.grade(problem_set, {problem.id: text}).results
    milliseconds = 1000 * (time.process_time() - started)
    if result.status != "incorrect":
        raise SystemExit(f"This wrong answer was graded {result.status}:\n{text}")
    if result.repair is None:
        return Outcome(None, milliseconds, refuted=False)
    alphabet = problem.exercise.setting.alphabet
    mended = _read(result.repair.answer, problem.public.statement.answer.name, alphabet)
    refuted = oracle_dfa(mended, alphabet) != oracle_dfa(
        automaton_of(problem.exercise.language()), alphabet
    )
    (hint,) = (message.text for message in result.messages if message.code == "repair-hint")
    return Outcome(int(hint.split()[0]), milliseconds, refuted)


def report(group: Group) -> bool:
    """Print one row, and say whether the group meets every goal."""
    outcomes = [measure(*case) for case in group.cases]
    found = [outcome.edits for outcome in outcomes if outcome.edits is not None]
    mended = sum(edits <= group.edits for edits in found) / len(outcomes)
    refuted = sum(outcome.refuted for outcome in outcomes)
    times = [outcome.milliseconds for outcome in outcomes]
    median, worst = statistics.median(times), max(times)
    goal = f"{group.goal:.0%}" if group.goal else "none"
    print(
        f"| {group.name} | {len(outcomes)} | {mended:.1%} | {goal}"
        f" | {len(found) / len(outcomes):.1%} | {refuted}"
        f" | {median:.1f} | {statistics.mean(times):.1f} | {worst:.0f} |"
    )
    on_goal = group.goal is None or (mended >= group.goal and median <= MEDIAN_GOAL_MS)
    return on_goal and worst <= WORST_GOAL_MS and not refuted


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=500, help="answers for each number of slips")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    groups = [
        Group("One slip", planted(1, options.count, options.seed), 1, 1),
        Group("Two slips", planted(2, options.count, options.seed), 2, 0.95),
        Group("Three slips", planted(3, options.count, options.seed), 3, 0.8),
        Group("Attempts: DFAs and NFAs", attempts(["dfa", "nfa"]), 3, None),
        Group("Attempts: those as grammars", attempts(["dfa", "nfa"], "grammar"), 3, None),
        Group("Attempts: regexes", attempts(["regex"]), 3, None),
    ]
    measure(*next(planted(1, 1, seed=0)))  # The first call pays for imports.
    print("| Answers | Count | Mended | Goal | Any repair | Refuted | Median ms | Mean | Worst |")
    print("|---|---|---|---|---|---|---|---|---|")
    met = [report(group) for group in groups]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
