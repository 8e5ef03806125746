"""The spellings of ε, ∅ and subscripted names, reserved words, and quotes for any other text."""

import re

from grader.notation.text.normalising import normalise
from grader.notation.text.rewriting import Substitution, Substitutions

EMPTY_WORD = "ε"
EMPTY_SET = "∅"

# These mean the empty word wherever they stand, unless they are in the alphabet.
EMPTY_SIGNS = frozenset("εϵɛƐℇℰЄєԑ€∈∊λƛΛɅ\uf065\uf06c\uf04c")
# So do these, in any letter case.
EMPTY_NAMES = frozenset({"eps", "epsilon", "varepsilon", "épsilon", "lambda", "lamda"})
# These mean it only as a whole alternative or label, and where they can be nothing else.
DOUBTFUL_EMPTY = frozenset(
    {*"eE&#$@_~!*-^∧⋀ξ", "**", "<>", "()", "empty", "null", "nil", "vazio", "vide"}
)
EMPTY_SET_SIGNS = frozenset("∅Øø⌀ϕφΦ\uf0c6")

_NUMBER_SUBSCRIPT = re.compile(r"(?<=[^\W\d_]|')_(?:\{(\d+)\}|(?=\d))")
_BRACED_SCRIPT = re.compile(r"([_^])\{(\w+)\}")


def plain_name(name: str) -> str:
    """One spelling for a name after `normalise`: `q_{0}`, `q_0` and `q0` all give `q0`."""
    if "_" in name or "^" in name:
        name = _BRACED_SCRIPT.sub(r"\1\2", _NUMBER_SUBSCRIPT.sub(r"\1", name))
    return name


NO_STATE_WORDS = frozenset({"none", "null", "nil", "undefined"})
JOINING_WORDS = frozenset({"and", "where"})


QUOTED = r"""(?:'[^'\n]+'|"[^"\n]+")"""

_ESCAPE = r"\\u\{([0-9a-f]{1,5}|10[0-9a-f]{4})\}"

_FRAGILE = "$^&~"  # `normalise` takes these for LaTeX or not, depending on the text around them.

# A step before `normalise`, so that such a sign can still be printed as itself.
QUOTED_SIGNS = Substitutions(
    "'", (Substitution(f"'([{_FRAGILE}])'", lambda match: f"'{_by_code(match[1])}'"),)
)


def in_quotes(text: str) -> str:
    """What a reader would rewrite, or a screen not show, is written by its code: `\\u{5c}`."""
    mark = '"' if "'" in text else "'"
    untouched = text.isprintable() and normalise(text).value == text
    if len(text) > 1 and not set(text).isdisjoint(_FRAGILE):
        untouched = False
    return mark + "".join(_written(character, mark, untouched) for character in text) + mark


def unquote(quoted: str) -> str:
    return re.sub(_ESCAPE, _unescaped, quoted[1:-1]) if "\\" in quoted else quoted[1:-1]


def _written(character: str, mark: str, untouched: bool) -> str:
    plain = untouched or (character.isascii() and character.isalnum())
    return character if plain and character not in (mark, "\\") else _by_code(character)


def _by_code(character: str) -> str:
    return f"\\u{{{ord(character):x}}}"


def _unescaped(match: re.Match[str]) -> str:
    code = int(match[1], 16)
    return match[0] if 0xD800 <= code <= 0xDFFF else chr(code)  # Surrogates are not text.
