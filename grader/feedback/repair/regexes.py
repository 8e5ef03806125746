"""What counts as one edit to a regex, and the search: those right on most sample words go first."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, count, islice, pairwise, product, starmap
from typing import NamedTuple

from grader.automata import DFA, Word, alphabet_of
from grader.feedback.anatomy.regexes import parts_of
from grader.feedback.repair.model import Change, Repair, first_difference
from grader.feedback.repair.refilling import refillings
from grader.feedback.repair.samples import SampleWords, telling_words
from grader.languages import Regex
from grader.languages.regex import (
    EPSILON,
    Operator,
    any_of,
    joined,
    literal,
    operands_of,
    with_operand,
)
from grader.limits import (
    REFILLED_DRAFTS,
    REGEX_LOOKALIKES,
    REGEX_SAMPLE_WORDS,
    SPELLED_CLASS_SYMBOLS,
    Budget,
)

_LISTS = ("union", "concatenation")


class Editor:
    """New material is a letter, any letter, or a star of either."""

    def __init__(self, answer: Regex, target: DFA) -> None:
        alphabet = target.alphabet
        # Letters that the target does not tell apart would all fail alike, so one stands for them.
        columns = dict(zip(zip(*target.rows, strict=True), alphabet, strict=True))
        telling = alphabet if len(alphabet) <= SPELLED_CLASS_SYMBOLS else sorted(columns.values())
        self.letters = [literal(symbol) for symbol in telling]
        self._any_letter = [any_of(alphabet)] if alphabet[1:] else []
        pieces = self.letters + self._any_letter
        self._pieces = pieces + [Regex("star", (piece,)) for piece in pieces]
        # Only one dialect has these operators, so only an answer that uses them is offered them.
        self._posix = any(node.operator in ("plus", "optional") for node in answer.nodes())

    def edits_within(self, node: Regex, parent: Operator | None) -> Iterator[Regex]:
        """`node` after one edit anywhere in it."""
        yield from self.edits_at(node, parent)
        for place, operand in enumerate(_editable(node)):
            for new in self.edits_within(operand, node.operator):
                yield with_operand(node, place, new)

    def edits_at(self, node: Regex, parent: Operator | None) -> Iterator[Regex]:
        """`node` after one edit at its top, less those that its parent would make as well."""
        if not node.operands or node.letters():
            leaves = (*self.letters, *self._any_letter, EPSILON)
            yield from (leaf for leaf in leaves if leaf != node)
        if not _editable(node):
            yield from (any_of(sorted(node.letters() - {x.symbol})) for x in node.operands)
        elif node.operator in _LISTS:
            yield from _list_edits(node)
            yield from self._any_word_edits(node)
        else:
            yield from self._postfix_edits(node)
        if "star" not in (node.operator, parent):
            yield Regex("star", (node,))
            if self._posix:
                yield from (Regex("plus", (node,)), Regex("optional", (node,)))
        if parent != "union":
            alternatives = operands_of(node, "union")
            for piece in (*self.letters, EPSILON):
                if piece not in alternatives:
                    yield Regex("union", (*alternatives, piece))
        if parent != "concatenation":
            factors = operands_of(node, "concatenation")
            for place in range(len(factors) + 1):
                for piece in self._pieces:
                    yield Regex("concatenation", (*factors[:place], piece, *factors[place:]))

    def _any_word_edits(self, node: Regex) -> Iterator[Regex]:
        """`(a + b)*` in place of two stars side by side, as in `a*b*`."""
        operator, parts, _ = node
        for place, pair in enumerate(pairwise(parts)):
            if all(part.operator == "star" for part in pair):
                for letter in self._any_letter:
                    star = Regex("star", (letter,))
                    yield joined(operator, [*parts[:place], star, *parts[place + 2 :]])

    def _postfix_edits(self, node: Regex) -> Iterator[Regex]:
        (inner,) = node.operands
        yield inner
        if self._posix:
            others: tuple[Operator, ...] = ("star", "plus", "optional")
            yield from (Regex(other, (inner,)) for other in others if other != node.operator)
        else:
            yield joined("concatenation", [inner, node])
        if inner.operator in _LISTS:  # Brackets that should not be there.
            yield with_operand(inner, -1, node._replace(operands=inner.operands[-1:]))


def _editable(node: Regex) -> tuple[Regex, ...]:
    """Its operands, unless it is a large class, which is edited as a whole."""
    is_large = len(node.operands) > SPELLED_CLASS_SYMBOLS and node.letters()
    return () if is_large else node.operands


def _list_edits(node: Regex) -> Iterator[Regex]:
    operator, parts, _ = node
    for place in range(len(parts)):
        yield joined(operator, [*parts[:place], *parts[place + 1 :]])
    for place in range(1, len(parts)):
        head, (left, right), tail = (
            parts[: place - 1],
            parts[place - 1 : place + 1],
            parts[place + 1 :],
        )
        if operator == "concatenation":
            yield joined(operator, [*head, right, left, *tail])
            yield joined(operator, [*head, joined("union", [left, right]), *tail])
            yield joined(
                "union", [joined(operator, parts[:place]), joined(operator, parts[place:])]
            )
        else:
            merged = [joined("concatenation", [left, right]), *_bracketed(left, right)]
            yield from (joined(operator, [*head, part, *tail]) for part in merged)
    for end in range(2, len(parts) + 1):
        last = parts[end - 1]
        for start in range(end - 1):
            # A star over several neighbours: a new one, or the last one's with brackets added.
            inside = [
                *parts[start : end - 1],
                last.operands[0] if last.operator == "star" else last,
            ]
            starred = Regex("star", (joined(operator, inside),))
            yield joined(operator, [*parts[:start], starred, *parts[end:]])


def _bracketed(left: Regex, right: Regex) -> Iterator[Regex]:
    """`left + right` with brackets that were left out: `a(b + c)` for `ab + c`, and so on."""
    before, after = operands_of(left, "concatenation"), operands_of(right, "concatenation")
    for start in range(len(before)):
        for end in range(1, len(after) + 1):
            if start or end < len(after):
                sides = [joined("concatenation", side) for side in (before[start:], after[:end])]
                yield joined(
                    "concatenation", [*before[:start], joined("union", sides), *after[end:]]
                )


def with_word(regex: Regex, word: Word) -> Regex:
    """One more alternative, as a grammar may get one more rule."""
    spelled = joined("concatenation", [literal(symbol) for symbol in word] or [EPSILON])
    return joined("union", [regex, spelled])


def change_between(old: Regex, new: Regex) -> Change:
    """The smallest part that holds the whole difference and occurs only once in `old`."""
    occurrences = Counter(old.nodes())
    while old.operator == new.operator and len(old.operands) == len(new.operands):
        pairs = [(x, y) for x, y in zip(old.operands, new.operands, strict=True) if x != y]
        if len(pairs) != 1 or occurrences[pairs[0][0]] > 1:
            break
        old, new = pairs[0]
    return Change(old, new)


_STEPS_PER_DRAFT = 12

History = tuple[Regex, ...]  # The answer, and what each edit made of it.


class _Context(NamedTuple):
    """How a node that no loop encloses takes part in accepting the samples's words."""

    before: int  # The places at which it is entered.
    after: int  # The places from which the rest of the regex finishes a word.
    bypass: int  # The words that are accepted without it.
    rebuild: Callable[[Regex], Regex]  # The whole regex, given what replaces the node.


_Edited = tuple[int, Regex, _Context]  # The words now accepted, a new node, and where it goes.


class RegexSearch:
    def __init__(self, answer: Regex, target: DFA, budget: Budget) -> None:
        self._target = target
        self._budget = budget
        self._editor = Editor(answer, target)
        self._samples = SampleWords(())
        self._wanted = 0
        alphabet = alphabet_of(target.alphabet, answer.symbols())
        if len(alphabet) > SPELLED_CLASS_SYMBOLS:
            alphabet = alphabet_of(letter.symbol for letter in self._editor.letters)
        short = chain.from_iterable(product(alphabet, repeat=n) for n in range(REGEX_SAMPLE_WORDS))
        for word in dict.fromkeys([*islice(short, REGEX_SAMPLE_WORDS), *telling_words(target)]):
            self._learn(word)
        self._drafts: list[tuple[int, int, History]] = [(0, 0, (answer,))]
        self._promising: list[
            list[History]
        ] = []  # The best drafts after no edit, one edit and so on.

    def repairs(self, edits: int) -> Iterator[Repair]:
        """Edit the best drafts of the last call once more: `edits` must count up from 1."""
        parents, self._drafts = sorted(self._drafts), []
        self._promising.append([history for _, _, history in parents[:REFILLED_DRAFTS]])
        order = count()
        lookalikes: Counter[int] = Counter()
        for _, _, history in parents:
            wanted, unwanted = self._wanted, self._samples.flags & ~self._wanted
            for accepted, part, context in self._all_edited(history[-1]):
                lookalikes[accepted] += 1
                # Each kind of fault is weighed by its share, or accepting nothing would look good.
                faults = (wanted & ~accepted).bit_count() * (unwanted.bit_count() + 1)
                faults += (unwanted & accepted).bit_count() * (wanted.bit_count() + 1)
                if faults and lookalikes[accepted] > REGEX_LOOKALIKES:
                    continue
                draft = (*history, context.rebuild(part))
                if not faults and self._is_right(draft[-1]):
                    yield _repair(draft)
                self._drafts.append((faults, next(order), draft))

    def refilled(self, edits: int) -> Iterator[Repair]:
        """Work out one part anew. That counts as two edits or more, so drafts have two fewer."""
        for history in self._promising[edits - 2]:
            for mended in refillings(history[-1], self._target, self._budget):
                yield _repair((*history, mended), least_last=2)

    def _learn(self, word: Word) -> None:
        flag = self._samples.append(word)
        if self._target.accepts(word):
            self._wanted |= flag

    def _is_right(self, regex: Regex) -> bool:
        samples = self._samples
        if (self._match(regex, samples.starts) & samples.ends) << 1 != self._wanted:
            return False
        difference = first_difference(regex.to_nfa(), self._target, self._budget)
        for word in (*difference.missing, *difference.extra):
            self._learn(word)
        return difference.equal

    def _all_edited(self, regex: Regex) -> Iterator[_Edited]:
        whole = _Context(self._samples.starts, self._samples.ends, 0, lambda new: new)
        if missing := self._wanted & ~self._accepted(regex, whole):
            longer = with_word(regex, self._samples.first(missing)[0])
            yield self._accepted(longer, whole), longer, whole
        yield from self._edited(regex, None, whole)

    def _edited(self, node: Regex, parent: Operator | None, context: _Context) -> Iterator[_Edited]:
        """Only the edited node is matched again, or the outermost loop around it."""
        loop = node.operator in ("star", "plus")
        if not loop:  # Small parts go first: their edits are the likeliest, and cheapest to try.
            for place, operand in enumerate(_editable(node)):
                yield from self._edited(operand, node.operator, self._inside(node, place, context))
        edits = self._editor.edits_within if loop else self._editor.edits_at
        for new in edits(node, parent):
            self._budget.spend(_STEPS_PER_DRAFT)
            yield self._accepted(new, context), new, context

    def _accepted(self, node: Regex, context: _Context) -> int:
        return context.bypass | self._samples.words_at(
            self._match(node, context.before) & context.after
        )

    def _inside(self, node: Regex, place: int, context: _Context) -> _Context:
        before, after, bypass, rebuild = context
        left, right = node.operands[:place], node.operands[place + 1 :]
        if node.operator == "concatenation":
            before = self._match(node._replace(operands=left), before)
            after = self._match(node._replace(operands=right), after, backwards=True)
        else:
            bypass = self._accepted(node._replace(operands=left + right), context)
        return _Context(before, after, bypass, lambda new: rebuild(with_operand(node, place, new)))

    def _match(self, node: Regex, places: int, backwards: bool = False) -> int:
        """The places to which `node` leads from `places`."""
        operator, operands, symbol = node
        if operator == "symbol":
            return (self._samples.backwards if backwards else self._samples.forwards)(
                places, (symbol,)
            )
        if len(operands) > SPELLED_CLASS_SYMBOLS and (letters := node.letters()):
            self._budget.spend(6 * self._samples.weight)
            before = self._samples.before_any(letters)
            return places >> 1 & before if backwards else (places & before) << 1
        self._budget.spend((2 + 2 * len(operands)) * self._samples.weight)
        if operator == "concatenation":
            for operand in reversed(operands) if backwards else operands:
                places = places and self._match(operand, places, backwards)
            return places
        reached = places if operator in ("epsilon", "star", "optional") else 0
        if operator in ("star", "plus"):
            while places:
                places = self._match(operands[0], places, backwards) & ~reached
                reached |= places
                self._budget.spend(3)
        else:
            for operand in operands:
                reached |= self._match(operand, places, backwards)
        return reached


def _repair(history: History, least_last: int = 1) -> Repair:
    *earlier, last = starmap(_cost, pairwise(history))
    edit = change_between(history[0], history[-1])
    return Repair((edit,), history[-1], sum(earlier) + max(last, least_last))


def _cost(old: Regex, new: Regex) -> int:
    """One for each part that an edit supplies, and one more for a star around half the answer."""
    before, after = parts_of(old), parts_of(new)
    gone, come = Counter(before) - Counter(after), Counter(after) - Counter(before)
    # Taking a class apart, as from `a + b` to `a* + b`, supplies none of its letters.
    supplied = sum(not any(part < whole for whole in gone) for part in come.elements())
    loops = [{node for node in each.nodes() if len(node.operands) == 1} for each in (old, new)]
    wrapped = max((len(parts_of(loop)) - 1 for loop in loops[1] - loops[0]), default=0)
    is_wide = len(loops[1]) > len(loops[0]) and wrapped > 2 and 2 * wrapped >= len(before)
    return max(1, supplied + is_wide)
