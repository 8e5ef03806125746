"""Seeded random exercises of the size that a course sets, with right answers and planted slips.

    rng = random.Random(1)
    exercise = random_exercise(rng, "union-1")
    wrong = with_slips(rng, exercise, 2)
    grader.grade(problem_set_of([exercise]), {"union-1": print_grammar(wrong)})

An exercise asks for the union or the catenation of two right-linear grammars, each with two to four
nonterminals of one to three rules, over two or three letters. Its answer is the textbook
construction. Everything depends on the generator that is passed in, and on nothing else.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from random import Random
from typing import NamedTuple

from grader.automata import DFA, Alphabet, compare
from grader.exercises.model import Authored
from grader.exercises.statement import Setting
from grader.formalisms.registry import ANSWER_KINDS
from grader.languages import Grammar, Nonterminal, Rule, Symbol, language_of
from grader.languages.constructions import grammar_closure
from grader.languages.constructions.building import renamed_apart
from grader.languages.grammar import grammar_of
from grader.messages import FeedbackLevel
from grader.problems.model import Policy, Problem, ProblemSet
from grader.problems.operation import read_operation

CONSTRUCTIONS: dict[str, Callable[[Grammar, Grammar], Grammar]] = {
    "union": grammar_closure.union,
    "concatenation": grammar_closure.concatenation,
}


class SolvedProblem(NamedTuple):
    problem: Problem
    answer: Grammar  # A right one.

    @property
    def target(self) -> DFA:
        return self.problem.exercise.language()

    def with_policy(self, **changes) -> "SolvedProblem":
        return self._replace(
            problem=replace(self.problem, policy=self.problem.policy._replace(**changes))
        )


def problem_of(
    operation, sources, alphabet, *, answer="grammar", forms=(), name="p", **policy
) -> Problem:
    """What loading a set would give, from sources that are values. Far quicker than YAML."""
    kind, expression = read_operation(operation, list(sources))
    authored = Authored(
        setting=Setting("", tuple(alphabet), "textbook"),
        expression=expression,
        sources=sources,
        forms=(*ANSWER_KINDS[answer].implied_forms, *forms),
        values={"answer": answer},
        reject_field=None,
        reject_source=None,
        give_up=None,
    )
    return Problem(name, "", Policy(**policy), kind.build(authored))


def random_exercise(
    rng: Random, name: str = "p", feedback: FeedbackLevel = "full"
) -> SolvedProblem:
    alphabet = tuple(rng.choice(["ab", "ab", "abc"]))
    operation = rng.choice(sorted(CONSTRUCTIONS))
    while True:
        grammars = {source: random_grammar(rng, alphabet) for source in ("G1", "G2")}
        problem = problem_of(operation, grammars, alphabet, name=name, feedback=feedback)
        if not problem.exercise.language().is_universal():
            break
    answer = CONSTRUCTIONS[operation](*renamed_apart(list(grammars.values())))
    return SolvedProblem(problem, answer)


def problem_set_of(exercises: Iterable[SolvedProblem]) -> ProblemSet:
    return ProblemSet("random", "Random exercises", tuple(each.problem for each in exercises))


def random_grammar(rng: Random, alphabet: Alphabet) -> Grammar:
    """A right-linear grammar with no useless symbol."""
    names = [Nonterminal(name) for name in "SABC"[: rng.randint(2, 4)]]
    while True:
        heads = [head for head in names for _ in range(rng.randint(1, 3))]
        grammar = grammar_of(names[0], (_random_rule(rng, h, names, alphabet) for h in heads))
        if grammar.trimmed() == grammar:
            return grammar


def _random_rule(
    rng: Random, head: Nonterminal, names: list[Nonterminal], alphabet: Alphabet
) -> Rule:
    shapes = {"aN": 64, "a": 18, "": 10, "aaN": 5, "N": 3}
    (shape,) = rng.choices(list(shapes), list(shapes.values()))
    body: list[Symbol] = [rng.choice(alphabet if kind == "a" else names) for kind in shape]
    return Rule(head, tuple(body))


def with_slips(rng: Random, exercise: SolvedProblem, slips: int) -> Grammar:
    """The right answer after `slips` slips. Each changes the language, and the result is wrong."""
    while True:
        grammar = exercise.answer
        for _ in range(slips):
            before = language_of(grammar, exercise.target.alphabet)
            slipped = _slip(rng, grammar, exercise)
            while compare(slipped.to_nfa(), before).equal:
                slipped = _slip(rng, grammar, exercise)
            grammar = slipped
        # Without a rule for the start symbol, the text could not say which it is.
        if (
            grammar.start in grammar.rules_by_head()
            and compare(grammar.to_nfa(), exercise.target).found
        ):
            return grammar


def _slip(rng: Random, grammar: Grammar, exercise: SolvedProblem) -> Grammar:
    """Drop a rule, add one, or get one symbol of one wrong. The grammar stays right-linear."""
    names, alphabet = exercise.answer.nonterminals(), exercise.target.alphabet
    while True:
        rules = list(grammar.rules)
        kind = rng.choice(["drop", "add", "head", "delete", "insert", *["replace"] * 3])
        if kind == "add" or not rules:
            rules.append(_random_rule(rng, rng.choice(names), names, alphabet))
        elif kind == "drop":
            del rules[rng.randrange(len(rules))]
        else:
            number = rng.randrange(len(rules))
            rules[number] = _mistyped(rng, rules[number], kind, names, alphabet)
        if all(map(Rule.is_right_linear, rules)):
            return grammar_of(grammar.start, rules)


def _mistyped(
    rng: Random, rule: Rule, kind: str, names: list[Nonterminal], alphabet: Alphabet
) -> Rule:
    if kind == "head":
        return rule._replace(head=rng.choice(names))
    body = list(rule.body)
    if kind == "insert" or not body:
        body.insert(rng.randint(0, len(body)), rng.choice(rng.choice([alphabet, names])))
    elif kind == "delete":
        del body[rng.randrange(len(body))]
    else:
        place = rng.randrange(len(body))
        body[place] = rng.choice(alphabet if isinstance(body[place], str) else names)
    return rule._replace(body=tuple(body))
