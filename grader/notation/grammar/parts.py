"""Finding the answer in a text that also holds the sources, steps of working or an earlier try."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.languages.grammar import Nonterminal
from grader.notation.grammar import headings
from grader.notation.grammar.blocks import Block, heads_of, uses_of
from grader.notation.grammar.draft import Draft
from grader.notation.grammar.notes import Place


class Selection(NamedTuple):
    kept: list[int]  # Indexes of productions, in the order in which to read them.
    answer_start: int  # The offset of the heading that opens the answer, if it has one.


def select_answer(draft: Draft, blocks: list[Block]) -> Selection:
    """Repeated left sides merge, unless the text shows that some rules give way to others."""
    blocks = _without_asides(draft, blocks)
    for number in reversed(range(1, len(blocks))):
        if opening := blocks[number].answer_heading():
            earlier, answer = blocks[:number], blocks[number:]
            if not _leads_into(earlier, answer) and not _amends(answer, earlier):
                kept = _latest_rules(draft, answer)
                return Selection(kept + _needed(draft, earlier, answer, opening), opening.start)
            break
    return Selection(_latest_rules(draft, _without_sources(draft, blocks)), 0)


def _without_asides(draft: Draft, blocks: list[Block]) -> list[Block]:
    """Leave out lists of rules that were removed, and of new names."""
    owners = Counter(head for block in blocks for head in block.heads)
    asides = {
        block
        for block in blocks
        if block.lists_new_names()
        or (block.says(headings.REMOVED) and all(owners[head] > 1 for head in block.heads))
    }
    if len(asides) == len(blocks):
        return blocks
    for block in filter(asides.__contains__, blocks):
        for written in block.productions.values():
            draft.notes.tell("text-not-read", written.place)
    return [block for block in blocks if block not in asides]


def _amends(later: Sequence[Block], earlier: Sequence[Block]) -> bool:
    """Whether the later rules only change some in the middle of the earlier grammar."""
    inner = heads_of(earlier) - {block.first.head for block in earlier}
    return later[0].first.head in inner and _leads_into(later, earlier)


def _leads_into(these: Sequence[Block], others: Sequence[Block]) -> bool:
    """Whether these rules need the others, which makes them all one grammar."""
    return not uses_of(these).isdisjoint(heads_of(others) - heads_of(these))


def _needed(draft: Draft, earlier: list[Block], answer: list[Block], opening: Place) -> list[int]:
    """The earlier rules of names that the answer uses but does not define."""
    defined, needed = heads_of(answer), uses_of(answer)
    kept = []
    for block in reversed(earlier):
        fresh = block.heads - defined
        if needed.isdisjoint(fresh):
            fresh = set()
        wanted = [index for index, written in block.productions.items() if written.head in fresh]
        if dropped := next((w for w in block.productions.values() if w.head not in fresh), None):
            label = draft.notes.text.typed(*opening)
            draft.notes.tell("earlier-grammar", dropped.place, label=label)
        kept += wanted
        defined |= fresh
        needed |= block.used_by(wanted)
    return kept


def _without_sources(draft: Draft, blocks: list[Block]) -> list[Block]:
    """Leave out grammars that are whole in themselves, where the rest is a whole grammar too."""
    for sources in _possible_sources(blocks):
        left_out = set(sources)
        rest = [block for block in blocks if block not in left_out]
        heads, old_heads = heads_of(rest), heads_of(sources)
        starts_anew = sources[0].first.head in heads or rest[0].first.head not in old_heads
        if len(heads) < 2 or not starts_anew or rest[0].says(headings.ADDITION):
            continue
        if not _leads_into(sources, rest) and not _leads_into(rest, sources):
            for block in sources:
                draft.notes.tell("source-grammar", block.first.place)
            return rest
    return blocks


def _possible_sources(blocks: list[Block]) -> Iterator[list[Block]]:
    """Two sources share names, or are both copied later, as no parts of one answer would be."""
    if len(blocks) > 2:
        labelled = [block for block in blocks if block.names_one_source()][:2]
        if len(labelled) == 2 and (
            labelled[0].first.head == labelled[1].first.head or _are_copied(labelled, blocks)
        ):
            yield labelled
        first_two = blocks[:2]
        share_names = len(blocks[0].heads & blocks[1].heads) > 1
        if (share_names or _are_copied(first_two, blocks)) and not _revises(blocks[1]):
            yield first_two
    if len(blocks) > 1 and (given := [block for block in blocks if block.says(headings.GIVEN)]):
        yield given


def _are_copied(sources: list[Block], blocks: list[Block]) -> bool:
    """Whether the other blocks repeat a rule of each source."""
    others = {rule for block in blocks if block not in sources for rule in block.rules()}
    return all(not others.isdisjoint(source.rules()) for source in sources)


def _revises(block: Block) -> bool:
    of_second = block.names_one_source() and block.says(headings.SECOND_SOURCE)
    return (block.says(headings.NEXT_STEP) or bool(block.answer_heading())) and not of_second


def _latest_rules(draft: Draft, blocks: list[Block]) -> list[int]:
    """A step of working that repeats an earlier rule restates its nonterminals in full."""
    if len(blocks) == 1:
        return list(blocks[0].productions)
    slots: list[list[int]] = []  # A restated nonterminal keeps its place, as the first may start.
    slots_of: dict[Nonterminal, list[list[int]]] = {}
    seen: set[tuple[Nonterminal, str]] = set()
    merging_told = False
    for block in blocks:
        repeated = [w for w in block.productions.values() if w.head in slots_of]
        names = {written.head for written in repeated}
        rules = block.rules()
        restated = names if names and _revises(block) and not seen.isdisjoint(rules) else set()
        for name in restated:
            for slot in slots_of[name]:
                slot.clear()
            del slots_of[name][1:]
        if restated:
            draft.notes.tell("restated-rules", repeated[0].place, name=repeated[0].head.name)
        elif not merging_told and len(names) > (0 if block.says(headings.ANOTHER_GRAMMAR) else 1):
            draft.notes.tell("merged-grammars", repeated[0].place, name=repeated[0].head.name)
            merging_told = True
        for index, written in block.productions.items():
            if written.head in restated:
                slots_of[written.head][0].append(index)
            else:
                slots.append([index])
                slots_of.setdefault(written.head, []).append(slots[-1])
        seen |= rules
    return [index for slot in slots for index in slot]
