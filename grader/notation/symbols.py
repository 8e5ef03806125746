"""The spellings of the empty word, the empty set and subscripted names."""

import re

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
