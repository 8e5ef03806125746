"""Slips in answers as large as a course ever asks for."""

from random import Random

import pytest

from grader.languages import Automaton, Grammar, Nonterminal, Rule, Transition, language_of
from grader.notation.reading import Context
from tests.support.formalisms import read_as, repair_of


def multiples_of(number):
    """The DFA of the binary numerals that `number` divides."""
    moves = [
        Transition(f"q{rest}", (str(bit),), f"q{(2 * rest + bit) % number}")
        for rest in range(number)
        for bit in (0, 1)
    ]
    return Automaton(
        tuple(f"q{n}" for n in range(number)), ("q0",), frozenset({"q0"}), tuple(moves)
    )


def chain(name, length):
    """Rules that spell one word, a letter at a time."""
    rng = Random(name)
    names = [Nonterminal(f"{name}{number}") for number in range(length)]
    rules = [Rule(names[n], (rng.choice("ab"), names[n + 1])) for n in range(length - 1)]
    return [*rules, Rule(names[-1], ("a",))]


def test_two_slips_in_a_dfa_of_ninety_transitions():
    right = multiples_of(45)
    moves = list(right.transitions)
    for place in (40, 71):
        moves[place] = moves[place]._replace(target="q7")
    answer = right._replace(transitions=tuple(moves))
    assert repair_of(answer, language_of(right), ("deterministic",)).cost == 2


def joined(rules, *bodies):
    start = Nonterminal("S")
    return Grammar(start, (*(Rule(start, body) for body in bodies), *rules))


def cost_of(right, slips):
    """For each head, `slips` gives the name that its rule leads to, "" to end, None to drop it."""
    rules = []
    for head, body in right.rules:
        if head.name not in slips:
            rules.append(Rule(head, body))
        elif (name := slips[head.name]) is not None:
            rules.append(Rule(head, (body[0], Nonterminal(name)) if name else body[:1]))
    return repair_of(Grammar(right.start, tuple(rules)), language_of(right)).cost


@pytest.mark.parametrize("slips", [{"A18": None}, {"A138": None}, {"B98": "B110"}], ids=str)
def test_one_slip_in_three_hundred_rules(slips):
    first, second = chain("A", 150), chain("B", 148)
    loop = Rule(second[-1].head, ("b", second[0].head))
    right = joined([*first, *second, loop], (first[0].head,), (second[0].head,))
    assert cost_of(right, slips) == 1


@pytest.mark.parametrize("slips", [{"A6": "A9", "B13": "B10"}, {"A8": None, "B16": ""}], ids=str)
def test_two_slips_in_forty_rules(slips):
    first, second = chain("A", 20), chain("B", 20)
    assert cost_of(joined(first + second, (first[0].head,), (second[0].head,)), slips) == 2


@pytest.mark.parametrize("slips", [{"A6": "A9"}, {"A39": None}, {"B16": ""}], ids=str)
def test_one_slip_in_eighty_rules_joined_by_a_rule_that_is_not_regular(slips):
    first, second = chain("A", 40), chain("B", 40)
    assert cost_of(joined(first + second, (first[0].head, second[0].head)), slips) == 1


def test_one_slip_in_a_regex_of_a_hundred_letters():
    rng = Random(1)
    words = ["".join(rng.choices("ab", k=10)) for _ in range(10)]
    right = "+".join(f"{word[:4]}({word[4:7]})*{word[7:]}" for word in words)
    texts = right, "".join(right.rsplit("*", 1))
    solution, answer = (read_as(t, "regex", Context(("a", "b"))).value for t in texts)
    assert repair_of(answer, language_of(solution)).cost == 1
