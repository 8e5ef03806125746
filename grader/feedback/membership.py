"""Why a word is or is not in the target, in terms of the problem's sources."""

from functools import lru_cache

from grader.automata.dfa import DFA
from grader.automata.words import Word
from grader.feedback.trace import trace
from grader.feedback.vocabulary import quote_word
from grader.languages.grammar import Grammar
from grader.languages.operations import Call, Expression, evaluate, formula
from grader.limits import Budget
from grader.messages import in_backticks, listed
from grader.notation.grammar.printer import print_symbols
from grader.problems.model import Problem

_STEPS = 200_000


def source_languages(problem: Problem) -> dict[str, DFA]:
    return {name: s.language for name, s in problem.sources.items() if s.language is not None}


@lru_cache(maxsize=1024)
def language_of_part(problem: Problem, part: Expression) -> DFA:
    """The language of the problem's expression, or of one of its operands at any depth."""
    if part == problem.expression and problem.target:
        return problem.target
    return evaluate(part, source_languages(problem), Budget())


def why_target_has(problem: Problem, word: Word) -> str | None:
    if problem.task == "describe":
        return None
    reason = _reason(problem, problem.expression, word, wanted=True)
    return reason and f"{quote_word(word, problem.alphabet)} is needed: {reason}."


def why_target_lacks(problem: Problem, word: Word) -> str | None:
    reason = None
    if foreign := [symbol for symbol in word if symbol not in problem.alphabet]:
        reason = f"{in_backticks(foreign[0])} is not in the alphabet"
    elif problem.task != "describe":
        reason = _reason(problem, problem.expression, word, wanted=False)
    return reason and f"{quote_word(word, problem.alphabet)} does not belong: {reason}."


def _reason(problem: Problem, part: Expression, word: Word, *, wanted: bool) -> str | None:
    if isinstance(part, str):
        return _source_derivation(problem, part, word) if wanted else None
    if part.operation in ("concatenation", "star", "plus"):
        return _by_splitting(problem, part, word) if wanted else _no_split(problem, part, word)
    if part.operation == "reverse":
        backwards = quote_word(word[::-1], problem.alphabet)
        verb = "is" if wanted else "is not"
        return f"read backwards it is {backwards}, which {verb} in {formula(part.operands[0])}"
    inside = [o for o in part.operands if language_of_part(problem, o).accepts(word)]
    outside = [formula(operand) for operand in part.operands if operand not in inside]
    if part.operation == "union" and wanted:
        deeper = _reason(problem, inside[0], word, wanted=True)
        return deeper or f"it is in {formula(inside[0])}"
    if not inside:
        several = len(outside) > 1
        return f"it is {'in neither' if several else 'not in'} {' nor '.join(outside)}"
    exception = f" but not in {listed(outside, 'or')}" if outside else ""
    return f"it is in {listed([formula(operand) for operand in inside])}{exception}"


def _source_derivation(problem: Problem, name: str, word: Word) -> str | None:
    source = problem.sources[name].description
    if not isinstance(source, Grammar):
        return None
    forms = [print_symbols((source.start,), source), *(m.text for m in trace(source, word).moves)]
    return f"{name} derives it by {in_backticks(' ⇒ '.join(forms))}"


def _name(part: Expression) -> str:
    return part if isinstance(part, str) else formula(part)


def _no_split(problem: Problem, call: Call, word: Word) -> str:
    names = [formula(operand) for operand in call.operands]
    if call.operation != "concatenation":
        pieces = "one or more pieces" if call.operation == "plus" else "pieces"
        return f"it cannot be cut into {pieces} that are all in {names[0]}"
    if not word:
        lacking = next(o for o in call.operands if not language_of_part(problem, o).accepts(()))
        return f"each language would have to hold it, and {formula(lacking)} does not"
    if len(names) == 2:
        return f"no split of it has its first part in {names[0]} and the rest in {names[1]}"
    return f"no split of it has its parts in {listed(names)}, in that order"


def _by_splitting(problem: Problem, call: Call, word: Word) -> str:
    if call.operation == "star" and not word:
        return "a star allows no repetitions at all"
    operands = call.operands
    pieces = _split([language_of_part(problem, o) for o in operands], word)
    quoted = [quote_word(piece, problem.alphabet) for piece in pieces]
    if call.operation == "concatenation":
        pairs = zip(quoted, operands, strict=True)
        return "it is " + ", then ".join(f"{piece} from {_name(o)}" for piece, o in pairs)
    if len(pieces) == 1:
        return f"it is in {formula(operands[0])} itself"
    return f"it is {', then '.join(quoted)}, each from {_name(operands[0])}"


def _split(languages: list[DFA], word: Word) -> list[Word]:
    """Cut a word into one piece from each language, or into any number from a single one."""
    budget = Budget(_STEPS)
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
