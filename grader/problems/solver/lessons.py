"""What each step of a construction is called, and what it teaches."""

from typing import NamedTuple


class Lesson(NamedTuple):
    """`{0}`, `{1}` and so on stand for the names that the step is about."""

    title: str
    explanation: str


# Conversions.
FROM_LETTERS = Lesson(
    "Start from the letters of {0}",
    "A grammar for a regex is built from the inside out. Each letter gets a grammar of one rule, "
    "with a nonterminal of its own, so that no two parts share a name. The start symbol of "
    "the whole will be called S.",
)
REGEX_PARTS = {
    "union": Lesson(
        "Union: {0}",
        "A new start symbol gets a copy of the start rules of each part. Rules that can no "
        "longer be used are dropped.",
    ),
    "concatenation": Lesson(
        "Concatenation: {0}",
        "Each part is made free of ε-rules, and its last rules lead on to the next part's start "
        "symbol. Where a part derives ε, a new start symbol can also skip it.",
    ),
    "star": Lesson(
        "Star: {0}",
        "Each last rule gets a twin that leads back to the old start symbol. A new start symbol "
        "derives ε or the old one.",
    ),
    "plus": Lesson(
        "One or more: {0}", "Each last rule gets a twin that leads back to the start symbol."
    ),
    "optional": Lesson(
        "Optional: {0}", "A new start symbol derives ε, and gets a copy of the old one's rules."
    ),
}
REGEX_TO_GRAMMAR = Lesson(
    "Turn {0} into a grammar",
    "Start from a grammar each for ∅, ε and single letters, and combine them by the "
    "constructions for union, concatenation and star.",
)
AUTOMATON_TO_GRAMMAR = Lesson(
    "Turn {0} into a grammar",
    "Each state becomes a nonterminal. A move from p to q on a becomes the rule `p -> aq`, and "
    "an accepting state p gets `p -> ε`.",
)
NOT_REGULAR_IN_FORM = Lesson(
    "Find a regular grammar for {0}",
    "Its rules are neither all right-linear nor all left-linear, but its language is regular. "
    "This grammar has a nonterminal for each state of that language's minimal DFA.",
)
TO_RIGHT_LINEAR = Lesson(
    "Make {0} right-linear",
    "A left-linear grammar writes a word from its end, so run its derivations backwards: "
    "`A -> Bw` becomes `B -> wA`, a last rule `A -> w` gives a new start symbol the right side "
    "`wA`, and the old start symbol derives ε.",
)
TO_LEFT_LINEAR = Lesson(
    "Make the grammar left-linear",
    "A left-linear grammar writes a word from its end, so run the derivations backwards: "
    "`A -> wB` becomes `B -> Aw`, a last rule `A -> w` gives a new start symbol the right side "
    "`Aw`, and the old start symbol derives ε.",
)
GRAMMAR_TO_NFA = Lesson(
    "Turn {0} into an NFA",
    "Each nonterminal becomes a state. `A -> aB` is a move from A to B on a, `A -> a` is a move "
    "to a new accepting state, and `A -> ε` makes A accepting.",
)
SHORT_LABELS = Lesson(
    "Split the long moves of {0}",
    "A move that reads several symbols becomes a path through new states, one symbol a move.",
)
SUBSETS = Lesson(
    "Make {0} deterministic",
    "This is the subset construction. Each new state is the set of all states that the NFA can "
    "be in after some word, ε-moves included. It accepts if any of its members does.",
)
COMPLETE = Lesson(
    "Complete {0}",
    "Every state needs a move on every symbol. The missing ones lead to a dead state, which "
    "does not accept and cannot be left.",
)
MINIMISE = Lesson(
    "Minimise {0}",
    "Drop the states that the start cannot reach. Part the rest into accepting and other "
    "states, and keep splitting a group while some symbol leads its members to different "
    "groups. Each group that is left becomes one state, named after its first member.",
)
NEW_START_AND_HALT = Lesson(
    "Add a start and a halting variable to {0}",
    "The new start {1} leads to the old one, and every last rule leads on to {2}, where "
    "derivations halt. Rules may now hold regexes, so those between the same two variables "
    "are joined by a union.",
)
ELIMINATE = Lesson(
    "Eliminate {0}",
    "Each way through a variable becomes one rule: `A -> xB`, `B -> yB` and `B -> zC` give "
    "`A -> xy*zC`. Taking the variable with the fewest ways first keeps the regex short.",
)
ELIMINATE_ALL = ELIMINATE._replace(title="Eliminate the {0} variables in between, one by one")
READ_OFF_REGEX = Lesson(
    "Read off the regex",
    "Only {0} and {1} are left, so the regex between them describes the whole language. With no "
    "rule between them, it is ∅.",
)
FROM_MINIMAL_DFA = Lesson(
    "Start from the minimal DFA",
    "On these sources the usual construction needs {0}. The minimal DFA of the language is a "
    "shorter way.",
)
HIDDEN_SOURCE = Lesson(
    "Start from the instructor's solution",
    "No construction leads from a description in words to a language, so the problem comes with "
    "a solution.",
)
NOTHING_TO_DO = Lesson("Use {0} as it is", "It already has the kind and the form asked for.")

# Operations.
RENAME_APART = Lesson(
    "Rename apart: {0}",
    "The names of the first get the suffix 1, those of the second 2, and so on. If a name were "
    "shared, a word could begin in one and cross over into another.",
)
GRAMMAR_UNION = Lesson(
    "Add a new start symbol",
    "It gets a copy of every rule of {0}, so the first step of a derivation chooses the "
    "grammar. All the old rules stay, because other rules may lead back to an old start symbol.",
)
WITHOUT_EMPTY_RULES = Lesson(
    "Make {0} free of ε-rules",
    "Wherever B derives ε, a rule `A -> aB` gets the twin `A -> a`. Then the ε-rules can go: "
    "every word but ε still has a derivation, and it ends in a rule that writes a letter.",
)
CHAIN = Lesson(
    "Lead from {0} into {1}",
    "Each last rule `A -> a` of the first grammar becomes `A -> a{2}`, so that a word of the "
    "second must follow. All rules of the second grammar stay.",
)
SKIP_FIRST = Lesson(
    "Let the first part be empty",
    "Since {0} derives ε, each word of the second language belongs to the concatenation. "
    "A new start symbol gets the rules of both {1} and {2}. Adding just an ε-rule would be wrong: "
    "ε belongs to the concatenation only if it is in both languages.",
)
LOOP_BACK = Lesson(
    "Lead back to the start of {0}",
    "Each last rule `A -> a` gets the twin `A -> a{1}`, so that another word may follow. This "
    "gives one or more words of the language in a row.",
)
ALLOW_NO_WORDS = Lesson(
    "Add a new start symbol",
    "The star also holds ε, so a new start symbol derives ε or {0}. An ε-rule on {0} itself "
    "could end a word halfway, wherever a rule leads back to {0}.",
)
GRAMMAR_REVERSE = Lesson(
    "Reverse {0}",
    "Write every right side backwards. Each derivation now writes its word backwards, and a "
    "right-linear grammar turns left-linear, or the other way round.",
)
AUTOMATON_OPERATIONS = {
    "union": Lesson(
        "Add a new start state",
        "It has an ε-move to each old start state, so a run chooses which automaton to follow.",
    ),
    "concatenation": Lesson(
        "Chain {0}",
        "Each accepting state gets an ε-move to the start of the next automaton. Only the "
        "accepting states of the last one still accept.",
    ),
    "plus": Lesson(
        "Lead back to the start of {0}",
        "Each accepting state gets an ε-move to the start, so that another word may follow.",
    ),
    "star": Lesson(
        "Repeat {0}",
        "Each accepting state gets an ε-move back to the old start. A new start state accepts "
        "ε: if the old one did, it could accept a word halfway.",
    ),
    "reverse": Lesson(
        "Reverse {0}",
        "Turn every move round, and let the old start accept. Runs now begin where they used to "
        "end, by ε-moves from a new start state unless there is just one such state.",
    ),
}
REGEX_OPERATIONS = {
    "union": Lesson("Join the regexes by a union", "A word must match one of them."),
    "concatenation": Lesson(
        "Write the regexes one after another",
        "A union among them needs brackets, because concatenation binds more tightly.",
    ),
    "plus": Lesson("Repeat {0} once or more", "One word, then any number of them: rr*."),
    "star": Lesson("Repeat {0}", "The star must cover the whole regex, not just its last part."),
    "reverse": Lesson(
        "Reverse {0}",
        "Write every concatenation backwards, at every depth. Unions and stars stay as they are.",
    ),
}
_PRODUCT = (
    "This is the product construction. Each new state holds one state of each DFA, and a move "
    "takes a step in each. It accepts where "
)
PRODUCTS = {
    operation: Lesson("Run {0} side by side", _PRODUCT + condition)
    for operation, condition in {
        "union": "at least one of them does.",
        "intersection": "all of them do.",
        "difference": "the first does and the second does not.",
        "symmetric-difference": "exactly one of the two does.",
    }.items()
}
COMPLEMENT = Lesson(
    "Swap the accepting states of {0}",
    "In a complete DFA every word has exactly one run, so swapping accepting and other states "
    "swaps the words. This would fail on an NFA, or with a move missing.",
)

# Clean-ups.
SHORT_RULES = Lesson(
    "Split the long rules",
    "A rule with several terminals becomes a chain through new nonterminals: `A -> abB` gives "
    "`A -> aC` and `C -> bB`.",
)
NO_UNIT_RULES = Lesson(
    "Remove the unit rules",
    "Wherever unit rules such as `A -> B` lead from A to B, A gets a copy of the other rules of "
    "B. Then the unit rules can go.",
)
DETERMINISTIC_GRAMMAR = Lesson(
    "Make the grammar deterministic",
    "This is the subset construction. Each new nonterminal is a set of old ones. On a terminal "
    "it leads to the set of all that its members lead to, and it keeps their last rules.",
)
EPSILON_ONLY_AT_START = Lesson(
    "Allow ε only at the start",
    "Wherever B derives ε, a rule `A -> aB` gets the twin `A -> a`, and the ε-rules go. If ε is "
    "in the language, it comes back at a start symbol that no right side uses.",
)
NO_USELESS_SYMBOLS = Lesson(
    "Remove the useless symbols",
    "First drop the nonterminals that derive no word, with every rule that uses them. Then drop "
    "those that the start symbol no longer reaches.",
)
MIRRORED = " As the grammar is left-linear, read `A -> Ba` for `A -> aB`."
