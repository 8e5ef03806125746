"""JFLAP's grammars, whose rules are stored with nothing between their symbols."""

import re
from typing import NamedTuple

from grader.languages.grammar import Grammar, Nonterminal, Rule, Symbol
from grader.limits import RULES, LimitExceededError
from grader.messages import Span
from grader.notation.jflap.tree import Element
from grader.notation.jflap.wording import WORDING
from grader.notation.letters import Letters, split_into
from grader.notation.notes import Notes
from grader.notation.reading import Context, Reading

_NAME = re.compile(r"[^\W\d_]\w*'*|[<(\[{][^<>]+[>)\]}]")


class _Production(NamedTuple):
    left: str
    right: str
    span: Span


def read_productions(root: Element, context: Context) -> Reading[Grammar]:
    productions = _productions(root)
    notes = Notes()
    terminals, variables = (
        [symbol.text for symbol in root.component(kind).all("symbol") if symbol.text.strip()]
        for kind in ("terminal_alph", "variable_alph")
    )
    # Version 8 lists as a terminal whatever was typed, so only its long symbols are news.
    letters = Letters(
        context, notes, filter(lambda t: t[1:] and not context.alphabet, terminals), jflap=True
    )
    heads = {production.left: production.span for production in reversed(productions)}
    sides = _Sides(letters, {*heads, *variables})
    for name, span in heads.items():
        if name not in variables:
            sides.check_head(name, span)
    spans: dict[Rule, Span] = {}
    for left, right, span in productions:
        for body in sides.bodies(right, span):
            spans.setdefault(Rule(Nonterminal(left), body), span)
        if len(spans) > RULES:
            raise LimitExceededError("rules", RULES)
    for rule, span in spans.items():
        for used in rule.nonterminals():
            if used.name not in heads:
                notes.add(WORDING, "undefined-nonterminal", span, name=used.name)
    declared = root.component("start_var").optional("value")
    start = declared.text.strip() if declared else ""
    if not start:
        start = productions[0].left
        if start != "S" and "S" in heads:
            notes.add(WORDING, "start-symbol", productions[0].span, start=start)
    elif start not in heads:
        notes.add(WORDING, "undefined-nonterminal", root.span, name=start)
    places: dict[object, Span] = {}
    places.update(spans.items())
    return Reading(Grammar(Nonterminal(start), tuple(spans)), notes.notices(), places)


def _productions(root: Element) -> list[_Production]:
    productions = []
    for element in root.all("production") or root.component("production_set").all("production"):
        left = element.optional("lhs") or element.required("left")
        right = (
            element.optional("rhs") or element.optional("right") or Element("", {}, element.span)
        )
        if left.text.strip():
            productions.append(_Production(left.text.strip(), right.text, right.span))
        elif right.text.strip():
            raise WORDING.error("jflap-missing-left-side", left.span, right=right.text)
    if not productions:
        raise WORDING.error("jflap-empty", root.span, parts="rules")
    return productions


class _Sides:
    def __init__(self, letters: Letters, names: set[str]) -> None:
        self._letters = letters
        self._names = names
        self._known = names | letters.known
        self._lengths = set(map(len, self._known))

    def check_head(self, name: str, span: Span) -> None:
        """JFLAP takes `S1` for two symbols, but it is plainly meant as one name. `aA` is not."""
        if len(name) == 1 and name.isupper():
            return
        in_context = name[0] in self._letters or sum(c in self._names for c in name) > 1
        if in_context or not _NAME.fullmatch(name) or (name[0].islower() and not name.islower()):
            raise WORDING.error("jflap-left-side", span, left=name)
        self._letters.notes.add(WORDING, "jflap-name", span, name=name)

    def bodies(self, right: str, span: Span) -> list[tuple[Symbol, ...]]:
        if "|" not in right or "|" in self._letters:
            return [self._body(right, span)]
        self._letters.notes.add(WORDING, "jflap-bar", span)
        return [self._body(alternative.strip(), span) for alternative in right.split("|")]

    def _body(self, right: str, span: Span) -> tuple[Symbol, ...]:
        letters = self._letters
        runs = [right] if " " in letters else right.split()
        if right and runs != [right]:
            letters.notes.add(WORDING, "jflap-spaces", span, text=right)
        if len(runs) == 1 and runs[0] not in self._names and self._is_empty_word(runs[0], span):
            letters.notes.add(WORDING, "jflap-typed-empty-word", span, text=runs[0])
            return ()
        body: list[Symbol] = []
        for run in runs:
            pieces, ambiguous = split_into(run, self._known, self._lengths)
            if ambiguous:
                letters.notes.add(WORDING, "split-symbols", span, text=run, split=" ".join(pieces))
            for piece in pieces:
                if piece not in self._names and letters.names_empty_word(piece):
                    letters.notes.add(WORDING, "jflap-typed-empty-word", span, text=piece)
                elif piece in self._names or (piece.isupper() and piece not in letters):
                    body.append(Nonterminal(piece))
                else:
                    body += letters.split(piece, span)
        return tuple(body)

    def _is_empty_word(self, text: str, span: Span) -> bool:
        """In JFLAP a capital is always a variable, so `E` is one with no rule."""
        return text != "E" and self._letters.is_empty_word(text, span)
