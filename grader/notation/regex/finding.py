"""Finding the expression among names, sentences, working and other tries."""

import re

from grader.limits import REGEX_LINES, LimitExceededError
from grader.notation.regex.stretches import ALONE, IN_SENTENCE, INTRODUCES, Stretch, stretches
from grader.notation.regex.tokens import WORDING
from grader.notation.text import Letters, Place
from grader.notation.text.layout import Layout

_EXPLAINS = r"(?i)\W*(?:explanation|reason(?:ing)?|justification|proof|examples?|tests?)\W*(?::|$)"
# A remark that starts with one of these changes the language.
_AMENDS = r"(?i)\W*(and|also|plus|together|then|followed|but|except|without|minus|excluding)\b"
_OFFERS = r"(?i)\W*(?:or|oder|ou|maybe|perhaps|alternatively|rather)\b\W*(?:\w+\W+){0,3}$"
_WHOLES = 50  # Earlier stretches that a later one may be a part of.


def expression_lines(layout: Layout, letters: Letters) -> list[Place]:
    """Each line's share of the last expression that stands out most. The others are its rivals."""
    found, text, notes = _ranked(layout, letters), layout.text, layout.notes
    if not found:
        raise WORDING.error("no-regex", text.span(0, len(text.value)))
    opening = max(
        (at for at, each in enumerate(found) if each.is_introduced and each.rank), default=0
    )
    taken = max(reversed(found[opening:]), key=lambda each: each.rank)
    span, typed = text.span(*taken.places[0]), text.typed(*taken.places[0])
    note = WORDING.notice("which-expression", span, text=typed)
    others = {way: each for way, each in enumerate(found, 1) if each.rank and each is not taken}
    hedges = [way for way, other in others.items() if _is_offered_too(other, taken, text.value)]
    if hedges and (letters.context.is_source or not letters.known):
        raise WORDING.error("several-regexes", span)
    notes.guess(note, hedges, "hedge")
    if way := notes.guess(note, others):
        return others[way].places
    if amending := re.match(_AMENDS, taken.remark):
        raise WORDING.error("words-in-regex", span, text=amending[1])
    name = re.search(r"\b([A-Z]\w?) ?=\s*$", taken.lead)
    if name and name[1] not in letters and name[1] in taken.written:
        raise WORDING.error("recursive-regex", span, name=name[1])
    if taken.lead.rstrip().endswith("=") and others and found.index(taken) and not name:
        notes.add(WORDING, "last-side", span, text=typed)
    if hedges or _may_be_a_part(taken, found, layout):
        notes.doubt(note, "gap")
    ends = {text.value.rfind("\n", 0, start): end for start, end in taken.places}
    for start, end in layout.lines():
        rest = ends.get(text.value.rfind("\n", 0, start), start)
        if rest == start or re.search(r"\w\w", text.value[rest + 2 : end]):
            layout.pass_over(rest, end)
    return taken.places


def _may_be_a_part(taken: Stretch, found: list[Stretch], layout: Layout) -> bool:
    """Whether the words or the working around it may make it a part of a larger expression."""
    later = found[found.index(taken) :]
    runs_on = re.match(r" [^\W\d]|[^:].*(?:[*+∪^]|\w ?=)", taken.remark)
    in_sentence = taken.rank < ALONE and not taken.is_introduced and layout.words.within(taken.lead)
    is_unfinished = any(not each.rank and "=" in each.lead for each in later)
    return bool(runs_on or in_sentence or is_unfinished or not taken.rank)


def _is_offered_too(other: Stretch, taken: Stretch, value: str) -> bool:
    """Whether the two are listed with nothing to tell them apart, or joined by `or`."""
    first, second = sorted((other, taken), key=lambda each: each.places)
    between = value[first.places[-1].end : second.places[0].start][:80]
    are_listed = not (first.lead or between.strip() or second.is_introduced)
    are_alike = are_listed and other.rank == taken.rank and other.written not in taken.written
    return are_alike or bool(re.match(_OFFERS, between))


def _ranked(layout: Layout, letters: Letters) -> list[Stretch]:
    """A label raises what follows it. An explanation, and a part of what was said, are lowered."""
    value, found = layout.text.value, list[Stretch]()
    labels, done = [label.end for label in reversed(layout.answer_labels)], 0
    is_announced = is_explaining = False
    for count, line in enumerate(layout.lines()):
        if max(count, len(found)) > REGEX_LINES:
            raise LimitExceededError("lines in a regex", REGEX_LINES)
        while labels and labels[-1] <= line.start:
            is_announced, is_explaining = bool(labels.pop()), False
        if re.match(_EXPLAINS, value[slice(*line)]):
            is_explaining = any(each.rank == ALONE for each in found[-_WHOLES:])
        for new in stretches(layout, letters, line):
            last = found[-1] if found and found[-1].places[-1].end == done else None
            if last and not new.lead and _goes_on(last.written, new.written):
                last.places += new.places
                last.written, last.remark = last.written + new.written, new.remark
                last.rank = max(last.rank, new.rank)
                continue
            if is_announced and not layout.words.within(new.lead):
                new.is_introduced, new.rank, is_announced = True, new.rank and ALONE, False
            wholes = (old.written for old in found[-_WHOLES:] if new.remark or old.is_introduced)
            is_part = is_explaining or any(new.written in whole for whole in wholes)
            if is_part and not new.is_introduced and "=" not in new.lead:
                new.rank = min(new.rank, IN_SENTENCE)
            found.append(new)
        if re.search(INTRODUCES, value[slice(*line)][-60:]) and not value.endswith(".", *line):
            is_announced, is_explaining = True, False
        done = line.end
    return found


def _goes_on(earlier: str, later: str) -> bool:
    is_open = earlier.count("(") > earlier.count(")")
    return is_open or earlier[-1] in "+|∪·([{," or later[0] in "+|∪·)]}"
