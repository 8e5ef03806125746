from xml.sax.saxutils import escape

import pytest

from grader.languages import Transition
from grader.notation.reading import Context
from tests.support.formalisms import read_as
from tests.support.reading import cases, check_language, check_reading, context_of

HEAD = '<?xml version="1.0" encoding="UTF-8"?><!--Made for a test.--><structure>&#13;\n'


def labelled(label):
    """An automaton whose one transition has this label."""
    return (
        f"{HEAD}<type>fa</type><automaton>\n"
        '<state id="0" name="p"><x>1.0</x><y>2.0</y><initial/></state>\n'
        '<state id="1" name="q"><label>done</label><final/></state>\n'
        f"<transition><from>0</from><to>1</to><read>{escape(label)}</read></transition>\n"
        "<note><text>a note</text></note></automaton></structure>"
    )


def with_rules(rules):
    sides = (escape(rule).split(":") for rule in rules.split(";"))
    rows = (f"<production><left>{a}</left><right>{b}</right></production>\n" for a, b in sides)
    return f"{HEAD}<type>grammar</type>{''.join(rows)}</structure>"


def with_expression(expression):
    return f"{HEAD}<type>re</type>\n<expression>{escape(expression)}</expression></structure>"


FILES = {"label": labelled, "rules": with_rules, "expression": with_expression, "file": str}


@pytest.mark.parametrize("case", cases("jflap.yaml"))
def test_reads_what_was_saved(case):
    text = FILES[case["as"]](case["text"])
    if value := check_reading(case, lambda: read_as(text, "grammar", context_of(case))):
        check_language(value, case["means"])


def test_parts_know_their_lines_in_the_file():
    spans = read_as("\n\n" + labelled("a"), "dfa", Context(("a",))).spans
    assert (spans["q"].line, spans[Transition("p", ("a",), "q")].line) == (6, 7)
