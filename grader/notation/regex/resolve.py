"""What `+`, `.` and doubtful spellings of ε mean, from their neighbours and the dialect."""

from grader.languages.regex import EPSILON, literal
from grader.notation.letters import WORDING as LETTER_WORDING
from grader.notation.regex.tokens import CORE_OPERATORS, OPERAND_ENDS, Token, TokenList, any_of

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
        self._dots_join = source.dialect == "textbook" and all(
            before.kind in OPERAND_ENDS and (after is _CLOSE or after.kind in _OPERAND_STARTS)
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
        if between or before.kind not in OPERAND_ENDS:
            if self._has_bars:
                source.note("plus-as-union", token)
            return token._replace(kind="union")
        source.note("postfix-plus", token)
        return token._replace(kind="plus")

    def _dot(self, token: Token, after: Token) -> Token | None:
        source = self._source
        if not self._dots_join:
            symbols = source.letters.whole_alphabet(".", source.span(token))
            if source.dialect == "textbook":
                source.note("dot-as-wildcard", token)
            return token._replace(kind="operand", operand=any_of(symbols))
        source.note("dot-as-full-stop" if after is _CLOSE else "dot-as-concatenation", token)
        return None if after is _CLOSE else token._replace(kind="join")

    def _is_end_anchor(self, before: Token, token: Token, after: Token) -> bool:
        """With no alphabet, the `$` of `ab$` may be a symbol."""
        ends_alternative = before.kind in OPERAND_ENDS and after.kind in ("close", "union")
        return self._text(token) == "$" and ends_alternative and bool(self._source.letters.known)

    def _doubtful(self, token: Token) -> Token:
        """With no alphabet, what is a symbol anywhere in the expression is one everywhere."""
        source, text = self._source, self._text(token)
        may_be_empty = token in self._alone and (source.letters.known or text not in self._symbols)
        if may_be_empty and source.letters.is_empty_word(text, source.span(token)):
            return token._replace(kind="operand", operand=EPSILON)
        return token._replace(kind="operand", operand=source.stray(token))
