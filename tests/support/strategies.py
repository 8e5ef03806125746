"""Small random grammars, regexes and automata."""

from hypothesis import strategies as st

from grader.languages import Automaton, Nonterminal, Regex, Rule, Transition
from grader.languages.grammar import grammar_of
from grader.languages.regex import EPSILON, NOTHING, literal

NAMES = [Nonterminal(name) for name in "SABC"]


def _grammars(bodies, max_rules):
    first = st.builds(Rule, st.just(NAMES[0]), bodies)
    rest = st.lists(
        st.builds(Rule, st.sampled_from(NAMES), bodies), min_size=2, max_size=max_rules - 1
    )
    return st.builds(lambda rule, rules: grammar_of(NAMES[0], [rule, *rules]), first, rest)


def right_linear_grammars(alphabet="ab", max_rules=10):
    letters = st.sampled_from([1, 1, 1, 0, 2]).flatmap(
        lambda n: st.tuples(*[st.sampled_from(alphabet)] * n)
    )
    ends = st.sampled_from([(), *((name,) for name in NAMES), ()])
    return _grammars(st.builds(tuple.__add__, letters, ends), max_rules)


def regular_grammars(alphabet="ab", max_rules=10):
    grammars = right_linear_grammars(alphabet, max_rules)
    return grammars | grammars.map(lambda grammar: grammar.mirrored())


def context_free_grammars(alphabet="ab", max_rules=8):
    symbols = st.sampled_from([*alphabet, *alphabet, *NAMES])
    return _grammars(st.lists(symbols, max_size=3).map(tuple), max_rules)


def regexes(alphabet="ab", max_leaves=8):
    def grown(smaller):
        infix = st.sampled_from(["union", "concatenation"])
        postfix = st.sampled_from(["star", "plus", "optional"])
        several = st.lists(smaller, min_size=2, max_size=3).map(tuple)
        return st.builds(Regex, infix, several) | st.builds(Regex, postfix, st.tuples(smaller))

    leaves = st.sampled_from([*map(literal, list(alphabet) * 3), EPSILON, NOTHING])
    return st.recursive(leaves, grown, max_leaves=max_leaves)


@st.composite
def automata(draw, alphabet="ab", max_states=4, deterministic=False):
    states = tuple(f"q{n}" for n in range(draw(st.integers(1, max_states))))
    state = st.sampled_from(states)
    labels = [(symbol,) for symbol in alphabet]
    if deterministic:
        moves = [Transition(source, label, draw(state)) for source in states for label in labels]
    else:
        move = st.builds(Transition, state, st.sampled_from([*labels, *labels, ()]), state)
        moves = draw(st.lists(move, unique=True, min_size=1, max_size=3 * len(states)))
    return Automaton(states, states[:1], draw(st.frozensets(state)), tuple(moves))


def descriptions(alphabet="ab"):
    return regular_grammars(alphabet) | regexes(alphabet) | automata(alphabet)
