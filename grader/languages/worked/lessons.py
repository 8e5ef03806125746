"""What each step of a conversion or a clean-up is called, and what it teaches."""

from grader.languages.worked.worksheet import Lesson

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
BY_MINIMAL_DFA = Lesson(
    "Find a regular grammar for {0}",
    "This grammar has a nonterminal for each state of the language's minimal DFA.",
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
