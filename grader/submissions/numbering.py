"""A document's own numbering: `Problem 2` and then `(a)` is the problem `2a`."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from typing import NamedTuple

from grader.notation.text.words import TYPED_ARROW
from grader.problems.model import Problem
from grader.submissions.names import LABEL, LONGEST_NAME, Number, ProblemNames, number_in

POINTS = (
    r"(?i:[(\[]?[\d.,]{1,6}\s*(?:points?|pts?|marks?|punkte?|pontos|puntos|p(?=[)\]]))\.?[)\]]?)"
)
ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_LETTER = r"(?:[ivx]{2,4}|[a-z])"
_NUMBER = r"\d{1,3}(?:\.\d{1,2}){0,2}"
_SENTENCE = r"(?<![\\\w])[^\W\d]{3,} [^\W\d]+ [^\W\d]{2}|[\u3400-\u9fff]{4}"
_MARKUP = r"(?P<indent>\s*)(?:> ?)?(?:(?P<hashes>#{1,6})\s*|[-*+] )?(?P<bold>\*\*|__)?[*_$]*"
_PART = rf"(?:[.,]? ?(?:part )?\((?=\w+\))|[.-]?|,? part | (?={_LETTER}(?:[.):]|\W*$)))"
_LABEL = (
    rf"(?i)(?:(?:(?P<word>{LABEL}|ex|prob|q|part(?= \d))[\s.#_-]*)?(?P<bracket>[(（])?"
    rf"(?P<number>{_NUMBER})(?:{_PART}(?P<part>{_LETTER})(?![\w'+|∪^]))?"
    rf"|(?P<named>part )?\(?(?P<letter>{_LETTER})\b)"
    r"(?P<stop>\.?[)）]\.?|\.(?!\d)|、)?[*_$]*(?P<colon>\s*[:：]|\s+[-–—](?!\S))?(?:\*\*|__)?"
    r"(?:\s+|\\ |$|(?<=[、）)：])|(?<=\.)(?=[A-Z(]))"
)
_LOOSE_LABEL = (
    r"(?P<before>[\s*_]*(?P<marked>#+\s*)?[*_]*(?:(?P<word>[^\W\d]{2,12}|[^\0-\x7f])[\s.#]*|Q)?)"
    r"(?P<number>\d{1,2})[题題]?[*_]*"
    r"(?:\s*$|(?:[.):：]|\s[-–—])[*_]*(?:\s+|$)|(?(marked)\s+|(?(word)\s+|(?!))))"
)


class _Label(NamedTuple):
    style: tuple[str, ...]  # The labels of one list share it.
    indent: int
    number: Number
    is_sentence: bool  # Whether words follow it, as they do in a question.
    is_firm: bool  # Whether it can be no number of a rule, or of a step of the reasoning.


class NumberedLine(NamedTuple):
    """A line that opens a section. With no problem it is a question's stem, or is for none."""

    name: str
    rest: str
    hashes: str
    problem: Problem | None
    is_stem: bool
    is_guess: bool


class _Entry(NamedTuple):
    """A line with its place in the outline."""

    name: str
    rest: str
    hashes: str
    path: Number
    is_unsure: bool


def numbered_lines(
    lines: Mapping[int, str],
    named: Mapping[int, tuple[str, Problem]],
    names: ProblemNames,
    states: Container[str],
    *,
    may_be_bare: bool,
) -> dict[int, NumberedLine]:
    """By index. `named` has the lines that give a problem's name, each with its hashes.

    `states` are the names such as `q1` that the text uses more than once.
    """
    found = _outlined(lines, named, names, states, may_be_bare)
    placed = [at for at, line in found.items() if line.problem]
    is_worded = any(re.match(f"(?i){LABEL}", line.name) for line in found.values())
    loose = {} if named or may_be_bare or is_worded else _loose_labels(lines)
    if not loose or (placed and placed[0] < min(loose)):
        return found
    worded = {at: f"Problem {m['number']}: {lines[at][m.end() :]}" for at, m in loose.items()}
    guessed = _outlined({**lines, **worded}, named, names, states, may_be_bare)
    gain = _count_problems(guessed) - _count_problems(found)
    if gain < 0 or (not gain and (min(loose) in found or not placed)):
        return found
    return {
        at: line._replace(name=loose[at][0].strip() if at in loose else line.name, is_guess=True)
        for at, line in guessed.items()
    }


def _loose_labels(lines: Mapping[int, str]) -> dict[int, re.Match[str]]:
    """The first series of lines that count alike, such as `Oppgave 1` and `Oppgave 2`."""
    series: dict[str, dict[int, re.Match[str]]] = defaultdict(dict)
    for at, line in lines.items():
        if label := re.match(_LOOSE_LABEL, line[:LONGEST_NAME]):
            series[label["before"].casefold()][at] = label
    return next((s for s in series.values() if len({m["number"] for m in s.values()}) > 1), {})


def _count_problems(lines: Mapping[int, NumberedLine]) -> int:
    return len({line.problem for line in lines.values()} - {None})


def _outlined(
    lines: Mapping[int, str],
    named: Mapping[int, tuple[str, Problem]],
    names: ProblemNames,
    states: Container[str],
    may_be_bare: bool,
) -> dict[int, NumberedLine]:
    labelled = {at: opening for at, line in lines.items() if (opening := _labelled(line, states))}
    if named:  # Then `Part 2` is a part of some answer, or a title over several.
        labelled = {at: each for at, each in labelled.items() if each[0][0].style[3] != "part"}
    labels = [label for found, _ in labelled.values() for label in found]
    if may_be_bare and not any(label.is_firm for label in labels):
        return {}
    # A numbered list above `Problem 1` gives instructions.
    first = next((at for at, (found, _) in labelled.items() if found[0].style[0] == "word"), 0)
    entries: dict[int, _Entry] = {}
    levels: list[_Label] = []
    for at in sorted({*named, *(at for at in labelled if at >= first)}):
        if at in named:
            hashes, problem = named[at]
            number = next((n for n, p in names.numbered.items() if p is problem), (problem.id,))
            levels = [_Label(("name", hashes or "#" * 7), 0, number, False, True)]
            entries[at] = _Entry("", "", hashes, number, False)
            continue
        found, end = labelled[at]
        is_unsure = sum(_enter(levels, label, names, bool(found[1:])) for label in found) > 0
        line, path = lines[at], tuple(part for level in levels for part in level.number)
        is_rule = all(
            re.search(TYPED_ARROW, lines.get(n, "")) and n in labelled for n in (at, at + 1)
        )
        hashes = found[0].style[1]
        name = line[:end].strip("#*_$:>-\\ \t")
        entries[at] = _Entry(name, _rest(line, end), hashes, path, is_unsure or is_rule)
    return {at: line for at, line in _placed(entries, names, named) if at not in named}


def _labelled(line: str, states: Container[str]) -> tuple[list[_Label], int] | None:
    """The labels that open a line, as in `2. (a)`, and where they end."""
    line = line[:LONGEST_NAME]
    markup = re.match(_MARKUP, line)
    assert markup is not None  # All of it is optional.
    at, found = markup.end(), list[_Label]()
    look, indent = (
        (markup["hashes"] or "", markup["bold"] or ""),
        len(markup["indent"].expandtabs(4)),
    )
    while label := re.compile(_LABEL).match(line, at):
        rest, word = line[label.end() :], (label["word"] or "").lower()
        if (found and not label["letter"]) or not _is_label(label, rest, look, states):
            break
        is_worded, is_sentence = word not in ("", "part"), bool(re.search(_SENTENCE, rest))
        is_firm = bool(is_worded or re.match(POINTS, rest) or len(markup["hashes"] or "") > 1)
        if label["number"]:
            kind = "word" if is_worded else "(number)" if label["bracket"] else "number"
            number = number_in(label["number"])
            found.append(_Label((kind, *look, word), indent, number, is_sentence, is_firm))
            look = ("", "")
        if letter := (label["part"] or label["letter"] or "").lower():
            found.append(_Label(("letter", *look, ""), indent, (letter,), is_sentence, is_firm))
        at, look = label.end(), ("", "")
    return (found, at) if found else None


def _is_label(
    label: re.Match[str], rest: str, look: tuple[str, str], states: Container[str]
) -> bool:
    """Rather than a state, a word of the alphabet or the start of a sentence."""
    word, (hashes, bold) = (label["word"] or "").lower(), look
    is_heading = len(hashes) > 1 or bool(hashes and not rest)
    if re.match(r"-+\S|[→=]", rest):
        return False
    if word == "q":
        is_state = f"q{label['number']}" in states or label["word"] == "q"
        return is_heading or bool(label["stop"] and rest) or not is_state
    if label["stop"]:
        return True
    if word or label["named"]:
        return bool(label["colon"] or hashes or bold) or not re.match(r"[a-z]{2}", rest)
    if label["letter"]:
        return is_heading and len(hashes) > 1 and not rest
    is_compound, is_sentence = label["part"] or "." in label["number"], re.search(_SENTENCE, rest)
    is_set_off = is_heading or (bold and (label["colon"] or not rest)) or re.match(POINTS, rest)
    return bool(
        is_set_off
        or sum(map(bool, (is_compound, label["colon"], is_sentence))) > 1
        or (is_compound and not rest)
    )


def _rest(line: str, end: int) -> str:
    """What follows the labels and the points. Emphasis or mathematics may have begun before."""
    rest = re.sub(
        rf"^\s*{POINTS}[.:]?(?:\*\*)?\s*", "", re.sub(r"(?:^|\s)#{2,}\s*$", "", line[end:])
    ).rstrip()
    for mark in ("**", "$"):
        if line[: len(line.rstrip()) - len(rest)].count(mark) % 2 and rest.endswith(mark):
            rest = rest.removesuffix(mark)
    return rest


def _ordinal(part: str, *, is_roman: bool = False) -> int:
    if part in ROMAN and (is_roman or part[1:]):
        return ROMAN.index(part) + 1
    return int(part) if part.isdecimal() else ord(part[0]) - ord("a") + 1


def _enter(levels: list[_Label], label: _Label, names: ProblemNames, has_part: bool) -> bool:
    """Put a label in the list that it carries on, or in a new one. True if two lists fit."""
    kind, hashes = label.style[:2]
    value = label.number[-1]
    if kind == "letter" and value in ROMAN:
        # `i` is a letter after `h`, or in a set that has picked it and left `h` out.
        before, parts = chr(ord(value[0]) - 1), {number[-1] for number in names.numbered}
        follows = any(level.style[0] == kind and level.number == (before,) for level in levels)
        is_picked = value in parts and not parts & {before, "ii", "iv", "ix"}
        if value[1:] or not (follows or is_picked):
            kind = "roman"
            label = label._replace(style=(kind, *label.style[1:]))
    is_under = levels and levels[0].style[0] == "word" and levels[0].style[3] != label.style[3]
    nested = (*levels[0].number, *label.number) if is_under else ()
    if (kind == "word" and nested not in names.numbered) or len(label.number) > 1:
        levels.clear()
    while hashes and levels and (len(levels[-1].style[1]) >= len(hashes) or not levels[-1].is_firm):
        if kind in ("letter", "roman") and len(levels) == 1 and levels[0].style[0] != kind:
            break  # A part belongs to the number above it, however the two are set.
        levels.pop()
    ordinal = _ordinal(value, is_roman=kind == "roman")
    fits = {
        depth: (
            level.indent == label.indent,
            _ordinal(level.number[-1], is_roman=kind == "roman") == ordinal - 1,
            level.is_sentence == label.is_sentence,
        )
        for depth, level in enumerate(levels)
        if level.style[0] == kind and (level.style[1:] == label.style[1:] or kind != "number")
    }
    # `1.` opens a list of its own, unless it only comes again, as in `1a)` and then `1b)`.
    if fits and not (
        kind == "number" and ordinal == 1 and label.indent >= levels[-1].indent and not has_part
    ):
        best = max(fits, key=lambda depth: (fits[depth], depth))
        is_inner = kind == "number" and label.indent > levels[best].indent + 1
        del levels[len(levels) if is_inner else best :]
        levels.append(label)
        return list(fits.values()).count(fits[best]) > 1
    levels.append(label)
    return False


def _placed(
    entries: Mapping[int, _Entry], names: ProblemNames, named: Mapping[int, tuple[str, Problem]]
) -> Iterator[tuple[int, NumberedLine]]:
    """By the first way of matching numbers to problems that fits any line."""
    paths = [entry.path for at, entry in entries.items() if at not in named]
    ways = list(_ways_to_match(names, may_count=not named))
    problems, skipped, is_guess = next(
        (way for way in ways if any(path[way[1] :] in way[0] for path in paths)), ways[0]
    )
    if not problems:
        return
    stems = {number[:size] for number in problems for size in range(len(number))}
    inside: Number = ()  # The path of the section that is open.
    for at, (name, rest, hashes, path, is_unsure) in entries.items():
        if inside and path[: len(inside)] == inside and path != inside and at not in named:
            continue
        sizes = range(len(path), skipped, -1)
        size = next((size for size in sizes if path[skipped:size] in problems), 0)
        is_stem = not size and path[skipped:] in stems
        inside = () if is_stem and at not in named else path[:size] or path
        problem = problems.get(path[skipped:size])
        yield at, NumberedLine(name, rest, hashes, problem, is_stem, is_guess or is_unsure)


def _ways_to_match(
    names: ProblemNames, *, may_count: bool
) -> Iterator[tuple[Mapping[Number, Problem], int, bool]]:
    """Problems by number, how many of the outline's levels to skip, and whether that is a guess."""
    numbered = names.numbered
    yield numbered, 0, False
    if len({number[0] for number in numbered}) == 1:  # `(a)` alone, where all are parts of one.
        yield {number[1:]: problem for number, problem in numbered.items() if number[1:]}, 0, False
    yield {tuple(str(_ordinal(part)) for part in n): p for n, p in numbered.items()}, 0, True
    yield numbered, 1, True
    yield numbered, 2, True
    if may_count and not numbered and names.problems[1:]:
        yield {(str(at),): problem for at, problem in enumerate(names.problems, 1)}, 0, True
