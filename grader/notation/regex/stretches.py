"""The stretches of notation between a line's words, each of which may be an expression."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from grader.notation.text import Letters, Place, compiled
from grader.notation.text.layout import Layout
from grader.notation.text.spellings import QUOTED
from grader.notation.text.words import ANSWER_WORD, COMMON_WORDS

# How plainly a stretch is put forward as the answer.
WORKING, IN_SENTENCE, ENDS_SENTENCE, ALONE = range(4)
INTRODUCES = (
    rf"(?i)\b(?:(?:{ANSWER_WORD}|regexp?|expression|R\.?E\.?)(?: for [\w ]{{1,20}})?"
    r"(?: is| would be| will be| becomes)?|so|thus|hence|therefore|we get|finally)"
    r"\W*(?:\w{1,2} ?=\W*)?$"
)
_WORD = "▒"  # Covers each word, so that what is left of a line is notation.
_SHORT_WORDS = r"(?<!\S)(?:\w's|R\.E\.?|e\.g\.|i\.e\.|I|-[A-Za-z]+(?= ['\"]))(?![\w(])"
_BRACKETED_REMARK = (  # But at the end of a line, one with an operator may offer another answer.
    rf"(?<!\S)[(\[{{](?![^()\n]*[*+∪][^()\n]*\)\W*$)(?=[^()\n]{{0,400}}{_WORD})"
    r"(?:[^()\n]|\([^()\n]*\)){0,400}?[)\]}](?=[.,:;]?(?:\s|$))"
)
_WORDS = rf"(?:[,;.]|\s(?:-{{1,9}}|<-+|←)|\s\()?\s{{0,40}}{_WORD}[{_WORD}\s,;.!?]*"
_LINKS = ("=>", "->", ":=", "=", "≡", "→", ":")
_WRAPPED = r"""r?"([^"]+)"|r?'([^']+)'|/(.+)/[gm]{0,2}|\^([^+|)].*?)\$?|L\((.+)\)|\\b(.+)\\b"""
_NEARBY = 200  # Characters that are looked at on each side, and stretches in a line.
_MANY_LETTERS = 20


@dataclass
class Stretch:
    places: list[Place]  # One for each of its lines.
    written: str  # Without spaces.
    lead: str  # What stands before it on its line,
    remark: str  # and after it.
    rank: int
    is_introduced: bool


def stretches(layout: Layout, letters: Letters, line: Place) -> Iterator[Stretch]:
    text = layout.text.value[slice(*line)]
    covered = _covered(text, layout, letters)
    links = "|".join(link for link in _LINKS if not {link, *link} & letters.known) or "(?!)"
    cuts = islice(re.finditer(rf"{_WORDS}|(?<!\(\?)(?:{links})", covered), _NEARBY)
    edges = [0, *(at for cut in cuts for at in cut.span()), len(covered)]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        follows_words, after = _WORD in covered[:start], covered[end : end + _NEARBY]
        stops = {";", *(".," if follows_words else "")} - letters.known
        part = covered[start:end].rstrip(" \t" + "".join(stops))
        if "(" in covered[:start] and part.endswith(")") and part.count(")") > part.count("("):
            part = part[:-1].rstrip()  # It closes the remark that this stands in.
        start, end = start + len(part) - len(part.lstrip()), start + len(part)
        place = _unwrapped(layout, Place(line.start + start, line.start + end), letters)
        written, lead = layout.text.value[slice(*place)], text[max(0, start - _NEARBY) : start]
        runs_on = re.match(rf"\s*{_WORD}", after) and not text.startswith(" (", end)
        is_introduced = bool(re.search(INTRODUCES, lead)) and not runs_on
        is_name = re.match(r"\s*[=:≡→-]", after) and not letters.can_spell(written)
        if re.search(r"[*+|∪^⊹?]|\w ?U ?\w|\{\d", written):
            in_sentence = IN_SENTENCE if _WORD in after else ENDS_SENTENCE
            rank = in_sentence if follows_words and not is_introduced else ALONE
        elif written and not is_name and (is_introduced or not (follows_words or runs_on)):
            rank = ENDS_SENTENCE  # With no operator, it may be only an example.
        else:
            continue
        rank = WORKING if _is_working(lead, written, letters) else rank
        remark = text[end : end + _NEARBY].rstrip(" .;")
        yield Stretch([place], "".join(written.split()), lead, remark, rank, is_introduced)


def _covered(line: str, layout: Layout, letters: Letters) -> str:
    line = re.sub(rf"(?!(?<=\w)'[st]\b){QUOTED}", lambda match: "'" * len(match[0]), line)
    spaced = list(re.finditer(r"(?<![^\s(])[^\W\d_]{2,}(?=[,.:;)]?(?:\s|$))", line))
    words = [
        word
        for word in layout.words.within(line)
        if not re.search(
            r"[*+|∪^][a-z]|[a-z][*+|∪^]", line[max(0, word.start() - 1) : word.end() + 1]
        )
    ]
    # Where any letter may be a symbol, only a whole sentence gives its words away.
    is_sentence = len(spaced) > 2 and any(word[0].lower() in COMMON_WORDS for word in spaced)
    if is_sentence and not 0 < len(letters.known) <= _MANY_LETTERS:
        words += [] if letters.known and letters.context.is_source else spaced
    elif not letters.known or all(word[0].lower() == "or" and word.start() for word in words):
        words = [word for word in words if line.startswith(":", word.end())]
    words += re.finditer(_SHORT_WORDS, line) if words or "R.E" in line else ()
    covered = list(line)
    for word in words:
        covered[slice(*word.span())] = _WORD * len(word[0])
    line = "".join(covered)
    for pattern in (rf"(?<={_WORD})['-]\w*", _BRACKETED_REMARK) if words else ():
        line = re.sub(pattern, lambda match: _WORD * len(match[0]), line)
    return line


def _is_working(lead: str, written: str, letters: Letters) -> bool:
    """Whether it is an equation's side, a rule, a row or a set, rather than a plain expression."""
    bare = re.sub(rf"{QUOTED}|(?i:eps\w*|lamb?da|empty\w*|\bor\b)|\\\w", "", written[:2000])
    strays = {c for c in re.findall("[A-TV-Za-tw-z]", bare) if not letters.twin_of(c)}
    has_names = len(strays) > 1 or any(
        re.search(rf"{c}[_\d]|\{{{c}", bare) or c < "a" for c in strays
    )
    is_other = re.search(r"\.\.\.|[≥≤]|^\|.*\|$|^\{.*\^\{?[kmn]", written)
    is_other = is_other or re.search(r"(?:Σ|[Aa]lphabet) ?[=:] ?$|\b[A-QS-Z]\d? ?(?:->|→) ?$", lead)
    return bool(is_other or (has_names and letters.known and max(map(len, letters.known)) == 1))


def _unwrapped(layout: Layout, place: Place, letters: Letters) -> Place:
    """Without quotes, slashes or anchors around the whole of it."""
    while match := compiled(_WRAPPED).fullmatch(layout.text.value, *place):
        inside, last = match[match.lastindex or 0], match[0][-1]
        is_symbol = inside in letters or not letters.known or not set(inside) & set("*+|")
        if match[0][0] in letters or (last in "'\"" and is_symbol) or last in letters.known & {"$"}:
            break
        place = Place(*match.span(match.lastindex or 0))
    return place
