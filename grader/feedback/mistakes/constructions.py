"""Faulty constructions. Each yields the languages that one mistake gives on some operands."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial, reduce
from typing import NamedTuple

from grader.automata import DFA, closure, minimal_dfa
from grader.automata.minimise import minimise
from grader.automata.nfa import nfa_of_words
from grader.languages import Automaton, Description, Grammar, Nonterminal, Rule, language_of
from grader.languages.constructions.conversions import grammar_to_automaton, right_linear
from grader.languages.constructions.grammar_closure import pasted
from grader.languages.grammar import grammar_of
from grader.limits import Budget


class Operands(NamedTuple):
    languages: Sequence[DFA]
    written: Sequence[Description | None]  # None for an operand that is itself a call.
    right: DFA  # What the construction should have given.
    budget: Budget

    def language(self, description: Description) -> DFA:
        return language_of(description, self.languages[0].alphabet, self.budget)

    def union(self, first: DFA, second: DFA) -> DFA:
        return closure.union(first, second, self.budget)

    def join(self, languages: Iterable[DFA]) -> DFA:
        return reduce(partial(closure.concatenation, budget=self.budget), languages)

    def empty_word(self) -> DFA:
        return minimal_dfa(nfa_of_words([()]), self.languages[0].alphabet)

    def without_empty_word(self, language: DFA) -> DFA:
        return closure.difference(language, self.empty_word(), self.budget)

    def grammars(self) -> list[Grammar]:
        """The operands, if all are written as grammars."""
        grammars = [given for given in self.written if isinstance(given, Grammar)]
        return grammars if len(grammars) == len(self.written) else []

    def first_as_grammar(self) -> Iterator[Grammar]:
        first = self.written[0]
        if first is not None:
            yield first if isinstance(first, Grammar) else right_linear(first)


def names_used_by(descriptions: Iterable[Description]) -> set[Nonterminal]:
    rules = (rule for each in descriptions if isinstance(each, Grammar) for rule in each.rules)
    return {name for rule in rules for name in rule.nonterminals()}


def shared_names(given: Operands) -> Iterator[DFA]:
    if grammars := given.grammars():
        for share_starts in (True, False):
            yield given.language(pasted(grammars, share_starts=share_starts, share_others=True))


def merged_starts(given: Operands) -> Iterator[DFA]:
    if grammars := given.grammars():
        yield given.language(pasted(grammars, share_starts=True, share_others=False))


def lost_empty_word(given: Operands) -> Iterator[DFA]:
    yield given.without_empty_word(given.right)


def swapped(given: Operands) -> Iterator[DFA]:
    yield given.join(reversed(given.languages))


def kept_endings(given: Operands) -> Iterator[DFA]:
    first, whole = given.languages[0], given.right
    yield given.union(whole, first)
    yield given.union(whole, given.without_empty_word(first))
    for grammar in given.first_as_grammar():  # Only the ε-rules were kept, or only the others.
        for empty in (True, False):
            kept = (r for r in grammar.rules if r.nonterminals() or empty == (not r.body))
            yield given.union(whole, given.language(grammar_of(grammar.start, kept)))


def dropped_empty_rules(given: Operands) -> Iterator[DFA]:
    first, *rest = given.languages
    for grammar in given.first_as_grammar():
        stripped = given.language(grammar_of(grammar.start, (r for r in grammar.rules if r.body)))
        yield given.join([stripped, *rest])
        if first.accepts(()):  # The later step that adds the second language may still be right.
            yield given.join([given.union(stripped, given.empty_word()), *rest])


def lost_second(given: Operands) -> Iterator[DFA]:
    first, *rest = given.languages
    if first.accepts(()):
        yield given.join([given.without_empty_word(first), *rest])


def added_empty_word(given: Operands) -> Iterator[DFA]:
    endings = [given.empty_word()]
    for grammar in given.first_as_grammar():
        if grammar.is_right_linear():  # On the old start symbol, ε also ends each way back to it.
            endings.append(given.language(_ways_to_start(grammar)))
    # The handout's step may take the place of the one that adds the second language.
    for whole in (given.right, *lost_second(given)):
        yield from (given.union(whole, ending) for ending in endings)


def _ways_to_start(grammar: Grammar) -> Grammar:
    onward = [rule for rule in grammar.rules if rule.nonterminals()]
    return grammar_of(grammar.start, [*onward, Rule(grammar.start, ())])


def reused_start(given: Operands) -> Iterator[DFA]:
    for grammar in given.first_as_grammar():
        ends_at_start = grammar_of(grammar.start, [*grammar.rules, Rule(grammar.start, ())])
        backwards = grammar.linearity() == "left-linear"
        parts = [given.right, given.language(ends_at_start)]
        yield given.join(parts[::-1] if backwards else parts)


def swapped_accepting(given: Operands) -> Iterator[DFA]:
    written = given.written[0]
    if isinstance(written, Grammar) and written.linearity() != "neither":
        written = grammar_to_automaton(written)
    if isinstance(written, Automaton):
        rejecting = frozenset(written.states) - written.accepting
        yield given.language(written._replace(accepting=rejecting))
    dfa = given.languages[0]  # Determinised, but with the dead state left out.
    yield minimise(DFA(dfa.alphabet, dfa.rows, dfa.live - dfa.accepting))


def not_reversed(given: Operands) -> Iterator[DFA]:
    yield given.languages[0]
