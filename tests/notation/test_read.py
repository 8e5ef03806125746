"""Telling the kinds of answer apart, and holding up under any text."""

import random
import re
from contextlib import suppress

import pytest

from grader.languages import Automaton, Grammar, Regex
from grader.limits import TYPED_ANSWER_BYTES, LimitExceededError
from grader.notation.reading import Context, ReadError
from grader.notation.text.letters import read_word
from tests.support.formalisms import read_as
from tests.support.reading import CLASSIFY, DERIVE, cases, context_of

FUZZ_ROUNDS = 600
CONTEXT = Context(("a", "b"))
READERS = {
    "regexes.yaml": lambda text, context: read_as(text, "regex", context),
    "automata.yaml": lambda text, context: read_as(text, "nfa", context),
    "jflap.yaml": lambda text, context: read_as(text, None, context),
    "derivations.yaml": DERIVE.reader,
    "classifications.yaml": CLASSIFY.reader,
}


@pytest.mark.parametrize("asked", [None, "grammar", "regex", "dfa"])
@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("S -> aS | b", Grammar),
        ("S --> aF\nF --> b", Grammar),
        ("start: T\nT -> aT | b", Grammar),
        ("R = (a+b)*a", Regex),
        ("a*", Regex),
        ("start: p\naccept: q\np a q", Automaton),
        ("  a b\n->p q p\n*q q p", Automaton),
    ],
)
def test_a_plain_kind_comes_back_as_itself(text, kind, asked):
    assert type(read_as(text, asked, CONTEXT).value) is kind


@pytest.mark.parametrize(
    ("text", "asked"),
    [("aS | b", "grammar"), ("ab", "dfa"), ("start: p\naccept: q\np -> q", "nfa")],
)
def test_a_slip_does_not_make_another_kind(text, asked):
    with pytest.raises(ReadError):
        read_as(text, asked, CONTEXT)


def test_size_is_counted_in_bytes():
    with pytest.raises(LimitExceededError, match="bytes in an answer"):
        read_as("ε" * (TYPED_ANSWER_BYTES // 2 + 1), "regex", CONTEXT)


def mangled(texts, chance):
    """One of the texts, with a few pieces dropped or put in from the others."""
    pieces = re.findall(r"\w+|.|\n", chance.choice(texts))
    for _ in range(chance.randint(1, 3)):
        other = re.findall(r"\w+|.|\n", chance.choice(texts) + "\0\x1b\ud800²")
        at, start = chance.randint(0, len(pieces)), chance.randrange(len(other))
        pieces[at : at + chance.randint(0, 2)] = other[start : start + chance.randint(0, 3)]
    return "".join(pieces)


@pytest.mark.parametrize("name", READERS)
def test_any_text_gives_a_value_or_our_own_error(name):
    records = [case.values[0] for case in cases(name)]
    texts, chance, values = [record["text"] for record in records], random.Random(name), 0
    for _ in range(FUZZ_ROUNDS):
        text, context = mangled(texts, chance), context_of(chance.choice(records))
        with suppress(ReadError):
            assert set(read_word(text, CONTEXT.alphabet)) <= set(CONTEXT.alphabet)
        with suppress(ReadError, LimitExceededError):
            reading = READERS[name](text, context)
            values += 1
            assert all(min(span[:2]) >= 1 for span in reading.spans.values()), text
            if isinstance(reading.value, Regex | Automaton):
                reading.value.to_nfa()
    assert 0 < values < FUZZ_ROUNDS
