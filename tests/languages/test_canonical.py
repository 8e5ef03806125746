from itertools import permutations
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.languages import Automaton, Grammar, Nonterminal, Rule, Transition
from grader.languages.canonical import canonical
from tests.support.disguises import disguised
from tests.support.oracle import derived_up_to
from tests.support.strategies import automata, context_free_grammars

seeds = st.integers(0, 1000).map(Random)


def rings(*lengths):
    """Unreachable cycles, in which every state looks like every other from close by."""
    moves = tuple(
        Transition(f"{ring}.{place}", ("a",), f"{ring}.{(place + 1) % length}")
        for ring, length in enumerate(lengths)
        for place in range(length)
    )
    return Automaton(("s", *(move.source for move in moves)), ("s",), frozenset(), moves)


def spellings(automaton):
    for order in permutations(automaton.states):
        yield (
            frozenset(map(order.index, automaton.starts)),
            frozenset(map(order.index, automaton.accepting)),
            frozenset((order.index(s), w, order.index(t)) for s, w, t in automaton.transitions),
        )


@given(context_free_grammars() | automata(max_states=6), seeds)
def test_names_and_order_do_not_matter(description, rng):
    assert canonical(disguised(description, rng)) == canonical(description)


@given(automata())
def test_an_automaton_is_only_renamed(automaton):
    assert set(spellings(canonical(automaton))) == set(spellings(automaton))


@given(context_free_grammars())
def test_a_grammar_keeps_its_rules_and_words(grammar):
    assert len(set(canonical(grammar).rules)) == len(grammar.rules)
    assert derived_up_to(4, canonical(grammar)) == derived_up_to(4, grammar)


@pytest.mark.parametrize("lengths", [(3, 4), (2, 2, 4), (1, 3, 3, 6), (2,) * 8])
def test_states_that_only_look_alike_are_told_apart(lengths):
    forms = {canonical(disguised(rings(*lengths), Random(seed))) for seed in range(10)}
    assert len(forms) == 1
    assert canonical(rings(sum(lengths))) not in forms


@pytest.mark.parametrize("shape", ["chain", "twins"])
def test_large_grammars_are_canonical_too(shape):
    names = [Nonterminal(f"A{number}") for number in range(2000)]
    heads = names if shape == "chain" else names[:1] * len(names)
    rules = (Rule(head, ("a", name)) for head, name in zip(heads, names[1:], strict=False))
    grammar = Grammar(names[0], tuple(rules))
    assert canonical(disguised(grammar, Random(1))) == canonical(grammar)
