"""The named mistakes. To add one, write its faulty construction and give it a row here."""

from typing import NamedTuple

from grader.feedback.mistakes import constructions, detectors
from grader.feedback.mistakes.detectors import Attempt, Detector, faulty
from grader.languages.operations.boolean import COMPLEMENT, UNION
from grader.languages.operations.concatenation import CONCATENATION
from grader.languages.operations.repetition import STAR
from grader.languages.operations.reverse import REVERSE
from grader.messages import Message


class Mistake(NamedTuple):
    name: str
    title: str
    detect: Detector
    lesson: str  # `{}` takes what the detector found.
    is_slip: bool = True


# A lesson speaks of the words, since another slip can lead to the same language.
# Where one language fits several rows, the first wins: the more specific come first.
MISTAKES = (
    Mistake(
        "other-regex-dialect",
        "Used + in the other dialect's sense",
        detectors.other_dialect,
        "Your regex would be right in the other dialect, where `+` has its other meaning. {}",
    ),
    Mistake(
        "union-lost-empty-word",
        "Lost the empty word in a union",
        faulty(UNION, constructions.lost_empty_word),
        "The empty word got lost. The new start symbol needs a copy of every rule of the old start"
        " symbols, and that includes an ε-rule.",
    ),
    Mistake(
        "union-merged-starts",
        "Merged the start symbols",
        detectors.merged_starts,
        "A word can cross from one grammar into the other, as happens when both start symbols are"
        " made one and a rule leads back to it. Keep both old start symbols, and add a new one"
        " with a copy of their rules.",
    ),
    Mistake(
        "union-shared-names",
        "Did not rename the grammars apart",
        faulty(UNION, constructions.shared_names),
        "A word can begin in one grammar and end in the other, as happens when they share"
        " nonterminals. Rename them apart first (`A1`, `A2`), then add a new start symbol with a"
        " copy of the rules of both old ones.",
    ),
    Mistake(
        "concatenation-added-empty-word",
        "Added S -> ε to a catenation",
        faulty(CONCATENATION, constructions.added_empty_word),
        "The start symbol should not get an ε-rule, although some handouts end with that step."
        " A catenation holds `ε` only if both languages do. If the first one holds `ε`, give a new"
        " start symbol the second grammar's start rules as well.",
    ),
    Mistake(
        "concatenation-swapped",
        "Joined the languages in the wrong order",
        faulty(CONCATENATION, constructions.swapped),
        "The languages are joined in the wrong order. Begin with the first grammar, and let the"
        " rules that end its words lead on to the start of the second.",
    ),
    Mistake(
        "concatenation-kept-endings",
        "Kept the first grammar's last rules",
        faulty(CONCATENATION, constructions.kept_endings),
        "A word can still end inside the first grammar. Each of its last rules must lead on to the"
        " second grammar instead (say, `A -> a` becomes `A -> aS2`), and the old rule must go.",
    ),
    Mistake(
        "concatenation-lost-second",
        "Lost the second language's own words",
        faulty(CONCATENATION, constructions.lost_second),
        "The first language holds `ε`, so every word of the second belongs on its own too. Add a"
        " new start symbol with the start rules of both grammars.",
    ),
    Mistake(
        "concatenation-dropped-empty-rules",
        "Dropped ε-rules without making up for them",
        faulty(CONCATENATION, constructions.dropped_empty_rules),
        "The words that the first grammar ends by an ε-rule got lost, as happens when those rules"
        " are just deleted. Each must go on into the second grammar: say, with `B -> ε`, the rule"
        " `A -> aB` needs `A -> aS2` beside it.",
    ),
    Mistake(
        "star-lost-empty-word",
        "Built L⁺ instead of L*",
        faulty(STAR, constructions.lost_empty_word),
        "This is one or more repetitions, but a star also allows none. Add a new start symbol that"
        " derives `ε` or the old start.",
    ),
    Mistake(
        "star-reused-start",
        "Put ε on the old start symbol",
        faulty(STAR, constructions.reused_start),
        "A word can stop halfway, as happens when `ε` is put on the old start symbol and a rule"
        " leads back there. Put `ε` on a new start symbol that no right side uses.",
    ),
    Mistake(
        "complement-of-nfa",
        "Swapped accepting states too early",
        faulty(COMPLEMENT, constructions.swapped_accepting),
        "Swapping accepting and other states works only in a complete DFA. First determinise, then"
        " send every missing move to a dead state, and swap last.",
    ),
    Mistake(
        "reverse-not-reversed",
        "Did not reverse the words",
        faulty(REVERSE, constructions.not_reversed),
        "The words still read forwards. In a grammar, write each right side backwards; in an"
        " automaton, turn every arrow round and swap the start with the accepting states.",
    ),
    Mistake(
        "wrong-start-symbol",
        "Started from the wrong symbol",
        detectors.other_start,
        "The words would be right if you started at `{0}`. Say so with a line `start: {0}`.",
    ),
    Mistake(
        "copied-source",
        "Gave one source's language",
        detectors.copied_source,
        "Your answer has exactly the words of {} alone. Check that the whole operation is carried"
        " out, and that every part of it can be reached from the start.",
    ),
    Mistake(
        "wrong-operation",
        "Built another operation",
        detectors.another_operation,
        "Your answer is the result of another operation: it gives {}. Read the task again.",
        is_slip=False,
    ),
)


class Diagnosis(NamedTuple):
    mistake: Mistake
    message: Message


def diagnose(attempt: Attempt) -> Diagnosis | None:
    for mistake in MISTAKES:
        found = mistake.detect(attempt)
        if found is not None:
            lesson = mistake.lesson.format(found)
            return Diagnosis(mistake, Message(mistake.name, lesson, role="mistake", level="hints"))
    return None


def mistake_title(name: str) -> str:
    return next(mistake.title for mistake in MISTAKES if mistake.name == name)
