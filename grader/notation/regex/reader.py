"""A regex's text to its syntax tree: normalise, find the expression, scan, resolve, parse."""

import re
from itertools import islice
from typing import NamedTuple

from grader.languages import Regex
from grader.languages.regex import EPSILON, Operator, any_of, literal
from grader.limits import PLACED_REGEX_PARTS, REGEX_NESTING, LimitExceededError
from grader.notation.reading import Context, Notes, Reading
from grader.notation.regex.finding import expression_lines
from grader.notation.regex.scanner import Scanner
from grader.notation.regex.tokens import (
    CORE_OPERATORS,
    OPERAND_ENDS,
    RAISED_PLUS,
    WORDING,
    Token,
    TokenList,
)
from grader.notation.text import Letters, Substitution, Substitutions
from grader.notation.text.layout import Habits, Layout
from grader.notation.text.letters import WORDING as LETTER_WORDING
from grader.notation.text.rewriting import LazySpans
from grader.notation.text.spellings import QUOTED_SIGNS, in_quotes

_OPERAND_STARTS = frozenset({"operand", "open", "doubtful", "."})
_OPEN, _CLOSE = Token("open", 0, 0), Token("close", 0, 0)  # Beyond the two ends.


def resolve(source: TokenList) -> list[Token]:
    """The tokens, with none left open."""
    resolver = _Resolver(source)
    resolved = [_OPEN]
    for token, following in zip(source.tokens, [*source.tokens[1:], _CLOSE], strict=False):
        if settled := resolver.settle(resolved[-1], token, following):
            resolved.append(settled)
    return resolved[1:]


class _Resolver:
    def __init__(self, source: TokenList) -> None:
        self._source = source
        self._value = source.text.value
        self._clashes = CORE_OPERATORS & source.letters.known
        tokens = source.tokens
        self._has_bars = any(t.kind == "union" and self._text(t) == "|" for t in tokens)
        neighbours = list(zip([_OPEN, *tokens], tokens, [*tokens[1:], _CLOSE], strict=False))
        # One who writes `∪` follows a book, whatever the dialect, and has `+` and `.` to spare.
        self._has_cups = not source.letters.context.is_source and any(
            t.kind == "union" and self._text(t) not in "|," for t in tokens
        )
        self._plus_repeats = any(
            token.kind == "+" and after.kind not in ("operand", "open", "doubtful")
            for _, token, after in neighbours
        )
        ends = OPERAND_ENDS | ({"+"} if self._has_cups else set())
        self._dots_join = (source.dialect == "textbook" or self._has_cups) and all(
            before.kind in ends and (after is _CLOSE or after.kind in _OPERAND_STARTS)
            for before, dot, after in neighbours
            if dot.kind == "."
        )
        unions = ("union", "+") if source.dialect == "textbook" else ("union",)
        self._alone = {
            token
            for before, token, after in neighbours
            if token.kind == "doubtful"
            and before.kind in ("open", *unions)
            and after.kind in ("close", *unions)
        }
        self._symbols = {
            token.operand.symbol or self._text(token)
            for token in tokens
            if token.kind == "operand" or (token.kind == "doubtful" and token not in self._alone)
        }

    def settle(self, before: Token, token: Token, after: Token) -> Token | None:
        if self._clashes and token.kind != "operand" and self._text(token) in self._clashes:
            text = self._text(token)
            if before.kind not in OPERAND_ENDS and text not in "()":
                self._source.note("operator-as-symbol", token, text=text)
                return token._replace(kind="operand", operand=literal(text))
            self._source.note("operator-in-alphabet", token, text=text)
        if token.kind == "+":
            return self._plus(before, token, after)
        if token.kind == ".":
            return self._dot(token, after)
        if token.kind == "doubtful":
            return None if self._is_end_anchor(before, token, after) else self._doubtful(token)
        if token.kind == "optional":
            self._check_question_mark(before, token)
        return token

    def _check_question_mark(self, before: Token, token: Token) -> None:
        """Saving a file in a code page that lacks ε leaves a `?` in its place."""
        source, after_plus = self._source, self._text(before) == "+"
        if before.kind not in OPERAND_ENDS or (after_plus and source.dialect == "textbook"):
            raise LETTER_WORDING.error("lost-character", source.span(token), symbol="?")
        if after_plus:
            source.note("optional-plus", token)

    def _text(self, token: Token) -> str:
        return self._value[token.start : token.end]

    def _plus(self, before: Token, token: Token, after: Token) -> Token:
        source = self._source
        between = after.kind in _OPERAND_STARTS
        if source.dialect == "posix":
            if between and self._value[token.start - 1 : token.end + 1] == " + ":
                source.note("plus-as-repeat", token)
            return token._replace(kind="plus")
        if between and self._has_cups and before.kind in OPERAND_ENDS:
            repeats = self._plus_repeats
            meaning = "'one or more'" if repeats else "union too"
            is_kept = source.guess("plus-beside-union", token, meaning=meaning)
            return token._replace(kind="plus" if repeats == is_kept else "union")
        if between or before.kind not in OPERAND_ENDS:
            if self._has_bars:
                source.note("plus-as-union", token)
            return token._replace(kind="union")
        source.note("postfix-plus", token)
        return token._replace(kind="plus")

    def _dot(self, token: Token, after: Token) -> Token | None:
        source = self._source
        code = "dot-as-full-stop" if after is _CLOSE else "dot-as-concatenation"
        if self._dots_join and source.guess(code, token):
            return None if after is _CLOSE else token._replace(kind="join")
        symbols = source.letters.whole_alphabet(".", source.span(token))
        if source.dialect == "textbook":
            source.note("dot-as-wildcard", token)
        return token._replace(kind="operand", operand=any_of(symbols))

    def _is_end_anchor(self, before: Token, token: Token, after: Token) -> bool:
        """With no alphabet, the `$` of `ab$` may be a symbol."""
        ends_alternative = before.kind in OPERAND_ENDS and after.kind in ("close", "union")
        return self._text(token) == "$" and ends_alternative and bool(self._source.letters.known)

    def _doubtful(self, token: Token) -> Token:
        """With no alphabet, what is a symbol anywhere in the expression is one everywhere."""
        source, text = self._source, self._text(token)
        may_be_empty = token in self._alone and (source.letters.known or text not in self._symbols)
        if may_be_empty and source.jflap and text in ("e", "E"):
            may_be_empty = not source.guess("jflap-letter", token, text=text)
        if may_be_empty and source.letters.is_empty_word(text, source.span(token)):
            return token._replace(kind="operand", operand=EPSILON)
        return token._replace(kind="operand", operand=source.stray(token))


_PARTNERS = {"(": ")", "[": "]", "{": "}"}
_POSTFIX: dict[str, Operator] = {"star": "star", "plus": "plus", "optional": "optional"}
_DEEPEST_TREE = 2 * REGEX_NESTING  # Operators nest without brackets too, as in `a*?*?`.


class _Tree(NamedTuple):
    regex: Regex
    size: int = 1
    depth: int = 0
    place: tuple[int, int] = (0, 0)  # Offsets, which take in its brackets.
    children: tuple["_Tree", ...] = ()


class _OpenBracket:
    """What has been read since a bracket was opened."""

    def __init__(self, opening: Token | None) -> None:
        self.opening = opening
        self.alternatives: list[_Tree] = []
        self.sequence: list[_Tree] = []
        self.waiting: Token | None = None  # The infix operator whose right side is still to come.


def _parse(tokens: list[Token], source: TokenList) -> _Tree:
    groups = [_OpenBracket(None)]
    for token in tokens:
        group = groups[-1]
        if token.kind == "operand":
            size = 1 + len(token.operand.operands)
            _append(group, _Tree(token.operand, size, place=(token.start, token.end)))
        elif token.kind == "open":
            groups.append(_OpenBracket(token))
            if len(groups) > REGEX_NESTING + 1:
                raise LimitExceededError("levels of nesting in a regex", REGEX_NESTING)
        elif token.kind == "close":
            _check_partner(group.opening, token, source)
            place = (group.opening or token).start, token.end
            _append(groups[-2], _finished(groups.pop(), token, source)._replace(place=place))
        elif token.kind == "union":
            _end_alternative(group, token, source)
            group.waiting = token
        elif not group.sequence or group.waiting:
            code = "missing-operand" if token.kind == "join" else "nothing-to-repeat"
            raise source.error(code, token, text=_typed(token, source))
        elif token.kind == "join":
            group.waiting = token
        else:
            place = group.sequence[-1].place[0], token.end
            group.sequence[-1] = _repeated(group.sequence[-1], token, source)._replace(place=place)
    if opening := groups[-1].opening:
        bracket, column = source.text.value[opening.start], source.span(opening).column
        raise source.error(
            "unclosed-bracket", opening, bracket=bracket, column=column, partner=_PARTNERS[bracket]
        )
    return _finished(groups[0], tokens[-1], source)


def _append(group: _OpenBracket, tree: _Tree) -> None:
    group.sequence.append(tree)
    group.waiting = None


def _typed(token: Token, source: TokenList) -> str:
    return source.text.typed(token.start, token.end)


def _check_partner(opening: Token | None, closing: Token, source: TokenList) -> None:
    bracket = source.text.value[closing.start]
    if opening is None:
        column = source.span(closing).column
        raise source.error("unopened-bracket", closing, bracket=bracket, column=column)
    first = source.text.value[opening.start]
    if _PARTNERS[first] != bracket:
        raise source.error(
            "mismatched-bracket", closing, bracket=bracket, opening=first, partner=_PARTNERS[first]
        )


def _end_alternative(group: _OpenBracket, at: Token, source: TokenList) -> None:
    if group.waiting or not group.sequence:
        infix = group.waiting or at
        if infix.kind == "close":
            pass  # Brackets around nothing are ε.
        elif source.text.value[infix.start] == "|":
            source.note("empty-alternative", infix)
        else:
            raise source.error("missing-operand", infix, text=_typed(infix, source))
    group.alternatives.append(_joined("concatenation", group.sequence))
    group.sequence = []


def _finished(group: _OpenBracket, at: Token, source: TokenList) -> _Tree:
    _end_alternative(group, at, source)
    return _joined("union", group.alternatives)


def _repeated(tree: _Tree, token: Token, source: TokenList) -> _Tree:
    if token.kind in _POSTFIX:
        operator = _POSTFIX[token.kind]
        return tree if tree.regex.operator == operator else _node(operator, [tree])
    least, most = token.repeats
    source.spend(tree.size * (least if most is None else most))
    rest = [_node("star", [tree])] if most is None else [_node("optional", [tree])] * (most - least)
    return _joined("concatenation", [tree] * least + rest)


def _joined(operator: Operator, trees: list[_Tree]) -> _Tree:
    return _node(operator, trees) if len(trees) > 1 else trees[0] if trees else _Tree(EPSILON)


def _node(operator: Operator, trees: list[_Tree]) -> _Tree:
    size, depth = 1 + sum(tree.size for tree in trees), 1 + max(tree.depth for tree in trees)
    if depth > _DEEPEST_TREE:
        raise LimitExceededError("levels of nesting in a regex", REGEX_NESTING)
    regex = Regex(operator, tuple(tree.regex for tree in trees))
    return _Tree(regex, size, depth, (trees[0].place[0], trees[-1].place[1]), tuple(trees))


_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
_POWERS = Substitutions(
    r"[⁰¹²³⁴-⁹⁺]|<sup>",
    (
        # Braces keep a raised number apart from the digits that follow it.
        Substitution(
            r"([⁰¹²³⁴-⁹]+)|<sup>(\d+)</sup>", lambda m: f"^{{{(m[1] or m[2]).translate(_DIGITS)}}}"
        ),
        Substitution("⁺", RAISED_PLUS),
    ),
)
# LaTeX's `\(…\)` is never repeated or run on, so these are brackets that Markdown has escaped.
_ESCAPED_BRACKETS = Substitutions(
    r"\\[])](?:\\?[*+?^(\[]|\w)|[\w*]\\[(\[]", (Substitution(r"\\([][()])", lambda m: m[1]),)
)


def _habits(letters: Letters) -> Habits:
    signs = "".join(sign for sign in sorted(letters.known) if len(sign) == 1 and not sign.isalnum())
    escaped = rf"\\([{re.escape(signs)}])" if signs else "(?!)"  # `\(` is then that symbol.
    own_signs = Substitutions(escaped, (Substitution(escaped, lambda match: in_quotes(match[1])),))
    before = (own_signs, _ESCAPED_BRACKETS, QUOTED_SIGNS, _POWERS)
    return Habits(before, signs="+", opens_with_symbols=True)


def read_regex(text: str, context: Context, *, jflap: bool = False) -> Reading[Regex]:
    """With `jflap`, `!` is the empty word wherever it stands."""
    notes = Notes(context.overruled)
    letters = Letters(context, notes, jflap=jflap)
    layout = Layout(text, context, notes, _habits(letters))
    normal = layout.text
    scanner = Scanner(normal, letters, context.dialect, jflap=jflap)
    lines = expression_lines(layout, letters)
    for start, end in lines:
        scanner.scan(start, end)
    span = normal.span(*lines[0])
    tokens = resolve(scanner)
    if not tokens:
        raise WORDING.error("no-regex", span)
    tree = _parse(tokens, scanner)
    return notes.reading(tree.regex, LazySpans(lambda: (normal, _places(tree))))


def _places(tree: _Tree) -> dict[object, tuple[int, int]]:
    """By each part's path: its place among its siblings, at each level from the top down."""
    found: list[tuple[tuple[int, ...], _Tree]] = [((), tree)]
    for path, each in islice(found, PLACED_REGEX_PARTS):
        found += (((*path, at), child) for at, child in enumerate(each.children))
    return {path: each.place for path, each in found if each.place[1]}
