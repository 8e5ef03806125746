"""The lists that come with the transitions: `start: p`, `F = {q}`, `M = (Q, Σ, δ, p, F)`."""

import re

from grader.notation.automaton import automaton_text, patterns
from grader.notation.automaton.automaton_text import Cursor
from grader.notation.automaton.statements import WORDING, Role, Statements, Written
from grader.notation.text.spellings import plain_name

_TRANSITION_FUNCTION = r"(?:δ|Δ|delta|Delta|d|f|T)\w?'?"
_ONLY_ONCE: dict[Role, str] = {"start": "start state", "states": "states", "alphabet": "alphabet"}


class Headings:
    """Gathers the lists. A name such as `A` has a role only once the tuple has been seen."""

    def __init__(self, page: Cursor, draft: Statements) -> None:
        self._page = page
        self._draft = draft
        self._given: dict[Role, str] = {}
        self._definitions: dict[Written, tuple[str, Written]] = {}  # Name and list, by statement.
        self._roles: dict[str, Role] = {}

    def read_heading(self) -> int | None:
        match = self._page.match(patterns.HEADING)
        if not match or (not match["colon"] and match["list"].endswith(":")):
            return None  # `Final answer:`
        if not match["colon"] and self._page.is_sentence(match["list"]):
            return None
        role = next(role for role in patterns.HEADINGS if match[role])
        listed, end = self._list(match)
        self._draft.open_list = None if listed.text else role
        if listed.text:
            self._add(role, listed)
        return end

    def read_roles(self, pattern: str) -> int | None:
        """States with their roles in words, as in `p is the start state`."""
        match = self._page.match(pattern)
        if match:
            automaton_text.add_marks(
                match["marks"], self._page.written(*match.span("list")), self._draft
            )
        return match.end() if match else None

    def read_tuple(self) -> int | None:
        match = self._page.match(patterns.TUPLE)
        if match:
            self._add_tuple(self._page.written(*match.span("parts")))
        return match.end() if match else None

    def read_definition(self) -> int | None:
        match = self._page.match(patterns.DEFINITION)
        if not match:
            return None
        listed, end = self._list(match)
        statement = self._page.written(match.start(), end)
        self._draft.open_list = None
        if match["name"] == "Σ":  # Needed at once, to tell labels from states.
            self._add("alphabet", listed)
        else:
            self._definitions[statement] = plain_name(match["name"]), listed
            self._draft.leave_unread(statement)
        return end

    def read_marked_state(self) -> int | None:
        match = self._page.match(patterns.MARKED_STATE + r"[ \t]*$")
        if not match or not (match["before"] or match["after"]):
            return None
        automaton_text.without_marks(
            *self._page.written(match.start(), match.end("after")), self._draft
        )
        return match.end()

    def read_rest(self) -> int:
        rest = self._page.rest_of_line()
        if self._draft.open_list and not self._page.is_sentence(rest.text):
            self._draft.lists[self._draft.open_list].append(rest)
        else:
            self._draft.leave_unread(rest)
        return self._page.line_end

    def _list(self, match: re.Match[str]) -> tuple[Written, int]:
        """A list goes on over further lines until its brackets are closed."""
        page = self._page
        start, end = match.span("list")
        depth = automaton_text.depth_change(match["list"])
        while depth > 0 and end < len(page.outline):
            line_end = page.end_of_line(end + 1)
            depth += automaton_text.depth_change(page.outline[end:line_end])
            end = line_end
        text, span = page.written(start, end)
        if depth > 0:
            raise WORDING.error("unclosed-bracket", span, text=page.group(match, "list"))
        described = re.fullmatch(r"(?:\w+ ){2,9}[=:]? ?(\{.*\})\W*", text)  # `set of states {p}`
        is_described = described and not re.search(r"(?i)\b(?:all|but|except|not)\b", text)
        return Written(
            described[1] if described and is_described else text.rstrip(" \t.,;"), span
        ), end

    def _add(self, role: Role, listed: Written) -> None:
        if self._page.is_sentence(listed.text) and not re.search(r"\(|(?i:^all\b)", listed.text):
            self._draft.leave_unread(listed)  # `States: what was read so far`
            return
        is_again = role == "start" and role in self._given and bool(self._draft.moves)
        differs = self._given.setdefault(role, listed.text) != listed.text
        if (differs and role in _ONLY_ONCE) or (is_again and self._page.has_more_moves()):
            raise WORDING.error("repeated-heading", listed.span, what=_ONLY_ONCE[role])
        self._draft.lists[role].append(
            listed
            if role == "alphabet"
            else automaton_text.without_annotations(listed, self._draft)
        )

    def _add_tuple(self, written: Written) -> None:
        """Books differ on where δ goes, and on whether the alphabet comes first."""
        parts = automaton_text.cut(written.text, ",")
        others = [part for part in parts if not re.fullmatch(_TRANSITION_FUNCTION, part)]
        if len(parts) != 5 or len(others) != 4:
            raise WORDING.error("bad-tuple", written.span, text=f"({written.text})")
        states, alphabet, start, accept = others
        if states.startswith("Σ") or start in set(
            automaton_text.items(automaton_text.unbraced(alphabet))
        ) - set(automaton_text.items(automaton_text.unbraced(states))):
            states, alphabet = alphabet, states
        named: dict[Role, str] = {
            "states": states,
            "alphabet": alphabet,
            "start": start,
            "accept": accept,
        }
        for role, part in named.items():
            if re.fullmatch(patterns.NAME, part):
                self._roles[plain_name(part)] = role
                self._draft.fallbacks[role] = Written(part, written.span)
            else:
                self._add(role, Written(part, written.span))

    def finish(self) -> None:
        for statement, (name, listed) in self._definitions.items():
            if role := self._role_of(name, listed, statement):
                self._add(role, listed)
                self._draft.unread.remove(statement)
                self._draft.is_formal |= name == "Q"

    def _role_of(self, name: str, listed: Written, statement: Written) -> Role | None:
        if "=" not in statement.text and name not in ("Q", "F"):
            return None  # `q0: no a so far` says what a state is for.
        is_state = any(plain_name(move.source) == name for move in self._draft.moves)
        if is_state and (name not in ("Q", "F") and re.search("[{ ]", listed.text)):
            return None  # So do `q0 = no a so far` and `S = {p, q}`.
        if name in self._roles:
            return self._roles[name]
        if name == "S":
            return (
                "states"
                if len(automaton_text.items(automaton_text.unbraced(listed.text))) > 1
                else "start"
            )
        letters = patterns.LETTER_HEADINGS.items()
        return next((role for role, pattern in letters if re.fullmatch(pattern, name)), None)
