"""A derivation: `S => aA => ab`, one step a line, or `none`."""

import re
from functools import partial

from grader.languages import Grammar, Nonterminal, Symbol
from grader.languages.derivations import Sentential
from grader.limits import DERIVATION_CHARACTERS, LimitExceededError
from grader.messages import Span
from grader.notation.attempts import Attempts, with_surroundings
from grader.notation.grammar.printer import print_symbols
from grader.notation.reading import Context, Notes, ReadError, Reading, Wording
from grader.notation.text.layout import WORDING as LAYOUT_WORDING
from grader.notation.text.layout import Habits, Layout
from grader.notation.text.letters import Letters, split_into
from grader.notation.text.normalising import ARROWS
from grader.notation.text.rewriting import Substitution, Substitutions, Text, compiled
from grader.notation.text.spellings import QUOTED, plain_name, unquote
from grader.notation.text.words import Words

WORDING = Wording("""
no-derivation: I found no derivation here. {how}
skipped-steps: `{text}` skips steps. Write out every step, each with `=>` and one rule applied.
unreadable-form: I cannot read `{text}` as terminals and nonterminals of the grammar. {how}
rules-for-steps: This looks like a rule of `{name}`, not like the next step. Each step shows the
    whole word so far, as in `S => aA => ab`.
split-symbols: `{text}` can be read in more than one way. I read it as `{split}`. Put spaces between
    the symbols to say which you mean.
step-notes: I checked your steps, but not the notes beside them, such as `{text}`.
later-derivation: A second derivation begins here, and I graded the last.
none-with-text: I read your answer as `none`, and did not grade the rest of it.
how: Write the steps like `S => aA => ab`, or write `none` if the word has no derivation.
""")

_SCRIPTS = Substitutions(
    r"\\|_\{",
    (
        Substitution(r"\\x[rR]ightarrow\{([^{}\n]{0,80})\}", lambda match: f"→({match[1]})"),
        Substitution(r"(?<=\w)_\{(\w+)\}", lambda m: f"{m[0]} "),  # A subscript ends its name.
    ),
)
_STEP_SIGNS = Substitutions(
    r"[>⊢]|\\vdash",
    (
        Substitution(r"(?<!\S)[-=]{1,3}(\(?\d{1,3}\)?)[-=]{1,3}>", lambda m: f"→_{{{m[1]}}}"),
        Substitution(r"⊢|\\vdash\b|(?<=[^-=\s] )>(?= )", "→"),
    ),
)
_NONE = (
    r"(?:none|no(?: such| valid| possible)? derivations?(?: exists?| is possible)?|impossible"
    r"|(?:not|un|non)[ -]?(?:derivable|possible)|not in (?:the language|L(?:\(G\))?)"
    r"|(?:can(?:no|'| no)t be|not) (?:derived|generated)|does(?: no|n')t exist)"
)
# As a clause of its own: `none of this` is no answer.
_SAYS_NONE = (
    rf"(?i)(?:\b{_NONE}|(?:∉|\\notin) ?L(?:\(\w+\))?|\A\W*(?:no|∅))"
    r"(?=[ \t]*(?:$|[-.,;:!(])| (?:because|since|as|for|from|in|by)\b"
    r"| of (?:the (?:word|string) )?(?!this|these|that|it|them)\w+\W*$)"
)
_ASKS = r"(?i)\b(?:if|whether|or (?:say|write|state|show))\b.*"  # As a restated question does.
_THEREFORE = r"(?:\b(?i:so|therefore|thus|hence|which)\b|∴)"
# What is said before and after the steps: `Yes.`, `w = ab`, `so ab is in L(G)`.
_ASIDE = (
    r"\A\s*(?i:yes)\b[.,!:]?|^[ \t]*(?:w|(?i:word|string)) ?[=:][^→\n]*$"
    rf"|{_THEREFORE}[^→\n]{{0,80}}(?:→ ?\^?\{{?\*[^→\n]{{0,80}})?$|(?:∈|\\in\b) ?L(?:\(\w+\))?"
)
_SKIP = r"→ ?\^\{?[*+]\}?|→ ?([*+])|(\*)→|\.{3}"
_NOTE = (
    r"(?:[-:] )?\b(?i:by|using|via|since|because|apply(?:ing)?|rule|production)\b.*"
    r"|[(\[][^][()\n]{0,80}?(?:→|[a-zA-Z]{2} )[^][()\n]{0,80}[)\]]"
    r"|(?<=→)[_^](?:\{[^{}\n]{0,40}\}|lm|rm|\w)|(?<=→)(?:lm|rm|G)(?= \w)"
    r"|(?:(?<=[ \t→])|(?<=[-=]))[(\[][^][()\n]{1,40}[)\]](?=[ \t]*(?:$|→)|(?<=\d.))"
)
# A rule in a column of its own, to the right of the step.
_RULE_COLUMN = r"(?<=[^\s→.):])(?: {2,80}|\t{1,9})[\w'<>{}]{1,40} ?→[^→\n]*$"
_LEAD_IN = rf"^[ \t]*(?:(?i:step )\d{{1,5}}[.)] |[^→:\n]{{1,60}}:|{_THEREFORE},?)"


def read_derivation(
    text: str, grammar: Grammar, context: Context
) -> Reading[tuple[Sentential, ...] | None]:
    """The sentential forms, unchecked, or None for `none`. Spans are keyed by a form's index."""
    if len(text) > DERIVATION_CHARACTERS:
        raise LimitExceededError("characters in a derivation", DERIVATION_CHARACTERS)
    read = partial(_read, grammar)

    def read_last(typed: str, context: Context) -> Reading[tuple[Sentential, ...] | None]:
        attempts = Attempts(typed, context, read, lambda part: re.search("=>|⇒|Rightarrow", part))
        try:
            return attempts.under_last_label() or read(typed, context)
        except ReadError as refusal:
            return attempts.last_whole(refusal)

    return with_surroundings(read_last, text, context)


def _read(grammar: Grammar, text: str, context: Context) -> Reading[tuple[Sentential, ...] | None]:
    notes = Notes(context.overruled)
    letters = Letters(context, notes, grammar.symbols())
    context = context._replace(alphabet=tuple(sorted(letters.known)))
    layout = Layout(text, context, notes, Habits(after=(_SCRIPTS, _STEP_SIGNS, ARROWS)))
    value = layout.text.value
    said = compiled(_SAYS_NONE).search(compiled(_ASKS).sub(lambda m: " " * len(m[0]), value))
    if said and not letters.can_spell(said[0].strip()):
        span, rest = layout.text.span(*said.span()), value[said.end() :]
        if re.search(r"\w", value.replace(said[0], "", 1)):
            notes.add(WORDING, "none-with-text", span)
        # Steps beside it may show why there is none, or be a second answer.
        is_explained = "→" not in rest or re.match(r"\W*(?i:because|since|as)\b|[^\n→]{20}", rest)
        note = WORDING.notice("none-with-text", span)
        if "→" not in value or not notes.guess(note, stake="choice" if is_explained else "hedge"):
            return notes.reading(None, {"none": span})
    vocabulary = _Vocabulary(grammar, letters)
    tries = _tries(_without_notes(layout, vocabulary), vocabulary)
    if not tries[-1]:
        raise WORDING.error("no-derivation", Span(1))
    steps = tries[-1]
    if tries[1:]:
        note = notes.add(WORDING, "later-derivation", steps[0][1])
        steps = tries[notes.guess(note, range(1, len(tries))) - 1]
    spans: dict[object, Span] = {index: span for index, (_, span) in enumerate(steps)}
    return notes.reading(tuple(form for form, _ in steps), spans)


class _Vocabulary:
    """Every spelling of the grammar's symbols."""

    def __init__(self, grammar: Grammar, letters: Letters) -> None:
        self.letters = letters
        self._symbols: dict[str, Symbol] = {}
        for terminal in sorted(letters.known):
            self._add(terminal, terminal, f"'{terminal}'", f'"{terminal}"')
        for name in grammar.nonterminals():
            self._add(name, name.name, f"<{name.name}>", f"{{{name.name}}}")
        self._lengths = set(map(len, self._symbols))
        self._words = Words(letters.known, self._symbols)
        self.signs = {c for spelling in self._symbols for c in spelling if c in ",;=:"}

    def _add(self, symbol: Symbol, *spellings: str) -> None:
        for spelling in (*spellings, print_symbols([symbol])):
            self._symbols[spelling.replace(" ", "")] = symbol

    def spells(self, text: str) -> bool:
        pieces = split_into("".join(text.split()), self._symbols, self._lengths).pieces
        return all(piece in self._symbols for piece in pieces)

    def is_sentence(self, text: str) -> bool:
        return any(not self.spells(word[0]) for word in self._words.within(text))

    def form(self, text: str, span: Span) -> Sentential:
        letters = self.letters
        if not self.spells(text) and re.fullmatch(QUOTED, text):
            text = unquote(text)
        if text not in self._symbols and letters.is_empty_word(text, span):
            return ()
        if self.is_sentence(text):
            raise WORDING.error("unreadable-form", span, text=text)
        form: list[Symbol] = []
        for run in re.sub(r"<[^<>]+>", lambda match: match[0].replace(" ", ""), text).split():
            pieces, ambiguous = split_into(plain_name(run), self._symbols, self._lengths)
            if ambiguous and len(pieces) > 1 and not re.search(r"[<{'\"]", run):
                letters.notes.add(WORDING, "split-symbols", span, text=run, split=" ".join(pieces))
            for piece in [] if letters.names_empty_word(run) else pieces:
                if piece in self._symbols:
                    form.append(self._symbols[piece])
                elif piece.isupper() and not letters.names_empty_word(piece):
                    form.append(Nonterminal(piece))
                elif not (letters.names_empty_word(piece) or piece in "()·"):
                    if not piece.isalnum():
                        raise WORDING.error("unreadable-form", span, text=text)
                    form += letters.split(piece, span)
        return tuple(form)


def _without_notes(layout: Layout, vocabulary: _Vocabulary) -> Text:
    """Without the notes that say which rule a step applies."""
    letters, text = vocabulary.letters, layout.text
    kinds = {_ASIDE: "ignored-text", _NOTE: "step-notes", _RULE_COLUMN: "step-notes", _LEAD_IN: ""}
    for pattern, code in kinds.items():
        found = [m for m in compiled(pattern).finditer(text.value) if not vocabulary.spells(m[0])]
        if found and code:
            start, end = found[0].span()
            typed = text.typed(start, end).strip()
            letters.notes.add(
                WORDING if code in WORDING.templates else LAYOUT_WORDING,
                code,
                text.span(start, end),
                text=typed,
            )
        text = text.sub(compiled(pattern), lambda m: m[0] if vocabulary.spells(m[0]) else " ")
    for skip in compiled(_SKIP).finditer(text.value):
        if (skip[1] or skip[2] or skip[0][-1]) not in letters:
            raise WORDING.error(
                "skipped-steps", text.span(*skip.span()), text=text.typed(*skip.span())
            )
    return text


def _tries(text: Text, vocabulary: _Vocabulary) -> list[list[tuple[Sentential, Span]]]:
    """The steps of each derivation. A line that begins as a finished one did opens another."""
    steps: list[tuple[Sentential, Span]] = []
    tries = [steps]
    links, stops = ("".join(set(signs) - vocabulary.signs) for signs in ("→=", "\n,;"))
    pieces = list(re.finditer(f"[{links}]|[{stops}]|[^{links}{stops}]+", text.value))
    link = ""  # The arrow or equals sign since the last form.
    for piece, following in zip(pieces, [*pieces[1:], None], strict=False):
        written = piece[0].strip(" \t\n" if "." in vocabulary.letters else " \t\n.")
        if not written or written in stops or written in links:
            link = written if written and written in links else link
            continue
        start = piece.start() + piece[0].index(written)
        span = text.span(start, start + len(written))
        leads_on = following is not None and following[0] == "→"
        if not (link or leads_on) and vocabulary.is_sentence(written):
            vocabulary.letters.notes.add(LAYOUT_WORDING, "ignored-text", span, text=written)
            continue
        form = vocabulary.form(written, span)
        if (
            steps[1:]
            and not link
            and form == steps[0][0]
            and Nonterminal not in map(type, steps[-1][0])
        ):
            tries.append(steps := [])
        if _is_new(form, link, leads_on, steps, span):
            steps.append((form, span))
        link = ""
    return tries


def _is_new(
    form: Sentential, link: str, leads_on: bool, steps: list[tuple[Sentential, Span]], span: Span
) -> bool:
    """A form said again is no step, as in `abε => ab`. Each line may also begin with the first."""
    if not steps:
        return True
    opens_line = leads_on and not link
    if form == steps[-1][0] or (opens_line and form == steps[0][0]):
        return False
    if opens_line and len(form) == 1 and isinstance(form[0], Nonterminal):
        raise WORDING.error("rules-for-steps", span, name=form[0].name)
    return True
