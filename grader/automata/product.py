"""The product search, from which every proof of equality comes."""

from typing import NamedTuple

from grader.automata.dfa import DFA
from grader.automata.nfa import NFA
from grader.automata.subsets import LazyDFA, subsets
from grader.automata.words import Alphabet, Word
from grader.limits import DFA_STATES, Budget, LimitExceededError

# A state of each automaton, the column of the symbol that led there, and the entry before it.
_Entry = tuple[int, int, int, "_Entry | None"]
_STEPS_PER_ENTRY = 8


class Difference(NamedTuple):
    """The first words on which an answer and its target disagree."""

    missing: tuple[Word, ...]
    extra: tuple[Word, ...]
    cut_short_by: LimitExceededError | None = None

    @property
    def found(self) -> bool:
        return bool(self.missing or self.extra)

    @property
    def equal(self) -> bool:
        """True only for a proof: a search that was cut short proves nothing."""
        return not self.found and self.cut_short_by is None


_EQUAL = Difference((), ())


def compare(answer: NFA, target: DFA, count: int = 1, budget: Budget | None = None) -> Difference:
    """Find up to `count` words each way (at least one), or prove that there are none.

    The answer is determinised only as far as the search goes, so an answer with an enormous DFA
    is still refuted by a short word. Against a minimal target, a right answer's product is no
    larger than its own DFA, so minimising the answer first would save nothing.
    """
    budget = budget or Budget()
    try:
        machine = subsets(answer, target.alphabet, budget)
    except LimitExceededError as error:
        return Difference((), (), error.with_traceback(None))
    if machine.alphabet is not target.alphabet:
        target = target.over(machine.alphabet)
    first = _search(machine, target, 1, 1)
    if count <= 1 or not first.found:
        return first
    # Only a direction that has one word pays for more.
    more = _search(machine, target, count * len(first.missing), count * len(first.extra))
    limit = first.cut_short_by or more.cut_short_by
    return Difference(more.missing or first.missing, more.extra or first.extra, limit)


def first_words(dfa: DFA, count: int) -> tuple[Word, ...]:
    """Shortest first, then by code point."""
    return compare(NFA(0, (), frozenset(), ()), dfa, count).missing[:count]


def _search(machine: LazyDFA, target: DFA, most_missing: int, most_extra: int) -> Difference:
    """Walk through words in order, following only the first few that reach each pair of states.

    No word is skipped: a prefix of one of the first n differences is among the first n to its pair.
    This is `crawl` written out, because most of the time spent on an answer is spent here.
    """
    bits, answer_accepting, budget = machine.bits, machine.accepting, machine.budget
    rows, accepting = target.rows, target.accepting
    mask, size = (1 << bits) - 1, len(rows)
    count = most_missing if most_missing > most_extra else most_extra
    steps_per_entry = _STEPS_PER_ENTRY + machine.steps_per_row()
    # A pair is known by `subset * size + state`. Nothing differs beyond the pair of dead states.
    visits = {machine.start * size: 1, target.dead: count}
    trail: list[_Entry] = [(machine.start, 0, 0, None)]
    missing: list[Word] = []
    extra: list[Word] = []
    limit = None
    try:
        for entry in trail:
            subset, state, _, _ = entry
            wanted = state in accepting
            if (not subset & answer_accepting) is wanted:
                words, most = (missing, most_missing) if wanted else (extra, most_extra)
                if len(words) < most:
                    words.append(_spelled_by(entry, target.alphabet))
                    if len(missing) + len(extra) == most_missing + most_extra:
                        break
            successors, column = machine.row(subset), 0
            for following in rows[state]:
                subset = successors & mask
                pair = subset * size + following
                if pair not in visits:
                    visits[pair] = 1
                    trail.append((subset, following, column, entry))
                elif count > 1 and visits[pair] < count:
                    visits[pair] += 1
                    trail.append((subset, following, column, entry))
                successors >>= bits
                column += 1  # noqa: SIM113 (faster than enumerate)
            budget.left -= steps_per_entry
            if budget.left < 0:
                raise budget.error()
            if len(visits) > DFA_STATES:
                raise LimitExceededError("DFA states", DFA_STATES)
    except LimitExceededError as error:
        limit = error.with_traceback(None)
    if missing or extra or limit:
        return Difference(tuple(missing), tuple(extra), limit)
    return _EQUAL


def _spelled_by(entry: _Entry, alphabet: Alphabet) -> Word:
    symbols = []
    while entry[3]:
        symbols.append(alphabet[entry[2]])
        entry = entry[3]
    return tuple(symbols[::-1])
