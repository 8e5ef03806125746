"""Trying a word: is it in the answer's language, is it in the target, and by which steps?

Grading a grammar of just that word tells whether the target has it wherever counterexamples are
given, so there, and only there, this tells it too. Steps are derivations, which need `hints`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.automata.words import Word, alphabet_of, spell
from grader.feedback.trace import Trace, trace
from grader.feedback.vocabulary import target_name
from grader.grading.answer import read_answer
from grader.languages.automaton import Transition
from grader.languages.description import Description
from grader.languages.grammar import Grammar, Rule
from grader.languages.regex import Regex
from grader.limits import TRIED_WORD_SYMBOLS, LimitExceededError
from grader.messages import reaches
from grader.notation.automaton.printer import print_transition
from grader.notation.grammar.printer import print_rule, print_symbols
from grader.notation.reading import ReadError, Reading
from grader.notation.word import read_word
from grader.problems.model import Problem
from grader.reports.diagram_figure import figure_of
from grader.submissions.model import Answer
from grader.web.markup import fragment
from grader.web.practice.places import Mark
from grader.web.practice.reading import refusal


@dataclass
class WordStep:
    """`state` and `arrow` number parts of the answer's diagram."""

    text: str
    cause: str
    outcome: str = ""
    place: Mark | None = None
    state: int | None = None
    arrow: int | None = None


@dataclass
class WordView:
    """A membership is null where it is withheld, or the answer cannot be read."""

    html: str
    in_answer: bool | None = None
    in_target: bool | None = None
    steps: Sequence[WordStep] = ()


def shows_steps(problem: Problem) -> bool:
    return reaches(problem.feedback, "hints")


def view_word(problem: Problem, text: str, typed: str) -> WordView:
    reading = _readable(problem, text)
    alphabet = alphabet_of(problem.alphabet, reading.value.symbols() if reading else ())
    try:
        word = read_word(typed, alphabet)
        if len(word) > TRIED_WORD_SYMBOLS:
            raise LimitExceededError("symbols", TRIED_WORD_SYMBOLS)
        found = trace(reading.value, word) if reading else None
        steps = _steps(reading, word, found) if reading and found and shows_steps(problem) else []
    except (ReadError, LimitExceededError) as error:
        return WordView(html=fragment("notices", [refusal(error)._replace(span=None)]))
    in_answer = found.accepted if found else None
    in_target = _in_target(problem, word)
    html = fragment("membership", spell(word, alphabet), in_answer, in_target, target_name(problem))
    return WordView(html=html, in_answer=in_answer, in_target=in_target, steps=steps)


def _readable(problem: Problem, text: str) -> Reading[Description] | None:
    try:
        return read_answer(problem, Answer(text)) if text.strip() else None
    except (ReadError, LimitExceededError):
        return None


def _in_target(problem: Problem, word: Word) -> bool | None:
    if problem.target is None or problem.feedback == "verdict" or not problem.counterexamples:
        return None
    return problem.target.accepts(word)


def _steps(reading: Reading[Description], word: Word, found: Trace) -> list[WordStep]:
    """A regex has no steps of its own, so it borrows those of the DFA that pictures it."""
    answer, figure = reading.value, figure_of(reading.value)
    if isinstance(answer, Regex):
        if figure is None:
            return []
        answer = figure.drawn
        found = trace(answer, word)
    steps = [_first_step(answer)]
    for part, text in found.moves:
        span = reading.spans.get(part)
        steps.append(
            WordStep(
                text=f"{steps[0].text} ⇒{'*' * (len(steps) > 1)} {text}"
                if isinstance(part, Rule)
                else f"Read {text}",
                cause=f"by {_printed(part, answer)}",
                place=Mark(**span._asdict()) if span else None,
            )
        )
    if figure and figure.drawn is answer:
        for step, place in zip(steps, figure.route(found), strict=True):
            step.state, step.arrow = place
    elif not found.accepted:
        return []
    steps[-1].outcome = _outcome(answer, word, found)
    return steps


def _first_step(answer: Description) -> WordStep:
    if isinstance(answer, Grammar):
        return WordStep(text=print_symbols((answer.start,), answer), cause="the start symbol")
    return WordStep(text="Nothing read yet", cause="in the start state")


def _printed(part: Rule | Transition, answer: Description) -> str:
    if isinstance(part, Transition):
        return print_transition(part)
    return print_rule(part, answer if isinstance(answer, Grammar) else None)


def _outcome(answer: Description, word: Word, found: Trace) -> str:
    is_grammar = isinstance(answer, Grammar)
    if found.accepted:
        return "The word is derived." if is_grammar else "The word is read, in an accepting state."
    if found.consumed < len(word):
        return f"Stuck: no {'rule' if is_grammar else 'move'} from here fits the rest of the word."
    if is_grammar:
        return "Stuck: the whole word is there, but its nonterminal cannot derive ε."
    return "The word is read, but this state is not accepting."
