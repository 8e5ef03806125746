"""What the steps of `derive` and `classify` are called, and what they teach."""

from grader.problems.solver.lessons import Lesson

DERIVE = Lesson(
    "Derive {0}",
    "Begin with the start symbol. Each step replaces the leftmost nonterminal by one of its "
    "right sides, by the rule shown beside it.",
)
FOLLOW_WORD = Lesson(
    "Follow {0} through the grammar",
    "Beside each beginning of the word stand the nonterminals that can come next. No derivation "
    "ends just as the word does, so the answer is `none`.",
)
NO_DERIVATION = Lesson(
    "Search for a derivation of {0}",
    "Every way to match the rules against the parts of the word fails, so there is none.",
)
CLASSIFY_RULES = Lesson(
    "Look at each rule",
    "A rule is right-linear if it has at most one nonterminal, at its right end, and left-linear "
    "if that is at its left end. A rule with no nonterminal, or with nothing else, is both.",
)
CLASSIFY_GRAMMAR = {
    linearity: Lesson("Take all rules together", explanation)
    for linearity, explanation in {
        "both": "Every rule is both right-linear and left-linear, and so is the grammar.",
        "right-linear": "Every rule is right-linear, and at least one is not left-linear.",
        "left-linear": "Every rule is left-linear, and at least one is not right-linear.",
        "neither": "No one direction fits every rule. The language may be regular all the same.",
    }.items()
}
