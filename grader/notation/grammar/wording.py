"""What the grammar reader says, by code. `{typed}` is the text at the notice's place."""

from grader.languages import Symbol
from grader.messages import Effect, Message
from grader.notation.reading import Notes, ReadError, Wording, excerpt
from grader.notation.text import Place, Text

_REFUSALS = """
no-rules: I found no rule here. Write one rule a line, like {example}.
missing-arrow: The line `{typed}` has no arrow, but it looks like part of the grammar. Write a rule
    like {example}. To carry on the rule above, start the line with `|`; to make it a comment, start
    it with `#`.
missing-left-side: `{typed}` has no left side. Start the rule with its nonterminal and an arrow,
    like {example}.
bad-left-side: The left side of a rule must be one nonterminal, but I found `{typed}`. Give each
    nonterminal a rule of its own, with a name such as `A`, `B1` or `<odd run>`.
extra-arrow: I cannot tell where one rule ends and the next begins in `{typed}`. Write each rule on
    a line of its own, with one arrow.
rule-in-sentence: I cannot tell whether `{typed}` is part of your grammar or a remark about it.
    Write each rule on a line of its own, and start a remark with `#`.
ambiguous-symbols: `{typed}` can be read in two ways: as {first}, or as {second}. Write
    `{first_spelled}` for the first or `{second_spelled}` for the second, or rename a nonterminal.
ambiguous-empty-word: `{typed}` could be the empty word or a symbol, and no alphabet is given to
    settle it. Declare the alphabet, or write `ε` for the empty word and `'{typed}'` for a terminal.
lost-character: `{typed}` is probably a character that was lost when the file was saved, such as ε
    or an arrow. Type `eps` for the empty word and `->` for the arrow, or save the file as UTF-8.
guessed-encoding: `{typed}` is not in the alphabet, and the file is not UTF-8, so it may be another
    character that was damaged on saving. Save the file as UTF-8, or type `eps` for the empty word
    and `->` for the arrow.
hidden-character: There is a character here that I cannot read ({number}), and your editor may not
    show it. Delete this rule and type it again.
regex-in-rule: `{typed}` belongs to regular expressions, and a rule cannot use it. Write out each
    alternative, with `|` between them: `S -> aS | bS | ε` repeats `a` or `b`. If it is a terminal,
    it must be in the alphabet or in quotes.
ellipsis: I cannot fill in `...`. Write out every alternative, with `|` between them.
stray-character: I did not expect `{typed}` here: it is not a terminal or a nonterminal. A right
    side holds only those, with `|` between alternatives, like {example}.
example: `S -> aA | b`
"""

_NOTES = """
text-not-read: I did not read `{typed}` as part of the grammar.
rule-in-comment: `{typed}` is a comment, so the rules or alternatives in it do not count.
earlier-grammar: I did not read the rules of `{typed}` here, which seem to be a source or an earlier
    try. To be clear, hand in only the finished grammar.
merged-grammars: `{typed}` also has rules in an earlier part, and I read all parts as one grammar.
    If you meant separate grammars, put `Answer:` above your own, or hand in only that.
unusual-arrow: I read `{typed}` as an arrow. The usual way to write one is `->`.
unusual-bar: I read `{typed}` as `|`, which separates alternatives.
end-mark: I read `{typed}` as a mark that ends the rule, not as a terminal.
empty-word-spelling: I read `{typed}` as the empty word. To be clear, write `ε` or `eps`.
empty-alternative: An alternative of `{head}` has nothing in it, so I read it as the empty word.
    Write `ε` if you meant that; if not, remove the spare `|` or finish the rule.
empty-set: I read `{typed}` as the empty set, so this alternative derives nothing. For the empty
    word, write `ε`.
undefined-nonterminal: `{name}` has no rule, so no derivation that uses it can finish. Check its
    spelling, or give it a rule: `{name} -> ε` lets a word end there.
outside-alphabet: `{typed}` is not in the alphabet {alphabet}. Check it for a typing slip.
unusual-terminal: I read `{typed}` as a terminal. Put it in quotes if you meant that.
name-is-terminal: `{typed}` is both in the alphabet and the left side of a rule. Rename the
    nonterminal, so that the two cannot be confused.
split-symbols: `{typed}` can be read in more than one way. I read it as `{reading}`, {reason}. Put
    spaces between the symbols to say which you mean.
start-symbol: I took `{name}` as the start symbol. To choose another, add a line like
    `start: {other}`.
unreachable-rules: The start symbol `{start}` never leads to {names}, so those rules add no words.
    If your grammar starts elsewhere, add a line like `start: {name}`.
"""

REFUSALS = Wording(_REFUSALS, phrases=("first", "second"))
NOTES = Wording(
    _NOTES,
    phrases=("alphabet", "names"),
    effects={
        "text-not-read": Effect.TEXT_SKIPPED,
        "outside-alphabet": Effect.FOREIGN_SYMBOL,
    },
)

KEEPS_REGULAR = "which keeps the grammar regular"
LONGEST_NAMES = "taking the longest names"

LONGEST_LIST = 8


def in_words(symbols: tuple[Symbol, ...]) -> str:
    """Such as "the nonterminal `T` then the terminal `1`"."""
    described = [
        f"the terminal `{excerpt(symbol)}`"
        if isinstance(symbol, str)
        else f"the nonterminal `{excerpt(symbol.name)}`"
        for symbol in symbols[:LONGEST_LIST]
    ]
    return " then ".join(described + ["…"] * (len(symbols) > LONGEST_LIST)) or "the empty word"


class PlacedNotes(Notes):
    text: Text  # Set once it has been laid out.

    def notice(self, code: str, place: Place, **fields: str) -> Message:
        return NOTES.notice(code, self.text.span(*place), typed=self.text.typed(*place), **fields)

    def guess_at(self, code: str, place: Place, **fields: str) -> bool:
        """As `tell_guess`."""
        self.tell(code, place, **fields)
        return not self.guess(self.notice(code, place, **fields))

    def tell(self, code: str, place: Place, **fields: str) -> None:
        if self.has_room_for(code):
            self.add(NOTES, code, self.text.span(*place), typed=self.text.typed(*place), **fields)

    def refusal(self, code: str, place: Place, **fields: str) -> ReadError:
        return REFUSALS.error(code, self.text.span(*place), typed=self.text.typed(*place), **fields)
