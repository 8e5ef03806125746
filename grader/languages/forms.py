"""Demands on the shape of an answer, and where an answer breaks them."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from grader.automata import Alphabet, adjacency, alphabet_of, reachable
from grader.automata.dfa import explore
from grader.automata.minimise import equivalence_classes
from grader.languages import Automaton, Grammar, Rule, Transition
from grader.limits import Budget


class Violation(NamedTuple):
    """`fault` is what is wrong with `part` (a string is a state), which clashes with `other`."""

    form: str
    fault: str
    part: Rule | Transition | str
    other: Rule | Transition | str | None = None


Fault = tuple[str, Rule | Transition | str, Rule | Transition | str | None]


Value = TypeVar("Value")
FormChecks = Mapping[str, Callable[[Value, Alphabet], Fault | None]]


def violations(
    checks: FormChecks[Value], value: Value, forms: Iterable[str], alphabet: Alphabet
) -> list[Violation]:
    """The first violation of each form. A part that breaks several forms is reported once."""
    found: list[Violation] = []
    for form in forms:
        if form in checks and (fault := checks[form](value, alphabet)):
            violation = Violation(form, *fault)
            if all(violation.part != earlier.part for earlier in found):
                found.append(violation)
    return found


def _first(fault: str, rules: Iterable[Rule]) -> Fault | None:
    return next(((fault, rule, None) for rule in rules), None)


def _regular(grammar: Grammar, _: Alphabet) -> Fault | None:
    if grammar.is_right_linear() or grammar.linearity() == "left-linear":
        return None
    for rule in grammar.rules:
        if not rule.is_right_linear() and not rule.is_left_linear():
            several = len(rule.nonterminals()) > 1
            return "several-nonterminals" if several else "nonterminal-inside", rule, None
    left = [rule for rule in grammar.rules if not rule.is_right_linear()]
    right = [rule for rule in grammar.rules if not rule.is_left_linear()]
    # The direction that fewer rules take is the likelier slip; of equals, the later one.
    odd, usual = sorted((left, right), key=lambda r: (len(r), -grammar.rules.index(r[0])))
    return "mixed-directions", odd[0], usual[0]


def _right_linear(grammar: Grammar, _: Alphabet) -> Fault | None:
    return _first("not-right-linear", (r for r in grammar.rules if not r.is_right_linear()))


def _left_linear(grammar: Grammar, _: Alphabet) -> Fault | None:
    return _first("not-left-linear", (r for r in grammar.rules if not r.is_left_linear()))


def _strict(grammar: Grammar, _: Alphabet) -> Fault | None:
    several = (r for r in grammar.rules if len(r.body) - len(r.nonterminals()) > 1)
    return _first("several-terminals", several) or _no_unit_rules(grammar, ())


def _deterministic_grammar(grammar: Grammar, _: Alphabet) -> Fault | None:
    if fault := _strict(grammar, ()):
        return fault
    seen: dict[object, Rule] = {}
    for rule in grammar.rules:
        if len(rule.body) == 2:
            letters = tuple(symbol for symbol in rule.body if isinstance(symbol, str))
            rival = seen.setdefault((rule.head, letters), rule)
            if letters and rival != rule:
                return "rival-rules", rule, rival
    return None


def _no_unit_rules(grammar: Grammar, _: Alphabet) -> Fault | None:
    return _first("unit-rule", filter(Rule.is_unit, grammar.rules))


def _no_useless_symbols(grammar: Grammar, _: Alphabet) -> Fault | None:
    useful = set(grammar.trimmed().rules)
    productive = grammar.productive()
    if grammar.start not in productive and all(r.body == (grammar.start,) for r in grammar.rules):
        return None  # Every grammar of the empty language has a useless start symbol.
    for rule in grammar.rules:
        if rule not in useful:
            barren = [name.name for name in rule.nonterminals() if name not in productive]
            if barren:
                return "unproductive-symbol", rule, barren[0]
            return "unreachable-symbol", rule, rule.head.name
    return None


def _epsilon_only_at_start(grammar: Grammar, _: Alphabet) -> Fault | None:
    empty = [rule for rule in grammar.rules if not rule.body]
    if fault := _first("misplaced-empty-rule", (r for r in empty if r.head != grammar.start)):
        return fault
    user = next((rule for rule in grammar.rules if grammar.start in rule.body), None)
    return ("start-reused", user, empty[0]) if empty and user else None


def _deterministic_automaton(automaton: Automaton, _: Alphabet) -> Fault | None:
    if len(automaton.starts) > 1:
        return "several-starts", automaton.starts[1], automaton.starts[0]
    seen: dict[object, Transition] = {}
    for transition in automaton.transitions:
        if len(transition.label) != 1:
            return "long-label" if transition.label else "empty-move", transition, None
        rival = seen.setdefault((transition.source, transition.label), transition)
        if rival != transition:
            return "rival-transitions", transition, rival
    return None


def _complete(automaton: Automaton, alphabet: Alphabet) -> Fault | None:
    moves = {(move.source, move.label) for move in automaton.transitions}
    for state in automaton.states:
        for symbol in alphabet:
            if (state, (symbol,)) not in moves:
                return "missing-move", state, symbol
    return None


def _minimal(automaton: Automaton, alphabet: Alphabet) -> Fault | None:
    if _deterministic_automaton(automaton, alphabet):
        return None  # The `deterministic` form, which every DFA is held to, reports this.
    arcs = adjacency((source, target) for source, _, target in automaton.transitions)
    reached = reachable(automaton.starts, arcs)
    for state in automaton.states:
        if state not in reached:
            return "unreachable-state", state, None
    alphabet = alphabet_of(alphabet, automaton.symbols())
    moves = {(source, label[0]): target for source, label, target in automaton.transitions}
    order: list[str | None] = []  # None is the dead state that the answer may leave out.

    def successors(state: str | None) -> list[str | None]:
        order.append(state)
        return [None if state is None else moves.get((state, symbol)) for symbol in alphabet]

    start: str | None = automaton.starts[0]
    dfa = explore(alphabet, start, successors, automaton.accepting.__contains__, Budget())
    twins: dict[int, str] = {}
    for name, block in zip(order, equivalence_classes(dfa), strict=True):
        if name is not None and twins.setdefault(block, name) != name:
            return "equivalent-states", name, twins[block]
    return None


GRAMMAR_FORMS: FormChecks[Grammar] = {
    "regular": _regular,
    "right-linear": _right_linear,
    "left-linear": _left_linear,
    "strict": _strict,
    "deterministic": _deterministic_grammar,
    "no-unit-rules": _no_unit_rules,
    "no-useless-symbols": _no_useless_symbols,
    "epsilon-only-at-start": _epsilon_only_at_start,
}
DFA_FORMS: FormChecks[Automaton] = {
    "deterministic": _deterministic_automaton,
    "complete": _complete,
    "minimal": _minimal,
}
