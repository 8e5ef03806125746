"""Telling a sentence about rules from the rules themselves."""

import re
from collections.abc import Iterable

from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.syntax import COVER, USUAL_NAME
from grader.notation.text import compiled
from grader.notation.text.spellings import EMPTY_SIGNS
from grader.notation.text.words import COMMON_WORDS, Words

# The last word before a rule that is meant: "and finally S -> a".
_LEADS_TO_RULE = r"""(?ix)
    (?: [:={.,] | \b(?: and|add|also|then|plus|finally|is|are|where|with|get|rules?|productions? ) )
    \s*$
"""
# But not after one of these: "we do not need the rule S -> a".
_DENIES = r"(?i)(?:\b(?:no|not|never|drop\w*|omit\w*)|n't)\b(?: \w+){0,3} (?:rule|production)s? *$"
# A sentence with one of these only talks about a rule.
_ONLY_MENTIONS = r"""(?ix)
    \b(?: examples?|note|remov\w+|delet\w+|replac\w+|renam\w+|becomes?|chang\w+|instead
        | deriv\w+|test\w*|check\w*|because|since )\b
"""

# And these, after it, take it back.
_WITHDRAWS = r"""(?ix)
    [ \t]\(? (?: (?:is|was|gets)[ ](?:not|removed|deleted|dropped|replaced)\b
              | (?:removed|deleted|dropped)[).]*$ )
"""
_REMARK_MARK = r"(?: (?:-+|<-+|←) |  |\t)\Z"

# Such as `G3`, `L(G) = ...`, `2b)` or anything before a colon.
_TITLE = rf"""(?x)
    .*:$ | [GL][\w'{COVER}]{{0,9}}(?:$|[ ]?[=:(∪·]|[ ][Uu+][ ])
  | \(?(?:Q?\d[\d.]{{0,9}}[a-z]?|[a-z])[.)]+$ | Q?\d+[a-z]?$
"""


class Prose(Words):
    def __init__(self, draft: GrammarText, names: Iterable[str]) -> None:
        super().__init__(draft.context.alphabet, names)
        self._symbol_characters = self.letters.union(*self.names, EMPTY_SIGNS, " \t,|", COVER)

    def is_text(self, line: str) -> bool:
        """Whether a line with no arrow is prose or a title, rather than a broken rule."""
        if self.letters.issuperset(line):
            return False
        if compiled(_TITLE).match(line) and not compiled(r"\w+ ?[:=][^*+({]*\|").match(line):
            return True
        opens_like_rule = compiled(rf"\||{USUAL_NAME}(?!\w)").match(line)
        if compiled(r"\S+ ?= ?\{?.*").match(line) and (self.within(line) or COVER in line):
            return True  # `L = {w | w ends in a}`
        if "|" in line and (opens_like_rule or not self._strange(line.rpartition("|")[2])):
            return False
        if len(line.split(maxsplit=3)) <= 3 and self.holds_right_side(line):
            return False
        if self.within(line) or is_formula(line[3:]):
            return True
        return not opens_like_rule and len(self._strange(line)) > 1

    def may_be_symbols(self, text: str) -> bool:
        is_title = compiled(_TITLE).match(text) and self._strange(text)
        return not is_title and not self.within(text)

    def remark_start(self, alternative: str) -> int | None:
        """Where symbols give way to words, as in `aS   loops on a` or `aS (from G1)`."""
        if " " not in alternative and "\t" not in alternative:
            return None
        words = [(w.start(), w[0]) for w in self.within(alternative) if w[0] != "or"]
        if words and compiled(_REMARK_MARK).search(alternative[: words[0][0]][-8:]):
            sure = True
        elif self._is_open:  # Any word may be a string of terminals.
            sure = len(words) > 1 and any(word in COMMON_WORDS for _, word in words)
        else:
            sure = len(words) > 1 or any(len(word) > 3 or word in COMMON_WORDS for _, word in words)
        if not sure or words[0][0] == 0:
            return None
        before = alternative[: words[0][0]]
        gap = compiled(r"[ \t]{2}|\t| [-(\[:<←]").search(before)
        start = gap.start() if gap else max(before.rfind(" "), 0)
        return start or None

    def holds_right_side(self, text: str) -> bool:
        """Whether it has a word like `aB`: terminals, then a nonterminal."""
        words = compiled(r"(?<![\w'])([a-z\d]{1,9})([A-Z][\w']{0,9})").findall(text)
        return any(name in self.names and self.letters.issuperset(word) for word, name in words)

    def _strange(self, text: str) -> set[str]:
        return set(text) - self._symbol_characters


def is_formula(text: str) -> bool:
    return compiled("[*+∪∩^=∈≥]").search(text) is not None


def leads_to_rule(lead: str) -> bool:
    ending = lead[-40:]
    return bool(compiled(_LEADS_TO_RULE).search(ending)) and not compiled(_DENIES).search(ending)


def withdraws_rule(right_side: str) -> bool:
    return "|" not in right_side and compiled(_WITHDRAWS).search(right_side) is not None


def only_mentions_rules(words: Iterable[re.Match[str]]) -> bool:
    return any(compiled(_ONLY_MENTIONS).match(word[0]) for word in words)
