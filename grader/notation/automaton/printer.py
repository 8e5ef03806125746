"""An automaton as text: its start, its accepting states, then one transition a line."""

import re
from collections.abc import Callable

from grader.automata import Word
from grader.languages import Automaton, Transition
from grader.notation.text import spellings

_PLAIN = re.compile(r"[A-Za-z0-9]+'*|\{[A-Za-z0-9]+(?:,[A-Za-z0-9]+)*\}")
_RESERVED = spellings.NO_STATE_WORDS | spellings.JOINING_WORDS


def print_automaton(automaton: Automaton) -> str:
    states, starts, accepting, transitions = automaton
    name = _names(automaton).__getitem__
    final = [state for state in states if state in accepting]
    ends = [state for source, _, target in transitions for state in (source, target)]
    symbols = automaton.symbols()
    lines = []
    if tuple(dict.fromkeys([*starts, *ends])) != states:
        lines.append("states: " + ", ".join(map(name, states)))
    if symbols & {"e", "E"}:  # Without an alphabet they could be taken for ε.
        lines.append("alphabet: " + ", ".join(map(_symbol, sorted(symbols))))
    lines.append("start: " + ", ".join(map(name, starts)))
    lines.append("accept: " + (", ".join(map(name, final)) or "none"))
    apart = any(len(symbol) > 1 for symbol in symbols)
    lines += [_line(transition, name, apart=apart) for transition in transitions]
    return "\n".join(lines)


def print_transition(transition: Transition) -> str:
    return _line(transition, _name, apart=False)


def _line(transition: Transition, name: Callable[[str], str], *, apart: bool) -> str:
    source, label, target = transition
    return f"{name(source)} --{_label(label, apart=apart)}--> {name(target)}"


def _names(automaton: Automaton) -> dict[str, str]:
    """A name such as `{p,q}` goes unquoted only where it cannot be taken for a set of states."""
    sources = {transition.source for transition in automaton.transitions}
    subsets = [state for state in automaton.states if state.startswith("{")]
    distinct = len({frozenset(state[1:-1].split(",")) for state in subsets}) == len(subsets)
    unclear = set(subsets) - (sources if distinct else set())
    unclear |= set(subsets) & {f"{{{state}}}" for state in automaton.states}
    return {
        state: spellings.in_quotes(state) if state in unclear else _name(state)
        for state in automaton.states
    }


def _name(state: str) -> str:
    return (
        state
        if _PLAIN.fullmatch(state) and state.lower() not in _RESERVED
        else spellings.in_quotes(state)
    )


def _label(label: Word, *, apart: bool) -> str:
    joined = "".join(map(_symbol, label))
    misleading = joined.lower() in spellings.EMPTY_NAMES or joined in spellings.DOUBTFUL_EMPTY
    if len(label) > 1 and (apart or misleading or not joined.isalnum()):
        return "".join(map(spellings.in_quotes, label))
    return joined or spellings.EMPTY_WORD


def _symbol(symbol: str) -> str:
    return (
        symbol
        if len(symbol) == 1 and symbol.isascii() and symbol.isalnum()
        else spellings.in_quotes(symbol)
    )
