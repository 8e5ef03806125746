"""How a word goes through a regex, part by part, and which part an edit concerns."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.automata import Word
from grader.languages import Regex
from grader.languages.derivations import Run, run_arcs
from grader.languages.regex import literal
from grader.limits import Budget
from grader.messages import Span

_MARK = "\0"
_DEEPEST = 20  # A part nested deeper is told of as a whole.

Route = tuple[int, ...]  # The way down to a part: its place among its siblings, at each level.


class Stretch(NamedTuple):
    """A piece of a word, and the part of the regex that matches it."""

    route: Route
    part: Regex
    letters: Word


class Matcher:
    def __init__(self, regex: Regex) -> None:
        self._parts: list[tuple[Route, Regex]] = []
        # Each simple part gets a numbered mark before it, so that a run shows where it enters one.
        nfa = self._marked(regex, ()).to_nfa().trimmed()
        self._ends = nfa.initial, nfa.accepting
        self._arcs = [
            (source, () if symbol[:1] in ("", _MARK) else (symbol,), target, symbol)
            for source, symbol, target in nfa.edges
        ]

    def _marked(self, node: Regex, route: Route) -> Regex:
        inner = node.operands[0] if len(node.operands) == 1 else node
        is_word = inner.operator == "concatenation" and not any(x.operands for x in inner.operands)
        if inner.letters() or not inner.operands or is_word or len(route) == _DEEPEST:
            self._parts.append((route, node))
            return Regex("concatenation", (literal(f"{_MARK}{len(self._parts) - 1}"), node))
        operands = (self._marked(each, (*route, at)) for at, each in enumerate(node.operands))
        return node._replace(operands=tuple(operands))

    def match(self, word: Word, budget: Budget) -> tuple[Run[str], list[Stretch]]:
        """A way through for the word or, if it has none, for as much of it as any."""
        run = run_arcs(self._arcs, *self._ends, word, budget)
        stretches: list[Stretch] = []
        for symbol in filter(None, run.parts):
            if symbol[0] == _MARK:
                stretches.append(Stretch(*self._parts[int(symbol[1:])], ()))
            else:
                stretches[-1] = stretches[-1]._replace(letters=(*stretches[-1].letters, symbol))
        return run, stretches


def span_at(route: Route, spans: Mapping[object, Span]) -> Span | None:
    """That of the part, or else of the nearest one around it that has a place of its own."""
    return next(filter(None, (spans.get(route[:n]) for n in range(len(route), -1, -1))), None)


def changed_span(old: Regex, new: Regex, spans: Mapping[object, Span]) -> Span | None:
    """The narrowest run of parts that holds the difference. For a new part, its neighbour."""
    route: Route = ()
    while old.operator == new.operator and old.operands:
        before, after = old.operands, new.operands
        first = _alike_at_first(before, after)
        last = len(before) - 1 - _alike_at_first(before[first:][::-1], after[first:][::-1])
        if first != last or len(before) != len(after):
            ends = (first, last) if first <= last else (max(last, 0),) * 2
            start, end = (span_at((*route, at), spans) for at in ends)
            if start and end and start.line == end.line:
                return start._replace(length=end.column + end.length - start.column)
            return start
        route, old, new = (*route, first), before[first], after[first]
    return span_at(route, spans)


def _alike_at_first(old: Sequence[Regex], new: Sequence[Regex]) -> int:
    unlike = (at for at, (x, y) in enumerate(zip(old, new, strict=False)) if x != y)
    return next(unlike, min(len(old), len(new)))
