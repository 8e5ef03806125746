"""Grammars."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any

from grader.automata import DFA, Alphabet, Word
from grader.feedback.anatomy.graphs import GraphAnatomy
from grader.feedback.figure import Figure, grammar_figure, minimal_figure
from grader.feedback.repair.model import Repair, edited_grammar
from grader.feedback.repair.search import find_repair, grammar_searches
from grader.feedback.trace import Trace, TraceMove, told_with_moves
from grader.formalisms.model import AnswerKind, Formalism, Piece, Typeset, Walk, WalkStep
from grader.languages import Description, Dialect, Grammar, Nonterminal, Rule, Symbol, quote_word
from grader.languages.constructions.conversions import right_linear
from grader.languages.context_free import ShortWords, first_word_outside, short_words
from grader.languages.derivations import find_derivation, run_grammar, sentential_forms
from grader.languages.forms import GRAMMAR_FORMS
from grader.languages.worked.conversions import as_asked_grammar
from grader.limits import OTHER_STARTS_TRIED, TRACE_STEPS, Budget
from grader.messages import Message, Span, counted, in_backticks, listed, quoted
from grader.notation.grammar.plain import read_plain
from grader.notation.grammar.printer import Speller, print_grammar
from grader.notation.reading import Context, Reading

_SIGNS = r"(?:\w'{0,3}|[’>}])[ \t&]{0,40}(?:[-–=]{1,4}>|[→⟶⇒\uf0e0]|::=|\\to\b|\\r\w*arr)"
_DEMANDS = {
    "regular": "Make all rules right-linear (`A -> abB`), or all left-linear (`A -> Bab`).",
    "right-linear": "Make all rules right-linear: at most one nonterminal, at the right end.",
    "left-linear": "Make all rules left-linear: at most one nonterminal, at the left end.",
    "strict": "Each right side is one terminal and a nonterminal, one terminal, or ε.",
    "deterministic": "From each nonterminal, a terminal leads to at most one nonterminal.",
    "no-unit-rules": "Use no unit rules, such as `A -> B`.",
    "no-useless-symbols": "Every nonterminal takes part in deriving some word.",
    "epsilon-only-at-start": "Only a start symbol that no right side uses may have an ε-rule.",
}
_FAULTS = {
    "several-nonterminals": "{part} has more than one nonterminal on its right side, and a regular"
    " grammar allows only one. Let the rules that end the first part lead on to the next instead.",
    "nonterminal-inside": "{part} has terminals on both sides of its nonterminal, which a regular"
    " grammar does not allow. Keep the nonterminal at one end, the same end in every rule.",
    "mixed-directions": "{part} and {other} have their nonterminals at opposite ends. A regular"
    " grammar keeps to one end throughout. Just turning a rule round can change its words, so you"
    " may need new nonterminals.",
    "not-right-linear": "{part} is not right-linear: a nonterminal may only come last.",
    "not-left-linear": "{part} is not left-linear: a nonterminal may only come first.",
    "several-terminals": "{part} has more than one terminal, and a {form} grammar allows one in a"
    " rule. Split the rule, with a new nonterminal between each two terminals.",
    "unit-rule": "{part} is a unit rule (just a nonterminal on the right), which this problem does"
    " not allow. Replace it with copies of that nonterminal's rules.",
    "rival-rules": "{part} and {other} offer a choice of nonterminals for the same terminal, so the"
    " grammar is not deterministic. Let one new nonterminal stand for both.",
    "unproductive-symbol": "{part} uses {other}, which derives no word and so is useless. Remove"
    " it with every rule that mentions it.",
    "unreachable-symbol": "{part} can never be used, because no derivation of a word reaches"
    " {other}. Remove that useless symbol and its rules.",
    "misplaced-empty-rule": "{part} is an ε-rule, and only the start symbol may have one. Remove"
    " it, and give each rule that uses this nonterminal a copy without it.",
    "start-reused": "{part} uses the start symbol, which is not allowed beside {other}. Put the"
    " ε-rule on a new start symbol that no right side uses.",
}
_LINEARITIES = {"both": "right- and left-linear", "neither": "not regular in form"}
_MOST_NAMED = 8


def _spellings(given: Description) -> list[Grammar]:
    return [given if isinstance(given, Grammar) else right_linear(given)]


class GrammarFormalism(Formalism[Grammar]):
    name = "grammar"
    value_type = Grammar
    takes = "derives"
    misses = "cannot derive"
    steps_by_symbol = False
    forms = GRAMMAR_FORMS
    faults = _FAULTS
    anatomy = GraphAnatomy(edited_grammar, _spellings)

    def read(self, text: str, context: Context) -> Reading[Grammar]:
        from grader.notation.grammar.reader import read_grammar  # Slow to load, and seldom needed.

        return read_grammar(text, context)

    def read_quickly(self, text: str, context: Context) -> Reading[Grammar] | None:
        return read_plain(text, context.alphabet, context.overruled) if context.alphabet else None

    def is_plainly(self, text: str, context: Context) -> bool:
        return re.search(_SIGNS, text) is not None

    def write(self, value: Grammar, dialect: Dialect, alphabet: Alphabet) -> str:
        return print_grammar(value, alphabet)

    def write_mended(self, value: Grammar, dialect: Dialect, alphabet: Alphabet) -> str:
        return print_grammar(value, alphabet, spaced=True)

    def to_data(self, value: Grammar) -> Any:
        # In a body, a terminal is a string and a nonterminal is a list of its name.
        rules = [
            [head.name, [symbol if isinstance(symbol, str) else [symbol.name] for symbol in body]]
            for head, body in value.rules
        ]
        return {"start": value.start.name, "rules": rules}

    def from_data(self, data: Any) -> Grammar:
        rules = tuple(
            Rule(Nonterminal(head), tuple(Nonterminal(*s) if type(s) is list else s for s in body))
            for head, body in data["rules"]
        )
        return Grammar(Nonterminal(data["start"]), rules)

    def demands(self, forms: Sequence[str]) -> list[str]:
        said = list(forms)
        if "deterministic" in said:
            said.insert(said.index("deterministic"), "strict")
        if "right-linear" in said or "left-linear" in said:
            said.remove("regular")
        return [_DEMANDS[form] for form in dict.fromkeys(said)]

    def source_warnings(self, reading: Reading[Grammar]) -> list[tuple[str, Span | None]]:
        grammar = reading.value
        useful = {rule.head for rule in grammar.trimmed().rules}
        useless = [name for name in grammar.nonterminals() if name not in useful]
        if not useless:
            return []
        names = listed((quoted(name.name) for name in useless), most=_MOST_NAMED)
        rule = next((rule for rule in grammar.rules if rule.head == useless[0]), None)
        text = f"The source has useless symbols, which help to derive no word: {names}."
        return [(text, reading.spans.get(rule))]

    def symbols_in(self, part: object) -> Collection[object]:
        return part.body if isinstance(part, Rule) else ()

    def part_writer(self, value: Grammar, context: Context) -> Callable[[object], str]:
        speller = Speller.of(value)
        return lambda part: speller.rule(part) if isinstance(part, Rule) else str(part)

    def short_words(self, value: Grammar) -> ShortWords:
        return short_words(value)

    def first_word_outside(self, value: Grammar, target: DFA) -> Word | None:
        return first_word_outside(value, target, Budget())

    def trace(self, value: Grammar, word: Word) -> Trace:
        """A failed search has no moves in a grammar that is not regular in form."""
        budget, start = Budget(TRACE_STEPS), value.start.name
        if value.linearity() == "neither":
            rules = find_derivation(value, word, budget)
            if rules is None:
                return Trace(accepted=False, first=start)
            accepted, consumed = True, len(word)
        else:
            run = run_grammar(value, word, budget)
            rules, accepted, consumed = run.parts, run.accepted, run.consumed
        budget.spend(len(rules) * sum(len(rule.body) for rule in rules))
        speller = Speller.of(value)
        texts = map(speller.body, sentential_forms(value, rules)[1:])
        moves = tuple(map(TraceMove, rules, map(speller.rule, rules), texts))
        last = next((name.name for name in rules[-1].nonterminals()), None) if rules else start
        return Trace(accepted, consumed, moves, start, last)

    def why_has(self, name: str, value: Grammar, word: Word) -> str:
        texts = [_start_of(value), *(move.text for move in self.trace(value, word).moves)]
        return f"{name} derives it by {in_backticks(' ⇒ '.join(texts))}"

    def explain(self, reading: Reading[Grammar], word: Word, context: Context) -> Message | None:
        quote = partial(quote_word, alphabet=context.alphabet or ())
        grammar, start = reading.value, _start_of(reading.value)
        found, leads = self.trace(grammar, word), (f"{start} ⇒", f"{' ' * len(start)} ⇒")
        if found.accepted:
            text = f"Your grammar derives {quote(word)} like this"
            return told_with_moves(text, found, reading.spans, leads)
        if grammar.linearity() == "neither":
            return None
        name, left = Nonterminal(found.last or ""), len(word) - found.consumed
        rest = word[found.consumed :] if grammar.is_right_linear() else word[:left]
        if all(rule.head != name for rule in grammar.rules):
            cause = "which has no rule"
        elif rest and not found.consumed:
            cause = "where no rule leads any further"
        elif rest:
            cause = f"which cannot derive the remaining {quote(rest)}"
        else:
            cause = "which cannot derive `ε`, so the word cannot end there"
        at = in_backticks(Speller.of(grammar).body((name,)))
        text = f"On {quote(word)} your grammar gets stuck at {at}, {cause}"
        return told_with_moves(text, found, reading.spans, leads)

    def walk(self, reading: Reading[Grammar], word: Word, context: Context) -> Walk:
        found, spans = self.trace(reading.value, word), reading.spans
        if not found.accepted and reading.value.linearity() == "neither":
            return Walk([], "")
        start = _start_of(reading.value)
        steps = [
            WalkStep(
                f"{start} ⇒{'*' * (number > 0)} {move.text}",
                f"by {move.part_text}",
                spans.get(move.part),
            )
            for number, move in enumerate(found.moves)
        ]
        outcome = "Stuck: the whole word is there, but its nonterminal cannot derive ε."
        if found.accepted:
            outcome = "The word is derived."
        elif found.consumed < len(word):
            outcome = "Stuck: no rule from here fits the rest of the word."
        return Walk([WalkStep(start, "the start symbol"), *steps], outcome)

    def repair(
        self, value: Grammar, target: DFA, forms: tuple[str, ...], most: int | None = None
    ) -> Repair | None:
        length = sum(1 + len(rule.body) for rule in value.rules)
        return find_repair(
            value, target, forms, most, length=length, checks=self.forms, searches=grammar_searches
        )

    def with_other_starts(self, value: Grammar) -> dict[str, Grammar]:
        heads = value.rules_by_head()
        if len(heads) * len(value.rules) > OTHER_STARTS_TRIED:
            return {}
        return {head.name: Grammar(head, value.rules) for head in heads}

    def figure(self, value: Grammar) -> Figure | None:
        return minimal_figure(value) if value.linearity() == "neither" else grammar_figure(value)

    def facts(self, value: Grammar, context: Context) -> list[str]:
        linearity = _LINEARITIES.get(value.linearity(), value.linearity())
        return ["grammar", linearity, f"start `{value.start.name}`", counted(value.size(), "rule")]

    def typeset(self, value: Grammar, dialect: Dialect) -> Typeset:
        if not value.rules:
            return super().typeset(value, dialect)
        speller, by_head = Speller.of(value), value.rules_by_head()
        heads = sorted(by_head, key=lambda head: head != value.start)
        names = [speller.body((head,)) for head in heads]
        width = max(map(len, names))
        lines = []
        for head, name in zip(heads, names, strict=True):
            line = [Piece(name.ljust(width), "nonterminal")]
            for number, rule in enumerate(by_head[head]):
                line += [Piece(" | " if number else " → ", "sign"), *pieces(rule.body, speller)]
            lines.append(line)
        return Typeset(lines)


def pieces(symbols: tuple[Symbol, ...], speller: Speller) -> list[Piece]:
    texts = [speller.body((symbol,)) for symbol in symbols]
    gap = "" if "".join(texts) == speller.body(symbols) else " "
    found = [
        Piece(gap * bool(number) + text, "terminal" if isinstance(symbol, str) else "nonterminal")
        for number, (symbol, text) in enumerate(zip(symbols, texts, strict=True))
    ]
    return found or [Piece("ε")]


def _start_of(grammar: Grammar) -> str:
    return Speller.of(grammar).body((grammar.start,))


GRAMMAR = GrammarFormalism()
GRAMMAR_ANSWER = AnswerKind(
    "grammar",
    GRAMMAR,
    "a grammar",
    as_asked_grammar,
    GRAMMAR_FORMS,
    ("regular",),
    "a regular grammar",
)
