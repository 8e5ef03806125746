"""What a diagram shows: states, arrows, and the place of each rule or transition among them."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Literal, NamedTuple

from grader.automata import Word, spell
from grader.feedback.trace import Trace
from grader.languages.automaton import Automaton, automaton_of
from grader.languages.description import Description, language_of
from grader.languages.grammar import Grammar, SelfEmbeddingError
from grader.limits import DIAGRAM_STEPS, Budget, LimitExceededError

FigureKind = Literal["automaton", "right-linear", "left-linear", "minimal"]


class State(NamedTuple):
    name: str  # Empty for the one state that a grammar needs beside its nonterminals.
    start: bool
    accepting: bool


class Arrow(NamedTuple):
    source: int
    target: int
    label: str


class Stop(NamedTuple):
    """The state to which a rule or transition brings a trace, and the arrow that it takes."""

    state: int
    arrow: int | None = None


class Figure(NamedTuple):
    """`places` holds the rules or transitions of `drawn`, whose states are numbered in order."""

    kind: FigureKind
    drawn: Description
    states: tuple[State, ...]
    arrows: tuple[Arrow, ...]
    places: Mapping[Hashable, Stop]

    def route(self, found: Trace) -> list[Stop]:
        """Where a trace of `drawn` begins, and where it is after each of its moves."""
        origin = [state.name for state in self.states].index(found.first or "")
        return [Stop(origin), *(self.places[move.part] for move in found.moves)]


def minimal_figure(description: Description) -> Figure | None:
    """The minimal DFA, for a description with no states of its own. None if it is out of reach."""
    try:
        language = language_of(description, budget=Budget(DIAGRAM_STEPS))
    except (SelfEmbeddingError, LimitExceededError):
        return None
    return automaton_figure(automaton_of(language, keep_dead=False), "minimal")


class _Arrows:
    """Collects moves, with one arrow for all those between the same two states."""

    def __init__(self, symbols: Iterable[str]) -> None:
        self._longest = [max(symbols, key=len, default="")]
        self._found: dict[tuple[int, int], tuple[int, list[str]]] = {}

    def add(self, source: int, label: Word, target: int) -> int:
        number, labels = self._found.setdefault((source, target), (len(self._found), []))
        labels.append(spell(label, self._longest) or "ε")
        return number

    def finish(self) -> tuple[Arrow, ...]:
        return tuple(Arrow(*ends, ", ".join(labels)) for ends, (_, labels) in self._found.items())


def automaton_figure(automaton: Automaton, kind: FigureKind = "automaton") -> Figure:
    numbers = {name: number for number, name in enumerate(automaton.states)}
    arrows = _Arrows(automaton.symbols())
    places: dict[Hashable, Stop] = {}
    for transition in automaton.transitions:
        source, target = numbers[transition.source], numbers[transition.target]
        places[transition] = Stop(target, arrows.add(source, transition.label, target))
    starts = set(automaton.starts)
    states = tuple(State(name, name in starts, name in automaton.accepting) for name in numbers)
    return Figure(kind, automaton, states, arrows.finish(), places)


def grammar_figure(grammar: Grammar) -> Figure:
    """A left-linear grammar writes its words from the end, so it derives against the arrows."""
    backwards = grammar.linearity() == "left-linear"
    names = grammar.nonterminals()
    numbers = {name: number for number, name in enumerate(names)}
    spare = len(names)
    arrows = _Arrows(grammar.symbols())
    places: dict[Hashable, Stop] = {}
    endings = set()
    for rule in grammar.rules:
        head, used = numbers[rule.head], rule.nonterminals()
        after = numbers[used[0]] if used else spare if rule.body else head
        if not used:
            endings.add(after)
        label = tuple(symbol for symbol in rule.body if isinstance(symbol, str))
        source, target = (after, head) if backwards else (head, after)
        places[rule] = Stop(after, arrows.add(source, label, target) if rule.body else None)
    starts, accepting = (endings, {0}) if backwards else ({0}, endings)
    titles = [name.name for name in names] + ([""] if spare in endings else [])
    states = tuple(State(title, n in starts, n in accepting) for n, title in enumerate(titles))
    kind: FigureKind = "left-linear" if backwards else "right-linear"
    return Figure(kind, grammar, states, arrows.finish(), places)
