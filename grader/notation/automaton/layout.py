"""One spelling for a typed automaton's characters, and its lists cut into items."""

import re
from collections.abc import Collection

from grader.notation.normalise import CHARACTER_STEPS
from grader.notation.quoting import QUOTED, QUOTED_SIGNS
from grader.notation.steps import Step, Steps, compiled, rewrite
from grader.notation.text import Text

_QUOTES = rf"(?<![\w'])(?:{QUOTED})+"  # After a name, `'` is a prime.
_OPENING, _CLOSING = "([{", ")]}"

# These come first, because the shared steps would drop a LaTeX table's column marks.
_LATEX = (
    Steps(r"\\begin\{tabular|\\hline|\\begin\{array\}\{[^}]{0,40}\|", (Step(r"(?<!\\)&", "\t"),)),
    Steps(
        r"\\",
        (
            Step(r"\\(?:(?:top|mid|bottom)rule|cline\{[^{}\n]*\})", ""),
            Step(r"\\(?:leftarrow|gets)\b", "←"),
            Step(r"\\leftrightarrow\b", "↔"),
            Step(r"\\xrightarrow\{((?:[^{}\n]|\{[^{}\n]*\}){1,80})\}", lambda m: f" --{m[1]}--> "),
        ),
    ),
)
_DECORATION = Steps(
    r"_\{|\*\*|\^|  ",
    (
        Step(rf"{_QUOTES}|\*\*([^*\n]+)\*\*|\^\{{?(\*)\}}?", lambda m: m[1] or m[2] or m[0]),
        Step(rf"{_QUOTES}|_\{{(\w+)\}}", lambda match: f"_{match[1]}" if match[1] else match[0]),
        Step(rf"({_QUOTES})| {{2,}}", lambda match: match[1] or " "),
    ),
)
_EMPTY_STRINGS = Steps(
    "''|\"\"", (Step(rf"(?<=[\s,({{])(?:''|\"\")(?=[\s,:)])|({_QUOTES})", lambda m: m[1] or "ε"),)
)
# A state's moves as YAML or Python has them: `p: {a: q, b: p}`.
_KEY = r"""(?:\b\w+|'[^'\n]{0,40}'|"[^"\n]{0,40}")"""
_MAPPINGS = Steps(
    rf": ?\{{ ?{_KEY}:",
    (
        Step(
            rf"(?<=:) ?\{{ ?({_KEY}:(?:[^{{}}\n]|\{{[^{{}}:\n]*\}})*)\}}",
            lambda match: " " + compiled(rf"({_KEY}):").sub(r"\1 ->", match[1]),
        ),
    ),
)
_MERMAID = Steps(
    r"^[ \t]*stateDiagram",
    (
        Step(r"^[ \t]*(?:stateDiagram\S*|direction \w\w)[ \t]*$", ""),
        Step(r"\[\*\] ?--> ?(\w+)", lambda match: f"start: {match[1]}"),
        Step(r"\b(\w+) ?--> ?\[\*\]", lambda match: f"accept: {match[1]}"),
    ),
)


def normalised(typed: str, alphabet: Collection[str] | None) -> Text:
    own_steps = (_DECORATION, _EMPTY_STRINGS, _MAPPINGS, _MERMAID)
    return rewrite(Text(typed), (QUOTED_SIGNS, *_LATEX, *CHARACTER_STEPS, *own_steps), alphabet)


def outline(text: str) -> str:
    """The text with all that is quoted turned into letters, so that patterns see a plain name."""
    if "'" not in text and '"' not in text:
        return text
    return compiled(_QUOTES).sub(lambda match: "Z" * len(match[0]), text)


def depth_change(outlined: str) -> int:
    return sum(map(outlined.count, _OPENING)) - sum(map(outlined.count, _CLOSING))


def cut(text: str, separators: str) -> list[str]:
    """Split at each of these characters that is outside brackets and quotes."""
    pieces, start, depth = [], 0, 0
    for match in compiled(f"[{re.escape(separators + _OPENING + _CLOSING)}]").finditer(
        outline(text)
    ):
        depth += (match[0] in _OPENING) - (match[0] in _CLOSING)
        if depth == 0 and match[0] in separators:
            pieces.append(text[start : match.start()].strip())
            start = match.end()
    return [*pieces, text[start:].strip()]


def items(text: str) -> list[str]:
    """The members of a list, however they are set apart."""
    return [text] if text.isalnum() else [item for item in cut(text, ",;| \t\n") if item]


def unbraced(text: str) -> str:
    """The inside of a list that is wholly in one pair of braces."""
    return text[1:-1] if text[:1] + text[-1:] in ("{}", "[]") and len(items(text)) == 1 else text
