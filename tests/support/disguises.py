"""The same grammar or automaton under other names, with its parts in another order."""

from grader.languages import Automaton, Grammar, Nonterminal, Rule, Transition


def disguised(description, rng):
    def shuffled(items):
        items = list(items)
        return tuple(rng.sample(items, len(items)))

    old = description.nonterminals() if isinstance(description, Grammar) else description.states
    names = dict(zip(old, shuffled(f"N{number}" for number in range(len(old))), strict=True))
    if isinstance(description, Automaton):
        return Automaton(
            shuffled(names.values()),
            shuffled(names[state] for state in description.starts),
            frozenset(names[state] for state in description.accepting),
            shuffled(Transition(names[s], w, names[t]) for s, w, t in description.transitions),
        )
    new = {name: Nonterminal(text) for name, text in names.items()}
    rules = (
        Rule(new[head], tuple(new.get(s, s) for s in body)) for head, body in description.rules
    )
    return Grammar(new[description.start], shuffled(rules))
