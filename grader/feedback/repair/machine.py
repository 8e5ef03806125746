"""A linear grammar or an automaton as one kind of thing: labelled arcs between numbered states.

A rule `A -> ab B` is an arc from A to B that reads `ab`. A rule with no nonterminal, like an
accepting state, is an arc to `END`, and the start is an arc from `BEGIN`. States are numbered in
canonical order, so no search can depend on the student's names or on the order of their rules.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count, islice
from string import ascii_uppercase
from typing import NamedTuple, TypeVar

from grader.automata import NFA, Alphabet, NFABuilder, Word
from grader.feedback.repair import model
from grader.feedback.repair.model import Change, Part, Repair, repair_of_parts
from grader.languages import Automaton, Description, Grammar, Nonterminal, Rule, Symbol, Transition
from grader.languages.canonical import canonical_names
from grader.languages.description import Accepting, Start
from grader.limits import REPAIR_NEW_STATES, Budget

END, BEGIN, FIRST_STATE = 0, 1, 2

Item = TypeVar("Item")


class Arc(NamedTuple):
    source: int
    label: Word
    target: int


Swap = tuple[Arc | None, Arc | None]  # One edit: what goes, and what comes.


class Machine(ABC):
    """`forms` are those that the answer meets, and that its repair should keep."""

    def __init__(
        self, answer: Grammar | Automaton, alphabet: Alphabet, forms: tuple[str, ...]
    ) -> None:
        self.answer = answer
        self.alphabet = alphabet
        self.forms = forms
        own = canonical_names(answer)
        taken = {*own, *alphabet, *answer.symbols()}
        new = islice((name for name in self._new_names() if name not in taken), REPAIR_NEW_STATES)
        self.names = ["", "", *own, *new]
        self.first_new_state = FIRST_STATE + len(own)
        self.numbers = {name: state for state, name in enumerate(self.names)}
        self.arcs = sorted(self._arcs())

    @abstractmethod
    def _new_names(self) -> Iterator[str]:
        """An endless supply of names for new states."""

    @abstractmethod
    def _arcs(self) -> Iterator[Arc]:
        """The answer's parts as arcs."""

    @abstractmethod
    def _part(self, arc: Arc) -> Part:
        """An arc as a part of the answer."""

    @abstractmethod
    def _edited(self, changes: Sequence[Change]) -> Description:
        """The answer after these edits."""

    @abstractmethod
    def _variants(self, arc: Arc) -> Iterator[Arc]:
        """`arc` with one symbol changed, whether or not the forms allow it."""

    @abstractmethod
    def allows(self, label: Word, *, ending: bool) -> bool:
        """Whether a new arc with this label may lead to `END` (or else to another state)."""

    def variants(self, arc: Arc) -> list[Arc]:
        """The arcs that one edit can make of `arc`."""
        if arc.source == BEGIN:
            return [Arc(BEGIN, (), state) for state in self.states()]
        variants = self._variants(arc)
        return [new for new in variants if self.allows(new.label, ending=new.target == END)]

    def states(self) -> range:
        return range(FIRST_STATE, len(self.names))

    def repair(self, swaps: Iterable[Swap]) -> Repair:
        changes = tuple(
            Change(old and self._part(old), new and self._part(new))
            for old, new in sorted(swaps, key=lambda swap: swap[0] or swap[1] or ())
        )
        return repair_of_parts(changes, self._edited(changes))


class GrammarMachine(Machine):
    """With `mirrored`, the machine of a left-linear grammar: it reads words backwards.

    A nonterminal that stands where only terminals may is read as a symbol outside the alphabet, so
    a search has to change or remove its rule just as it would a rule with a mistyped letter.
    """

    answer: Grammar

    def __init__(
        self, answer: Grammar, alphabet: Alphabet, forms: tuple[str, ...], *, mirrored: bool
    ) -> None:
        self._direction = -1 if mirrored else 1
        self._strict = "strict" in forms or "deterministic" in forms
        self._units = not self._strict and "no-unit-rules" not in forms
        self._mark = "#" * max(map(len, [*alphabet, *answer.symbols()]), default=1)
        self._misplaced: dict[str, int] = {}  # The state for each letter that spells one.
        super().__init__(answer, alphabet, forms)

    def _new_names(self) -> Iterator[str]:
        yield from "XYZ" + ascii_uppercase[:-3]
        yield from (f"X{number}" for number in count(1))

    def _arcs(self) -> Iterator[Arc]:
        yield Arc(BEGIN, (), self.numbers[self.answer.start.name])
        for head, body in self.answer.rules:
            word = tuple(map(self._letter, body[:: self._direction]))
            yield self._arc(self.numbers[head.name], word)

    def _letter(self, symbol: Symbol) -> str:
        if isinstance(symbol, str):
            return symbol
        state = self.numbers[symbol.name]
        letter = f"{self._mark}{state}"  # Longer than any terminal.
        self._misplaced[letter] = state
        return letter

    def _arc(self, source: int, word: Word) -> Arc:
        """The arc of a right side. A nonterminal that comes last is not misplaced."""
        if word and word[-1] in self._misplaced:
            return Arc(source, word[:-1], self._misplaced[word[-1]])
        return Arc(source, word, END)

    def _part(self, arc: Arc) -> Part:
        if arc.source == BEGIN:
            return Start(self.names[arc.target])
        symbols = [self._misplaced.get(letter, letter) for letter in arc.label]
        if arc.target != END:
            symbols.append(arc.target)
        body = tuple(s if isinstance(s, str) else Nonterminal(self.names[s]) for s in symbols)
        return Rule(Nonterminal(self.names[arc.source]), body[:: self._direction])

    def _edited(self, changes: Sequence[Change]) -> Grammar:
        return model.edited_grammar(self.answer, changes)

    def _variants(self, arc: Arc) -> Iterator[Arc]:
        source, label, target = arc
        yield from (Arc(source, label, state) for state in self.states())
        words = one_symbol_away(label, self.alphabet)
        if target == END:
            yield from (self._arc(source, word) for word in words)
            yield from (Arc(source, label[:-1], state) for state in self.states() if label)
        else:
            yield self._arc(source, label)
            yield from (Arc(source, word, target) for word in words)
            yield from (Arc(source, (*label, symbol), END) for symbol in self.alphabet)
        yield from (Arc(state, label, target) for state in self.states())

    def allows(self, label: Word, *, ending: bool) -> bool:
        if not label:
            return ending or self._units
        return len(label) == 1 or not self._strict


class AutomatonMachine(Machine):
    answer: Automaton

    def _new_names(self) -> Iterator[str]:
        return (f"q{number}" for number in count(len(self.answer.states)))

    def _arcs(self) -> Iterator[Arc]:
        numbers = self.numbers
        yield from (Arc(BEGIN, (), numbers[state]) for state in self.answer.starts)
        yield from (Arc(numbers[state], (), END) for state in self.answer.accepting)
        yield from (Arc(numbers[s], word, numbers[t]) for s, word, t in self.answer.transitions)

    def _part(self, arc: Arc) -> Part:
        if arc.source == BEGIN:
            return Start(self.names[arc.target])
        if arc.target == END:
            return Accepting(self.names[arc.source])
        return Transition(self.names[arc.source], arc.label, self.names[arc.target])

    def _edited(self, changes: Sequence[Change]) -> Automaton:
        return model.edited_automaton(self.answer, changes)

    def _variants(self, arc: Arc) -> Iterator[Arc]:
        source, label, target = arc
        if target != END:
            yield from (Arc(source, label, state) for state in self.states())
            yield from (Arc(source, word, target) for word in one_symbol_away(label, self.alphabet))

    def allows(self, label: Word, *, ending: bool) -> bool:
        if ending:
            return not label
        if "deterministic" in self.forms:
            return len(label) == 1
        return len(label) <= 1 or self._has_long_labels

    @cached_property
    def _has_long_labels(self) -> bool:
        return any(len(arc.label) > 1 for arc in self.arcs)


def one_symbol_away(word: tuple[Item, ...], symbols: Sequence[Item]) -> Iterator[tuple[Item, ...]]:
    """`word` with one symbol replaced, deleted or inserted. Some come more than once."""
    for place, old in enumerate(word):
        yield from ((*word[:place], new, *word[place + 1 :]) for new in symbols if new != old)
        yield word[:place] + word[place + 1 :]
    for place in range(len(word) + 1):
        yield from ((*word[:place], new, *word[place:]) for new in symbols)


ArcsByState = list[list[tuple[Word, int]]]  # For each state, labels and their other ends.


class ArcIndex(NamedTuple):
    leaving: ArcsByState
    entering: ArcsByState

    @classmethod
    def of(cls, machine: Machine) -> "ArcIndex":
        leaving: ArcsByState = [[] for _ in machine.names]
        entering: ArcsByState = [[] for _ in machine.names]
        for source, label, target in machine.arcs:
            leaving[source].append((label, target))
            entering[target].append((label, source))
        return cls(leaving, entering)

    def after(self, swaps: Iterable[Swap]) -> "ArcIndex":
        """An edited copy, which shares the lists of the states that no swap touches."""
        leaving, entering = self.leaving.copy(), self.entering.copy()
        for old, new in swaps:
            if old:
                source, label, target = old
                leaving[source] = [way for way in leaving[source] if way != (label, target)]
                entering[target] = [way for way in entering[target] if way != (label, source)]
            if new:
                source, label, target = new
                leaving[source] = [*leaving[source], (label, target)]
                entering[target] = [*entering[target], (label, source)]
        return ArcIndex(leaving, entering)

    def to_nfa(self) -> NFA:
        builder = NFABuilder(len(self.leaving))
        for source, arcs in enumerate(self.leaving):
            for label, target in arcs:
                builder.path(source, label, target)
        return builder.build([BEGIN], [END])


def spread(
    arcs: ArcsByState,
    origin: int,
    seed: int,
    carry: Callable[[int, Word], int],
    budget: Budget,
    weight: int = 1,
) -> list[int]:
    """The least bit set for each state, if `origin` has `seed` and each arc carries it on."""
    sets = [0] * len(arcs)
    sets[origin] = seed
    pending, waiting = [origin], {origin}
    left, steps = budget.left, 0
    for state in pending:
        waiting.remove(state)
        ways = arcs[state]
        steps += weight * (2 * len(ways) + 1)
        if steps > left:
            break
        for label, other in ways:
            if gain := carry(sets[state], label) & ~sets[other]:
                sets[other] |= gain
                if other not in waiting:
                    waiting.add(other)
                    pending.append(other)
    budget.spend(steps)
    return sets
