"""An automaton put together part by part, with the place where each part was first written."""

from collections.abc import Iterable, Mapping, Sequence

from grader.languages import Automaton, Transition
from grader.languages.description import Accepting, Start
from grader.limits import NFA_STATES, TRANSITIONS, LimitExceededError
from grader.messages import Span
from grader.notation.automaton.labels import Labels
from grader.notation.reading import Notes, Reading


class Assembly:
    def __init__(self, labels: Labels) -> None:
        self._labels = labels
        self._states: dict[str, Span] = {}
        self._transitions: dict[Transition, Span] = {}
        self._written = 0

    def add_state(self, name: str, span: Span) -> None:
        self._states.setdefault(name, span)
        if len(self._states) > NFA_STATES:
            raise LimitExceededError("states", NFA_STATES)

    def add_moves(self, source: str, label: str, targets: Sequence[str], span: Span) -> None:
        """A transition to each target for each choice in the label."""
        words = self._labels.read(label, span) if targets else ()
        self._written += len(words) * len(targets)
        if self._written > TRANSITIONS:
            raise LimitExceededError("transitions", TRANSITIONS)
        for word in words:
            for target in targets:
                self._transitions.setdefault(Transition(source, word, target), span)

    def automaton(self, starts: Iterable[str], accepting: Iterable[str]) -> Automaton:
        moves = tuple(self._transitions)
        return Automaton(tuple(self._states), tuple(starts), frozenset(accepting), moves)

    def reading(
        self, starts: Mapping[str, Span], accepting: Mapping[str, Span], notes: Notes
    ) -> Reading[Automaton]:
        """Each start and accepting state comes with the place that makes it one."""
        spans: dict[object, Span] = {}
        spans.update(self._states.items())
        spans.update(self._transitions.items())
        spans.update((Start(state), span) for state, span in starts.items())
        spans.update((Accepting(state), span) for state, span in accepting.items())
        return notes.reading(self.automaton(starts, accepting), spans)
