"""What a student is asked to do, in words. A `describe` problem's source never appears here."""

from textwrap import indent
from typing import NamedTuple

from grader.automata.words import spell
from grader.languages.operations import Call, formula
from grader.languages.regex import Regex
from grader.messages import counted
from grader.notation.write import write_description
from grader.problems.model import GRAMMAR_TASKS, Problem, ProblemSet

_ANSWERS = {
    "grammar": "a regular grammar",
    "regex": "a regular expression",
    "dfa": "a DFA",
    "nfa": "an NFA",
}
_GRAMMAR_DEMANDS = {
    "regular": "Make all rules right-linear (`A -> abB`), or all left-linear (`A -> Bab`).",
    "right-linear": "Make all rules right-linear: at most one nonterminal, at the right end.",
    "left-linear": "Make all rules left-linear: at most one nonterminal, at the left end.",
    "strict": "Each right side is one terminal and a nonterminal, one terminal, or ε.",
    "deterministic": "From each nonterminal, a terminal leads to at most one nonterminal.",
    "no-unit-rules": "Use no unit rules, such as `A -> B`.",
    "no-useless-symbols": "Every nonterminal takes part in deriving some word.",
    "epsilon-only-at-start": "Only a start symbol that no right side uses may have an ε-rule.",
}
_DFA_DEMANDS = {
    "complete": "Give every state a move on every symbol.",
    "minimal": "Use as few states as possible. A dead state does not count.",
}
_DIALECTS = {
    "textbook": "In regexes, `+` and `|` are union, `*` is star, and `ε` is the empty word.",
    "posix": "In regexes, `|` is union, `*` is star, `+` is one or more, and `ε` the empty word.",
}
_TASK_DEMANDS = {
    "derive": "Apply one rule a step, as in `S => aA => ab`. If it cannot be done, write `none`.",
    "classify": "Answer `right-linear`, `left-linear`, `both` or `neither`.",
}
_IN_WORDS = {
    "union": "the union",
    "concatenation": "the concatenation",
    "intersection": "the intersection",
    "difference": "the difference",
    "symmetric-difference": "the symmetric difference",
    "star": "the star",
    "plus": "the positive closure",
    "complement": "the complement",
    "reverse": "the reverse",
}


class Statement(NamedTuple):
    """`task` and `demands` quote notation in backticks. `sources` pairs names with their text."""

    heading: str
    task: str
    demands: tuple[str, ...]
    sources: tuple[tuple[str, str], ...]


def statement(problem: Problem) -> Statement:
    shown = {} if problem.task == "describe" else problem.sources
    dialect, alphabet = problem.regex_dialect, problem.alphabet
    sources = tuple(
        (name, write_description(source.description, dialect, alphabet).rstrip("\n"))
        for name, source in shown.items()
    )
    task = problem.prompt or _task(problem)
    # A prompt may leave out what the written task would have said.
    said_again = [_task(problem)] if problem.prompt else []
    return Statement(problem.title or problem.id, task, (*said_again, *_demands(problem)), sources)


def _task(problem: Problem) -> str:
    expression, answer = problem.expression, _ANSWERS[problem.answer]
    if problem.task == "derive":
        word = spell(problem.word or (), problem.alphabet) or "ε"
        return f"Derive `{word}` in the grammar {expression}."
    if problem.task == "classify":
        return f"Say in which direction the grammar {expression} is linear."
    if problem.task == "describe":
        language = "this language" if problem.prompt else "the language described"
    elif isinstance(expression, Call) and Call not in map(type, expression.operands):
        language = f"{_IN_WORDS[expression.operation]} {formula(expression)}"
    else:
        language = formula(expression)
    return f"Give {answer} for {language}, over the alphabet {{{', '.join(problem.alphabet)}}}."


def _demands(problem: Problem) -> list[str]:
    if problem.task in GRAMMAR_TASKS:
        return [_TASK_DEMANDS[problem.task]]
    forms = list(problem.forms)
    if problem.answer == "grammar" and "deterministic" in forms:
        forms.insert(forms.index("deterministic"), "strict")
    if "right-linear" in forms or "left-linear" in forms:
        forms = [form for form in forms if form != "regular"]
    wording = _GRAMMAR_DEMANDS if problem.answer == "grammar" else _DFA_DEMANDS
    demands = [wording[form] for form in dict.fromkeys(forms) if form in wording]
    shown = () if problem.task == "describe" else problem.sources.values()
    if problem.answer == "regex" or any(isinstance(s.description, Regex) for s in shown):
        demands.append(_DIALECTS[problem.regex_dialect])
    return demands


def points_label(problem: Problem) -> str:
    return counted(problem.points, "point")


def plain_statement(problem: Problem) -> str:
    _, task, demands, sources = statement(problem)
    heading = " ".join(
        filter(None, [f"[{problem.id}]", problem.title, f"({points_label(problem)})"])
    )
    lines = [heading, task, *(f"- {demand}" for demand in demands)]
    for name, text in sources:
        lines += ["", f"  {name}:", indent(text, "    ")]
    return "\n".join(lines)


def plain_statements(problem_set: ProblemSet) -> str:
    heading = "\n".join(filter(None, [problem_set.title, problem_set.description]))
    return "\n\n".join([heading, *map(plain_statement, problem_set.problems)])


def blank_sheet(problem_set: ProblemSet) -> str:
    """An answer file with a section for each problem, and nothing that could pass for an answer."""
    return "student:\n" + "".join(f"\n[{problem.id}]\n\n" for problem in problem_set.problems)
