"""The words on which an answer is wrong, and what the answer does with each."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from grader.automata.product import Difference
from grader.automata.words import Word
from grader.feedback.membership import why_target_has, why_target_lacks
from grader.feedback.trace import Move, Trace, trace
from grader.feedback.vocabulary import Voice, quote_word, target_name, voice_of
from grader.languages.automaton import Automaton, Transition
from grader.languages.description import Description
from grader.languages.forms import violations
from grader.languages.grammar import Grammar
from grader.limits import LimitExceededError
from grader.messages import Message, Step, in_backticks, listed
from grader.notation.automaton.printer import print_transition
from grader.notation.grammar.printer import print_rule, print_symbols
from grader.notation.reading import Reading
from grader.problems.model import Problem

_MOST_STEPS = 12


def state_counterexamples(
    problem: Problem, voice: Voice, missing: Sequence[str], extra: Sequence[str]
) -> list[Message]:
    """A plain sentence for each direction."""
    messages = []
    for code, words, verb, relation in (
        ("missing-word", missing, voice.misses, "is in"),
        ("extra-word", extra, voice.takes, "is not in"),
    ):
        if words:
            first = in_backticks(words[0]) if words[0] else "the empty word `ε`"
            text = f"Your {voice.noun} {verb} {first}, which {relation} {target_name(problem)}."
            if len(words) > 1:
                text += f" The same goes for {listed([in_backticks(word) for word in words[1:]])}."
            messages.append(Message(code, text, role="counterexample", level="counterexamples"))
    return messages


def explain_counterexamples(
    problem: Problem, reading: Reading[Description], difference: Difference
) -> Iterator[Message]:
    """For the first word each way: the target's reason, and the word's way through the answer."""
    for words, code, reason_for, way_of in (
        (difference.missing, "why-missing", why_target_has, _stuck),
        (difference.extra, "why-extra", why_target_lacks, _derivation),
    ):
        for word in words[:1]:
            # An explanation too long to work out would be too long to read.
            with suppress(LimitExceededError):
                if reason := reason_for(problem, word):
                    yield Message(code, reason, role="detail", level="hints")
                if way := way_of(problem, reading, word, trace(reading.value, word)):
                    yield way


def _derivation(
    problem: Problem, reading: Reading[Description], word: Word, found: Trace
) -> Message | None:
    answer = reading.value
    voice = voice_of(answer)
    opening = f"Your {voice.noun} {voice.takes} {quote_word(word, problem.alphabet)}"
    if isinstance(answer, Automaton):
        state = in_backticks(_last_state(answer, found))
        text = f"{opening} by this run, which ends in the accepting state {state}:"
        if not found.moves:
            text = f"{opening} because the start state {state} is accepting."
    elif found.moves:
        text = f"{opening} like this:"
    else:
        return None
    return Message("derivation", text, role="detail", level="hints", steps=_steps(reading, found))


def _stuck(
    problem: Problem, reading: Reading[Description], word: Word, found: Trace
) -> Message | None:
    answer = reading.value
    if isinstance(answer, Automaton):
        text = _stuck_run(problem, answer, word, found)
    elif isinstance(answer, Grammar) and answer.linearity() != "neither":
        text = _stuck_derivation(problem, answer, word, found)
    else:
        return None
    text += ":" if found.moves else "."
    return Message("stuck", text, role="detail", level="hints", steps=_steps(reading, found))


def _stuck_derivation(problem: Problem, grammar: Grammar, word: Word, found: Trace) -> str:
    last = found.moves[-1].part if found.moves else None
    name = grammar.start if last is None or isinstance(last, Transition) else last.nonterminals()[0]
    at = in_backticks(print_symbols((name,), grammar))
    left = len(word) - found.consumed
    rest = word[:left] if grammar.linearity() == "left-linear" else word[found.consumed :]
    if all(rule.head != name for rule in grammar.rules):
        cause = "which has no rule"
    elif rest and not found.consumed:
        cause = "where no rule leads any further"
    elif rest:
        cause = f"which cannot derive the remaining {quote_word(rest, problem.alphabet)}"
    else:
        cause = "which cannot derive `ε`, so the word cannot end there"
    return f"On {quote_word(word, problem.alphabet)} your grammar gets stuck at {at}, {cause}"


def _stuck_run(problem: Problem, automaton: Automaton, word: Word, found: Trace) -> str:
    shown, state = quote_word(word, problem.alphabet), in_backticks(_last_state(automaton, found))
    opening = f"On {shown} your automaton"
    if violations(automaton, ["deterministic"], problem.alphabet):
        opening = f"No run on {shown} is accepting. One that reads furthest"
    if found.consumed == len(word):
        return f"{opening} ends in {state}, which is not accepting"
    rest = quote_word(word[found.consumed :], problem.alphabet)
    return f"{opening} gets stuck in {state}, with no move for the remaining {rest}"


def _last_state(automaton: Automaton, found: Trace) -> str:
    if found.moves and isinstance(last := found.moves[-1].part, Transition):
        return last.target
    accepting = [state for state in automaton.starts if state in automaton.accepting]
    return (accepting if found.accepted else automaton.starts)[0]


def _steps(reading: Reading[Description], found: Trace) -> tuple[Step, ...]:
    answer, moves, half = reading.value, found.moves, _MOST_STEPS // 2
    skipped = len(moves) - _MOST_STEPS
    shown = (*moves[:half], *moves[-half:]) if skipped > 1 else moves
    width = max((len(move.text) for move in shown), default=0)

    def step(move: Move, lead: str) -> Step:
        span = reading.spans.get(move.part)
        if isinstance(move.part, Transition):
            text = f"read {move.text:{width}}  by {print_transition(move.part)}"
        else:
            assert isinstance(answer, Grammar)
            text = f"{lead} ⇒ {move.text:{width}}  by {print_rule(move.part, answer)}"
        return Step(text, span.line if span else None)

    start = print_symbols((answer.start,), answer) if isinstance(answer, Grammar) else ""
    steps = [step(move, " " * len(start) if at else start) for at, move in enumerate(shown)]
    if skipped > 1:
        steps.insert(half, Step(f"… {skipped} more steps …"))
    return tuple(steps)
