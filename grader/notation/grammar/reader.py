"""The steps in order: normalise, clear headers and layout, split, resolve, find the start."""

from grader.languages import Grammar, Nonterminal, Rule, Symbol
from grader.languages.description import Start
from grader.notation.grammar.declarations import Declarations, DeclaredStart, take_declarations
from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.lexicon import NonterminalNames, name_of
from grader.notation.grammar.parts import select_answer, split_blocks
from grader.notation.grammar.resolving import Resolver
from grader.notation.grammar.splitting import Production, split_productions
from grader.notation.grammar.start import USUAL_STARTS, Uses, choose_start, start_candidates
from grader.notation.grammar.syntax import NAME, names_one_source
from grader.notation.reading import Context, Reading
from grader.notation.text import Place, compiled
from grader.notation.text.rewriting import LazySpans
from grader.notation.text.spellings import EMPTY_SET, EMPTY_SIGNS, EMPTY_WORD


def read_grammar(typed: str, context: Context) -> Reading[Grammar]:
    """Raises `ReadError` rather than guess, and `LimitExceededError` past a bound."""
    draft = GrammarText(typed, context)
    declarations = take_declarations(draft)
    draft.leave_only_rules()
    productions = split_productions(draft)
    if not productions:
        raise draft.notes.refusal("no-rules", draft.trimmed(0, len(draft.mask), " \t\n"))
    _check_heads(draft, productions)

    resolver = _resolver(draft, productions, declarations)
    blocks = split_blocks(draft, productions, resolver.names_in)
    kept, opening = select_answer(draft, blocks)
    if len(kept) < len(productions):  # Names that only the other rules define are gone.
        resolver = _resolver(draft, kept, declarations)
    places = _rules(draft, kept, resolver)

    heads: dict[Nonterminal, Place] = {}
    for production in kept:
        heads.setdefault(name_of(draft[production.head]), production.head)
    uses: dict[Nonterminal, list[Nonterminal]] = {head: [] for head in heads}
    bodies: dict[Nonterminal, list[tuple[Symbol, ...]]] = {head: [] for head in heads}
    for rule in places:
        uses[rule.head] += rule.nonterminals()
        bodies[rule.head].append(rule.body)
    # Beside sources that are written out, a sentence may speak of the start of one of them.
    has_sources = (
        not opening and bool(blocks[1:]) and any(names_one_source(b.heading) for b in blocks)
    )
    declared = [
        each._replace(in_passing=True) if has_sources and not each.firm else each
        for each in declarations.starts
        if each.name.start >= opening
    ]
    candidates, is_declared = _start_candidates(draft, declared, resolver.names, uses)
    start = choose_start(candidates, is_declared, bodies, uses, heads.__getitem__, draft.notes)
    if any(name not in uses for names in uses.values() for name in names):
        _doubt_sentences(draft, kept[0].head)
    said = {Start(start.name): each.name for each in declared[-1:]}
    spans = LazySpans(lambda: (draft.notes.text, dict([*places.items(), *said.items()])))
    return draft.notes.reading(Grammar(start, tuple(places)), spans)


def _start_candidates(
    draft: GrammarText, starts: list[DeclaredStart], names: NonterminalNames, uses: Uses
) -> tuple[list[Nonterminal], bool]:
    """The one declared, and True. Else the usual ones and those spoken of, the likeliest first."""
    declared: dict[Nonterminal, bool] = {}  # Whether it was declared for the answer itself.
    for place, firm, statement, in_passing in starts:
        if written := draft.notes.text.value[slice(*place)]:
            name = names.find(written) or name_of(written)
            if name in uses or firm:
                declared[name] = declared.get(name) or not in_passing
                if name not in uses:
                    draft.notes.tell("undefined-nonterminal", place, name=written)
            elif statement or not in_passing:
                draft.notes.tell("text-not-read", statement or place)
    own = [name for name, is_own in declared.items() if is_own]
    if len(own) == 1:
        return own, True
    used = {name for each in uses.values() for name in each}
    new = [name for name in uses if name not in used][-1:] if len(declared) > 1 else []
    # In a star, the old start that a remark names reaches as far as the new one.
    ahead = [first for first in list(uses)[:1] if first in USUAL_STARTS and not own]
    usual = start_candidates(uses)
    spoken_of = [*filter(declared.__contains__, usual), *list(declared)[:-9:-1]]
    return [*dict.fromkeys([*ahead, *spoken_of, *usual, *new])], False


def _doubt_sentences(draft: GrammarText, first: Place) -> None:
    """Where a name has no rule, words such as `and all rules of G1` may give it some."""
    for place in draft.headings:
        text = draft.notes.text.value[slice(*place)]
        if "∪" in text or (place > first and len(text.split(maxsplit=4)) > 3):
            draft.notes.doubt(draft.notes.notice("text-not-read", place), "gap")


def _check_heads(draft: GrammarText, productions: list[Production]) -> None:
    places = {draft[head]: head for head, _ in reversed(productions)}
    letters = "".join(letter for letter in draft.alphabet if not letter.isupper())
    for head, place in reversed(places.items()):
        rest = head.lstrip(letters)
        has_context = rest != head and rest[:1].isupper() and (rest in places or len(rest) == 1)
        is_name = compiled(NAME).fullmatch(head) or head == EMPTY_SET
        if not is_name or has_context or head == EMPTY_WORD or not name_of(head).name:
            raise draft.notes.refusal("bad-left-side", place)
        if head in draft.alphabet:
            draft.notes.tell("name-is-terminal", place)


def _resolver(
    draft: GrammarText, productions: list[Production], declarations: Declarations
) -> Resolver:
    """A declared set that holds a left side lists nonterminals; any other lists terminals."""
    heads = [draft[production.head] for production in productions]
    terminals = draft.alphabet
    if draft.context.alphabet is None:
        defined = set(map(name_of, heads))
        for members in declarations.sets:
            if defined.isdisjoint(map(name_of, members)):
                terminals |= {m for m in members if m.isalnum() and m not in EMPTY_SIGNS}
    bodies: dict[str, Place] = {}
    for production in productions:
        for place in production.alternatives:
            bodies.setdefault(draft[place], place)
    return Resolver(draft, NonterminalNames(heads, terminals), terminals, bodies)


def _rules(
    draft: GrammarText, productions: list[Production], resolver: Resolver
) -> dict[Rule, Place]:
    resolved, text = resolver.resolve(), draft.notes.text
    places: dict[Rule, Place] = {}
    for head_place, alternatives in productions:
        head = name_of(draft[head_place])
        for place in alternatives:
            written = draft[place]
            body = resolved[written]
            if not written and not draft.notes.guess_at(
                "empty-alternative", place, head=text.typed(*head_place)
            ):
                continue
            if body is not None:
                places.setdefault(Rule(head, body), place)
            elif written != EMPTY_SET or len(alternatives) > 1:
                draft.notes.tell("empty-set", place)
    return places
