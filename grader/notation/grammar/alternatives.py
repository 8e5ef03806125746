"""Splitting one right side into its alternatives."""

import re
from collections.abc import Iterator

from grader.limits import RULES, LimitExceededError
from grader.notation.grammar.grammar_text import GrammarText, blank
from grader.notation.grammar.sentences import Prose, leads_to_rule, withdraws_rule
from grader.notation.grammar.syntax import ARROW, COVER
from grader.notation.text import Place, compiled

# Punctuation, a doubled bar, or what may be a word after a symbol.
_MORE_THAN_SYMBOLS = rf"[^\w' \t|{COVER}]|\|\||[^ \t|][ \t]+(?:[^\W\d_]{{2}}|[Il] )"
# What stands in for a bar between two symbols, unless it is a symbol itself.
_OTHER_BAR = r"""(?x)
    (?<=[^\s|/]) [ ]* (/) (?=[ ]*[^\s|/])
  | (?<=[^\s|]) [ ]+ (or|Or|OR|ou|oder|[Il\\∨]) (?=[ ]+[^\s|])
  | (?<=[^\s|,]) (,) (?=[ ]?[^\s|,])
"""
_MAY_HOLD_OTHER_BAR = r"[/,]| [oOIl\\∨]"
_LOOKS_LIKE_BAR = ("I", "l", "\\")  # Only for a writer who did not find the bar's key.
_LISTED = r"(?:[a-z\d] )?[^\s,|]+"
_BARE_LIST = rf"{_LISTED}(?:, ?{_LISTED})+"  # Commas count only in such a list: `aS, b`.

_BRACKETED = rf"(?<=[^\s|→])[ \t]+(\([^()\n]*\)|{COVER}+)(?=[ \t]*(?:$|[|,;.}}]))"
_SHORT_REMARK = r"\((?:\d+|[GL]_?\{?\d\}?|\w+ [\w ,'{}]+)\)"


def split_alternatives(draft: GrammarText, prose: Prose, body: Place) -> list[Place]:
    """An empty place is an alternative with nothing written in it."""
    if not compiled(_MORE_THAN_SYMBOLS).search(draft.mask, *body):
        return _between_bars(draft, body)
    draft.spend("odd right side")
    body = _without_ending(draft, _without_remark(draft, prose, _without_ending(draft, body)))
    written = draft.masked(body)
    bars = [match.span() for match in compiled(r"\|+").finditer(written)]
    for start, end in bars:
        if end - start > 1:  # `||` is a programmer's "or" more often than an empty alternative.
            draft.notes.tell("unusual-bar", Place(body.start + start, body.start + end))
    bars += _other_bars(draft, prose, body)
    if len(bars) > RULES:
        raise LimitExceededError("rules", RULES)
    bars.sort()
    starts = [0, *(end for _, end in bars)]
    ends = [*(start for start, _ in bars), len(written)]
    return [
        draft.trimmed(body.start + start, body.start + end)
        for start, end in zip(starts, ends, strict=True)
    ]


def _between_bars(draft: GrammarText, body: Place) -> list[Place]:
    """What the longer way gives for a right side of only symbols and single bars."""
    pieces = draft.masked(body).split("|")
    if len(pieces) > RULES:
        raise LimitExceededError("rules", RULES)
    places = []
    start, last = body.start, draft.trimmed(*body).end
    for piece in pieces:
        rest = piece.lstrip(" \t")
        at = min(start + len(piece) - len(rest), last)
        places.append(Place(at, at + len(rest.rstrip(" \t"))))
        start += len(piece) + 1
    return places


def _other_bars(draft: GrammarText, prose: Prose, body: Place) -> Iterator[tuple[int, int]]:
    written = draft.masked(body)
    if not compiled(_MAY_HOLD_OTHER_BAR).search(written):
        return
    ruled_out = set() if compiled(_BARE_LIST).fullmatch(written) else {","}
    if "|" in written or draft.context.alphabet is None:
        ruled_out.update(_LOOKS_LIKE_BAR)
    for match in compiled(_OTHER_BAR).finditer(written):
        draft.spend("bar")
        start, end = match.span(match.lastindex or 0)
        sign = written[start:end]
        is_symbol = sign in draft.alphabet or sign in prose.names or draft.alphabet.issuperset(sign)
        if not is_symbol and sign not in ruled_out:
            draft.notes.tell("unusual-bar", Place(body.start + start, body.start + end))
            yield start, end


def _without_ending(draft: GrammarText, body: Place) -> Place:
    """Drop the punctuation that ends a rule, or the set that it stands in."""
    body = draft.trimmed(*body)
    written = draft.masked(body)
    if written.endswith("..."):
        return body
    kept = written.rstrip(draft.not_terminals(",.}\\") + " \t")
    after_symbol = kept.endswith("$") and kept[:-1].rstrip()[-1:] not in ("", "|")
    if after_symbol and draft.alphabet and "$" not in draft.alphabet:
        draft.notes.tell("end-mark", Place(body.start + len(kept) - 1, body.start + len(kept)))
        kept = kept[:-1].rstrip()
    return Place(body.start, body.start + len(kept))


def _without_remark(draft: GrammarText, prose: Prose, body: Place) -> Place:
    written = draft.masked(body)
    last = written.rfind("|") + 1
    last += len(written[last:]) - len(written[last:].lstrip())
    start = prose.remark_start(written[last:])
    if start is None:
        return body
    start += last
    remark = draft.trimmed(body.start + start, body.end)
    if prose.holds_right_side(written[start:]) and written[start:].lstrip()[0] != "(":
        raise draft.notes.refusal("rule-in-sentence", remark)
    draft.notes.tell("text-not-read", remark)
    return Place(body.start, body.start + start)


def take_bracketed_remarks(draft: GrammarText, prose: Prose) -> None:
    """Such as `(from G1)` after any alternative. One may quote a rule: `(was A -> a)`."""

    def take(match: re.Match[str]) -> str:
        place = Place(*match.span(1))
        lead = match.string[max(0, place.start - 200) : place.start].rpartition("\n")[2]
        in_rule = ARROW in lead or "|" in lead
        if not in_rule or not _is_remark(draft, prose, draft[place]):
            return match[0]
        if withdraws_rule(lead.rpartition(ARROW)[2] + draft[place]):
            return match[0]
        draft.notes.tell("text-not-read", place)
        return blank(match)

    if "(" in draft.value or "[" in draft.value:
        draft.take(_BRACKETED, take)


def _is_remark(draft: GrammarText, prose: Prose, bracketed: str) -> bool:
    if bracketed[0] not in draft.not_terminals("(["):
        return False
    if bracketed[1:-1] in prose.names or bracketed in prose.names:
        return False
    if ARROW in bracketed or "|" in bracketed:
        words = prose.within(bracketed)
        return bool(words) and words[0].start() == 1 and not leads_to_rule(words[0][0])
    return bool(prose.within(bracketed) or compiled(_SHORT_REMARK).fullmatch(bracketed))
