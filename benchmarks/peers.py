"""From an answer's text to its verdict and a counterexample each way, beside other libraries.

We go through `grader.grade`, which keeps no cache of answers, with `feedback: counterexamples`,
`counterexamples: 1` and `scoring: all-or-nothing`: the same facts that the peers give. Answers are
seeded and distinct; half are right, and half have one to three slips. Times are CPU time, the best
of several passes that alternate between the libraries. Every verdict is cross-checked, and against
automata-lib so is each first counterexample.
"""

import gc
import math
import time
from dataclasses import replace
from random import Random

import grader
from benchmarks.exercises import (
    CONSTRUCTIONS,
    SolvedProblem,
    problem_of,
    problem_set_of,
    random_exercise,
    with_slips,
)
from benchmarks.peer_graders import FAST_PEERS, PEERS, AutomataLib
from grader.languages import Nonterminal, Rule
from grader.languages.constructions.building import renamed_apart
from grader.languages.grammar import grammar_of
from grader.notation.grammar.printer import print_grammar
from grader.problems.model import ProblemSet

BARE_FACTS = {"feedback": "counterexamples", "counterexamples": 1, "scoring": "all-or-nothing"}


class Ours:
    name = "grader"

    def __init__(self, problem_set):
        self.problem_set = problem_set

    def grade(self, text):
        (result,) = grader.grade(self.problem_set, {"p": text}).results
        assert result.status in ("correct", "incorrect"), result
        return next(iter(result.missing), None), next(iter(result.extra), None)


def peers_can_read(text):
    """Their reader knows no `start:` line and no `<name>`."""
    return ":" not in text and "<" not in text


def random_exercises(count=600):
    rng, seen, cases = Random(1), set(), []
    while len(cases) < count:
        exercise = random_exercise(rng)
        exercise = exercise.with_policy(**BARE_FACTS)
        for answer in (exercise.answer, with_slips(rng, exercise, rng.randint(1, 3))):
            text = print_grammar(answer)
            if text not in seen and peers_can_read(text):
                seen.add(text)
                cases.append((problem_set_of([exercise]), text))
    return cases


def bundled_exercises(each=60):
    rng, cases = Random(3), {}
    for name in ("union", "catenation"):
        for given in grader.load_problem_set(name).problems:
            sources = renamed_apart(list(given.public.statement.sources.values()))
            right = CONSTRUCTIONS[given.exercise.standard.expression.operation.name](*sources)
            exercise = SolvedProblem(replace(given, id="p"), right).with_policy(**BARE_FACTS)
            for number in range(each):
                slips = rng.randint(1, 3) if number % 2 else 0
                answer = with_slips(rng, exercise, slips) if slips else exercise.answer
                cases[in_a_students_names(rng, answer)] = problem_set_of([exercise])
    return [(problem_set, text) for text, problem_set in cases.items() if peers_can_read(text)]


def in_a_students_names(rng, grammar):
    """Start symbols keep their names, and the others get any."""
    names = {name: name for name in grammar.nonterminals()}
    others = [name for name in names if not name.name.startswith("S")]
    pool = [Nonterminal(letter + digit) for letter in "ABCDTXYZ" for digit in ("", "1", "2")]
    names.update(zip(others, rng.sample(pool, len(others)), strict=True))
    rules = (Rule(names[h], tuple(names.get(s, s) for s in body)) for h, body in grammar.rules)
    return print_grammar(grammar_of(names[grammar.start], rules))


def right_and_wrong(grammar, extra_rule):
    problem = problem_of("convert", {"G": grammar}, "ab", **BARE_FACTS)
    wrong = grammar_of(grammar.start, [*grammar.rules, extra_rule])
    return [(ProblemSet("large", "", (problem,)), print_grammar(g)) for g in (grammar, wrong)]


def letter_from_the_end(k):
    start, *chain = [Nonterminal(f"N{n}") for n in range(k + 1)]
    rules = [Rule(start, ("a", start)), Rule(start, ("b", start)), Rule(start, ("a", chain[0]))]
    rules += [Rule(chain[n], (letter, chain[n + 1])) for n in range(k - 1) for letter in "ab"]
    rules.append(Rule(chain[-1], ()))
    return right_and_wrong(grammar_of(start, rules), Rule(chain[-2], ()))


def many_rules(count):
    rng = Random(2)
    names = [Nonterminal(f"N{n}") for n in range(count * 2 // 5)]
    rules = [Rule(head, ("a", names[(n + 1) % len(names)])) for n, head in enumerate(names)]
    rules += [Rule(head, ("b", rng.choice(names))) for head in names]
    rules += [Rule(head, ()) for head in names[::2]]
    return right_and_wrong(grammar_of(names[0], rules), Rule(names[-1], ()))


def measure(cases, peers, passes):
    """Seconds an answer for each library."""
    graders = {Ours.name: [Ours(problem_set) for problem_set, _ in cases]}
    for peer in peers:
        graders[peer.name] = [
            peer(problem_set.problems[0].exercise.language()) for problem_set, _ in cases
        ]
    best, found = dict.fromkeys(graders, math.inf), {}
    for _ in range(passes):
        for name, ready in graders.items():
            gc.collect()
            began = time.process_time()
            found[name] = [each.grade(text) for each, (_, text) in zip(ready, cases, strict=True)]
            best[name] = min(best[name], (time.process_time() - began) / len(cases))
    assert found[Ours.name] == found[AutomataLib.name]
    directions = [[[word is None for word in pair] for pair in each] for each in found.values()]
    assert all(each == directions[0] for each in directions)
    return best


def report(label, cases, peers=FAST_PEERS, passes=3):
    times = measure(cases, peers, passes)
    ours = times.pop(Ours.name)
    others = ", ".join(f"{name} {t * 1e3:.3f} ms ({t / ours:.1f}×)" for name, t in times.items())
    print(f"{label}: grader {ours * 1e3:.3f} ms; {others}", flush=True)
    return ours


def main():
    report("bundled exercises", bundled_exercises(), PEERS, passes=9)
    report("random exercises", random_exercises(), PEERS, passes=9)
    # With pyformlang and FAdo, the large inputs do not finish within minutes.
    report("2,000 rules", many_rules(2_000), passes=9)
    times = {k: report(f"letter {k} from the end", letter_from_the_end(k)) for k in (8, 10, 12, 14)}
    for k, seconds in times.items():
        print(f"n = {2**k:,} DFA states: {seconds / (k * 2**k) * 1e9:.0f} ns per n log₂ n")


if __name__ == "__main__":
    main()
