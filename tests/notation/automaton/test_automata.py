import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.formalisms.registry import FORMALISMS, write_description
from grader.languages import Automaton, Transition
from grader.notation.reading import Context
from tests.support.formalisms import read_as
from tests.support.reading import ALPHABETS, cases, check_language, check_reading, context_of
from tests.support.strategies import automata

AWKWARD_NAMES = [
    *("q0", "q_0", "q₀", "q'", "0", "1", "a", "e", "F", "Q", "δ", "∅", "{}", "-", "*", "->p"),
    *("start", "accept", "none", "and", "where", "the", "from", "final", "states", "null"),
    *("{p}", "{p,q}", "{q,p}", "p", "q", "(p,q)", "two words", "q0 (id 2)", 'a"b\'c', "#", "a;b"),
]  # fmt: skip
NAMES = st.sampled_from(AWKWARD_NAMES) | st.text(min_size=1, max_size=3)


@st.composite
def awkward_automata(draw, alphabet):
    states = draw(st.lists(NAMES, min_size=1, max_size=4, unique=True))
    state = st.sampled_from(states)
    label = st.lists(st.sampled_from(alphabet), max_size=3).map(tuple)
    moves = draw(st.lists(st.builds(Transition, state, label, state), max_size=5, unique=True))
    starts = draw(st.lists(state, min_size=1, max_size=2, unique=True))
    return Automaton(tuple(states), tuple(starts), draw(st.frozensets(state)), tuple(moves))


@pytest.mark.parametrize("case", cases("automata.yaml"))
def test_reads_what_was_typed(case):
    if automaton := check_reading(
        case, lambda: FORMALISMS["automaton"].read(case["text"], context_of(case))
    ):
        check_language(automaton, case["means"])
        for asked in (None, "grammar", "regex") if automaton.accepting else ():
            assert read_as(case["text"], asked, context_of(case)).value == automaton


@pytest.mark.parametrize("declared", [True, False])
@given(data=st.data(), alphabet=ALPHABETS)
def test_printing_keeps_the_value(data, alphabet, declared):
    automaton = data.draw(awkward_automata(alphabet))
    context = Context(alphabet if declared else None)
    assert read_as(write_description(automaton), None, context).value == automaton


@given(automata("01", deterministic=True))
def test_a_printed_dfa_gets_no_notice(automaton):
    assert (
        not FORMALISMS["automaton"].read(write_description(automaton), Context(("0", "1"))).notices
    )


def test_prints_the_start_the_accepting_states_and_one_transition_a_line():
    automaton = FORMALISMS["automaton"].read("  a ε\n->p q -\n*q - p", Context(("a",))).value
    assert write_description(automaton) == "start: p\naccept: q\np --a--> q\nq --ε--> p"


def test_parts_know_their_lines():
    spans = (
        FORMALISMS["automaton"]
        .read("start: p\naccept: q\n\np a q\n  q b q", Context(("a", "b")))
        .spans
    )
    assert spans[Transition("q", ("b",), "q")] == (5, 3, 5)
    assert spans["p"].line == 4
