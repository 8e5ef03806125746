"""Following a word through an automaton or a grammar, and checking derivations."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from grader.automata import Word
from grader.languages import Automaton, Grammar, Nonterminal, Rule, Symbol, Transition
from grader.limits import Budget

Part = TypeVar("Part")


@dataclass
class Run(Generic[Part]):
    """A shortest accepting run or, where there is none, one that reads as far as any."""

    parts: list[Part]
    consumed: int
    accepted: bool


class _Place(NamedTuple):
    node: Hashable
    consumed: int


def run_automaton(automaton: Automaton, word: Word, budget: Budget) -> Run[Transition]:
    arcs = [(*transition, transition) for transition in automaton.transitions]
    return run_arcs(arcs, automaton.starts, automaton.accepting, word, budget)


def run_grammar(grammar: Grammar, word: Word, budget: Budget) -> Run[Rule]:
    """For a grammar in regular form. A left-linear one reads the word from its end."""
    direction = -1 if grammar.linearity() == "left-linear" else 1
    arcs: list[tuple[Hashable, tuple[Symbol, ...], Hashable, Rule]] = []
    for rule in grammar.rules:
        body = rule.body[::direction]
        if rule.nonterminals():
            arcs.append((rule.head, body[:-1], body[-1], rule))
        else:
            arcs.append((rule.head, body, None, rule))
    return run_arcs(arcs, [grammar.start], [None], word[::direction], budget)


def run_arcs(
    arcs: Iterable[tuple[Hashable, tuple[Symbol, ...], Hashable, Part]],
    starts: Iterable[Hashable],
    goals: Collection[Hashable],
    word: Word,
    budget: Budget,
) -> Run[Part]:
    leaving: dict[Hashable, list[tuple[tuple[Symbol, ...], Hashable, Part]]] = {}
    for source, label, target, part in arcs:
        leaving.setdefault(source, []).append((label, target, part))
    places = [_Place(start, 0) for start in starts]
    came_by: dict[_Place, tuple[_Place, Part] | None] = dict.fromkeys(places)
    for place in places:
        node, consumed = place
        if consumed == len(word) and node in goals:
            return Run(_parts_up_to(place, came_by), consumed, accepted=True)
        for label, target, part in leaving.get(node, ()):
            budget.spend(1 + len(label))
            following = _Place(target, consumed + len(label))
            if following not in came_by and word[consumed : following.consumed] == label:
                came_by[following] = (place, part)
                places.append(following)
    # A derivation that has already ended shows no nonterminal to be stuck at.
    furthest = max((p for p in places if p.node is not None), key=lambda p: p.consumed)
    return Run(_parts_up_to(furthest, came_by), furthest.consumed, accepted=False)


def _parts_up_to(place: _Place, came_by: dict[_Place, tuple[_Place, Part] | None]) -> list[Part]:
    parts = []
    while step := came_by[place]:
        place, part = step
        parts.append(part)
    return parts[::-1]


Sentential = tuple[Symbol, ...]  # What stands at one step of a derivation.
_ITEM_STEPS = 10  # An Earley item costs about as much as this many steps of a product search.


def find_derivation(
    grammar: Grammar, word: Word, budget: Budget | None = None
) -> list[Rule] | None:
    """The rules of a leftmost derivation of `word`, or None if it has none."""
    budget = budget or Budget()
    if grammar.linearity() == "neither":
        return _Earley(grammar, word, budget).derivation()
    run = run_grammar(grammar, word, budget)
    return run.parts if run.accepted else None


def sentential_forms(grammar: Grammar, rules: Iterable[Rule]) -> list[Sentential]:
    """The start symbol, then the form after each rule of a leftmost derivation."""
    forms: list[Sentential] = [(grammar.start,)]
    for head, body in rules:
        form = forms[-1]
        at = form.index(head)
        forms.append(form[:at] + body + form[at + 1 :])
    return forms


def rules_between(before: Sentential, after: Sentential) -> Iterator[Rule]:
    """Every rule that would turn one form into the other in a single step."""
    growth = len(after) - len(before)
    if growth < -1:
        return
    shared_start = _shared(before, after)
    shared_end = _shared(before[::-1], after[::-1])
    for at in range(max(0, len(before) - 1 - shared_end), min(shared_start + 1, len(before))):
        head = before[at]
        if isinstance(head, Nonterminal):
            yield Rule(head, after[at : at + growth + 1])


def _shared(first: Sentential, second: Sentential) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (x, y) in pairs if x != y), min(len(first), len(second)))


_Item = tuple[int, int, int, int]  # A rule's number, the dot, and the stretch of the word so far.


class _Earley:
    def __init__(self, grammar: Grammar, word: Word, budget: Budget) -> None:
        self.grammar, self.word, self.budget = grammar, word, budget
        self.numbers: dict[Nonterminal, list[int]] = {}
        for number, rule in enumerate(grammar.rules):
            self.numbers.setdefault(rule.head, []).append(number)
        self.agenda: list[_Item] = []
        # How each item was first reached: the item before it, and the finished one between them.
        self.links: dict[_Item, tuple[_Item | None, _Item | None]] = {}
        self.waiting: dict[tuple[Nonterminal, int], list[_Item]] = {}
        self.finished: dict[tuple[Nonterminal, int], dict[int, _Item]] = {}

    def derivation(self) -> list[Rule] | None:
        self._predict(self.grammar.start, 0)
        for item in self.agenda:
            self._work_on(item)
        whole = self.finished.get((self.grammar.start, 0), {}).get(len(self.word))
        return None if whole is None else self._rules_of(whole)

    def _work_on(self, item: _Item) -> None:
        number, dot, origin, end = item
        head, body = self.grammar.rules[number]
        if dot == len(body):
            self.finished.setdefault((head, origin), {}).setdefault(end, item)
            for parent in self.waiting[head, origin]:
                self._advance(parent, end, item)
        elif isinstance(wanted := body[dot], Nonterminal):
            self._predict(wanted, end)
            self.waiting[wanted, end].append(item)
            for child_end, child in self.finished.get((wanted, end), {}).items():
                self._advance(item, child_end, child)
        elif self.word[end : end + 1] == (wanted,):
            self._advance(item, end + 1, None)

    def _predict(self, name: Nonterminal, at: int) -> None:
        if (name, at) not in self.waiting:
            self.waiting[name, at] = []
            for number in self.numbers.get(name, ()):
                self._add((number, 0, at, at), None, None)

    def _advance(self, item: _Item, end: int, child: _Item | None) -> None:
        self._add((item[0], item[1] + 1, item[2], end), item, child)

    def _add(self, item: _Item, before: _Item | None, child: _Item | None) -> None:
        self.budget.spend(_ITEM_STEPS)
        if item not in self.links:
            self.links[item] = (before, child)
            self.agenda.append(item)

    def _rules_of(self, whole: _Item) -> list[Rule]:
        rules = []
        pending = [whole]
        while pending:
            item: _Item | None = pending.pop()
            assert item is not None
            rules.append(self.grammar.rules[item[0]])
            while item is not None:
                self.budget.spend(_ITEM_STEPS)
                item, child = self.links[item]
                if child is not None:
                    pending.append(child)
        return rules
