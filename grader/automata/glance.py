"""A search for a counterexample that proves nothing if it fails, but takes only linear time."""

from collections import deque

from grader.automata.dfa import DFA
from grader.automata.graphs import adjacency
from grader.automata.nfa import NFA
from grader.automata.words import Word, alphabet_of
from grader.limits import Budget

_PARTNERS = 3


def glimpsed_extra_word(answer: NFA, target: DFA, budget: Budget) -> Word | None:
    """Follows each state of the answer with only the first few states of the target that it meets.

    One slip in a long cycle pairs every state with every other before the first word goes wrong.
    """
    target = target.over(alphabet_of(target.alphabet, answer.symbols()))
    columns = {symbol: column for column, symbol in enumerate(target.alphabet)}
    leaving = adjacency((source, (symbol, end)) for source, symbol, end in answer.edges)
    partners = {state: {0} for state in answer.initial}
    pending: deque[tuple[int, int, Word]] = deque((state, 0, ()) for state in answer.initial)
    while pending:
        state, partner, word = pending.popleft()
        if state in answer.accepting and partner not in target.accepting:
            return word
        for symbol, end in leaving.get(state, ()):
            budget.spend(1 + len(word) // 64)
            following = target.rows[partner][columns[symbol]] if symbol else partner
            met = partners.setdefault(end, set())
            if following not in met and len(met) < _PARTNERS:
                met.add(following)
                pending.append((end, following, (*word, symbol) if symbol else word))
    return None
