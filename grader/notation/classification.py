"""A grammar's direction in words: right-linear, left-linear, both or neither.

Clauses are reduced to their telling words and looked up in a table, so that a wording
which is not listed is refused rather than guessed at.
"""

import re
from collections.abc import Iterator
from itertools import islice

from grader.languages.grammar import Linearity
from grader.notation.attempts import with_surroundings
from grader.notation.reading import Context, Notes, Reading, Wording
from grader.notation.text import Place
from grader.notation.text.layout import Habits, Layout
from grader.notation.text.rewriting import Replacement

WORDING = Wording("""
unclear-classification: I cannot tell which answer `{text}` gives. {how}
half-classification: `{text}` says what the grammar is not, which leaves two answers open. {how}
ignored-text: I read your answer as `{answer}`, and did not grade the rest: `{text}`.
how: Begin with one of `right-linear`, `left-linear`, `both` or `neither`.
""")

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
_GIVES_REASON = rf"(?i){_REASON}|rule|terminal|variable|produc"
_CLAUSE = rf"(?i){_REASON}[^.,;:!()\n]*|(?:(?!{_REASON})[^.,;:!()\n])+|\Z"
_MOST_CLAUSES = 200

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
    return with_surroundings(_read, text, context)


def _read(text: str, context: Context) -> Reading[Linearity]:
    """The first statement, or the one after `Answer:`. Any other is a second answer."""
    notes = Notes(context.overruled)
    layout = Layout(text, context._replace(alphabet=()), notes, Habits())
    value = layout.text.value
    label = max((label.start for label in layout.answer_labels), default=0)
    labelled = list(_statements(value, label, len(value)))
    found = [*_statements(value, 0, label), *labelled]
    labelled = labelled or found
    answer, (start, end) = labelled[0] if labelled else (None, (0, len(value)))
    span = layout.text.span(len(value) - len(value[start:].lstrip()), end)
    rest = value[end:].strip(".,;:!() \n\t*_")
    if answer is None or _contradicts(rest, answer):
        telling = " ".join(word for word in _words(value) if word in _TELLING)
        kind = "half" if telling in ("not right", "not left") else "unclear"
        raise WORDING.error(f"{kind}-classification", span, text=value.strip())
    if not (unread := rest or value[:start].strip()):
        return notes.reading(answer, {answer: span})
    note = notes.add(WORDING, "ignored-text", span, answer=answer, text=unread)
    if _words(value[start:end]) == ["right"] and rest and not re.search(_GIVES_REASON, rest):
        notes.doubt(note, "withdrawal")  # `Right, I have no idea.`
    others = [other for other, _ in found if other != answer]
    way = notes.guess(note, range(1, len(others) + 1), "hedge" if labelled[1:] else "choice")
    return notes.reading([answer, *others][way], {answer: span})


def _statements(value: str, first: int, last: int) -> Iterator[tuple[Linearity, Place]]:
    """Runs of clauses that hold only words of the table, and that give an answer."""
    telling: list[str] = []
    start = end = 0
    for clause in islice(re.compile(_CLAUSE).finditer(value, first, last), _MOST_CLAUSES):
        words = _words(clause[0])
        if clause[0] and "?" not in clause[0] and _KNOWN_WORDS.issuperset(words):
            start = start if telling else clause.start()
            telling += [word for word in words if word in _TELLING]
            end = clause.end()
            continue
        if answer := _answer(telling):
            yield answer, Place(start, end)
        telling = []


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
    if re.search(r"\b(?:maybe|perhaps|or (?:both|neither))\b|^(?:no|or|not|false)$", said):
        return True
    if answer in ("both", "neither"):
        return False
    side, other = ("right", "left") if answer == "right-linear" else ("left", "right")
    doubts = rf"(?<!not )\b{other} (?:linear|regular)|\bnot {side} |\b(?:both|neither)$"
    return re.search(doubts, said) is not None
