"""Concatenation."""

from functools import partial, reduce

from grader.automata import DFA, Word, closure
from grader.languages import Grammar
from grader.languages.constructions import automaton_closure, grammar_closure
from grader.languages.constructions.cleanups import without_empty_rules
from grader.languages.constructions.regex_algebra import chain_of
from grader.languages.operations.model import Call, Operation, WordInCall, formula, short_name
from grader.languages.worked.operands import grammars_apart, on_nfas, on_regexes
from grader.languages.worked.worksheet import Lesson, Worksheet
from grader.limits import WORD_SPLITTING_STEPS, Budget
from grader.messages import listed

_WITHOUT_EMPTY_RULES = Lesson(
    "Make {0} free of ε-rules",
    "Wherever B derives ε, a rule `A -> aB` gets the twin `A -> a`. Then the ε-rules can go: "
    "every word but ε still has a derivation, and it ends in a rule that writes a letter.",
)
_CHAIN = Lesson(
    "Lead from {0} into {1}",
    "Each last rule `A -> a` of the first grammar becomes `A -> a{2}`, so that a word of the "
    "second must follow. All rules of the second grammar stay.",
)
_SKIP_FIRST = Lesson(
    "Let the first part be empty",
    "Since {0} derives ε, each word of the second language belongs to the concatenation. "
    "A new start symbol gets the rules of both {1} and {2}. Adding just an ε-rule would be wrong: "
    "ε belongs to the concatenation only if it is in both languages.",
)
_ON_NFAS = Lesson(
    "Chain {0}",
    "Each accepting state gets an ε-move to the start of the next automaton. Only the accepting"
    " states of the last one still accept.",
)
_ON_REGEXES = Lesson(
    "Write the regexes one after another",
    "A union among them needs brackets, because concatenation binds more tightly.",
)


def _why(case: WordInCall) -> str:
    operands = case.call.operands
    if case.belongs:
        pairs = zip(pieces_of(case.word, case.languages), operands, strict=True)
        return "it is " + ", then ".join(f"{case.quote(p)} from {short_name(o)}" for p, o in pairs)
    if not case.word:
        lacking = next(operand for operand in operands if operand not in case.operands_with(()))
        return f"each language would have to hold it, and {formula(lacking)} does not"
    names = [formula(operand) for operand in operands]
    if len(names) == 2:
        return f"no split of it has its first part in {names[0]} and the rest in {names[1]}"
    return f"no split of it has its parts in {listed(names)}, in that order"


def pieces_of(word: Word, languages: list[DFA]) -> list[Word]:
    """Cut a word into one piece from each language, or into any number from a single one."""
    budget = Budget(WORD_SPLITTING_STEPS)
    repeating = len(languages) == 1
    goal = (0 if repeating else len(languages), len(word))
    cuts: dict[tuple[int, int], list[Word]] = {}
    pending: list[tuple[int, int, list[Word]]] = [(0, 0, [])]
    for turn, start, pieces in pending:
        language, state = languages[turn], 0
        for end in range(start, len(word) + 1):
            budget.spend(1 + len(pieces))
            cut = (0 if repeating else turn + 1, end)
            if state in language.accepting and cut not in cuts:
                cuts[cut] = [*pieces, word[start:end]]
                if cut[0] < len(languages):
                    pending.append((*cut, cuts[cut]))
            if end < len(word):
                state = language.rows[state][language.columns[word[end]]]
    return cuts[goal]


def _on_grammars(sheet: Worksheet, call: Call) -> Grammar:
    grammars, names = grammars_apart(sheet, call)
    result = grammars[0]
    for place in range(1, len(grammars)):
        so_far = call._replace(operands=call.operands[:place]) if place > 1 else call.operands[0]
        result = _joined(sheet, result, grammars[place], sheet.name(so_far, result), names[place])
    return result


def _joined(
    sheet: Worksheet, first: Grammar, second: Grammar, first_name: str, second_name: str
) -> Grammar:
    shortened = without_empty_rules(first)
    if first.nullable():
        sheet.show(_WITHOUT_EMPTY_RULES, [first_name], shortened)
    chained = grammar_closure.chained(shortened, second)
    sheet.show(_CHAIN, [first_name, second_name, second.start.name], chained)
    result = grammar_closure.concatenation(first, second)
    if result.start != first.start:
        sheet.show(_SKIP_FIRST, [first_name, first.start.name, second.start.name], result)
    return result


CONCATENATION = Operation(
    name="concatenation",
    sign="·",
    arity="two or more",
    on_dfas=closure.concatenation,
    why=_why,
    constructions={
        "grammar": _on_grammars,
        "regex": on_regexes(partial(chain_of, "concatenation"), _ON_REGEXES),
        "nfa": on_nfas(lambda *nfas: reduce(automaton_closure.concatenation, nfas), _ON_NFAS),
    },
    commutes=False,
    aliases=("catenation",),
)
