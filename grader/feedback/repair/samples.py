"""Many words side by side in the bits of one integer, so that one shift reads them all.

A word of n symbols has n + 1 places, one before each symbol and one at its end, and then a flag.
A set of places is an integer, and so is a set of words, by their flags.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

from grader.automata import DFA, Word, adjacency
from grader.feedback.repair.machine import BEGIN, END, FIRST_STATE, Arc, ArcIndex, Machine, spread
from grader.feedback.repair.residuals import Safety
from grader.limits import SAMPLE_STATES, SAMPLE_SYMBOLS, Budget


class SampleWords:
    def __init__(self, words: Iterable[Word]) -> None:
        self.length = self.starts = self.ends = self.places = self.flags = 0
        self._words: dict[int, Word] = {}
        self.before = cache(self._work_out_before)
        self.before_any = cache(lambda letters: sum(self._letters.get(x, 0) for x in letters))
        self._letters: dict[str, int] = {}
        for word in words:
            self.append(word)

    def append(self, word: Word) -> int:
        """Add a word and return its flag. Sets of places made earlier keep their meaning."""
        start = 1 << self.length
        for offset, symbol in enumerate(word):
            self._letters[symbol] = self._letters.get(symbol, 0) | start << offset
        flag = start << len(word) + 1
        self.starts |= start
        self.ends |= flag >> 1
        self.places |= flag - start
        self.flags |= flag
        self.length += len(word) + 2
        self._words[flag] = word
        self.before.cache_clear()
        self.before_any.cache_clear()
        return flag

    @property
    def weight(self) -> int:
        """The steps that one operation on a set of places counts for."""
        return 1 + self.length // 2048

    def _work_out_before(self, label: Word) -> int:
        """The places at which `label` comes next."""
        places = self.places
        for offset, symbol in enumerate(label):
            places &= self._letters.get(symbol, 0) >> offset
        return places

    def forwards(self, places: int, label: Word) -> int:
        return (places & self.before(label)) << len(label)

    def backwards(self, places: int, label: Word) -> int:
        return places >> len(label) & self.before(label)

    def words_at(self, places: int) -> int:
        """The words with any of `places`: in the sum, such a place carries to its word's flag."""
        return places + self.places & self.flags

    def first(self, words: int) -> tuple[Word, int]:
        """The earliest of `words`, and the offset of its first place."""
        flag = words & -words
        word = self._words[flag]
        return word, flag.bit_length() - len(word) - 2


def telling_words(target: DFA) -> tuple[Word, ...]:
    """Short words of the language that between them use its first states and transitions."""
    endings = _shortest_endings(target)
    words: dict[Word, None] = {}
    places = 0
    for state, prefix in _short_prefixes(target):
        if state in endings:
            word = prefix + _spelled(endings, state)
            if word not in words:
                places += len(word) + 2
                if places > SAMPLE_SYMBOLS:
                    break
                words[word] = None
    return tuple(sorted(words, key=len))


def _short_prefixes(target: DFA) -> Iterator[tuple[int | None, Word]]:
    """A shortest way into each state, then those ways lengthened by one to three symbols."""
    ways: dict[int, Word] = {0: ()}
    states = [0]
    for state in states:
        for symbol, successor in zip(target.alphabet, target.rows[state], strict=True):
            if successor in target.live and successor not in ways and len(ways) < SAMPLE_STATES:
                ways[successor] = (*ways[state], symbol)
                states.append(successor)
    for length in range(4 if len(target.alphabet) <= 4 else 2):
        for (state, way), more in product(ways.items(), product(target.alphabet, repeat=length)):
            yield target.run(more, state), way + more


def _shortest_endings(target: DFA) -> dict[int | None, tuple[str, int] | None]:
    """For each live state, the first move of a shortest way to accept; None if it accepts."""
    sources = adjacency(
        (successor, state) for state, row in enumerate(target.rows) for successor in row
    )
    states = sorted(target.accepting)
    endings: dict[int | None, tuple[str, int] | None] = dict.fromkeys(states)
    for state in states:
        for source in sources.get(state, ()):
            if source not in endings:
                endings[source] = target.alphabet[target.rows[source].index(state)], state
                states.append(source)
    return endings


def _spelled(endings: dict[int | None, tuple[str, int] | None], state: int | None) -> Word:
    symbols = []
    while move := endings[state]:
        symbol, state = move
        symbols.append(symbol)
    return tuple(symbols)


class ArcEffect(NamedTuple):
    """What adding an arc would do."""

    arc: Arc
    unsafe: bool  # It lets an extra word in.
    idle: bool  # It wins no word by itself.
    missing: int  # The sample words that it leaves missing.


class MissingWords:
    """Where the missing sample words get stuck. The first of them is the one to work on.

    With `last`, only one more arc can be added, so every missing word must be able to take it.
    """

    def __init__(
        self,
        samples: SampleWords,
        index: ArcIndex,
        reached: list[int],
        safety: Safety,
        budget: Budget,
        *,
        last: bool,
    ) -> None:
        self.last = last
        self._safety = safety
        self._samples = samples
        self._budget = budget
        self._reached = reached  # For each state, the places at which a run is in it.
        unreached_ends = samples.ends & ~reached[END]
        self._missing = samples.words_at(unreached_ends)
        self._word, self._offset = samples.first(self._missing)
        self._word_places = ((2 << len(self._word)) - 1) << self._offset
        # For each state, the places from which it finishes a missing word.
        self._finishing = spread(
            index.entering, END, unreached_ends, samples.backwards, budget, samples.weight
        )

    def arcs(self, machine: Machine, newest_state: int, lengths: Collection[int]) -> list[Arc]:
        """Every arc with a label of one of these lengths that the word could take."""
        samples = self._samples
        targets = [
            state
            for state in machine.states()
            if state <= newest_state
            and (self._finishing[state] & self._word_places or not self.last)
        ]
        arcs = []
        for source, label in self._departures(lengths):
            if self.last and not self._in_all_missing(
                self._reached[source] & samples.before(label)
            ):
                continue
            self._budget.spend(len(targets))
            if machine.allows(label, ending=False):
                arcs += [Arc(source, label, target) for target in targets]
            if source != BEGIN and machine.allows(label, ending=True):
                arcs.append(Arc(source, label, END))
        return arcs

    def _departures(self, lengths: Collection[int]) -> dict[tuple[int, Word], None]:
        """Each state that the word reaches, with each stretch of the word that comes next."""
        word = self._word
        departures: dict[tuple[int, Word], None] = {}
        for source in range(FIRST_STATE, len(self._reached)):
            places = (self._reached[source] & self._word_places) >> self._offset
            while places:
                place = places.bit_length() - 1
                places ^= 1 << place
                fitting = [length for length in lengths if place + length <= len(word)]
                self._budget.spend(1 + 3 * len(fitting))
                for length in fitting:
                    departures[source, word[place : place + length]] = None
        if 0 in lengths:
            departures[BEGIN, ()] = None
        return departures

    def helpful(self, arcs: Collection[Arc]) -> Iterator[ArcEffect]:
        """Those that take the first missing word further, or safely win another."""
        samples, reached, finishing = self._samples, self._reached, self._finishing
        self._budget.spend(2 * len(arcs) * samples.weight)
        for arc in arcs:
            source, label, target = arc
            arrivals = samples.forwards(reached[source], label)
            if not arrivals:
                continue
            wins = arrivals & finishing[target]
            further = self._word_places & (wins if target == END else arrivals & ~reached[target])
            if not (further or wins):
                continue
            if self.last:
                # A word may take the arc twice, so its way in and its way out need not meet.
                ways_out = samples.forwards(samples.places, label) & finishing[target]
                if not (self._in_all_missing(arrivals) and self._in_all_missing(ways_out)):
                    continue
            self._budget.spend(3)
            unsafe = self._safety.is_unsafe(arc)
            if further or not unsafe:
                left = self._missing & ~samples.words_at(wins)
                yield ArcEffect(arc, unsafe, not wins, left.bit_count())

    def _in_all_missing(self, places: int) -> bool:
        return not self._missing & ~self._samples.words_at(places)
