"""The marks that make a state the start or accepting where it is written: `->p`, `*q`."""

from grader.messages import Span
from grader.notation.automaton import forms
from grader.notation.automaton.draft import Draft, Written
from grader.notation.automaton.layout import outline
from grader.notation.steps import compiled


def without_marks(text: str, span: Span, draft: Draft) -> str:
    """The state that `text` names. Its marks go into the draft."""
    match = None if text.isalnum() else compiled(forms.MARKED_STATE).fullmatch(outline(text))
    if not match:
        return text
    state = text[slice(*match.span("state"))]
    add_marks(match["before"] + match["after"], Written(state, span), draft)
    return state


def add_marks(marks: str, states: Written, draft: Draft) -> None:
    for role, meaning in forms.MARK_MEANINGS.items():
        if compiled(meaning).search(marks):
            draft.lists[role].append(states)


def without_annotations(listed: Written, draft: Draft) -> Written:
    """A list of states less the marks and remarks beside them, which go into the draft."""
    text, span = listed
    if not any(sign in text for sign in "(*>→"):
        return listed
    pieces, end = [], 0
    for match in compiled(forms.ANNOTATED_STATE).finditer(outline(text)):
        state = without_marks(text[match.start() : match.end("after")], span, draft)
        if match["remark"]:
            draft.leave_unread(Written(text[slice(*match.span("remark"))], span), beside=state)
        pieces += [text[end : match.start()], state]
        end = match.end()
    return Written("".join([*pieces, text[end:]]), span)
