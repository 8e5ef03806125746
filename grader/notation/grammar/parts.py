"""Finding the answer, and its start, among sources, steps of working and earlier tries."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.languages import Nonterminal
from grader.notation.grammar import headings
from grader.notation.grammar.blocks import RuleBlock, heads_of, uses_of
from grader.notation.grammar.declarations import Declarations, DeclaredStart
from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.lexicon import NonterminalNames, name_of
from grader.notation.grammar.start import USUAL_STARTS, Uses, start_candidates
from grader.notation.grammar.wording import Place


class Selection(NamedTuple):
    kept: list[int]  # Indexes of productions, in the order in which to read them.
    answer_start: int  # The offset of the heading that opens the answer, if it has one.


def select_answer(draft: GrammarText, blocks: list[RuleBlock]) -> Selection:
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


def _without_asides(draft: GrammarText, blocks: list[RuleBlock]) -> list[RuleBlock]:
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


def _amends(later: Sequence[RuleBlock], earlier: Sequence[RuleBlock]) -> bool:
    """Whether the later rules only change some in the middle of the earlier grammar."""
    inner = heads_of(earlier) - {block.first.head for block in earlier}
    return later[0].first.head in inner and _leads_into(later, earlier)


def _leads_into(these: Sequence[RuleBlock], others: Sequence[RuleBlock]) -> bool:
    """Whether these rules need the others, which makes them all one grammar."""
    return not uses_of(these).isdisjoint(heads_of(others) - heads_of(these))


def _needed(
    draft: GrammarText, earlier: list[RuleBlock], answer: list[RuleBlock], opening: Place
) -> list[int]:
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


def _without_sources(draft: GrammarText, blocks: list[RuleBlock]) -> list[RuleBlock]:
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


def _possible_sources(blocks: list[RuleBlock]) -> Iterator[list[RuleBlock]]:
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


def _are_copied(sources: list[RuleBlock], blocks: list[RuleBlock]) -> bool:
    """Whether the other blocks repeat a rule of each source."""
    others = {rule for block in blocks if block not in sources for rule in block.rules()}
    return all(not others.isdisjoint(source.rules()) for source in sources)


def _revises(block: RuleBlock) -> bool:
    of_second = block.names_one_source() and block.says(headings.SECOND_SOURCE)
    return (block.says(headings.NEXT_STEP) or bool(block.answer_heading())) and not of_second


def _latest_rules(draft: GrammarText, blocks: list[RuleBlock]) -> list[int]:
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


_MOST_CANDIDATES = 8


def declared_starts(
    declarations: Declarations, blocks: list[RuleBlock], selection: Selection
) -> Iterator[DeclaredStart]:
    """One that stands with a source, rather than with the answer, is made only in passing."""
    if not declarations.starts:
        return
    kept = set(selection.kept)
    offsets = [block.start() for block in blocks]
    of_source = [
        len(blocks) > 1 and (block.names_one_source() or kept.isdisjoint(block.productions))
        for block in blocks
    ]
    for start in declarations.starts:
        if start.name.start >= selection.answer_start:
            number = bisect_right(offsets, start.name.start) - 1
            in_a_source = number >= 0 and of_source[number] and not start.firm
            yield start._replace(in_passing=True) if in_a_source else start


def choose_candidates(
    draft: GrammarText, starts: Iterable[DeclaredStart], names: NonterminalNames, uses: Uses
) -> list[Nonterminal]:
    """The one declared. Otherwise those spoken of and the usual ones, the likeliest first."""
    declared: dict[Nonterminal, bool] = {}  # Whether it was declared for the answer itself.
    for place, firm, statement, in_passing in starts:
        written = draft.notes.text.value[place.start : place.end]
        if not written:
            continue
        name = names.find(written) or name_of(written)
        if name in uses or firm:
            declared[name] = declared.get(name) or not in_passing
            if name not in uses:
                draft.notes.tell("undefined-nonterminal", place, name=written)
        elif statement or not in_passing:
            draft.notes.tell("text-not-read", statement or place)
    own = [name for name, is_own in declared.items() if is_own]
    if len(own) == 1:
        return own
    usual = start_candidates(uses)
    latest = list(reversed(declared))[:_MOST_CANDIDATES]
    new = _unused(uses)[-1:] if len(declared) > 1 else []  # As a union of the two would be.
    first = next(iter(uses))
    # In a star, the old start that a remark names reaches as far as the new one.
    ahead = [first] if first in USUAL_STARTS and not own else []
    spoken_of = [*filter(declared.__contains__, usual), *latest]
    return list(dict.fromkeys([*ahead, *spoken_of, *usual, *new]))


def _unused(uses: Uses) -> list[Nonterminal]:
    used = {name for names in uses.values() for name in names}
    return [name for name in uses if name not in used]
