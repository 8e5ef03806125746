"""Which of the start symbols that a text speaks of may be the answer's."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from grader.languages.grammar import Nonterminal
from grader.notation.grammar.blocks import Block
from grader.notation.grammar.declarations import Declarations, DeclaredStart
from grader.notation.grammar.draft import Draft
from grader.notation.grammar.names import Names, name_of
from grader.notation.grammar.parts import Selection
from grader.notation.grammar.start import USUAL_STARTS, Uses, start_candidates

_MOST_CANDIDATES = 8


def declared_starts(
    declarations: Declarations, blocks: list[Block], selection: Selection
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
    draft: Draft, starts: Iterable[DeclaredStart], names: Names, uses: Uses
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
