"""The shapes of names and quoted terminals, as patterns over normalised text."""

import re

ARROW = "→"
BLANK_LINE = r"\n[ \t]*\n"

# Any statement about the start symbol holds one of these.
START_WORDS = "start|ini[tcz]ial|axiom|assiom|d[eé]part|ачальн|开始符"

# Quotes and bracketed names are covered with this, so that what they hold is never a separator.
COVER = "▒"

_SCRIPT = r"\{[^{}\s|→]{1,40}\}"
BARE_NAME = rf"\w(?:[\w'\u0300-\u036f]|(?<=_){_SCRIPT}|\^(?:{_SCRIPT}|[\w*+])|-(?=\w))*[\"*]?"
ANGLED_NAME = r"<[^<>|→\n]+>"
# Sets and pairs of states, as the subset and product constructions name them.
GROUPED_NAME = (
    rf"\{{(?:[^{{}}|→\n]|{_SCRIPT})*\}}"
    r"|\[[^][|→\n]+\]"
    r"|\([\w'{}]+(?:, ?[\w'{}]+)*\)"
)
NAME = rf"(?:{ANGLED_NAME}|{GROUPED_NAME}|{BARE_NAME})"

QUOTED = r"""(?:'[^'\n→]{0,200}'|"[^"\n→]{0,200}")"""

# What may be a left side, and its arrow. It starts only where a word does, which keeps it linear.
_HEAD_CHARACTER = r"[^\s,;:.|{}()=→]"
HEAD_AND_ARROW = rf"(?:(?<!{_HEAD_CHARACTER})({_HEAD_CHARACTER}+)[ \t]*)?→"

# The usual look of a nonterminal: `A`, `S'`, `q0`, `B_{2}`, or anything in brackets.
USUAL_NAME = rf"(?:[A-Z]|[a-z](?=_?[\d{COVER}])|{COVER})[\d_'{COVER}]*"


def names_one_source(text: str) -> bool:
    first = re.search(r"(?i)\b[GL]_?\{?1|\bfirst (?:gr|la|pa|one)|\bgrammar (?:1|one)", text)
    second = re.search(r"(?i)\b[GL]_?\{?2|\bsecond (?:gr|la|pa|one)|\bgrammar (?:2|two)", text)
    return bool(first) != bool(second)
