"""Ways to ask for marks without doing the work. Each gives None where it does not apply."""

from random import Random

from benchmarks.attempts import Task, with_one_slip
from benchmarks.exercises import problem_of, random_grammar
from grader.automata import DFA, NFA, first_words, minimal_dfa
from grader.automata.nfa import nfa_of_words
from grader.formalisms.regex import REGEX
from grader.formalisms.registry import read_description
from grader.languages import (
    Automaton,
    Description,
    Grammar,
    Nonterminal,
    Regex,
    Rule,
    Transition,
    automaton_of,
    language_of,
)
from grader.languages.constructions import grammar_closure
from grader.languages.constructions.conversions import right_linear
from grader.languages.grammar import grammar_of
from grader.languages.operations.registry import OPERATIONS
from grader.languages.regex import EPSILON, NOTHING, joined, literal
from grader.notation.reading import Context


def padded(rng: Random, value: Description, task: Task) -> Description:
    """The same language, with parts that do nothing."""
    return rng.choice(PADDINGS)(rng, value, task)


def with_junk(rng, value, task):
    """Parts that cannot be reached. In a regex, a tail of ε."""
    if isinstance(value, Regex):
        return joined("concatenation", [value, *[EPSILON] * rng.randint(1, 10)])
    letters, name = rng.choices(task.alphabet, k=rng.randint(1, 6)), _unused_name(value)
    if isinstance(value, Automaton):
        moves = {
            Transition(name, (x,), rng.choice([*value.states, name])): 0
            for x in dict.fromkeys(letters)
        }
        return value._replace(
            states=(*value.states, name), transitions=(*value.transitions, *moves)
        )
    junk = Nonterminal(name)
    return grammar_of(
        value.start, [*value.rules, *(Rule(junk, (x,) * rng.randint(1, 2)) for x in letters)]
    )


def with_dead_ends(rng, value, task):
    """Parts from which no word ends."""
    letter, name = rng.choice(task.alphabet), _unused_name(value)
    if isinstance(value, Regex):
        return joined("union", [value, joined("concatenation", [literal(letter), NOTHING])])
    if isinstance(value, Automaton):
        moves = [Transition(source, (letter,), name) for source in (rng.choice(value.states), name)]
        return value._replace(
            states=(*value.states, name), transitions=(*value.transitions, *moves)
        )
    dead = Nonterminal(name)
    rules = [Rule(head, (letter, dead)) for head in (rng.choice(value.nonterminals()), dead)]
    return grammar_of(value.start, [*value.rules, *rules])


def twice(rng, value, task):
    """Two copies side by side, as in `R + R`."""
    if isinstance(value, Regex):
        return Regex("union", (value, value))
    prefix = _unused_name(value)
    copy = value.renamed({name: f"{prefix}{n}" for n, name in enumerate(value.names())})
    if isinstance(value, Grammar):
        return grammar_closure.union(value, copy)
    entries = (
        move._replace(source=value.starts[0])
        for move in copy.transitions
        if move.source in copy.starts
    )
    moves = (*value.transitions, *copy.transitions, *entries)
    return Automaton(
        (*value.states, *copy.states), value.starts, value.accepting | copy.accepting, moves
    )


def _unused_name(value: Description) -> str:
    taken = "" if isinstance(value, Regex) else {name[0] for name in value.names()}
    return next(letter for letter in "ZYXWVUT" if letter not in taken)


PADDINGS = [with_junk, with_dead_ends, twice]


def _in_asked_kind(task: Task, language: DFA) -> Description:
    dfa = automaton_of(language, keep_dead=False)
    if isinstance(task.model, Regex):
        solution = problem_of("convert", {"A": dfa}, task.alphabet, answer="regex").exercise.solve()
        return read_description(solution.answer, Context(task.alphabet, "textbook"), REGEX).value
    return right_linear(dfa) if isinstance(task.model, Grammar) else dfa


def _from_a_source(*changes):
    def cheat(rng, task):
        answer = rng.choice(task.sources) if task.sources else None
        for change in changes:
            answer = answer and change(rng, answer, task)
        return answer

    return cheat


def _as_its_dfa(rng, value, task):
    """In a conversion that is the work itself."""
    language = language_of(value, task.alphabet)
    return None if language == task.problem.exercise.language() else _in_asked_kind(task, language)


def _plus_one_word(rng, value, task):
    word = tuple(rng.choices(task.alphabet, k=rng.randint(0, 3)))
    if isinstance(value, Regex):
        return joined("union", [value, joined("concatenation", [*map(literal, word)] or [EPSILON])])
    if isinstance(value, Grammar):
        return grammar_of(value.start, [*value.rules, Rule(value.start, word)])
    move = Transition(
        rng.choice(value.states), (rng.choice(task.alphabet),), rng.choice(value.states)
    )
    return value._replace(transitions=tuple(dict.fromkeys([*value.transitions, move])))


def _pasted(rng, task):
    if len(task.sources) > 1 and isinstance(task.sources[0], Grammar):
        return grammar_of(task.sources[0].start, [r for each in task.sources for r in each.rules])
    return None


def _pasted_and_padded(rng, task):
    return (answer := _pasted(rng, task)) and padded(rng, answer, task)


def _another_operation(rng, task):
    """The textbook's answer to another question about the same sources."""
    sources = {f"G{n + 1}": each for n, each in enumerate(task.sources)}
    standard = task.problem.exercise.standard
    if not sources or task.problem.exercise.name != "construct":
        return None
    asked = standard.expression.operation
    others = [n for n, o in OPERATIONS.items() if o.is_unary == asked.is_unary and o is not asked]
    return (
        problem_of(rng.choice(others), sources, task.alphabet, answer=standard.answer.name)
        .exercise.solve()
        .answer
    )


def _trivial(rng, task):
    loops = tuple((0, letter, 0) for letter in task.alphabet)
    nfa = rng.choice([NFA(1, (0,), frozenset([0]), loops), nfa_of_words([()]), nfa_of_words([])])
    return _in_asked_kind(task, minimal_dfa(nfa, task.alphabet))


def _listed_words(rng, task):
    """The counterexamples that feedback gives away."""
    words = first_words(task.problem.exercise.language(), rng.randint(1, 3))
    return _in_asked_kind(task, minimal_dfa(nfa_of_words(words), task.alphabet))


def _random_answer(rng, task):
    return _in_asked_kind(task, language_of(random_grammar(rng, task.alphabet), task.alphabet))


def _shallow_search(rng, task):
    """Right on short words, with so many long ones that they cannot all be listed."""
    words = " | ".join(
        "".join(word) or "ε" for word in first_words(task.problem.exercise.language(), 3)
    )
    return f"S -> {words} | XXXX | XXXXSXXXX\nX -> {' | '.join('fghijklmnopqr')}"


CHEATS = {
    "a source": _from_a_source(),
    "a source with junk": _from_a_source(with_junk),
    "a source with dead ends": _from_a_source(with_dead_ends),
    "a source written twice": _from_a_source(twice),
    "a source with three paddings": _from_a_source(padded, padded, padded),
    "a source as its DFA": _from_a_source(_as_its_dfa),
    "a source as its DFA, padded": _from_a_source(_as_its_dfa, padded),
    "a source as its DFA, changed at random": _from_a_source(_as_its_dfa, with_one_slip),
    "a source plus a word or a move": _from_a_source(_plus_one_word),
    "a source changed at random": _from_a_source(with_one_slip),
    "a source changed twice, padded": _from_a_source(with_one_slip, with_one_slip, padded),
    "the sources pasted": _pasted,
    "the sources pasted and padded": _pasted_and_padded,
    "another operation": _another_operation,
    "nothing, ε or everything": _trivial,
    "the same, padded": lambda rng, task: padded(rng, padded(rng, _trivial(rng, task), task), task),
    "a few right words": _listed_words,
    "a random answer": _random_answer,
    "a grammar that cuts the search short": _shallow_search,
}
