"""LaTeX and Typst, rewritten as the characters that they print."""

import re

from grader.notation.steps import Step, Steps

_COMMANDS_BY_MEANING = {
    "→": "to rightarrow longrightarrow rarr Rightarrow Longrightarrow Rarr rArr implies mapsto "
    "longmapsto Coloneqq coloneqq textrightarrow",
    "|": "mid vert textbar lvert rvert |",
    "ε": "epsilon varepsilon Epsilon eps e textepsilon lambda Lambda",
    "∅": "emptyset varnothing empty phi",
    "∪": "cup",
    "∨": "vee lor",
    "∩": "cap",
    "·": "cdot circ",
    "*": "ast star",
    "'": "prime",
    "δ": "delta",
    "Δ": "Delta",
    "Σ": "Sigma sum",
    "<": "langle lt textless",
    ">": "rangle gt textgreater",
    "{": "{ lbrace",
    "}": "} rbrace",
    "...": "dots ldots cdots",
    " ": "quad qquad space enspace thinspace hfill item hline , ; : !",
    "\n": "newline par cr",
    "": "left right big Big bigl bigr displaystyle noindent nonumber notag centering rm bf it tt",
}
_COMMANDS = {
    command: meaning
    for meaning, commands in _COMMANDS_BY_MEANING.items()
    for command in commands.split()
} | {" ": " ", "&": "&", "#": "#", "$": "$", "_": "_", "%": "%", "*": "*"}

_FONT = r"\\(?:(?:text|math)(?:rm|it|tt|bf|sf|cal|normal)?|mbox|emph|operatorname|boxed) ?"
_UNWRAP = Step(_FONT + r"\{((?:[^{}\n]|\{[^{}\n]*\})*)\}", lambda match: match[1])


def _command(match: re.Match[str]) -> str:
    return _COMMANDS.get(match[1], match[0])


def _without_dollars(match: re.Match[str]) -> str:
    """A dollar is also a spelling of ε, so a pair of them must look like mathematics."""
    inside = match[1]
    opens_line = match.string[match.start() - 1 : match.start()] in ("", "\n")
    tight = inside == inside.strip() and (inside[0].isalnum() or inside[0] in "({<→_^*")
    if opens_line or tight or "\\" in inside or inside in ("|", "->"):
        return inside
    return match[0]


DOLLARS = Steps(
    r"\$",
    (
        Step(r"(?<!\\)\$\$", ""),
        Step(r"(?<!\\)\$((?:[^$\n\\]|\\.)+)\$", _without_dollars),
    ),
)

# As a whole alternative, it is the empty word.
_LONE_AMPERSAND = r"(?:[|/>→=]|\\mid|\\to)[ \t]{0,9}&(?=[ \t]{0,9}(?:$|[|/,;.]|\\mid|\\\\))"

ALIGNMENT = Steps(
    r"\\begin\b|\\\\|&[ \t]*(?:\\[a-zA-Z]*(?:to|arrow)|->|→|::=)",
    (Step(rf"({_LONE_AMPERSAND})|(?<!\\)[&~]", lambda match: match[1] or " "),),
)

# With no command in sight, a backslash between spaces is a sign that its writer meant.
SPACES = Steps(r"\\[a-zA-Z]", (Step(r"(?<!\S)\\ ", " "),))

COMMANDS = Steps(
    r"\\",
    (
        Step(r"\\begin\{(?:array|tabular|alignat\*?)\}\{[^{}\n]*\}", ""),
        Step(r"\\(?:begin|end|label|tag|[hv]space\*?)\{[^{}\n]*\}", ""),
        Step(r"\\(?:documentclass|usepackage)\b.*", ""),
        Step(r"\\\\(?:\[[\w.]+\])?", "\n"),
        Step(r"\\[][()]", ""),
        _UNWRAP,
        _UNWRAP,  # Once more, for a font inside a font.
        Step(r"\\([a-zA-Z]+|[^ \n]|(?<=\S\\) )(?:\{\})?", _command),
        Step(r"\^(?:'|\{'+\})", lambda match: match[0].strip("^{}")),
    ),
)

LATEX = (DOLLARS, ALIGNMENT, SPACES, COMMANDS)
