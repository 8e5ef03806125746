"""Many words side by side in the bits of one integer, so that one shift reads them all.

A word of n symbols has n + 1 places, one before each symbol and one at its end, and then a flag.
A set of places is an integer, and so is a set of words, by their flags.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product

from grader.automata.dfa import DFA
from grader.automata.graphs import adjacency
from grader.automata.words import Word

_SAMPLE_PLACES = 500
_SAMPLE_STATES = 40


class Tape:
    def __init__(self, words: Iterable[Word]) -> None:
        self.length = self.starts = self.ends = self.places = self.flags = 0
        self._words: dict[int, Word] = {}
        self.before = cache(self._work_out_before)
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
        """The words that hold any of `places`: the addition carries into their flags."""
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
                if places > _SAMPLE_PLACES:
                    break
                words[word] = None
    return tuple(sorted(words, key=len))


def _short_prefixes(target: DFA) -> Iterator[tuple[int | None, Word]]:
    """A shortest way into each state, then those ways lengthened by one to three symbols."""
    ways: dict[int, Word] = {0: ()}
    states = [0]
    for state in states:
        for symbol, successor in zip(target.alphabet, target.rows[state], strict=True):
            if successor in target.live and successor not in ways and len(ways) < _SAMPLE_STATES:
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
