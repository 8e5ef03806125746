"""One spelling for all the grammars, or automata, that differ only in names and order.

A description is a set of facts about its names. Names are coloured by the facts that they take
part in until the colours settle; where some still share a colour, each is singled out in turn, and
the numbering that gives the least facts wins.
"""

from collections.abc import Hashable, Iterable
from typing import TypeVar

from grader.languages import Automaton, Grammar, Nonterminal, Rule
from grader.languages.description import Accepting
from grader.limits import TIE_BREAKING_STEPS

Named = TypeVar("Named", Grammar, Automaton)
NameFact = tuple[tuple[str, ...], tuple[str, ...]]  # What is said, and of which names.

NAME_MARK = ""  # Marks the place of a nonterminal in a body; no terminal is empty.


def canonical(description: Named) -> Named:
    """The description with the names 0, 1, 2, ... and its parts in a fixed order.

    Equal results always mean the same description up to renaming and reordering. The converse can
    fail only past `TIE_BREAKING_STEPS`, and then only for names that look alike but are not.
    """
    names = {name: str(number) for number, name in enumerate(canonical_names(description))}
    new = description.renamed(names)
    if isinstance(new, Automaton):
        moves = tuple(sorted(new.transitions))
        return Automaton(tuple(names.values()), tuple(sorted(new.starts)), new.accepting, moves)
    return Grammar(new.start, tuple(sorted(new.rules, key=_rule_order)))


def _rule_order(rule: Rule) -> tuple[Nonterminal, list[tuple[bool, object]]]:
    """A sort key, since terminals and nonterminals do not compare."""
    return rule.head, [(isinstance(symbol, str), symbol) for symbol in rule.body]


def in_canonical_order(grammar: Grammar) -> Grammar:
    """The same rules under the same names, in an order that does not depend on those names."""
    names = [Nonterminal(name) for name in canonical_names(grammar)]
    ranks = {symbol: rank for rank, symbol in enumerate([*sorted(grammar.symbols()), *names])}
    rules = sorted(grammar.rules, key=lambda rule: [ranks[s] for s in (rule.head, *rule.body)])
    return Grammar(grammar.start, tuple(rules))


def canonical_names(description: Grammar | Automaton) -> list[str]:
    """The nonterminals or states, in the order in which `canonical` numbers them."""
    names = description.names()
    starts = [(("start",), (name,)) for name in description.start_names()]
    colours = _best_colours(_Structure(names, [*starts, *facts_of(description).values()]))
    return [name for _, name in sorted(zip(colours, names, strict=True))]


def facts_of(description: Grammar | Automaton) -> dict[Hashable, NameFact]:
    """What each part says, and of which names. The first name is that of the part's owner."""
    if isinstance(description, Automaton):
        moves = {m: (("move", *m.label), (m.source, m.target)) for m in description.transitions}
        ends = {
            Accepting(state): (("accept",), (state,)) for state in sorted(description.accepting)
        }
        return dict([*ends.items(), *moves.items()])
    return {
        rule: (
            ("rule", *[s if isinstance(s, str) else NAME_MARK for s in rule.body]),
            tuple([name.name for name in (rule.head, *rule.nonterminals())]),
        )
        for rule in description.rules
    }


class _Structure:
    """Facts about numbered names, with what each says reduced to its rank."""

    def __init__(self, names: list[str], facts: list[NameFact]) -> None:
        ranks = {shape: rank for rank, shape in enumerate(sorted({shape for shape, _ in facts}))}
        numbers = {name: number for number, name in enumerate(names)}
        self.size = len(names)
        self.facts = [(ranks[shape], [numbers[name] for name in about]) for shape, about in facts]
        self.mentions: list[list[int]] = [[] for _ in names]
        for number, (_, about) in enumerate(self.facts):
            for name in about:
                self.mentions[name].append(number)


class _Colouring:
    """A partition of the names. No colour depends on how the names were numbered."""

    def __init__(self, structure: _Structure) -> None:
        self.structure = structure
        self.colours = [0] * structure.size
        self.cells = [dict.fromkeys(range(structure.size))]
        self.steps = structure.size
        self._refine(range(structure.size))

    def break_ties(self, choices: list[int]) -> list[int]:
        """Single out names until all differ, and return how many there were to choose from.

        `choices` says which name to take each time, and is lengthened with zeros as needed.
        """
        widths: list[int] = []
        for cell in self.cells:
            while len(cell) > 1:
                if len(choices) == len(widths):
                    choices.append(0)
                choice = choices[len(widths)]
                widths.append(len(cell))
                *passed, chosen = [cell.popitem()[0] for _ in range(choice + 1)]
                cell.update(dict.fromkeys(passed))
                self._recolour([chosen])
                self._refine([chosen])
        return widths

    def _recolour(self, names: list[int]) -> None:
        for name in names:
            self.cells[self.colours[name]].pop(name, None)
            self.colours[name] = len(self.cells)
        self.cells.append(dict.fromkeys(names))

    def _refine(self, changed: Iterable[int]) -> None:
        while roles := self._roles(changed):
            groups: dict[int, dict[tuple[object, ...], list[int]]] = {}
            for name, played in roles.items():
                by_role = groups.setdefault(self.colours[name], {})
                by_role.setdefault(tuple(sorted(played)), []).append(name)
            changed = [
                name
                for colour in sorted(groups)
                for name in self._split(colour, [g for _, g in sorted(groups[colour].items())])
            ]

    def _roles(self, changed: Iterable[int]) -> dict[int, list[tuple[int, int]]]:
        """For each name that is still tied, its places in the facts about `changed` names."""
        colours, cells, structure = self.colours, self.cells, self.structure
        touched = {number for name in changed for number in structure.mentions[name]}
        facts = [structure.facts[number] for number in sorted(touched)]
        coloured = [(shape, *[colours[name] for name in names]) for shape, names in facts]
        ranks = {fact: rank for rank, fact in enumerate(sorted(set(coloured)))}
        roles: dict[int, list[tuple[int, int]]] = {}
        for fact, (_, names) in zip(coloured, facts, strict=True):
            rank = ranks[fact]
            self.steps += len(names)
            for place, name in enumerate(names):
                if len(cells[colours[name]]) > 1:
                    roles.setdefault(name, []).append((rank, place))
        return roles

    def _split(self, colour: int, groups: list[list[int]]) -> list[int]:
        """Recolour all but the largest part of a cell, which keeps the work near n log n."""
        largest = max(groups, key=len)
        if len(self.cells[colour]) - sum(map(len, groups)) < len(largest):
            grouped = {name for group in groups for name in group}
            rest = [name for name in self.cells[colour] if name not in grouped]
            groups = [group for group in (*groups, rest) if group and group is not largest]
        for group in groups:
            self._recolour(group)
        return [name for group in groups for name in group]


def _best_colours(structure: _Structure) -> list[int]:
    """Try each way to break the ties, less those that a symmetry shows to be repeats."""
    outcomes: dict[tuple[tuple[int, ...], ...], tuple[list[int], list[int]]] = {}
    choices: list[int] = []
    steps = 0
    while True:
        colouring = _Colouring(structure)
        widths = colouring.break_ties(choices)
        colours = colouring.colours
        if not widths:
            return colours
        facts = sorted((shape, *[colours[n] for n in names]) for shape, names in structure.facts)
        earlier, _ = outcomes.setdefault(tuple(facts), (choices.copy(), colours))
        if earlier != choices:
            # All that lies below the first choice that differs mirrors what has been tried.
            fork = next(i for i, choice in enumerate(choices) if choice != earlier[i])
            del choices[fork + 1 :]
        while choices and choices[-1] + 1 == widths[len(choices) - 1]:
            choices.pop()
        steps += colouring.steps
        if not choices or steps > TIE_BREAKING_STEPS:
            return outcomes[min(outcomes)][1]
        choices[-1] += 1
