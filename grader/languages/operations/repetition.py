"""Star and plus."""

from functools import partial

from grader.automata import closure
from grader.languages import Grammar, Regex
from grader.languages.constructions import automaton_closure, grammar_closure
from grader.languages.constructions.regex_algebra import chain_of
from grader.languages.operations.concatenation import pieces_of
from grader.languages.operations.model import Call, Operation, WordInCall, formula, short_name
from grader.languages.worked.operands import grammars_apart, on_nfas, on_regexes
from grader.languages.worked.worksheet import Lesson, Worksheet

_LONGEST_WRITTEN_TWICE = 50  # Past this, x⁺ is not spelled xx*, which would double at each level.

_LOOP_BACK = Lesson(
    "Lead back to the start of {0}",
    "Each last rule `A -> a` gets the twin `A -> a{1}`, so that another word may follow. This "
    "gives one or more words of the language in a row.",
)
_ALLOW_NO_WORDS = Lesson(
    "Add a new start symbol",
    "The star also holds ε, so a new start symbol derives ε or {0}. An ε-rule on {0} itself "
    "could end a word halfway, wherever a rule leads back to {0}.",
)
_PLUS_ON_NFAS = Lesson(
    "Lead back to the start of {0}",
    "Each accepting state gets an ε-move to the start, so that another word may follow.",
)
_PLUS_ON_REGEXES = Lesson("Repeat {0} once or more", "One word, then any number of them: rr*.")
_STAR_ON_NFAS = Lesson(
    "Repeat {0}",
    "Each accepting state gets an ε-move back to the old start. A new start state accepts ε: if"
    " the old one did, it could accept a word halfway.",
)
_STAR_ON_REGEXES = Lesson(
    "Repeat {0}", "The star must cover the whole regex, not just its last part."
)


def _why(case: WordInCall, pieces_allowed: str) -> str:
    (operand,) = case.call.operands
    if not case.belongs:
        return f"it cannot be cut into {pieces_allowed} that are all in {formula(operand)}"
    pieces = pieces_of(case.word, case.languages)
    if len(pieces) == 1:
        return f"it is in {formula(operand)} itself"
    return f"it is {', then '.join(map(case.quote, pieces))}, each from {short_name(operand)}"


def _why_star(case: WordInCall) -> str:
    return _why(case, "pieces") if case.word else "a star allows no repetitions at all"


def _on_grammars(sheet: Worksheet, call: Call, *, allow_none: bool) -> Grammar:
    (grammar,), names = grammars_apart(sheet, call)
    result = grammar_closure.plus(grammar)
    sheet.show(_LOOP_BACK, [*names, grammar.start.name], result)
    if allow_none:
        result = grammar_closure.star(grammar)
        sheet.show(_ALLOW_NO_WORDS, [grammar.start.name], result)
    return result


def _starred(regexes: list[Regex]) -> Regex:
    return Regex("star", tuple(regexes))


def _once_or_more(regexes: list[Regex]) -> Regex:
    if regexes[0].size() > _LONGEST_WRITTEN_TWICE:
        return Regex("plus", tuple(regexes))
    return chain_of("concatenation", [*regexes, _starred(regexes)])


STAR = Operation(
    name="star",
    sign="*",
    arity="one",
    on_dfas=closure.star,
    why=_why_star,
    constructions={
        "grammar": partial(_on_grammars, allow_none=True),
        "regex": on_regexes(_starred, _STAR_ON_REGEXES),
        "nfa": on_nfas(automaton_closure.star, _STAR_ON_NFAS),
    },
)
PLUS = Operation(
    name="plus",
    noun="positive closure",
    sign="⁺",
    arity="one",
    on_dfas=closure.plus,
    why=partial(_why, pieces_allowed="one or more pieces"),
    constructions={
        "grammar": partial(_on_grammars, allow_none=False),
        "regex": on_regexes(_once_or_more, _PLUS_ON_REGEXES),
        "nfa": on_nfas(automaton_closure.plus, _PLUS_ON_NFAS),
    },
)
