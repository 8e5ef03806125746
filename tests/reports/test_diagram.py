import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.formalisms.registry import figure_of
from grader.languages import Automaton, Transition, language_of
from grader.limits import DIAGRAM_TABLE_ROWS
from grader.notation.reading import Context
from grader.reports.diagram import diagram_html, figure_html
from tests.support.formalisms import read_as
from tests.support.strategies import descriptions

DRAW = """
from grader.formalisms.registry import read_description
from grader.notation.reading import Context
from grader.reports.diagram import figure_html
from grader.formalisms.registry import figure_of
grammar = read_description("S -> aA | bB; A -> aS | bC | a; B -> C; C -> b", Context()).value
print(figure_html(figure_of(grammar), ("a", "a")))
"""


def drawn(text, word=None):
    description = read_as(text, None, Context(("a", "b"))).value
    return ElementTree.fromstring(figure_html(figure_of(description), word and tuple(word)))


def texts(diagram, *classes):
    parts = [part for part in diagram.iter() if {*classes} <= {*part.get("class", "").split()}]
    return ["".join(part.itertext()).strip() for part in parts]


def printed_by(program, **environment):
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, env={**os.environ, **environment}, text=True)


@pytest.mark.parametrize(
    ("text", "word", "states", "arrows", "stuck"),
    [
        ("S -> aA | bS; A -> ba", "aba", ["S", "A", ""], ["a", "ba"], []),
        ("S -> aA | bS; A -> ba", "ab", ["S", "A"], ["a"], ["A"]),
        ("S -> Ab | Bb; A -> ε; B -> a", "b", ["S", "A"], ["b"], []),
        ("start: p, q\naccept: q\np --a--> q", (), ["q"], [], []),
        ("start: p, q\naccept: p\np --a--> p\nq --b--> p", "b", ["p", "q"], ["b"], []),
        ("a(a+b)*", "ab", ["q0", "q1"], ["a", "a, b"], []),
    ],
)
def test_the_path_of_a_word_is_marked(text, word, states, arrows, stuck):
    diagram = drawn(text, word)
    assert texts(diagram, "state", "on-path") == states
    assert texts(diagram, "arrow", "on-path") == arrows
    assert texts(diagram, "stuck") == stuck


@settings(max_examples=150)
@given(descriptions())
def test_a_diagram_shows_the_language_of_what_it_pictures(description):
    figure = figure_of(description)
    if figure is None:
        assert description.linearity() == "neither"
        return
    names = [str(number) for number in range(len(figure.states))]
    pictured = Automaton(
        tuple(names),
        tuple(name for name, state in zip(names, figure.states, strict=True) if state.start),
        frozenset(n for n, state in zip(names, figure.states, strict=True) if state.accepting),
        tuple(
            Transition(names[source], tuple(label.strip("ε")), names[target])
            for source, target, labels in figure.arrows
            for label in labels.split(", ")
        ),
    )
    assert language_of(pictured, "ab") == language_of(description, "ab")
    diagram = ElementTree.fromstring(diagram_html(description))
    assert len(diagram.findall(".//*[@data-arrow]")) == len(figure.arrows)


@given(st.text("<>&\"'\\N{}];", min_size=1, max_size=12))
def test_names_and_labels_stay_text(name):
    automaton = Automaton((name,), (name,), frozenset(), (Transition(name, (name,), name),))
    diagram = ElementTree.fromstring(diagram_html(automaton))
    assert [text.text for text in diagram.iter("text")] == [name, name]
    assert name in diagram.get("aria-label")
    assert not diagram.findall(".//*[@id]")


def test_a_big_automaton_is_a_table_of_bounded_size():
    table = drawn("\n".join(f"N{n} -> a N{n + 1}" for n in range(500)), "aa")
    assert len(table.findall("tbody/tr")) == DIAGRAM_TABLE_ROWS
    assert "of 500 rows" in table.findtext("caption")
    assert len(texts(table, "on-path")) == 2


def test_a_self_embedding_grammar_has_no_diagram():
    assert diagram_html(read_as("S -> aSb | ε", None, Context()).value) == ""


def test_without_pygraphviz_there_is_a_table():
    hidden = "import sys; sys.modules['pygraphviz'] = None"
    assert texts(ElementTree.fromstring(printed_by(hidden + DRAW)), "on-path") == [
        "SaA, on the path",
        "Aa(end), on the path",
    ]


def test_the_bytes_do_not_depend_on_the_hash_seed():
    first, second = (printed_by(DRAW, PYTHONHASHSEED=seed) for seed in "12")
    assert "<svg" in first
    assert first == second
