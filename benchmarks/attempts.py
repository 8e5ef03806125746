"""Seeded random exercises of every operation, answer kind and form, and honest slips in them."""

from itertools import product
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

import grader
from benchmarks.exercises import problem_of, random_grammar
from grader.automata import Alphabet, first_words
from grader.formalisms.registry import ANSWER_KINDS, read_description, write_description
from grader.languages import Automaton, Description, Grammar, Regex, Rule, automaton_of, language_of
from grader.languages.constructions.conversions import grammar_to_automaton
from grader.languages.grammar import grammar_of
from grader.languages.operations.registry import OPERATIONS
from grader.languages.regex import joined, literal, with_operand
from grader.notation.reading import Context
from grader.problems.model import Problem, ProblemSet


class Task(NamedTuple):
    problem: Problem
    sources: list[Description]  # Those that a student sees.
    model: Description
    alphabet: Alphabet

    def text_of(self, answer) -> str:
        return (
            answer
            if isinstance(answer, str)
            else write_description(answer, "textbook", self.alphabet)
        )

    def result(self, answer):
        problem_set = ProblemSet("random", "", (self.problem,))
        return grader.grade(problem_set, {"p": self.text_of(answer)}).results[0]


SHAPES = [
    (name, forms)
    for name, kind in ANSWER_KINDS.items()
    for forms in [(), *((form,) for form in kind.forms if form not in kind.implied_forms)]
]
EVERY_TASK = list(product([*OPERATIONS, "convert", "describe"], SHAPES))
_MOST_PARTS = 60  # In an answer that a course would ask for, for each two letters.


def random_task(rng: Random, operation: str, shape, letters: int = 2) -> Task:
    """One that takes work: its target is not trivial, and no source is a right answer as it is."""
    alphabet, (answer, forms) = tuple(ascii_lowercase[:letters]), shape
    count = 2 if operation in OPERATIONS and not OPERATIONS[operation].is_unary else 1
    while True:
        # Over many letters, sources that chose theirs at random would hardly ever meet.
        used = tuple(sorted(rng.sample(alphabet, min(letters, 4))))
        kind = (
            rng.choice(list(ANSWER_KINDS))
            if operation == "convert" or rng.random() < 0.25
            else answer
        )
        sources = {f"G{n + 1}": _random_source(rng, used, kind) for n in range(count)}
        problem = problem_of(
            operation, sources, alphabet, answer=answer, forms=forms, feedback="full"
        )
        target, shown = (
            problem.exercise.language(),
            [] if operation == "describe" else [*sources.values()],
        )
        if target.is_universal() or len(first_words(target, 3)) < 3:
            continue
        model = read_description(
            problem.exercise.solve().answer,
            Context(alphabet, "textbook"),
            ANSWER_KINDS[answer].formalism,
        ).value
        task = Task(problem, shown, model, alphabet)
        is_free = any(
            language_of(each, alphabet) == target
            if operation != "convert"
            else task.result(each).status == "correct"
            for each in shown
        )
        if not is_free and model.size() <= _MOST_PARTS * letters // 2:
            return task


def _random_source(rng: Random, letters: Alphabet, kind: str) -> Description:
    if kind == "regex":
        return _random_regex(rng, letters, rng.randint(3, 6))
    grammar = random_grammar(rng, letters)
    if kind == "dfa":
        return automaton_of(language_of(grammar, letters), keep_dead=False)
    return grammar_to_automaton(grammar) if kind == "nfa" else grammar


def _random_regex(rng: Random, letters: Alphabet, size: int) -> Regex:
    if size == 1:
        regex = literal(rng.choice(letters))
    else:
        cut = rng.randrange(1, size)
        parts = [_random_regex(rng, letters, each) for each in (cut, size - cut)]
        regex = joined(rng.choice(["union", "concatenation", "concatenation"]), parts)
    return Regex("star", (regex,)) if rng.random() < 0.25 else regex


def slipped(rng: Random, task: Task, slips: int) -> Description | None:
    """The model answer after `slips` slips, each of which changes the language. It is wrong."""
    answer, seen = task.model, [task.problem.exercise.language()]
    for _ in range(200):
        attempt = with_one_slip(rng, answer, task)
        language = language_of(attempt, task.alphabet)
        if language not in seen:
            answer = attempt
            seen.append(language)
            if len(seen) > slips:
                return answer
    return None


def with_one_slip(rng: Random, value: Description, task: Task) -> Description:
    slip = {Grammar: _slip_in_grammar, Automaton: _slip_in_automaton, Regex: _slip_in_regex}
    return slip[type(value)](rng, value, task.alphabet)


def _slip_in_grammar(rng: Random, grammar: Grammar, alphabet: Alphabet) -> Grammar:
    """A rule forgotten or added, or one symbol mistyped."""
    rules, names = list(grammar.rules), grammar.nonterminals()
    at, kind = rng.randrange(len(rules)), rng.choice(["drop", "add", "mistype", "mistype"])
    head, body = rules[at]
    if kind == "drop":
        del rules[at]
    elif kind == "add" or not body:
        rules.append(
            Rule(
                rng.choice(names),
                tuple(rng.choice(alphabet if isinstance(s, str) else names) for s in body),
            )
        )
    else:
        place = rng.randrange(len(body))
        new = rng.choice(alphabet if isinstance(body[place], str) else names)
        rules[at] = Rule(head, (*body[:place], new, *body[place + 1 :]))
    result = grammar_of(grammar.start, rules)
    return result if grammar.start in result.rules_by_head() else grammar


def _slip_in_automaton(rng: Random, automaton: Automaton, alphabet: Alphabet) -> Automaton:
    """A move forgotten, mislabelled or led astray, or a state wrongly (not) accepting."""
    moves, state = list(automaton.transitions), rng.choice(automaton.states)
    kind = rng.choice(["accept", "drop", "label", "target", "target"])
    if kind == "accept" or len(moves) < 2:
        return automaton._replace(accepting=automaton.accepting ^ {state})
    move = moves.pop(rng.randrange(len(moves)))
    if kind != "drop":
        moves.append(
            move._replace(label=(rng.choice(alphabet),))
            if kind == "label"
            else move._replace(target=state)
        )
    return automaton._replace(transitions=tuple(dict.fromkeys(moves)))


def _slip_in_regex(rng: Random, node: Regex, alphabet: Alphabet) -> Regex:
    """A letter mistyped or left out, or a star forgotten or added."""
    if not node.operands:
        return Regex("star", (node,)) if rng.random() < 0.3 else literal(rng.choice(alphabet))
    (at,) = rng.choices(range(len(node.operands)), [each.size() + 1 for each in node.operands])
    if node.operator == "star" and rng.random() < 1 / (1 + node.size()):
        return node.operands[0]
    if len(node.operands) > 1 and not node.operands[at].operands and rng.random() < 0.25:
        return joined(node.operator, node.operands[:at] + node.operands[at + 1 :])
    return with_operand(node, at, _slip_in_regex(rng, node.operands[at], alphabet))
