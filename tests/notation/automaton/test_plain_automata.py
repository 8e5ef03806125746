from hypothesis import given, settings
from hypothesis import strategies as st

from grader.notation.automaton import reader
from grader.notation.automaton.splitting import read_plain_statements
from grader.notation.reading import Context, ReadError

NAMES = st.sampled_from(
    ["p", "q", "q0", "Q0", "q1", "even", "odd", "F", "S", "F'", "e", "dead", "x"]
)
MOVES = st.builds(
    str.format,
    st.sampled_from(["{} {} {}", "{} --{}--> {}"]),
    NAMES,
    st.sampled_from("aabb0ε"),
    NAMES,
)


def outcome(text, context):
    try:
        reading = reader.read_automaton(text, context)
    except ReadError as error:
        return error.message
    return reading.value, reading.notices, reading.spans


@settings(max_examples=300)
@given(
    st.lists(NAMES, max_size=4),
    NAMES,
    st.lists(NAMES, min_size=1, max_size=3),
    st.lists(MOVES, min_size=1, max_size=6),
    st.sampled_from([None, ("0", "a", "b")]),
)
def test_the_direct_path_agrees_with_the_general_steps(states, start, accepting, moves, alphabet):
    text = f"states: {', '.join(states)}\n" if states else ""
    text += "\n".join([f"start: {start}", f"accept: {', '.join(accepting)}", *moves])
    context = Context(alphabet)
    # A trailing space changes nothing, but is not plain.
    assert read_plain_statements(text, context)
    assert not read_plain_statements(text + " ", context)
    assert outcome(text, context) == outcome(text + " ", context)
