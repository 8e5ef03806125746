"""Which rules are the answer, among sources, steps of working and earlier tries."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from grader.automata import reachable
from grader.languages import Nonterminal
from grader.limits import ATTEMPT_PARTS
from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.lexicon import name_of
from grader.notation.grammar.splitting import Production
from grader.notation.grammar.syntax import BLANK_LINE, USUAL_NAME, names_one_source
from grader.notation.text import compiled
from grader.notation.text.words import ANSWER_WORD

_ANSWER = (
    rf"\b(?:{ANSWER_WORD}|(?i:final(?! rule| state)|therefore|new grammar))\b"
    r"|\bG(?:_?\{?[3-9uUcC]\}?|'|(?= ?[:=]|$))(?!\w)|\b[GL]_?\{?1[})]* ?[U·.+]? ?(?:L\()?[GL]_?\{?2"
)
_OPERATION = r"(?i)\b(?:my grammar|union|(?:con)?cat(?:enation|enated)?|combined)\b|∪"
_ADDITION = r"(?i)\b(?:also|add\w*|plus|more|too|extra|need|rest|remaining|case|part)"
_GIVEN = r"(?i)\b(?:given|originals?|sources?|inputs?(?= gram| G|\W*$)|wrong)\b"


class Block(NamedTuple):
    """Productions with no text or blank line between them."""

    productions: Sequence[Production]
    heading: str
    start: int  # The offset of its heading.
    uses: dict[Nonterminal, set[Nonterminal]]  # By left side, in the written order.
    rules: set[tuple[Nonterminal, str]]

    def says(self, pattern: str) -> bool:
        return compiled(pattern).search(self.heading) is not None

    @property
    def first(self) -> Nonterminal:
        return next(iter(self.uses))


def split_blocks(
    draft: GrammarText,
    productions: Sequence[Production],
    names_in: Callable[[Iterable[str]], set[Nonterminal]],
) -> list[Block]:
    value, offsets = draft.notes.text.value, [head.start for head, _ in productions]
    headings: dict[int, list[slice]] = {}
    for place in sorted(draft.headings):
        headings.setdefault(bisect_left(offsets, place.start), []).append(slice(*place))
    gaps = {
        index
        for index, (before, after) in enumerate(pairwise(productions), start=1)
        if compiled(BLANK_LINE).search(value, before.alternatives[-1].end, after.head.start)
    }
    is_double_spaced = len(gaps) == len(productions) - 1
    cuts = sorted({0, len(productions), *headings, *(() if is_double_spaced else gaps)})
    draft.spend("block", len(cuts))
    blocks = []
    for start, end in pairwise(cuts):
        above = headings.get(start, [])
        heading = "\n".join(value[each][:200] for each in above[-9:])
        block = Block(
            productions[start:end], heading, above[0].start if above else offsets[start], {}, set()
        )
        for head, alternatives in block.productions if cuts[2:] else ():
            name, bodies = name_of(draft[head]), [draft[place] for place in alternatives]
            block.uses.setdefault(name, set()).update(names_in(bodies))
            block.rules.update((name, body.replace(" ", "")) for body in bodies)
        blocks.append(block)
    return blocks


def select_answer(draft: GrammarText, blocks: list[Block]) -> tuple[list[Production], int]:
    """Its productions, and the offset where it opens. The runs of blocks are its rivals."""
    if not blocks[1:]:
        return list(blocks[0].productions), 0
    own = [block for block in blocks if not _is_aside(block)] or blocks
    if len(own) == 3 and own[1].first == own[2].first and _are_sources_of(own[0], own[1:]):
        own = own[:1]
    kept, opening = _likeliest(draft, own)
    left_out = {head for block in blocks for head, _ in block.productions} - {
        head for head, _ in kept
    }
    owners = Counter(head for block in blocks for head in block.uses)
    cuts = [n for n, block in enumerate(blocks) if left_out or owners[block.first] > 1]
    edges = sorted({0, *cuts[-ATTEMPT_PARTS:], len(blocks)})
    runs = [
        run for run in combinations(edges, 2) if {0, len(blocks)} & {*run} or run in pairwise(edges)
    ]
    if runs[1:]:
        code = "earlier-grammar" if left_out else "merged-grammars"
        place = min(left_out, default=blocks[edges[-2]].productions[0].head)
        if left_out or sum(count > 1 for count in owners.values()) > 1:
            draft.notes.tell(code, place)
        if way := draft.notes.guess(draft.notes.notice(code, place), range(1, len(runs) + 1)):
            run = blocks[slice(*runs[way - 1])]
            return [production for block in run for production in block.productions], run[0].start
    return kept, opening


def _is_aside(block: Block) -> bool:
    """A list of rules that were removed, or of new names such as `A -> A1`."""
    are_names = all(re.fullmatch(USUAL_NAME, body) for _, body in block.rules)
    is_removed = block.says(r"(?i)^\W*(?:rules )?(?:removed|deleted|dropped)(?: rules)?\W*$")
    return is_removed or (are_names and block.says(r"(?i)\brenam"))


def _are_sources_of(answer: Block, later: Sequence[Block]) -> bool:
    is_whole = len(answer.uses) > 1 and answer.uses.keys() >= set().union(*answer.uses.values())
    return is_whole and all(names_one_source(block.heading) for block in later)


def _likeliest(draft: GrammarText, blocks: list[Block]) -> tuple[list[Production], int]:
    """Rules with one left side merge, until a block begins anew.

    From there on a name's rules replace its earlier ones, and the others count only where needed.
    """
    rules: dict[Nonterminal, list[Production]] = {}
    uses: dict[Nonterminal, set[Nonterminal]] = {}
    fresh: set[Nonterminal] = set()  # The names that were given rules since then.
    root, opening = blocks[0].first, 0
    for number, block in enumerate(blocks):
        earlier = blocks[max(0, number - ATTEMPT_PARTS) : number]
        if earlier and _begins_anew(block, earlier):
            fresh = set()
            if block.first not in rules or any(each.first == block.first for each in earlier):
                root, opening = block.first, block.start  # Else it amends the middle of a grammar.
        for head in block.uses.keys() - fresh:
            rules[head], uses[head] = [], set()
        for production in block.productions:
            rules[name_of(draft[production.head])].append(production)
        for head, used in block.uses.items():
            uses[head] |= used
        fresh.update(block.uses)
    needed = reachable([root, *fresh], uses)
    kept = [each for head in needed if head in rules for each in rules[head]]
    return sorted(kept, key=lambda each: (name_of(draft[each.head]) != root, each.head)), opening


def _begins_anew(block: Block, earlier: Sequence[Block]) -> bool:
    defined = {head for each in earlier for head in each.uses}
    awaited = {name for each in earlier for used in each.uses.values() for name in used} - defined
    is_of_source = names_one_source(block.heading) and not block.says(r"(?i)\brenam")
    if block.says(_ADDITION) or not awaited.isdisjoint(block.uses):
        return False
    if block.says(_ANSWER) or (block.says(_OPERATION) and not is_of_source):
        return True
    repeats = any(not block.rules.isdisjoint(each.rules) for each in earlier)
    if is_of_source or not (block.uses.keys() & defined):
        return False
    # Two parts of one answer share no name but the start, as two sources do.
    before, last = earlier[-2:][0], earlier[-1]
    are_sources = before is not last and before.first == last.first
    are_sources &= len(before.uses.keys() & last.uses) > 1 or names_one_source(last.heading)
    follows_sources = are_sources or last.says(_GIVEN)
    return (repeats and bool(block.heading or earlier[1:])) or (
        follows_sources and len(block.uses) > 1
    )
