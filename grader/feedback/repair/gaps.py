"""The arcs that could help a machine which accepts too little and nothing too much."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from grader.automata.words import Word
from grader.feedback.repair.machine import BEGIN, END, FIRST_STATE, Arc, Machine
from grader.feedback.repair.residuals import Safety
from grader.feedback.repair.tape import Tape
from grader.feedback.repair.wiring import Wiring, spread
from grader.limits import Budget


class Help(NamedTuple):
    """What adding an arc would do."""

    arc: Arc
    unsafe: bool  # It lets an extra word in.
    idle: bool  # It wins no word by itself.
    missing: int  # The tape's words that it leaves missing.


class Gaps:
    """Where the tape's missing words get stuck. The first of them is the one to work on.

    With `last`, only one more arc can be added, so every missing word must be able to take it.
    """

    def __init__(
        self,
        tape: Tape,
        wiring: Wiring,
        reached: list[int],
        safety: Safety,
        budget: Budget,
        *,
        last: bool,
    ) -> None:
        self.last = last
        self._safety = safety
        self._tape = tape
        self._budget = budget
        self._reached = reached  # For each state, the places at which a run is in it.
        unreached_ends = tape.ends & ~reached[END]
        self._missing = tape.words_at(unreached_ends)
        self._word, self._offset = tape.first(self._missing)
        self._word_places = ((2 << len(self._word)) - 1) << self._offset
        # For each state, the places from which it finishes a missing word.
        self._finishing = spread(
            wiring.entering, END, unreached_ends, tape.backwards, budget, tape.weight
        )

    def arcs(self, machine: Machine, newest_state: int, lengths: Collection[int]) -> list[Arc]:
        """Every arc with a label of one of these lengths that the word could take."""
        tape = self._tape
        targets = [
            state
            for state in machine.states()
            if state <= newest_state
            and (self._finishing[state] & self._word_places or not self.last)
        ]
        arcs = []
        for source, label in self._departures(lengths):
            if self.last and not self._in_all_missing(self._reached[source] & tape.before(label)):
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

    def helpful(self, arcs: Collection[Arc]) -> Iterator[Help]:
        """Those that take the first missing word further, or safely win another."""
        tape, reached, finishing = self._tape, self._reached, self._finishing
        self._budget.spend(2 * len(arcs) * tape.weight)
        for arc in arcs:
            source, label, target = arc
            arrivals = tape.forwards(reached[source], label)
            if not arrivals:
                continue
            wins = arrivals & finishing[target]
            further = self._word_places & (wins if target == END else arrivals & ~reached[target])
            if not (further or wins):
                continue
            if self.last:
                # A word may take the arc twice, so its way in and its way out need not meet.
                ways_out = tape.forwards(tape.places, label) & finishing[target]
                if not (self._in_all_missing(arrivals) and self._in_all_missing(ways_out)):
                    continue
            self._budget.spend(3)
            unsafe = self._safety.is_unsafe(arc)
            if further or not unsafe:
                left = self._missing & ~tape.words_at(wins)
                yield Help(arc, unsafe, not wins, left.bit_count())

    def _in_all_missing(self, places: int) -> bool:
        return not self._missing & ~self._tape.words_at(places)
