"""A loaded set as plain JSON data, which opens with the standard library and no reading at all."""

from typing import Any

from grader.automata.dfa import DFA
from grader.automata.words import Alphabet
from grader.languages.automaton import Automaton, Transition
from grader.languages.description import Description
from grader.languages.grammar import Grammar, Nonterminal, Rule
from grader.languages.operations import Call, Expression
from grader.languages.regex import Regex
from grader.problems.errors import ProblemSetError, about_set, upgrade_advice
from grader.problems.model import SETTINGS, Problem, ProblemSet, Seal, Source

COMPILED_VERSION = 1
_AS_THEY_ARE = ("id", "title", "prompt", "task", *SETTINGS)


def to_compiled(problem_set: ProblemSet) -> dict[str, Any]:
    """Everything that the set holds, hidden sources too: seal it first if students will get it."""
    return {
        "version": COMPILED_VERSION,
        "id": problem_set.id,
        "title": problem_set.title,
        "description": problem_set.description,
        "problems": [_problem_data(problem) for problem in problem_set.problems],
    }


def from_compiled(data: Any) -> ProblemSet:
    """Raises `ProblemSetError` for data of a later release, or of another shape."""
    try:
        if data["version"] <= COMPILED_VERSION:
            problems = tuple(map(_problem, data["problems"]))
            return ProblemSet(data["id"], data["title"], problems, data["description"])
        text = upgrade_advice(data["version"], COMPILED_VERSION)
    except (AttributeError, LookupError, TypeError, ValueError):
        text = "The data is damaged. Export it again from the set's YAML file."
    raise ProblemSetError(about_set("Compiled problem set", text))


def _problem_data(problem: Problem) -> dict[str, Any]:
    seal = problem.seal
    return {
        **{name: getattr(problem, name) for name in _AS_THEY_ARE},
        "expression": _expression_data(problem.expression),
        "alphabet": list(problem.alphabet),
        "forms": list(problem.forms),
        "word": None if problem.word is None else list(problem.word),
        # A list, because the order matters and JSON objects may be sorted.
        "sources": [
            {"name": name, "language": _dfa_data(language), **_description_data(description)}
            for name, (description, language) in problem.sources.items()
        ],
        "target": _dfa_data(problem.target),
        "seal": seal and {**seal._asdict(), "words": sorted(map(list, seal.words))},
    }


def _problem(data: dict[str, Any]) -> Problem:
    alphabet, seal = tuple(data["alphabet"]), data["seal"]
    return Problem(
        **{name: data[name] for name in _AS_THEY_ARE if name in data},
        expression=_expression(data["expression"]),
        alphabet=alphabet,
        forms=tuple(data["forms"]),
        word=None if data["word"] is None else tuple(data["word"]),
        sources={
            source["name"]: Source(_description(source), _dfa(source["language"], alphabet))
            for source in data["sources"]
        },
        target=_dfa(data["target"], alphabet),
        seal=seal
        and Seal(seal["fingerprint"], seal["length"], frozenset(map(tuple, seal["words"]))),
    )


def _expression_data(expression: Expression) -> Any:
    if isinstance(expression, str):
        return expression
    return [expression.operation, *map(_expression_data, expression.operands)]


def _expression(data: Any) -> Expression:
    return data if isinstance(data, str) else Call(data[0], tuple(map(_expression, data[1:])))


def _dfa_data(dfa: DFA | None) -> dict[str, Any] | None:
    if dfa is None:
        return None
    return {"rows": list(map(list, dfa.rows)), "accepting": sorted(dfa.accepting)}


def _dfa(data: dict[str, Any] | None, alphabet: Alphabet) -> DFA | None:
    if data is None:
        return None
    return DFA(alphabet, tuple(map(tuple, data["rows"])), frozenset(data["accepting"]))


def _description_data(description: Description) -> dict[str, Any]:
    if isinstance(description, Grammar):
        # In a body, a terminal is a string and a nonterminal is a list of its name.
        rules = [
            [head.name, [symbol if isinstance(symbol, str) else [symbol.name] for symbol in body]]
            for head, body in description.rules
        ]
        return {"grammar": {"start": description.start.name, "rules": rules}}
    if isinstance(description, Regex):
        # Flat and parents first, because JSON readers recurse.
        return {"regex": [[n.operator, len(n.operands), n.symbol] for n in description.nodes()]}
    return {
        "automaton": {
            "states": list(description.states),
            "starts": list(description.starts),
            "accepting": sorted(description.accepting),
            "transitions": [[s, list(label), t] for s, label, t in description.transitions],
        }
    }


def _description(data: dict[str, Any]) -> Description:
    if "grammar" in data:
        rules = tuple(
            Rule(
                Nonterminal(head), tuple(s if isinstance(s, str) else Nonterminal(*s) for s in body)
            )
            for head, body in data["grammar"]["rules"]
        )
        return Grammar(Nonterminal(data["grammar"]["start"]), rules)
    if "regex" in data:
        finished: list[Regex] = []
        for operator, count, symbol in reversed(data["regex"]):
            finished.append(Regex(operator, tuple(finished.pop() for _ in range(count)), symbol))
        return finished[0]
    parts = data["automaton"]
    transitions = tuple(Transition(s, tuple(label), t) for s, label, t in parts["transitions"])
    return Automaton(
        tuple(parts["states"]), tuple(parts["starts"]), frozenset(parts["accepting"]), transitions
    )
