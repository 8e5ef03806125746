import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.automata import alphabet_of
from grader.formalisms.registry import FORMALISMS
from grader.languages import Grammar, Nonterminal, Rule
from grader.languages.description import Start
from grader.languages.grammar import grammar_of
from grader.limits import LimitExceededError
from grader.notation.grammar.plain import read_plain
from grader.notation.grammar.printer import Speller, print_grammar, print_symbols
from grader.notation.reading import Context, ReadError
from grader.notation.text.spellings import EMPTY_NAMES
from tests.support.reading import cases, context_of

NAMES = [
    *["S", "S'", "S0", "S1", "S10", "A", "B", "AB", "A1", "A_1", "E", "P", "G", "T", "L", "Eps"],
    *["q0", "q1", "q10", "0", "1", "a", "e", "{p,q}", "{p}", "{}", "∅", "odd run", "Start"],
    *["start: A", "(p, q)", "ε", "a|b", "<", "x->y", "p₀", " ", "#", "Rest", "aB", "S_a", "S_{1}"],
]
TERMINALS = [*"ab01eqpsorLES|#&$/,.;:-><'\"\\(){}*?λε→€ `", "if", "ab", "eps", "->", "//", "or"]


@st.composite
def grammars(draw):
    names = st.sampled_from(NAMES) | st.text(min_size=1, max_size=3)
    pool = [Nonterminal(name) for name in draw(st.lists(names, min_size=1, max_size=4))]
    letters = st.sampled_from(TERMINALS) | st.sampled_from("ab01") | st.text(min_size=1, max_size=2)
    symbols = st.sampled_from(pool + draw(st.lists(letters, min_size=1, max_size=4)))
    rules = st.builds(Rule, st.sampled_from(pool), st.lists(symbols, max_size=4).map(tuple))
    return grammar_of(draw(st.sampled_from(pool)), draw(st.lists(rules, min_size=1, max_size=6)))


@settings(max_examples=200)
@given(grammars(), st.booleans(), st.none() | st.sets(st.sampled_from(TERMINALS), max_size=3))
def test_a_printed_grammar_reads_back_the_same(grammar, spaced, unused):
    alphabet = None if unused is None else alphabet_of(grammar.symbols() | unused)
    printed = print_grammar(grammar, alphabet or (), spaced=spaced)
    again = FORMALISMS["grammar"].read(printed, Context(alphabet)).value
    assert (again.start, set(again.rules)) == (grammar.start, set(grammar.rules))


@pytest.mark.parametrize(
    ("typed", "alphabet", "printed"),
    [
        ("S -> S1 0\nS1 -> 0", ("0", "1"), "S -> S1 0\nS1 -> 0"),
        ("S -> a<A>\n<A> -> a", ("A", "a"), "S -> a<A>\n<A> -> a"),
        ("S -> '\\u{5e}' '\\u{3c}'", ("<", "^"), "S -> '\\u{5e}' '\\u{3c}'"),
        ("S -> i f | f i", ("f", "i", "if"), "S -> i f | fi"),
    ],
)
def test_printing_allows_for_terminals_that_no_rule_uses(typed, alphabet, printed):
    assert (
        print_grammar(FORMALISMS["grammar"].read(typed, Context(alphabet)).value, alphabet)
        == printed
    )


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("A -> a\nS -> a A | ε", "S -> aA | ε\nA -> a"),
        ("start: X\nS -> aX\nX -> b", "start: X\nX -> b\nS -> aX"),
        ("start: X\nS -> a\nX -> bS", "X -> bS\nS -> a"),
        ("S -> ∅", "S -> ∅"),
        ("S -> S1S2\nS1 -> a\nS2 -> b", "S -> S1 S2\nS1 -> a\nS2 -> b"),
        ("S -> A B\nAB -> a\nA -> a\nB -> b", "S -> A B\nAB -> a\nA -> a\nB -> b"),
    ],
)
def test_printing_adds_only_what_is_needed(typed, printed):
    assert print_grammar(FORMALISMS["grammar"].read(typed, Context(("a", "b"))).value) == printed


def test_rules_and_symbols_are_compact_where_that_is_clear():
    short, long = Nonterminal("T"), Nonterminal("T1")
    grammar = Grammar(long, (Rule(long, (short, "1")), Rule(short, ())))
    assert print_symbols(("a", long)) == "aT1"
    assert Speller.of(grammar).rule(grammar.rules[0]) == "T1 -> T 1"
    assert print_symbols(()) == "ε"


PLAIN_NAMES = [
    *["S", "S'", "S0", "S1", "A", "A1", "Ab", "AB", "B", "E", "P", "q0", "q1"],
    *["Start", "Note", "Eps", "OR", "End", "G1", "Terminals", "S_0", "S_1", "A_1'", "q_1", "S_10"],
]


def plain_text(chance, letters):
    names = chance.sample(PLAIN_NAMES, 4)

    def alternative():
        word = chance.choice(["", " "]).join(chance.choices(letters, k=chance.randrange(3)))
        nothing = "" if word else chance.choice(sorted(EMPTY_NAMES))
        return word + chance.choice(["", " ", "\t"]) + chance.choice([*names, *"εϵ", nothing])

    arrow = chance.choice(["->", " -> ", " → ", "\t->\t", " ::= "])
    lines = [
        name + arrow + chance.choice(["|", " | "]).join(alternative() for _ in range(size))
        for name in names[: chance.randint(3, 4)]
        for size in [chance.randint(1, 3)]
    ]
    lines += chance.sample([*lines, f"start: {chance.choice(names)}"], chance.randrange(3))
    return chance.choice(["\n", "\r\n", "; ", "\n\n  ", "\n\t"]).join(lines)


def is_read_directly_and_alike(text, alphabet):
    if direct := read_plain(text, alphabet):
        general = FORMALISMS["grammar"].read(text, Context(alphabet))
        assert (direct.value, direct.notices) == (general.value, general.notices), text
        assert dict(direct.spans) == dict(general.spans), text
    return direct is not None


def test_the_direct_path_agrees_with_the_general_reader():
    chance = random.Random(1)
    taken = 0
    for _ in range(1000):
        alphabet = tuple(chance.choice(["ab", "01", "1ab", "de", "or", "adn", "aq"]))
        taken += is_read_directly_and_alike(plain_text(chance, alphabet), alphabet)
    assert taken > 250


def test_the_direct_path_agrees_on_the_recorded_cases():
    recorded = [p.values[0] for p in cases("grammars-read.yaml") + cases("grammars-refused.yaml")]
    texts = [(case["text"], context_of(case).alphabet or ("a", "b")) for case in recorded]
    assert sum(is_read_directly_and_alike(*each) for each in texts) > 10


PIECES = [
    *"SSSAAB01aabbe |||\n\n,;.:=-<>{}()[]'\"#$&\\/*_^?`ελ→∅₁…\x00\r\té",
    *[" -> ", "\nS -> ", "\nA -> ", "::=", "\\to ", "\\\\", "\\text{", "start: ", "G = (", "P = {"],
    *[" is the start symbol", "Answer:", "G1:", "//", "/*", "*/", "eps", " or ", "Îµ", "&amp;"],
    *["\\u{41}", " remark here", "\n1. ", "N = {S, A}", "q0", "\ud800"],
    *["\n\n", "\nG2:", "\nStep 2:", "\nGiven:", "\nRenaming:", " (was ", " => ", " I ", "~~"],
]


def test_any_text_is_read_or_refused_with_a_place_inside_it():
    chance = random.Random(2)
    read = 0
    for _ in range(3000):
        pieces = chance.choices(PIECES, k=chance.randrange(12))
        text = chance.choice(["", "S -> a", "S -> aA\nA -> b\n"]) + "".join(pieces)
        alphabet = chance.choice([("a", "b"), ("0", "1"), None, ("#", "(", ",", ";", "ab"), ()])
        lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        with suppress(LimitExceededError):
            try:
                reading = FORMALISMS["grammar"].read(text, Context(alphabet))
                spans = [*reading.spans.values(), *(notice.span for notice in reading.notices)]
                assert set(reading.spans) - {Start(reading.value.start.name)} == set(
                    reading.value.rules
                ), text
                read += 1
            except ReadError as error:
                spans = [error.message.span]
            for line, column, length in spans:
                assert 0 <= column - 1 <= len(lines[line - 1]) - length, text
    assert read > 500
