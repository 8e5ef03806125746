"""The search for edits to a regex: the drafts that get fewest sample words wrong go first."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, count, islice, pairwise, product
from typing import NamedTuple

from grader.automata.dfa import DFA
from grader.automata.words import Word, alphabet_of
from grader.feedback.repair.model import Repair
from grader.feedback.repair.regex_edits import Editor, change_between, with_operand, with_word
from grader.feedback.repair.steps import first_difference
from grader.feedback.repair.tape import Tape, telling_words
from grader.languages.regex import Operator, Regex
from grader.limits import Budget

LARGEST_REGEX = 200  # In nodes. This also bounds the recursion over its tree.
_SHORT_WORDS = 63
_LOOKALIKES = 2  # Drafts kept for each set of accepted sample words.
_STEPS_PER_DRAFT = 12

History = tuple[Regex, ...]  # The answer, and what each edit made of it.


class _Context(NamedTuple):
    """How a node that no loop encloses takes part in accepting the tape's words."""

    before: int  # The places at which it is entered.
    after: int  # The places from which the rest of the regex finishes a word.
    bypass: int  # The words that are accepted without it.
    rebuild: Callable[[Regex], Regex]  # The whole regex, given what replaces the node.


_Edited = tuple[int, Regex, _Context]  # The words now accepted, a new node, and where it goes.


class RegexSearch:
    def __init__(self, answer: Regex, target: DFA, budget: Budget) -> None:
        self._target = target
        self._budget = budget
        self._editor = Editor(answer, target.alphabet)
        self._tape = Tape(())
        self._wanted = 0
        alphabet = alphabet_of(target.alphabet, answer.symbols())
        short = chain.from_iterable(product(alphabet, repeat=n) for n in range(_SHORT_WORDS))
        for word in dict.fromkeys([*islice(short, _SHORT_WORDS), *telling_words(target)]):
            self._learn(word)
        self._drafts: list[tuple[int, int, History]] = [(0, 0, (answer,))]

    def repairs(self, edits: int) -> Iterator[Repair]:
        """Edit the best drafts of the last call once more: `edits` must count up from 1."""
        parents, self._drafts = sorted(self._drafts), []
        order = count()
        lookalikes: Counter[int] = Counter()
        for _, _, history in parents:
            wanted, unwanted = self._wanted, self._tape.flags & ~self._wanted
            for accepted, part, context in self._all_edited(history[-1]):
                lookalikes[accepted] += 1
                # Each kind of fault is weighed by its share, or accepting nothing would look good.
                faults = (wanted & ~accepted).bit_count() * (unwanted.bit_count() + 1)
                faults += (unwanted & accepted).bit_count() * (wanted.bit_count() + 1)
                if faults and lookalikes[accepted] > _LOOKALIKES:
                    continue
                draft = (*history, context.rebuild(part))
                if not faults and self._is_right(draft[-1]):
                    yield _repair(draft)
                self._drafts.append((faults, next(order), draft))

    def _learn(self, word: Word) -> None:
        flag = self._tape.append(word)
        if self._target.accepts(word):
            self._wanted |= flag

    def _is_right(self, regex: Regex) -> bool:
        tape = self._tape
        if (self._match(regex, tape.starts) & tape.ends) << 1 != self._wanted:
            return False
        difference = first_difference(regex.to_nfa(), self._target, self._budget)
        for word in (*difference.missing, *difference.extra):
            self._learn(word)
        return difference.equal

    def _all_edited(self, regex: Regex) -> Iterator[_Edited]:
        whole = _Context(self._tape.starts, self._tape.ends, 0, lambda new: new)
        if missing := self._wanted & ~self._accepted(regex, whole):
            longer = with_word(regex, self._tape.first(missing)[0])
            yield self._accepted(longer, whole), longer, whole
        yield from self._edited(regex, None, whole)

    def _edited(self, node: Regex, parent: Operator | None, context: _Context) -> Iterator[_Edited]:
        """Only the edited node is matched again, or the outermost loop around it."""
        loop = node.operator in ("star", "plus")
        if not loop:  # Small parts go first: their edits are the likeliest, and cheapest to try.
            for place, operand in enumerate(node.operands):
                yield from self._edited(operand, node.operator, self._inside(node, place, context))
        edits = self._editor.edits_within if loop else self._editor.edits_at
        for new in edits(node, parent):
            self._budget.spend(_STEPS_PER_DRAFT)
            yield self._accepted(new, context), new, context

    def _accepted(self, node: Regex, context: _Context) -> int:
        return context.bypass | self._tape.words_at(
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
            return (self._tape.backwards if backwards else self._tape.forwards)(places, (symbol,))
        self._budget.spend((2 + 2 * len(operands)) * self._tape.weight)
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


def _repair(history: History) -> Repair:
    edits = tuple(change_between(old, new) for old, new in pairwise(history))
    return Repair(edits, history[-1])
