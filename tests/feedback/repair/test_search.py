import os
import subprocess
import sys
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from grader.formalisms.registry import FORMALISMS
from grader.languages import (
    Automaton,
    Grammar,
    Nonterminal,
    Regex,
    Rule,
    SelfEmbeddingError,
    Transition,
    language_of,
)
from grader.languages.grammar import grammar_of
from grader.languages.regex import literal
from tests.support import strategies
from tests.support.disguises import disguised
from tests.support.formalisms import broken_forms, repair_of
from tests.support.oracle import derived_up_to, oracle_dfa, words_up_to

ALPHABET = ("a", "b")
seeds = st.integers(0, 1000).map(Random)
grammars = strategies.regular_grammars().map(Grammar.trimmed).filter(lambda g: len(g.rules) > 1)
dfas = strategies.automata(deterministic=True)
quickly = settings(max_examples=40)


def language(description):
    return language_of(description, ALPHABET)


def one_edit_apart(old, new):
    """Whether two rules differ by one symbol replaced, inserted or deleted."""
    short, long = sorted([(old.head, *old.body), (new.head, *new.body)], key=len)
    if len(short) == len(long):
        return sum(x != y for x, y in zip(short, long, strict=True)) == 1
    return any(long[:place] + long[place + 1 :] == short for place in range(1, len(long)))


def slipped_grammars(grammar):
    """Every grammar that one slip makes of this one, regular in form or not."""
    start, rules = grammar.start, grammar.rules
    names = grammar.nonterminals()
    symbols = [*ALPHABET, *names]
    yield from (Grammar(name, rules) for name in names)
    for place, (head, body) in enumerate(rules):
        bodies = [
            (*body[:at], *new, *body[at + dropped :])
            for at in range(len(body) + 1)
            for dropped in (0, 1)
            for new in [(), *zip(symbols)]
        ]
        changed = [*(Rule(head, new) for new in bodies), *(Rule(name, body) for name in names)]
        rest = rules[:place] + rules[place + 1 :]
        yield Grammar(start, rest)
        yield from (grammar_of(start, (*rest, rule)) for rule in changed)
        yield from (grammar_of(start, (*rules, rule)) for rule in changed)


def slipped_automata(automaton):
    states, _, accepting, moves = automaton
    for state in states:
        yield automaton._replace(starts=(state,))
        yield automaton._replace(accepting=accepting ^ {state})
    for move in moves:
        rest = tuple(other for other in moves if other != move)
        yield automaton._replace(transitions=rest)
        changed = [move._replace(target=state) for state in states]
        for new in (*changed, *(move._replace(label=(symbol,)) for symbol in ALPHABET)):
            if new not in moves:
                yield automaton._replace(transitions=(*rest, new))
                yield automaton._replace(transitions=(*moves, new))


def is_deterministic(automaton):
    return not broken_forms(automaton, ["deterministic"], ALPHABET)


@quickly
@given(strategies.descriptions(), strategies.regexes(max_leaves=5))
def test_a_repair_is_right_by_automata_lib(answer, solution):
    assume(language(answer) != language(solution))
    repair = repair_of(answer, language(solution))
    assume(repair)
    assert oracle_dfa(repair.mended, ALPHABET) == oracle_dfa(solution, ALPHABET)


@quickly
@given(strategies.context_free_grammars(), strategies.regexes(max_leaves=4))
def test_the_edits_to_any_grammar_are_small_and_give_the_mended_one(answer, solution):
    target = language(solution)
    words = set(filter(target.accepts, words_up_to(5, ALPHABET)))
    assume(derived_up_to(5, answer) != words)
    repair = repair_of(answer, target)
    assume(repair)
    assert derived_up_to(5, repair.mended) == words
    own, mended = set(answer.rules), set(repair.mended.rules)
    assert own - mended == {old for old, _ in repair.edits if isinstance(old, Rule)}
    assert mended - own == {new for _, new in repair.edits if isinstance(new, Rule)}
    assert all(one_edit_apart(*edit) for edit in repair.edits if set(map(type, edit)) == {Rule})
    assert repair.mended.size() == len(mended)


@quickly
@given(grammars, seeds)
def test_one_slip_in_a_grammar_takes_one_edit(right, rng):
    target, slips = language(right), list(slipped_grammars(right))
    for answer in rng.sample(slips, min(len(slips), 15)):
        with suppress(SelfEmbeddingError):
            if language(answer) == target:
                continue
        assert repair_of(answer, target).cost <= 1, answer


@quickly
@given(strategies.automata(), seeds)
def test_one_slip_in_an_nfa_takes_one_edit(right, rng):
    target, slips = language(right), list(slipped_automata(right))
    wrong = [slip for slip in rng.sample(slips, min(len(slips), 15)) if language(slip) != target]
    assume(wrong)
    assert {repair_of(answer, target).cost for answer in wrong} == {1}


@given(dfas, st.integers(1, 4), seeds)
def test_a_dfa_takes_no_more_edits_than_it_has_slips_and_stays_deterministic(right, slips, rng):
    answer = right
    for _ in range(slips):
        answer = rng.choice(list(filter(is_deterministic, slipped_automata(answer))))
    assume(language(answer) != language(right))
    repair = repair_of(answer, language(right), ("deterministic",))
    assert repair.cost <= slips
    assert is_deterministic(repair.mended)


@quickly
@given(grammars, st.sampled_from(sorted(FORMALISMS["grammar"].forms)), seeds)
def test_a_form_that_the_answer_meets_is_kept(right, form, rng):
    def fits(grammar):
        return not broken_forms(grammar, ["regular", form], ALPHABET)

    assume(fits(right))
    target = language(right)
    wrong = [slip for slip in slipped_grammars(right) if fits(slip) and language(slip) != target]
    for answer in rng.sample(wrong, min(len(wrong), 5)):
        repair = repair_of(answer, target, ("regular", form))
        assert (repair.cost, fits(repair.mended)) == (1, True), answer


@quickly
@given(
    strategies.regular_grammars()
    | strategies.context_free_grammars()
    | strategies.automata()
    | dfas,
    strategies.regexes(max_leaves=5),
    seeds,
)
def test_names_and_order_change_nothing(answer, solution, rng):
    first, second = (repair_of(a, language(solution)) for a in (answer, disguised(answer, rng)))
    assert (first and (first.cost, first.mended.size())) == (
        second and (second.cost, second.mended.size())
    )


def test_the_hash_seed_changes_nothing():
    script = """
from random import Random
from benchmarks.exercises import random_exercise, with_slips
from tests.support.formalisms import repair_of
rng = Random(1)
for exercise in (random_exercise(rng) for _ in range(15)):
    print(repair_of(with_slips(rng, exercise, 2), exercise.target).edits)
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script],
            cwd=Path(__file__).parents[3],
            env={**os.environ, "PYTHONHASHSEED": seed, "PYTHONIOENCODING": "utf-8"},
        )
        for seed in ("1", "2")
    }
    assert len(outputs) == 1


def huge_answers():
    names = [Nonterminal(f"A{number}") for number in range(5000)]
    steps = list(pairwise(names))
    states = tuple(f"q{number}" for number in range(20_000))
    moves = (Transition(state, ("a",), after) for after, state in pairwise(states))
    nested = literal("a")
    for _ in range(3000):
        nested = Regex("star", (Regex("concatenation", (nested, literal("b"))),))
    ending = Rule(names[60], ("a",))
    return {
        "chain": Grammar(names[0], tuple(Rule(head, ("a", name)) for head, name in steps)),
        "doubling": Grammar(names[0], (*(Rule(h, (n, n)) for h, n in steps[:60]), ending)),
        "wide rule": Grammar(names[0], (Rule(names[0], tuple(names[1:])),)),
        "states": Automaton(states, states[-1:], frozenset(states[:1]), tuple(moves)),
        "nesting": nested,
    }


@pytest.mark.parametrize("name", huge_answers())
def test_a_huge_hopeless_answer_is_given_up(name):
    words = ["abbab", "baaba", "bbbbaa", "aabbaab", "babab"]
    stars = (Regex("star", (Regex("concatenation", tuple(map(literal, w))),)) for w in words)
    assert repair_of(huge_answers()[name], language(Regex("union", tuple(stars)))) is None
