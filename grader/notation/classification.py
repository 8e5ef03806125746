"""A grammar's direction in words: right-linear, left-linear, both or neither.

The first clauses are reduced to their telling words and looked up in a table, so that a wording
which is not listed is refused rather than guessed at.
"""

import re
from itertools import islice

from grader.languages.grammar import Linearity
from grader.notation.reading import Context, Reading, Wording
from grader.notation.text import normalise
from grader.notation.text.rewriting import Replacement

_HOW = "Begin with one of `right-linear`, `left-linear`, `both` or `neither`."
WORDING = Wording(
    {
        "unclear-classification": "I cannot tell which answer `{text}` gives. " + _HOW,
        "half-classification": (
            "`{text}` says what the grammar is not, which leaves two answers open. " + _HOW
        ),
        "ignored-text": "I read your answer as `{answer}`, and did not grade the rest: `{text}`.",
    }
)

_SIDES = {"r": "right", "l": "left"}
_SYNONYMS: tuple[tuple[str, Replacement], ...] = (
    (r"n't\b", " not"),
    (r"\b(?:not|non)[ -]?(?:an? )?(?:regular|linear)\b", "neither"),
    (r"\bnot (?:only|just)\b(.{0,40}?)\bbut\b", r"\1 and "),
    (r"\bnon\b", "not"),
    (r"\bnone\b", "neither"),
    (r"\b(right|left)(?:linear|regular)\b|\b(?:rl|ll)g?\b", lambda m: m[1] or _SIDES[m[0][0]]),
    (r"\band (?:(?:so|hence|therefore|thus|also) )?regular\b|^\W*regular and\b|^\s*[b-h]$", ""),
    (r"&|\bas well as\b", " and "),
    (r"/", " or "),
)
_TELLING = {"right", "left", "both", "neither", "not", "nor", "and", "or", "but", "yes", "no"}
_FILLERS = (
    "linear regular grammar grammars g the this that it its s is a an answer my final only just "
    "also too either strictly purely of them these two so therefore hence thus given i think "
    "type classification in form at same time would be"
)
_KNOWN_WORDS = _TELLING.union(_FILLERS.split())
_REASON = r"\b(?:because|since|as(?! well)|due|for)\b"
_CLAUSE = r"[^.,;:!()\n]+"
_MOST_CLAUSES = 50

# X is the side that is named first, and Y the other.
_STATEMENTS = {
    "X": "X; X yes; X not Y; X but not Y; X and not Y; X yes Y no; yes X",
    "Y": "not X Y; not X but Y; X no Y yes",
    "both": "both; X and Y; both X and Y; both X Y; X and Y both; X yes Y yes",
    "neither": (
        "neither; neither X nor Y; neither X or Y; not X nor Y; not X or Y; not X not Y; "
        "not X and not Y; X no Y no"
    ),
}
_MEANINGS = {
    statement: meaning
    for meaning, statements in _STATEMENTS.items()
    for statement in statements.split("; ")
}
_ANSWERS: dict[str, Linearity] = {
    "right": "right-linear",
    "left": "left-linear",
    "both": "both",
    "neither": "neither",
}


def read_classification(text: str, context: Context) -> Reading[Linearity]:
    normal = normalise(text)
    value = normal.value
    reason = re.search(_REASON, value, re.IGNORECASE)
    telling: list[str] = []
    end = 0
    clauses = re.finditer(_CLAUSE, value[: reason.start()] if reason else value)
    for clause in islice(clauses, _MOST_CLAUSES):
        words = _words(clause[0])
        if "?" in clause[0] or not _KNOWN_WORDS.issuperset(words):
            break
        telling += [word for word in words if word in _TELLING]
        end = clause.end()
    start = len(value) - len(value.lstrip())
    span, rest = normal.span(start, len(value)), value[end:].strip(".,;:!() \n\t*_")
    answer = _answer(telling)
    if answer is None or _contradicts(rest, answer):
        half = len(telling) == 2 and telling[0] == "not" and telling[1] in _SIDES.values()
        code = "half-classification" if half else "unclear-classification"
        raise WORDING.error(code, span, text=value.strip())
    notices = (WORDING.notice("ignored-text", span, answer=answer, text=rest),) if rest else ()
    return Reading(answer, notices, {answer: span})


def _words(clause: str) -> list[str]:
    clause = clause.lower()
    for pattern, meaning in _SYNONYMS:
        clause = re.sub(pattern, meaning, clause)
    return [w for w in re.findall(r"[^\W_]+|[¬≠✗]", clause) if not re.fullmatch(r"g?\d+", w)]


def _answer(telling: list[str]) -> Linearity | None:
    sides = list(dict.fromkeys(word for word in telling if word in _SIDES.values()))
    letters = dict(zip(sides, "XY", strict=False))
    statement = " ".join(letters.get(word, word) for word in telling)
    meaning = _MEANINGS.get(statement)
    for verdict in ("both", "neither"):  # The verdict may also be spelled out beside itself.
        spelled_out = statement.removeprefix(f"{verdict} "), statement.removesuffix(f" {verdict}")
        if meaning is None and verdict in map(_MEANINGS.get, spelled_out):
            meaning = verdict
    if meaning in ("X", "Y"):
        meaning = sides["XY".index(meaning)]
    return _ANSWERS.get(meaning or "")


def _contradicts(explanation: str, answer: Linearity) -> bool:
    """Whether what follows the answer may take it back or add to it."""
    said = " ".join(_words(explanation))
    if re.search(
        r"\b(?:actually|wait|maybe|perhaps|or (?:both|neither))\b|^(?:no|or|not|false|wrong)$", said
    ):
        return True
    if answer in ("both", "neither"):
        return False
    side, other = ("right", "left") if answer == "right-linear" else ("left", "right")
    doubts = rf"(?<!not )\b{other} (?:linear|regular)|\bnot {side} |\b(?:both|neither)$"
    return re.search(doubts, said) is not None
