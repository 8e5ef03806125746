"""Comments, bullets and other marks of layout, which are blanked before rules are looked for."""

import re

from grader.notation.grammar.grammar_text import GrammarText, blank
from grader.notation.grammar.syntax import ANGLED_NAME, ARROW, COVER, GROUPED_NAME, QUOTED
from grader.notation.text import Substitution, Substitutions, compiled

# Steps after `normalise`: pyformlang's tags, and `S(2)` where that is a left side.
NAME_STYLES = (
    Substitutions(
        '"(?:TER|VAR):',
        (
            Substitution(r'"TER:([^"\s]+)"', lambda match: f'"{match[1]}"'),
            Substitution(r'"VAR:([^"\s]+)"', lambda match: f"<{match[1]}>"),
        ),
    ),
    Substitutions(
        r"\(\d\)(?<=[A-Z^]...)[ \t]*→",
        (Substitution(r"(?<=[A-Z])\^?\((\d)\)", lambda match: f"_{{{match[1]}}}"),),
    ),
)

# A quote after a name is a prime.
_LITERAL = rf"""(?<![\w'"}})\]]){QUOTED}+|(?<=\w)"[^"\s|→]{{1,40}}"|{ANGLED_NAME}"""

# By the character that rules each out, when it is a terminal.
_COMMENTS = {
    "/": r"/\*(?:[^*/]|\*(?!/)|/(?!\*))*\*/|//.*",
    # Alone between arrow and bar, a hash is the empty word; against a symbol, it is a terminal.
    "#": (
        r"^#(?![ \t]*\|).*|^[ \t]+#(?![ \t]*(?:$|[|,;.}]|//)).*"
        r"|(?<=[^→|/\s])[ \t]+#(?![ \t]*(?:$|[,;./])).*"
        r"|(?<=[ \t])#(?=#{0,5}[ \t]+[^\s|,;.#/}]|[^\W\d]{3}).*"
    ),
    "~": r"~~[^~\n]+~~",  # Struck out.
    "%": r"^[ \t]*%.*|(?<=[ \t])% .*",
}

_DIVIDER = r"^[ \t]*[-=_*~+.]{3,}[ \t]*$"
_RULE_START = r"(?:^|(?<=[,;:{]))[ \t]*"
_RULE_AHEAD = r"(?=[^\s→|]{1,200}[ \t]{0,40}(?:→|[:=] ))"
_NUMBER = r"\(?(?:(?:[PRpr]|Q\.)?\d{1,4}|[a-z]|[ivx]{1,4}|(?:[A-Z]|[IVX]{2,4})(?=\)|\. ))"
_NUMBERING = rf"(?:(?:{_NUMBER}[.)]{{1,2}} ?){{1,3}}|\[\d+\]|\d+:?[ \t]|[①-⑳])"
_BULLET = r"[-*+•◦▪‣·●○■>$∴\uf0b7\uf0a7]"
_LAYOUT = (
    rf"\}}[ \t]*[U∪][ \t]*\{{[ \t]*{_RULE_AHEAD}",
    r"(?<=→)[ \t]*\{(?=[^{}→\n]*\|[^{}→\n]*\})",
    r"^[ \t]*(?:[${}>]|(?i:end)\.?)[ \t]*$",
    rf"^[ \t]*{_BULLET}[ \t]*(?=;)",  # Before a header, which left the semicolon.
    r"[✓✔✅☑∎](?=[ \t]*$)",
    r"\*\*(?=[\w<])(?=[^*\n]+\*\*)|(?<=[\w>:'}])\*\*(?!\*)",
    rf"{_RULE_START}(?:{_BULLET}[ \t]*|o[ \t]+){_RULE_AHEAD}",
    rf"^[ \t]*\|[ \t]*{_RULE_AHEAD}(?!.*\|[ \t]*$)",
    rf"(?<=[ \t])\(\d{{1,4}}\)[ \t]*{_RULE_AHEAD}",
)
_FIRST_NUMBER = rf"(?:^|(?<=[;:{{]))[ \t]*{_NUMBERING}[ \t]*{_RULE_AHEAD}"
# Unless rules are numbered, these end the rule before: `S -> 0A, 1. A -> 0`.
_LATER_NUMBER = rf"(?:(?<=,)[ \t]*{_NUMBERING}|(?<=[^\s|→])[ \t]+\d{{1,4}}[.)])[ \t]*{_RULE_AHEAD}"


def clear_layout(draft: GrammarText) -> None:
    """Afterwards the mask holds only rules, separators and unmarked prose."""
    _cover(draft, _LITERAL)
    for character, pattern in _COMMENTS.items():
        if character not in draft.alphabet and character in draft.mask:
            draft.take(pattern, lambda match: _take_comment(draft, match), around_rules=True)
    draft.take(_DIVIDER, lambda match: _take_comment(draft, match))
    for pattern in _LAYOUT:
        draft.take(pattern, blank)
    if draft.take(_FIRST_NUMBER, blank):
        draft.take(_LATER_NUMBER, blank)
    if not draft.alphabet.intersection("{[("):
        _cover(draft, GROUPED_NAME)


def _cover(draft: GrammarText, pattern: str) -> None:
    draft.mask = compiled(pattern).sub(lambda match: COVER * len(match[0]), draft.mask)


def _take_comment(draft: GrammarText, match: re.Match[str]) -> str:
    draft.spend("comment")
    place = draft.trimmed(*match.span())
    if ARROW in match[0] or "|" in match[0]:
        draft.notes.tell("rule-in-comment", place)
    elif match.string[match.start() - 1 : match.start()] in ("", "\n"):
        draft.headings.append(place)
    return blank(match)
