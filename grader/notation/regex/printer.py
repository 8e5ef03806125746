"""A regex as text, with no more brackets or quotes than it needs to read back the same."""

from grader.automata import Alphabet
from grader.languages import Dialect, Regex
from grader.languages.regex import fold
from grader.limits import SPELLED_CLASS_SYMBOLS
from grader.notation.text import spellings

_UNION, _CONCATENATION, _POSTFIX, _ATOM = range(4)  # How tightly each binds.
_CONSTANTS = {"nothing": spellings.EMPTY_SET, "epsilon": spellings.EMPTY_WORD}
_WORDS = spellings.EMPTY_NAMES | {word for word in spellings.DOUBTFUL_EMPTY if len(word) > 2}


def print_regex(
    regex: Regex, dialect: Dialect = "textbook", alphabet: Alphabet = (), *, sigma: bool = False
) -> str:
    """With `sigma`, a union of all the letters of a large alphabet is written `Σ`."""
    symbols = regex.symbols()
    gap = " " if any(len(symbol) > 1 for symbol in (*symbols, *alphabet)) else ""
    misleading = _misleading_letters(regex, symbols, spaced=bool(gap))
    textbook = dialect == "textbook"
    postfix = {"star": "*", "optional": "?", "plus": "⁺" if textbook else "+"}

    def combine(node: Regex, operands: list[tuple[str, int]]) -> tuple[str, int]:
        if sigma and len(operands) > SPELLED_CLASS_SYMBOLS and node.letters() == set(alphabet):
            return "Σ", _ATOM
        if node.operator == "union":
            return ("+" if textbook else "|").join(text for text, _ in operands), _UNION
        if node.operator == "concatenation":
            return gap.join(_bracketed(o, _CONCATENATION) for o in operands), _CONCATENATION
        if node.operator in postfix:
            return _bracketed(operands[0], _ATOM) + postfix[node.operator], _POSTFIX
        if node.operator in _CONSTANTS:
            return _CONSTANTS[node.operator], _ATOM
        symbol = node.symbol
        bare = len(symbol) == 1 and symbol.isascii() and symbol.isalnum()
        return symbol if bare and symbol not in misleading else spellings.in_quotes(symbol), _ATOM

    return fold(regex, combine)[0]


def _bracketed(operand: tuple[str, int], needed: int) -> str:
    text, binding = operand
    return text if binding >= needed else f"({text})"


def _misleading_letters(regex: Regex, symbols: set[str], *, spaced: bool) -> set[str]:
    """Letters that a reader with no alphabet could take for ε, for union or for part of a word."""
    lowered = {symbol.lower() for symbol in symbols}
    letters = {word[0] for word in _WORDS if lowered.issuperset(word)}
    if spaced:
        letters |= {"u", "o"}
    letters |= {letter.upper() for letter in letters}
    joined = {
        operand.symbol
        for node in regex.nodes()
        if node.operator != "union"
        for operand in node.operands
    }
    return letters | ({"e", "E"} - joined)
