"""For every operation, kind and form: model answers pass, and slips get the oracle's verdict."""

from functools import reduce

import pytest
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.formalisms.registry import write_description
from grader.languages import Automaton, Grammar, Regex, Rule
from grader.languages.grammar import grammar_of
from grader.languages.operations.registry import OPERATIONS
from grader.languages.regex import EPSILON, NOTHING, literal
from grader.notation.reading import Context
from grader.problems.solve import solve
from tests.support import strategies
from tests.support.formalisms import read_as
from tests.support.oracle import derived_up_to, oracle_dfa, oracle_words
from tests.support.solving import CLEAN_UPS, as_source, one_problem_set, result_of

SHAPES = [
    *(("grammar", form) for form in ["regular", "right-linear", "left-linear", *CLEAN_UPS]),
    *(("dfa", form) for form in ["deterministic", "complete", "minimal"]),
    ("nfa", None),
    ("regex", None),
]
ALPHABETS = [
    ("a", "b"),
    ("a", "b"),
    ("0", "1"),
    ("1", "e", "A"),
    ("if", "i", "do"),
    ("+", "(", "#"),
]
SOURCES = ["G1", "G2", "G3"]
ORACLE_OPERATIONS = {
    "union": DFA.union,
    "intersection": DFA.intersection,
    "difference": DFA.difference,
    "symmetric-difference": DFA.symmetric_difference,
    "complement": DFA.complement,
    "concatenation": lambda x, y: DFA.from_nfa(NFA.from_dfa(x) + NFA.from_dfa(y)),
    "star": lambda x: DFA.from_nfa(NFA.from_dfa(x).kleene_star()),
    "plus": lambda x: DFA.from_nfa(NFA.from_dfa(x) + NFA.from_dfa(x).kleene_star()),
    "reverse": lambda x: DFA.from_nfa(NFA.from_dfa(x).reverse()),
}


def calls(operation, operands):
    least, most = {"one": (1, 1), "two": (2, 2), "two or more": (2, 3)}[OPERATIONS[operation].arity]
    return st.tuples(st.just(operation), st.lists(operands, min_size=least, max_size=most))


def expressions(operation):
    names = st.sampled_from(SOURCES)
    any_operation = st.sampled_from([*OPERATIONS])
    if operation == "nested":
        inner = any_operation.flatmap(lambda name: calls(name, names))
        return any_operation.flatmap(lambda name: calls(name, inner | names))
    return st.just("G1") if operation in ("convert", "describe") else calls(operation, names)


def as_call(expression):
    if isinstance(expression, str):
        return expression
    operation, operands = expression
    return f"{operation}({', '.join(map(as_call, operands))})"


def oracle_target(expression, sources, alphabet):
    if isinstance(expression, str):
        return oracle_dfa(sources[expression], alphabet)
    operation, parts = expression
    operands = [oracle_target(part, sources, alphabet) for part in parts]
    operate = ORACLE_OPERATIONS[operation]
    return reduce(operate, operands) if len(operands) > 1 else operate(*operands)


def further_forms(answer, form):
    """Any forms that go with `form`."""
    if answer == "dfa":
        return st.lists(st.sampled_from(["complete", "minimal"]))
    directions = [[]] if form.endswith("linear") else [[], ["right-linear"], ["left-linear"]]
    return st.builds(
        list.__add__, st.sampled_from(directions), st.lists(st.sampled_from(CLEAN_UPS))
    )


@st.composite
def mutations(draw, answer, alphabet):
    """One slip that keeps a grammar's direction and a DFA's determinism."""
    symbol = draw(st.sampled_from(alphabet))
    if isinstance(answer, Grammar):
        name = st.sampled_from(answer.nonterminals())
        body = draw(st.sampled_from([(), (symbol,), (symbol, draw(name)), (draw(name),)]))
        added = Rule(draw(name), body[::-1] if answer.linearity() == "left-linear" else body)
        dropped = draw(st.sampled_from([None, *answer.rules]))
        return grammar_of(answer.start, [*(r for r in answer.rules if r != dropped), added])
    if isinstance(answer, Automaton):
        state = draw(st.sampled_from(answer.states))
        changed = draw(st.sampled_from([None, *answer.transitions]))
        if changed is None:
            return answer._replace(accepting=answer.accepting ^ {state})
        moves = [t._replace(target=state) if t == changed else t for t in answer.transitions]
        return answer._replace(transitions=tuple(dict.fromkeys(moves)))
    if answer.operands and draw(st.booleans()):
        operands = list(answer.operands)
        place = draw(st.integers(0, len(operands) - 1))
        operands[place] = draw(mutations(operands[place], alphabet))
        return answer._replace(operands=tuple(operands))
    return draw(st.sampled_from([Regex("star", (answer,)), literal(symbol), EPSILON, NOTHING]))


@pytest.mark.parametrize(("answer", "form"), SHAPES)
@pytest.mark.parametrize("operation", [*OPERATIONS, "nested", "convert", "describe"])
@settings(max_examples=settings().max_examples // 25)
@given(data=st.data())
def test_a_model_answer_passes_and_a_mutated_one_gets_the_oracles_verdict(
    operation, answer, form, data
):
    alphabet = data.draw(st.sampled_from(ALPHABETS))
    dialect = data.draw(st.sampled_from(["textbook", "posix"]))
    expression = data.draw(expressions(operation))
    names = [name for name in SOURCES if name in as_call(expression)]
    sources = {name: data.draw(strategies.descriptions(alphabet), name) for name in names}
    forms = sorted({form, *data.draw(further_forms(answer, form))}) if form else []
    problem_set = one_problem_set(
        operation=operation if operation in ("convert", "describe") else as_call(expression),
        prompt="Solve this.",
        sources={name: as_source(source, alphabet, dialect) for name, source in sources.items()},
        alphabet=alphabet,
        answer=answer,
        regex_dialect=dialect,
        feedback="full",
        **({"form": forms} if forms else {}),
    )
    target = oracle_target(expression, sources, alphabet)

    text = solve(problem_set.problems[0]).answer
    assert result_of(problem_set, text).status == "correct", text
    model = read_as(text, answer, Context(tuple(sorted(alphabet)), dialect)).value
    assert oracle_dfa(model, alphabet) == target, text

    mutant = data.draw(mutations(model, alphabet))
    result = result_of(problem_set, write_description(mutant, dialect, alphabet))
    language = oracle_dfa(mutant, alphabet)
    if language == target:
        may_break_form = not set(forms) <= {"regular"}
        assert result.status == "correct" or (may_break_form and result.status == "wrong_form")
    else:
        assert result.status == "incorrect", result.staff_note
        assert result.score < result.max_score
        assert bool(result.missing) == (not target <= language)
        assert bool(result.extra) == (not language <= target)
        if all(len(symbol) == 1 for symbol in alphabet):
            assert list(result.missing) == oracle_words(target - language, 3)
            assert list(result.extra) == oracle_words(language - target, 3)


@st.composite
def grammars_with_alphabets(draw):
    alphabet = draw(st.sampled_from(ALPHABETS))
    grammars = strategies.regular_grammars(alphabet) | strategies.context_free_grammars(alphabet)
    return draw(grammars), alphabet


@given(grammars_with_alphabets(), st.data())
def test_a_model_derivation_passes_and_is_none_just_where_brute_force_finds_none(drawn, data):
    grammar, alphabet = drawn
    derived = derived_up_to(4, grammar)
    any_word = st.lists(st.sampled_from(alphabet), max_size=4).map(tuple)
    word = data.draw(st.sampled_from(sorted(derived)) | any_word if derived else any_word)
    problem_set = one_problem_set(
        operation="derive",
        sources={"G": as_source(grammar, alphabet)},
        alphabet=alphabet,
        word=" ".join(word) or "ε",
    )
    text = solve(problem_set.problems[0]).answer
    assert (text != "none") == (word in derived)
    assert result_of(problem_set, text).status == "correct", text
    if word in derived:
        assert result_of(problem_set, "none").status == "incorrect"
        assert result_of(problem_set, text.rpartition(" => ")[0]).status != "correct"


@given(grammars_with_alphabets())
def test_only_the_model_classification_passes(drawn):
    grammar, alphabet = drawn
    problem_set = one_problem_set(
        operation="classify", sources={"G": as_source(grammar, alphabet)}, alphabet=alphabet
    )
    classes = ["right-linear", "left-linear", "both", "neither"]
    passing = [name for name in classes if result_of(problem_set, name).status == "correct"]
    assert passing == [solve(problem_set.problems[0]).answer]
