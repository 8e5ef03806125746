"""What becomes of the text beside an automaton that is none of its statements."""

import re
from collections.abc import Collection

from grader.languages import Automaton
from grader.notation.automaton.automaton_text import items, unbraced
from grader.notation.automaton.statements import WORDING, Role, Statements, Written
from grader.notation.drawings.model import SAYS_ACCEPTING
from grader.notation.reading import Context, Notes
from grader.notation.text.layout import WORDING as LAYOUT_WORDING
from grader.notation.text.spellings import plain_name
from grader.notation.text.words import Words

_NAMED_LIST = r"([^:=]{1,40}?) ?[:=] ?(.+?)\.?"
_ROLES: dict[Role, str] = {"start": "start state", "accept": "accepting states"}
_SAYS_MOVE = r"(?i)[→>δ]|\b(?:loop|go(?:es)?\b|stay|remain|mov|lead|transition|other|else|self)"
_CLAUSES = r"[,;.\n]|\b(?:and|but|while)\b"
_CALLS_ACCEPTING = (
    r"(?i)(?!.*(?:\b(?:not?|non|never|if|only)\b|n't)).*\b(?:is|are|also) .*(?:accept|final)"
)
_LEGEND = r"[^\s:=]+ ?(?::|=(?!>)| - )(?!.*[>→])"  # `D0 = {p}`
_TITLE = r"[^\s→>]+|[^→>=*]*[=*][^→>]*"  # `M1`, `L = a*b`
_BROKEN_MOVE = r"\S{1,40}(?: \S{1,40})? ?(?:->|→) ?\S+ ?"
_TESTED_WORD = r"(?i)\S+ ?(?:->|→) ?(?:accepted|rejected)\W*"


def take_unnamed_lists(draft: Statements, states: Collection[str], notes: Notes) -> None:
    """States under a name that we do not know, as in `A = {q}`, fill a role that none has."""
    for text, span in list(draft.unread):
        named = re.fullmatch(_NAMED_LIST, text.strip())
        members = {plain_name(item) for item in items(unbraced(named[2]))} if named else set()
        if named and members and members < {*states} and plain_name(named[1]) not in states:
            roles = (role for role in _ROLES if role == "accept" or len(members) == 1)
            if role := next((role for role in roles if not draft.lists[role]), None):
                draft.unread.remove(Written(text, span))
                draft.lists[role].append(Written(named[2], span))
                note = notes.add(WORDING, "unnamed-list", span, text=text, what=_ROLES[role])
                notes.doubt(note, "gap")


def check_unread(draft: Statements, states: set[str], context: Context, notes: Notes) -> None:
    """A sentence, a legend or a title is passed over. What may be a broken move is refused."""
    words = Words(context.alphabet, states)
    for text, span in draft.unread:
        is_title = re.fullmatch(_TITLE, text.strip()) and not _states_in(text, states)
        is_broken = re.fullmatch(_BROKEN_MOVE, text) and not re.fullmatch(_TESTED_WORD, text)
        is_prose = words.within(text) and not is_broken
        if not (states and (is_prose or is_title or re.match(_LEGEND, text))):
            raise WORDING.error("unreadable-line", span, text=text.strip())
        notes.add(LAYOUT_WORDING, "ignored-text", span, text=text.strip())


def doubt_unread(draft: Statements, automaton: Automaton, context: Context, notes: Notes) -> None:
    """Words may give what the automaton lacks: a move, or that a state accepts."""
    states, accepting = set(automaton.states), automaton.accepting
    given = {(source, label) for source, label, _ in automaton.transitions}
    ends = accepting - {source for source, _ in given}
    is_complete = all((s, (a,)) in given for s in states for a in context.alphabet or ())
    for text, span in (*draft.unread, *draft.asides):
        named = _states_in(text, states)
        beside = _states_in(draft.subjects.get(Written(text, span), ""), states)
        if beside and re.search(SAYS_ACCEPTING, text) and accepting.isdisjoint(beside + named):
            raise WORDING.error("accepting-in-remark", span, text=text, state=beside[0])
        clauses = (c for c in re.split(_CLAUSES, text) if re.match(_CALLS_ACCEPTING, c))
        said = filter(None, (_states_in(clause, states) for clause in clauses))
        adds_states = any(map(accepting.isdisjoint, said)) or (
            beside and named and " " not in text[6:]
        )
        adds_moves = ends.intersection(named[:1]) and re.search(r"(?i)\b(?:loop|stay|go)", text)
        note = WORDING.notice("unread-sentence", span, text=text)
        if adds_states or adds_moves:
            notes.doubt(note, "gap", "withdrawal")
        elif not (accepting or draft.lists["accept"]) or (
            not is_complete and re.search(_SAYS_MOVE, text) and _is_own(text, named)
        ):
            notes.doubt(note, "gap")


def _is_own(text: str, named: list[str]) -> bool:
    """Whether it speaks of this automaton's states, rather than of the language."""
    of_the_rest = re.search(r"(?i)other|else|missing|remaining|every state|all states", text)
    # A move to a trap changes no word.
    return bool(named or (of_the_rest and not re.search(r"(?i)\b(?:dead|trap|sink)\b", text)))


def _states_in(text: str, states: Collection[str]) -> list[str]:
    sets = (each.replace(" ", "") for each in re.findall(r"\{[^{}]*\}", text))
    return [
        name for name in map(plain_name, (*sets, *re.findall(r"\w+'*", text))) if name in states
    ]
