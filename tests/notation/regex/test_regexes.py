import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.formalisms.registry import FORMALISMS, write_description
from grader.languages import language_of
from grader.limits import LimitExceededError
from grader.notation.reading import Context
from tests.support.reading import ALPHABETS, cases, check_language, check_reading, context_of
from tests.support.strategies import regexes


@pytest.mark.parametrize("case", cases("regexes.yaml"))
def test_reads_what_was_typed(case):
    if regex := check_reading(
        case, lambda: FORMALISMS["regex"].read(case["text"], context_of(case))
    ):
        check_language(regex, case["means"])


@pytest.mark.parametrize("dialect", ["textbook", "posix"])
@pytest.mark.parametrize("declared", [True, False])
@settings(max_examples=40)
@given(data=st.data(), alphabet=ALPHABETS)
def test_printing_keeps_the_language(data, alphabet, dialect, declared):
    regex = data.draw(regexes(alphabet))
    context = Context(alphabet if declared else None, dialect)
    read = FORMALISMS["regex"].read(write_description(regex, dialect), context).value
    assert language_of(read, alphabet).rows == language_of(regex, alphabet).rows
    assert language_of(read, alphabet).accepting == language_of(regex, alphabet).accepting


@pytest.mark.parametrize("dialect", ["textbook", "posix"])
@given(regex=regexes("01"))
def test_a_printed_regex_gets_no_notice(regex, dialect):
    assert (
        not FORMALISMS["regex"]
        .read(write_description(regex, dialect), Context(("0", "1"), dialect))
        .notices
    )


@pytest.mark.parametrize(
    "text",
    [
        "(" * 50_000 + "a" + ")" * 50_000,
        "a" + "*?" * 5_000,
        "(a^{999})^{999}",
        "a^" + "9" * 5_000,
        "= a*\n" * 20_000,
    ],
    ids=["brackets", "postfix operators", "power of a power", "long number", "lines"],
)
def test_stops_at_a_limit(text):
    with pytest.raises(LimitExceededError):
        FORMALISMS["regex"].read(text, Context(("a", "b")))
