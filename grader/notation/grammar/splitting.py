"""Splitting a text into productions: a left side and the places of its alternatives."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from grader.limits import RULES, LimitExceededError
from grader.notation.grammar.alternatives import split_alternatives, take_bracketed_remarks
from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.sentences import (
    Prose,
    is_formula,
    leads_to_rule,
    only_mentions_rules,
    withdraws_rule,
)
from grader.notation.grammar.syntax import ARROW, COVER, HEAD_AND_ARROW, USUAL_NAME
from grader.notation.text import Place, compiled

# `à`, `è` and `®` are what Word's arrows turn into when their font is lost.
_SIGN = "[-:=>]{2}(?= )|[-:=>àè®]"
_CUSTOMARY_SIGNS = (":", "=")
_RULE = (
    rf"(?:^|(?<=[,;{{]))[ \t]*(?P<head>[\w'{COVER}]{{1,200}}?)[ \t]*"
    rf"(?P<sign>{_SIGN})(?=(?P<body>[^\n,;]{{1,400}}))"
)
_TITLE_INITIALS = "GLQ"  # Of a grammar, a language or a question.


def written_heads(draft: GrammarText) -> set[str]:
    """Names before an arrow that follows a separator: never a later step of a derivation."""
    pattern = compiled(rf"(?:^|[,;:{{])[ \t]*(?!→){HEAD_AND_ARROW}")
    return {draft[Place(*match.span(1))] for match in pattern.finditer(draft.mask)}


def mend_arrows(draft: GrammarText) -> None:
    """Put an arrow in the mask for each such sign. Beside real arrows, most are only labels."""
    if not compiled(_SIGN).search(draft.mask):
        return
    heads = written_heads(draft)
    only_kind = ARROW not in draft.mask
    matches = list(compiled(_RULE).finditer(draft.mask))
    if len(matches) > RULES:
        raise LimitExceededError("rules", RULES)
    draft.spend("unusual arrow", len(matches))
    if not matches:
        return
    prose = Prose(draft, heads | {match["head"] for match in matches})
    without_names = Prose(draft, ())
    used = Counter(compiled(r"[A-Z][\w']*|\b[a-z][a-z\d]*").findall(draft.mask))
    mask = list(draft.mask)
    for match in matches:
        head, body = match["head"], match["body"].strip()
        if not only_kind and draft[Place(*match.span("body"))].lstrip().startswith("{"):
            continue  # `A = {…}` names a set.
        if not _may_be_right_side(body, prose):
            continue
        usual = bool(compiled(USUAL_NAME).fullmatch(head))
        if only_kind:
            is_rule = usual or used[head] > 1 or not without_names.within(head)
        else:
            fresh = draft[Place(*match.span("head"))] not in heads
            is_rule = usual and fresh and head[0] not in _TITLE_INITIALS and not is_formula(body)
        if is_rule:
            mask[slice(*match.span("sign"))] = ARROW.ljust(len(match["sign"]))
            if not only_kind or match["sign"] not in _CUSTOMARY_SIGNS:
                draft.notes.tell("unusual-arrow", Place(*match.span("sign")))
    draft.mask = "".join(mask)


def _may_be_right_side(body: str, prose: Prose) -> bool:
    before_remark = body.partition(" (")[0]
    return bool(body) and ARROW not in body and body[-1] != ":" and not prose.within(before_remark)


class Production(NamedTuple):
    head: Place
    alternatives: list[Place]


_SET_OF_WORDS = r"\{[^A-Z|,]*,[^A-Z|]*\}"
_DOUBLE_ARROW = r"=>|[⇒⟹]|\\(?:Rightarrow|Longrightarrow|implies)"
_SINGLE_ARROW = r"->|[→⟶]|\\(?:to\b|rightarrow)"
_MAY_RAISE_DOUBT = r"\*|[a-z]{3}"
# No right side is more than one name.
_ONLY_NAMES = r"(?!.*(?:\||→(?! *[A-Z][\d']*(?!\w))))"
# Such as `in G2, S -> T and A -> C`.
_RENAMING = rf"(?=.*\b[Ii]n (?:G_?\d|the (?:first|second))){_ONLY_NAMES}"
# A heading on the line of its first rule, such as `After removing B:` or `G2 renamed:`.
_OUTCOME = r"(?i)(?:^\W*after \w+(?:ing|al|ion)|\brenamed)\b.*:\s*$"
_HARMLESS_DOUBTS = ("lead-in", "derivation", "renaming")  # Rules, for a name that has no others.
_USUAL_LINE = 40
_LONGEST_SENTENCE = 400
_PUNCTUATION = " \t,.;{}()[]"


def split_productions(draft: GrammarText) -> list[Production]:
    """Text that is not a rule is reported; text that looks like a broken rule is refused."""
    mend_arrows(draft)
    return _Splitter(draft).split()


def _is_outcome(lead: str, statement: str) -> bool:
    is_heading = compiled(_OUTCOME).search(lead[-_LONGEST_SENTENCE:])
    return bool(is_heading) and not compiled(_ONLY_NAMES).match(statement)


class _Splitter:
    def __init__(self, draft: GrammarText) -> None:
        self.draft = draft
        self.prose = Prose(draft, written_heads(draft))
        self.productions: list[Production] = []
        self.rule_count = 0
        self.carried_on = False  # Whether the last statement was a rule that broke off.
        typed = draft.notes.text.as_typed
        self.two_kinds_of_arrow = all(
            compiled(arrow).search(typed) for arrow in (_DOUBLE_ARROW, _SINGLE_ARROW)
        )

    def split(self) -> list[Production]:
        draft = self.draft
        take_bracketed_remarks(draft, self.prose)
        statements = list(self._statements())
        doubts = [self._doubt(*statement) for statement in statements]
        sure_heads = {
            draft[Place(*arrow.span(1))]
            for (_, arrows), doubt in zip(statements, doubts, strict=True)
            for arrow in arrows
            if not doubt
        }
        in_remark = False  # A line that starts with an arrow carries on the one above.
        for (place, arrows), doubt in zip(statements, doubts, strict=True):
            if not arrows:
                self._read_arrowless(place)
                continue
            if arrows[0][1]:
                in_remark = bool(doubt) and draft[Place(*arrows[0].span(1))] in sure_heads
            if in_remark and draft.notes.guess_at("text-not-read", place):
                continue
            if in_remark:
                self._read_rules(place, arrows)
            elif doubt and doubt not in _HARMLESS_DOUBTS:
                raise draft.notes.refusal(doubt, place)
            else:
                self._read_rules(place, arrows)
        return self.productions

    def _statements(self) -> Iterator[tuple[Place, list[re.Match[str]]]]:
        draft = self.draft
        for match in compiled(rf"[^\n{draft.not_terminals(';')}]+").finditer(draft.mask):
            if match[0].strip(_PUNCTUATION):
                place = draft.trimmed(*match.span())
                arrows = match[0].count(ARROW)
                if arrows:
                    draft.spend("arrow", arrows)
                else:
                    draft.spend("line of text", 1 + len(match[0]) // _USUAL_LINE)
                yield place, list(compiled(HEAD_AND_ARROW).finditer(draft.mask, *place))

    def _doubt(self, place: Place, arrows: list[re.Match[str]]) -> str | None:
        """Why a statement with arrows may be a derivation, or a sentence about a rule."""
        if not arrows:
            return None
        mask = self.draft.mask
        is_bare = len(arrows) == 1 and arrows[0].start() == place.start
        if is_bare and not compiled(_MAY_RAISE_DOUBT).search(self.draft.value, *place):
            return "derivation" if self._is_derivation_step(arrows[0], place) else None
        self.draft.spend("odd right side")
        for before, after in pairwise(arrows):
            between = mask[before.end() : after.start()].strip()
            if not after[1] or not between or between.endswith("|"):
                return "extra-arrow"
        if compiled(r"\^?\*[ \t]*[^\s|]").match(mask, arrows[0].end(), place.end) and (
            "*" not in self.draft.alphabet
        ):
            return "extra-arrow"
        lead = mask[place.start : arrows[0].start()]
        words = self.prose.within(mask[place.start : arrows[-1].start()])
        right_side = Place(arrows[-1].end(), place.end)
        statement = self.draft.masked(place)[:_LONGEST_SENTENCE]
        if _is_outcome(lead, statement):
            words = [word for word in words if word.start() >= len(lead)]
        if only_mentions_rules(words) or withdraws_rule(self.draft[right_side]):
            return "rule-in-sentence"
        if self._is_derivation_step(arrows[0], place):
            return "derivation"
        if len(arrows) > 1 and compiled(_RENAMING).match(statement):
            return "renaming"
        return "lead-in" if self.prose.within(lead) and not leads_to_rule(lead) else None

    def _is_derivation_step(self, arrow: re.Match[str], place: Place) -> bool:
        if not self.two_kinds_of_arrow or "|" in self.draft.masked(place):
            return False
        typed = self.draft.notes.text.typed(arrow.end() - 1, arrow.end())
        return compiled(_DOUBLE_ARROW).search(typed) is not None

    def _read_rules(self, place: Place, arrows: list[re.Match[str]]) -> None:
        draft, first = self.draft, arrows[0]
        has_lead = first.start() > place.start
        if not first[1] and (has_lead or not self.productions):
            raise draft.notes.refusal("missing-left-side", place)
        if has_lead:
            lead = draft.trimmed(place.start, first.start())
            self._read_lead(lead, Place(lead.start, first.end(1)))
        ends = [*map(self._end_before, arrows[1:]), place.end]
        for arrow, end in zip(arrows, ends, strict=True):
            head = Place(*arrow.span(1)) if arrow[1] else self.productions[-1].head
            self.productions.append(Production(head, []))
            self._add(Place(arrow.end(), max(end, arrow.end())))

    def _end_before(self, arrow: re.Match[str]) -> int:
        """Where a rule ends, given the next on its line. A separator here is never a terminal."""
        start = max(0, arrow.start() - 40)
        separator = compiled(r"(?:[,;]| and| or)[ \t]+\Z").search(
            self.draft.mask[start : arrow.start()]
        )
        return start + separator.start() if separator else arrow.start()

    def _read_lead(self, lead: Place, left_side: Place) -> None:
        """What stands before the first left side of a line."""
        written = self.draft.masked(lead)
        if not written.strip(_PUNCTUATION):
            return
        if written[-1] == "," and self._continues(written):
            self._continue(lead)
        elif written.rstrip("{ ")[-1:] in ":=" or self.prose.is_text(written):
            self.draft.pass_over(lead)
        else:
            raise self.draft.notes.refusal("bad-left-side", left_side)

    def _read_arrowless(self, place: Place) -> None:
        draft = self.draft
        written = draft.masked(place)
        if self._continues(written):
            self._continue(place)
        elif lost := compiled(rf"{USUAL_NAME}[ \t]*([?�]+)[ \t]*\S").match(draft.mask, *place):
            raise draft.notes.refusal("lost-character", Place(*lost.span(1)))
        elif self.prose.is_text(written) or compiled(_SET_OF_WORDS).fullmatch(draft[place]):
            self.carried_on = False
            draft.pass_over(place)
        else:
            code = "missing-left-side" if written.startswith("|") else "missing-arrow"
            raise draft.notes.refusal(code, place)

    def _continues(self, written: str) -> bool:
        if not self.productions:
            return False
        first = written.partition("|")[0]
        return not first or (
            self.carried_on and self.prose.may_be_symbols(first.partition("  ")[0].strip(" \t.,"))
        )

    def _continue(self, place: Place) -> None:
        """A bar at the end of one line and at the start of the next is the same bar."""
        alternatives = self.productions[-1].alternatives
        if self.carried_on and not self.draft[alternatives[-1]]:
            alternatives.pop()
        elif self.draft.mask[place.start] != "|":
            raise self.draft.notes.refusal("missing-arrow", place)
        self._add(Place(place.start + (self.draft.mask[place.start] == "|"), place.end))

    def _add(self, body: Place) -> None:
        alternatives = split_alternatives(self.draft, self.prose, body)
        self.productions[-1].alternatives.extend(alternatives)
        self.carried_on = not self.draft[alternatives[-1]]
        self.rule_count += len(alternatives)
        self.draft.spend("alternative", len(alternatives))
        if self.rule_count > RULES:
            raise LimitExceededError("rules", RULES)
