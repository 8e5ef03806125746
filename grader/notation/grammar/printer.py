"""Grammars as text that reads back the same, with or without their alphabet.

Pass the problem's `alphabet` where it may hold terminals that no rule uses: over {0, 1}, `S10` is
ambiguous even if the grammar has no `1`.
"""

import re
from collections.abc import Container, Sequence
from itertools import pairwise

from grader.automata import Alphabet
from grader.languages import Grammar, Nonterminal, Rule, Symbol
from grader.notation.grammar.start import farthest_reaching, start_candidates
from grader.notation.grammar.syntax import START_WORDS
from grader.notation.text import spellings

_CAPITAL_NAME = re.compile(r"[A-Z][0-9]*'*")
_BARE_NAME = re.compile(r"(?:[A-Z][A-Za-z0-9]{0,30}(?:_[A-Za-z]{1,20})?|[a-z][0-9]{1,20})'{0,9}")
_SET_NAME = re.compile(r"\{[A-Za-z0-9]+(?:,[A-Za-z0-9]+)*\}")
_KEYWORD = re.compile(rf"(?i){START_WORDS}|^or$|^and$")
_SAFE_IN_BRACKETS = re.compile(r"[\w{}()\[\],'+.^∅]")
_SAFE_IN_QUOTES = re.compile(r"[\w|#+*\-.,;:/?!@%~=(){}\[\]]")


def print_grammar(grammar: Grammar, alphabet: Alphabet = (), *, spaced: bool = False) -> str:
    """One head a line, the start symbol first."""
    start = grammar.start
    speller = Speller.of(grammar, alphabet)
    by_head = {start: [], **grammar.rules_by_head()}
    # An undefined name is left without a line only where it cannot be taken for a terminal.
    terminals = grammar.symbols().union(alphabet)
    for name in grammar.nonterminals():
        if name.name in terminals or not _CAPITAL_NAME.fullmatch(name.name):
            by_head.setdefault(name, [])
    lines = [
        f"{speller.name(head)} {speller.arrow} "
        + (" | ".join(speller.body(rule.body, spaced) for rule in rules) or spellings.EMPTY_SET)
        for head, rules in by_head.items()
    ]
    uses = {head: [n for r in rules for n in r.nonterminals()] for head, rules in by_head.items()}
    if farthest_reaching(start_candidates(uses), uses) != start:
        lines.insert(0, f"start: {speller.name(start)}")
    return "\n".join(lines)


def print_symbols(symbols: Sequence[Symbol]) -> str:
    """Symbols on their own. Those of a known grammar are spelled by its `Speller`."""
    return Speller([Rule(Nonterminal("S"), tuple(symbols))], None, ()).body(symbols)


def print_explicitly(
    symbols: Sequence[Symbol], terminals: Container[str], names: Container[str]
) -> str:
    """Spelled so that it has one reading, whatever else the grammar holds."""
    spelled = [
        (_quoted(symbol) if symbol in names else symbol)
        if isinstance(symbol, str)
        else (_angled(symbol.name) if symbol.name in terminals or not symbols[1:] else symbol.name)
        for symbol in symbols
    ]
    return " ".join(spelled) or spellings.EMPTY_WORD


class Speller:
    """Spells compactly, as in `aB`, wherever the other rules allow only one reading of that.

    Given a start symbol, the rules are a whole grammar.
    """

    def __init__(
        self, rules: Sequence[Rule], start: Nonterminal | None, alphabet: Alphabet
    ) -> None:
        symbols = {symbol for rule in rules for symbol in rule.body}.union(alphabet)
        terminals = {symbol for symbol in symbols if isinstance(symbol, str)}
        heads = {rule.head.name for rule in rules} | ({start.name} if start else set())
        self._names = heads | {symbol.name for symbol in symbols if not isinstance(symbol, str)}
        self._undefined = self._names - heads if start else set()
        self._prefixes = {
            name[:length]
            for name in filter(_BARE_NAME.fullmatch, self._names)
            for length in range(2, len(name) + 1)
        }
        self._stems = {name[0] for name in self._names if name[1:2].isdigit()}  # As in `q0`.
        self._initials = {terminal[:1] for terminal in terminals}
        self._long_terminals = [terminal for terminal in terminals if len(terminal) > 1]
        self._plainly_right_linear = all(map(Rule.is_right_linear, rules)) and not all(
            map(Rule.is_left_linear, rules)
        )
        # With no alphabet, an `e` that only ever stands alone might be the empty word.
        self._e_is_evident = not start or any("e" in body and body[1:] for _, body in rules)
        self._empty = "''" if spellings.EMPTY_WORD in terminals else spellings.EMPTY_WORD
        self.arrow = "-->" if "->" in terminals else "->"

    @classmethod
    def of(cls, grammar: Grammar, alphabet: Alphabet = ()) -> "Speller":
        return cls(grammar.rules, grammar.start, alphabet)

    def rule(self, rule: Rule) -> str:
        return f"{self.name(rule.head)} {self.arrow} {self.body(rule.body)}"

    def body(self, symbols: Sequence[Symbol], spaced: bool = False) -> str:
        spelled = [self._terminal(s) if isinstance(s, str) else self.name(s) for s in symbols]
        if len(symbols) == 1 and not isinstance(symbols[0], str):
            return _angled(symbols[0].name) if self._splits_alone(spelled[0]) else spelled[0]
        compact = not spaced and self._joins_safely(symbols, spelled)
        return ("" if compact else " ").join(spelled) or self._empty

    def name(self, nonterminal: Nonterminal) -> str:
        name = nonterminal.name
        if _SET_NAME.fullmatch(name) and self._initials.isdisjoint("{[("):
            return name
        if not _BARE_NAME.fullmatch(name) or name[0] in self._initials or _KEYWORD.search(name):
            return _angled(name)
        undefined = name in self._undefined
        return _angled(name) if undefined and (name == "E" or self._splits(name)) else name

    def _terminal(self, terminal: str) -> str:
        if terminal == "e" and not self._e_is_evident:
            return _quoted(terminal)
        plain = terminal.isascii() and len(terminal) == 1 and terminal.isalnum()
        return terminal if plain and not terminal.isupper() else _quoted(terminal)

    def _splits(self, name: str) -> bool:
        """Whether it starts with a shorter name."""
        return any(name[:length] in self._names for length in range(1, len(name)))

    def _splits_alone(self, spelled: str) -> bool:
        """Whether a name that is a whole right side could be read as several symbols."""
        if self._plainly_right_linear or not self._splits(spelled):
            return False
        return not self._initials.isdisjoint(spelled)

    def _joins_safely(self, symbols: Sequence[Symbol], spelled: list[str]) -> bool:
        joined = "".join(spelled)
        if (
            joined.lower() in spellings.EMPTY_NAMES
            or joined in spellings.DOUBTFUL_EMPTY
            or _KEYWORD.search(joined)
        ):
            return False
        if any(map(joined.__contains__, self._long_terminals)) or _has_crowded_names(symbols):
            return False
        for index, (symbol, word) in enumerate(zip(symbols, spelled, strict=True)):
            if word[0] == "'" or (isinstance(symbol, str) and word in self._stems):
                return False
            if isinstance(symbol, str) or word[0] in "<{":
                continue
            if self._splits_alone(word):
                return False
            following = "".join(spelled[index + 1 : index + 2])[:1]
            if following and (word in self._undefined or word + following in self._prefixes):
                return False
        return True


def _has_crowded_names(symbols: Sequence[Symbol]) -> bool:
    """`AB` is easy on the eye, but `S1S2` is not."""
    return any(
        not isinstance(left, str) and not isinstance(right, str) and len(left.name + right.name) > 2
        for left, right in pairwise(symbols)
    )


def _angled(name: str) -> str:
    words = name.split(" ")
    gap = " " if all(words) and not _KEYWORD.search(name) else _escape(" ")
    escaped = gap.join(_escaped(word, _SAFE_IN_BRACKETS) for word in words)
    for script in ("_{", "^{", "^'"):  # The reader would tidy these.
        escaped = escaped.replace(script, script[0] + _escape(script[1]))
    return f"<{escaped}>"


def _quoted(terminal: str) -> str:
    return f"'{_escaped(terminal, _SAFE_IN_QUOTES)}'"


def _escaped(text: str, safe: re.Pattern[str]) -> str:
    return "".join(c if safe.match(c) and _survives(c) else _escape(c) for c in text)


def _survives(character: str) -> bool:
    """Whether the reader leaves it as it is."""
    if character.isascii():
        return True
    from grader.notation.text.normalising import normalise

    return character not in spellings.EMPTY_SIGNS and normalise(character).value == character


def _escape(character: str) -> str:
    return f"\\u{{{ord(character):x}}}"
