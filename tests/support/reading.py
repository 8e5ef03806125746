"""Checking a reader against a record of what a text means, and what its author is told."""

import re
from pathlib import Path

import pytest
import yaml
from hypothesis import strategies as st

from grader.notation.reading import Context, ReadError
from tests.support.grading import set_of
from tests.support.oracle import oracle_dfa, words_up_to

CASES = Path(__file__).parents[1] / "notation" / "cases"
_GIVEN = {"sources": {"G": "S -> aS1 | ε; S1 -> bS1 | b"}}
DERIVE = set_of({"operation": "derive", "word": "ab", **_GIVEN}).public.problems[0].statement
CLASSIFY = set_of({"operation": "classify", **_GIVEN}).public.problems[0].statement

_AWKWARD_SYMBOLS = [*"ab01eEuUps+*|,.-?#$&'\"\\`()[]{}<>=:^ λΣé", "if", "or", "eps", "10", "->"]
ALPHABETS = st.sets(st.sampled_from(_AWKWARD_SYMBOLS), min_size=1, max_size=4).map(
    lambda symbols: tuple(sorted(symbols))
)


def cases(name):
    records = yaml.safe_load((CASES / name).read_text(encoding="utf-8"))
    return [pytest.param(record, id=record.get("name", record["text"])) for record in records]


def context_of(case):
    """The alphabet is {a, b} unless the case gives another, or null for none."""
    alphabet = case.get("alphabet", "ab")
    dialect, guessed = case.get("dialect", "textbook"), case.get("guessed", False)
    return Context(alphabet and tuple(sorted(alphabet)), dialect, guessed)


def check_reading(case, read):
    """Gives the value read, or None for a case that is refused with the code `refused`.

    `notes` lists the codes of all notices, and `at` is the line and column of the first. `stakes`
    lists those of its doubts.
    """
    if "refused" in case:
        with pytest.raises(ReadError) as refusal:
            read()
        value, notices, codes = None, [refusal.value.message], [case["refused"]]
    else:
        reading = read()
        value, notices, codes = reading.value, reading.notices, case.get("notes", [])
        if "stakes" in case:
            assert sorted({doubt.stake for doubt in reading.doubts}) == case["stakes"]
    assert list(dict.fromkeys(notice.code for notice in notices)) == codes, notices
    if "at" in case:
        assert list(notices[0].span[:2]) == case["at"]
    return value


def check_language(description, pattern):
    """Compare with a Python pattern on all short words, each spelled without spaces."""
    symbols = description.symbols() | {c for c in "ab01" if c in pattern}
    accepts = oracle_dfa(description, symbols | {"a"}).accepts_input
    for word in words_up_to(6 if len(symbols) < 4 else 3, symbols):
        assert accepts(word) == bool(re.fullmatch(pattern, "".join(word))), word
