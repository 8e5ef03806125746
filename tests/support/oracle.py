"""Second opinions that share no code with the product: automata-lib, and brute force."""

from collections import defaultdict
from itertools import islice, product

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

from grader.languages import Automaton, Grammar


def oracle_dfa(description, alphabet):
    """automata-lib's minimal DFA of a regex, an automaton or a grammar in regular form."""
    if isinstance(description, Automaton):
        paths, starts, finals = description.transitions, description.starts, description.accepting
    elif isinstance(description, Grammar):
        paths, starts, finals = _grammar_paths(description)
    else:
        return DFA.from_nfa(_regex_nfa(description, set(alphabet)))
    return DFA.from_nfa(_nfa(paths, starts, finals, set(alphabet)))


def oracle_words(dfa, count):
    """The first words by length and code point, for single-character symbols."""
    return [] if dfa.isempty() else list(islice(dfa, count))


def words_up_to(length, alphabet):
    return [word for n in range(length + 1) for word in product(sorted(alphabet), repeat=n)]


def derived_up_to(length, grammar):
    """Every word of any context-free grammar up to a length, by iterating to a fixed point."""
    derived = defaultdict(set)
    growing = True
    while growing:
        growing = False
        for head, body in grammar.rules:
            words = {()}
            for symbol in body:
                tails = {(symbol,)} if isinstance(symbol, str) else derived[symbol]
                words = {w + t for w in words for t in tails if len(w) + len(t) <= length}
            growing |= not words <= derived[head]
            derived[head] |= words
    return derived[grammar.start]


def _grammar_paths(grammar):
    def letters(body):
        return [symbol for symbol in body if isinstance(symbol, str)]

    def other_end(body):
        return next((symbol for symbol in body if not isinstance(symbol, str)), "outside")

    rules = grammar.rules
    if all(isinstance(symbol, str) for _, body in rules for symbol in body[:-1]):
        return [(h, letters(b), other_end(b)) for h, b in rules], [grammar.start], ["outside"]
    assert all(isinstance(symbol, str) for _, body in rules for symbol in body[1:])
    return [(other_end(b), letters(b), h) for h, b in rules], ["outside"], [grammar.start]


def _nfa(paths, starts, finals, alphabet):
    numbers = defaultdict(lambda: len(numbers) + 1)
    moves = defaultdict(lambda: defaultdict(set))
    moves[0][""] = {numbers[start] for start in starts}
    for index, (source, word, target) in enumerate(paths):
        stops = [source, *((index, n, "inside") for n in range(1, len(word))), target]
        for before, symbol, after in zip(stops, word or [""], stops[1:], strict=False):
            moves[numbers[before]][symbol].add(numbers[after])
    final_states = {numbers[final] for final in finals}
    states = {0, *numbers.values()}
    return NFA(
        states=states,
        input_symbols=alphabet,
        transitions={state: dict(moves[state]) for state in states},
        initial_state=0,
        final_states=final_states,
    )


def _regex_nfa(regex, alphabet):
    if not regex.operands:
        word = [regex.symbol] if regex.operator == "symbol" else []
        paths = [] if regex.operator == "nothing" else [("in", word, "out")]
        return _nfa(paths, ["in"], ["out"], alphabet)
    result, *rest = [_regex_nfa(operand, alphabet) for operand in regex.operands]
    for operand in rest:
        result = result.union(operand) if regex.operator == "union" else result.concatenate(operand)
    if regex.operator == "star":
        return result.kleene_star()
    if regex.operator == "plus":
        return result.concatenate(result.kleene_star())
    return result.option() if regex.operator == "optional" else result
