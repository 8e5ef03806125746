"""Rules whose arrow is another sign, such as `S: aA` or `S = aA`."""

from collections import Counter

from grader.limits import RULES, LimitExceededError
from grader.notation.grammar.draft import Draft
from grader.notation.grammar.notes import Place
from grader.notation.grammar.prose import Prose, is_formula
from grader.notation.grammar.syntax import ARROW, COVER, HEAD_AND_ARROW, USUAL_NAME
from grader.notation.steps import compiled

# `à`, `è` and `®` are what Word's arrows turn into when their font is lost.
_SIGN = "[-:=>]{2}(?= )|[-:=>àè®]"
_CUSTOMARY_SIGNS = (":", "=")
_RULE = (
    rf"(?:^|(?<=[,;{{]))[ \t]*(?P<head>[\w'{COVER}]{{1,200}}?)[ \t]*"
    rf"(?P<sign>{_SIGN})(?=(?P<body>[^\n,;]{{1,400}}))"
)
_TITLE_INITIALS = "GLQ"  # Of a grammar, a language or a question.


def written_heads(draft: Draft) -> set[str]:
    """Names before an arrow that follows a separator: never a later step of a derivation."""
    pattern = compiled(rf"(?:^|[,;:{{])[ \t]*(?!→){HEAD_AND_ARROW}")
    return {draft[Place(*match.span(1))] for match in pattern.finditer(draft.mask)}


def mend_arrows(draft: Draft) -> None:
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
        if not _may_be_right_side(body, prose):
            continue
        usual = bool(compiled(USUAL_NAME).fullmatch(head))
        if only_kind:
            is_rule = usual or used[head] > 1 or not without_names.words(head)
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
    return bool(body) and ARROW not in body and body[-1] != ":" and not prose.words(before_remark)
