"""Grading a derivation or a classification. Both are right or wrong, with no partial credit."""

from itertools import pairwise

from grader.automata.words import Word
from grader.feedback.vocabulary import quote_word
from grader.grading.result import ProblemResult
from grader.languages.derivations import Form, find_derivation, rules_between, sentential_forms
from grader.languages.grammar import Grammar, Linearity, Rule
from grader.messages import Message, Span, Step, in_backticks, listed
from grader.notation.classification import read_classification
from grader.notation.derivation import read_derivation
from grader.notation.grammar.printer import print_rule, print_symbols
from grader.notation.reading import Context, Reading
from grader.problems.model import Problem

_MOST_RULES_LISTED = 8


def grade_derivation(problem: Problem, text: str, context: Context) -> ProblemResult:
    grammar, word = _grammar_of(problem), problem.word
    assert word is not None
    reading = read_derivation(text, grammar, context)
    if reading.value is None:
        faults = _faults_of_none(problem, grammar, word)
    else:
        faults = _faults_of_steps(problem, grammar, reading.value, reading)
    return _result(problem, faults, reading.notices)


def grade_classification(problem: Problem, text: str, _: Context) -> ProblemResult:
    grammar = _grammar_of(problem)
    reading = read_classification(text)
    right = reading.value == grammar.linearity()
    faults = [] if right else _faults_of_class(grammar, reading.value)
    return _result(problem, faults, reading.notices)


def _grammar_of(problem: Problem) -> Grammar:
    (source,) = problem.sources.values()
    assert isinstance(source.description, Grammar)
    return source.description


def _result(problem: Problem, faults: list[Message], notices: tuple[Message, ...]) -> ProblemResult:
    notes = notices
    if not faults:
        return ProblemResult(problem.id, "correct", problem.points, problem.points, messages=notes)
    sentence = Message(
        "score", "This earns 0% because such an answer is right or wrong.", role="score"
    )
    messages = (*faults, *notes, sentence)
    return ProblemResult(problem.id, "incorrect", 0, problem.points, messages=messages)


def _fault(code: str, text: str, span: Span | None = None) -> Message:
    return Message(code, text, span, role="counterexample", level="counterexamples")


def _faults_of_none(problem: Problem, grammar: Grammar, word: Word) -> list[Message]:
    rules = find_derivation(grammar, word)
    if rules is None:
        return []
    forms = sentential_forms(grammar, rules)
    derivation = " ⇒ ".join(print_symbols(form, grammar, problem.alphabet) for form in forms)
    text = f"The grammar does derive {quote_word(word, problem.alphabet)}. Try other rules."
    return [
        _fault("derivation-exists", text),
        Message(
            "repair", "One derivation is:", role="repair", level="full", steps=(Step(derivation),)
        ),
    ]


def _faults_of_steps(
    problem: Problem, grammar: Grammar, forms: tuple[Form, ...], reading: Reading[object]
) -> list[Message]:
    def shown(form: Form) -> str:
        return in_backticks(print_symbols(form, grammar))

    if forms[0] != (grammar.start,):
        text = f"A derivation begins with the start symbol {shown((grammar.start,))}"
        text += f", but yours begins with {shown(forms[0])}."
        return [_fault("derivation-start", text, reading.spans.get(0))]
    rules = set(grammar.rules)
    for number, (before, after) in enumerate(pairwise(forms), start=1):
        if rules.isdisjoint(rules_between(before, after)):
            text = f"No rule allows step {number}, from {shown(before)} to {shown(after)}."
            text += f" {_choices(grammar, before)}"
            return [_fault("derivation-step", text, reading.spans.get(number))]
    if forms[-1] != problem.word:
        text = f"Every step is allowed, but the derivation ends at {shown(forms[-1])}"
        text += f" instead of {quote_word(problem.word or (), problem.alphabet)}."
        return [_fault("derivation-end", text, reading.spans.get(len(forms) - 1))]
    return []


def _choices(grammar: Grammar, form: Form) -> str:
    usable = [
        in_backticks(print_rule(rule, grammar)) for rule in grammar.rules if rule.head in form
    ]
    if not usable:
        return "No rule applies there at all."
    if len(usable) > _MOST_RULES_LISTED:
        return "Each step replaces one nonterminal by one of its right sides."
    return f"Each step uses exactly one rule, here {listed(usable, 'or')}."


def _faults_of_class(grammar: Grammar, claim: Linearity) -> list[Message]:
    """Refute one half of the claim, without telling the whole answer."""
    for direction, holds, end in (
        ("right-linear", Rule.is_right_linear, "last"),
        ("left-linear", Rule.is_left_linear, "first"),
    ):
        breaker = next((rule for rule in grammar.rules if not holds(rule)), None)
        claimed = claim in (direction, "both")
        if claimed and breaker:
            text = f"{in_backticks(print_rule(breaker, grammar))} is not {direction}: in such"
            return [
                _fault(
                    "wrong-class",
                    f"{text} a grammar a rule has at most one nonterminal, written {end}.",
                )
            ]
    missed = (
        "right-linear" if claim != "right-linear" and grammar.is_right_linear() else "left-linear"
    )
    text = f"Check each rule again: none of them stops the grammar from being {missed}."
    return [_fault("wrong-class", text)]
