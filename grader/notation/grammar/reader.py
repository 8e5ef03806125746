"""The steps in order: normalise, clear headers and layout, split, resolve, find the start."""

from grader.automata import reachable
from grader.languages import Grammar, Nonterminal, Rule, Symbol
from grader.languages.description import Start
from grader.notation.grammar.blocks import TypedProduction, split_blocks
from grader.notation.grammar.declarations import Declarations, take_declarations
from grader.notation.grammar.grammar_text import GrammarText
from grader.notation.grammar.layout import NAME_STYLES, clear_layout
from grader.notation.grammar.lexicon import NonterminalNames, name_of
from grader.notation.grammar.parts import choose_candidates, declared_starts, select_answer
from grader.notation.grammar.resolving import Resolver
from grader.notation.grammar.splitting import Production, split_productions
from grader.notation.grammar.start import farthest_reaching, lost_heads, tell_of_start
from grader.notation.grammar.syntax import NAME
from grader.notation.grammar.wording import Place
from grader.notation.reading import Context, Reading
from grader.notation.text import ARROWS, compiled, normalise
from grader.notation.text.rewriting import LazySpans
from grader.notation.text.spellings import EMPTY_SET, EMPTY_SIGNS, EMPTY_WORD


def read_grammar(typed: str, context: Context) -> Reading[Grammar]:
    """Raises `ReadError` rather than guess, and `LimitExceededError` past a bound."""
    text = normalise(typed, context.alphabet, ARROWS, *NAME_STYLES)
    draft = GrammarText(text, context)
    declarations = take_declarations(draft)
    clear_layout(draft)
    productions = split_productions(draft)
    if not productions:
        raise draft.notes.refusal("no-rules", draft.trimmed(0, len(draft.mask), " \t\n"))
    _check_heads(draft, productions)

    resolver = _resolver(draft, productions, declarations)
    blocks = split_blocks(draft, [_written(draft, p) for p in productions], resolver.names_in)
    selection = select_answer(draft, blocks)
    kept = [productions[index] for index in selection.kept]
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
    declared = list(declared_starts(declarations, blocks, selection))
    candidates = choose_candidates(draft, declared, resolver.names, uses)
    start = farthest_reaching(candidates, uses)
    lost = lost_heads(start, bodies, reachable([start], uses))
    tell_of_start(start, candidates, lost, uses, heads.__getitem__, draft.notes)
    said = {Start(start.name): each.name for each in declared[-1:]}
    spans = LazySpans(lambda: (text, dict([*places.items(), *said.items()])))
    return Reading(Grammar(start, tuple(places)), draft.notes.notices(), spans)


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


def _written(draft: GrammarText, production: Production) -> TypedProduction:
    bodies = [draft[place] for place in production.alternatives]
    place = Place(production.head.start, production.alternatives[-1].end)
    return TypedProduction(place, name_of(draft[production.head]), bodies)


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
            if not written:
                draft.notes.tell("empty-alternative", place, head=text.typed(*head_place))
            if body is not None:
                places.setdefault(Rule(head, body), place)
            elif written != EMPTY_SET or len(alternatives) > 1:
                draft.notes.tell("empty-set", place)
    return places
