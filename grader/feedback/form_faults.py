"""What to tell a student whose answer is not in the form asked for."""

from grader.languages.automaton import Automaton, Transition
from grader.languages.description import Description
from grader.languages.forms import Violation, violations
from grader.languages.grammar import Grammar, Rule
from grader.languages.regex import Regex
from grader.messages import Message, in_backticks
from grader.notation.automaton.printer import print_transition
from grader.notation.grammar.printer import print_rule
from grader.notation.reading import Reading
from grader.problems.model import Problem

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
    "several-starts": "{other} and {part} are both start states, and a DFA has only one.",
    "empty-move": "{part} is an ε-move, which a DFA cannot have. The subset construction removes"
    " such moves.",
    "long-label": "{part} reads several symbols at once, and a DFA reads one at a time. Add states"
    " in between.",
    "rival-transitions": "{part} and {other} leave the same state on the same symbol, so this is"
    " not a DFA. Let one state stand for both targets.",
    "missing-move": "State {part} has no move on {other}, and a complete DFA has one for every"
    " symbol. Send missing moves to a dead state.",
    "unreachable-state": "State {part} cannot be reached from the start, so the DFA is not"
    " minimal. Remove it.",
    "equivalent-states": "The same words lead to acceptance from {other} and from {part}, so the"
    " DFA is not minimal. Merge the two states.",
}
_ASKED = {
    "grammar": (Grammar, "a grammar"),
    "regex": (Regex, "a regex"),
    "dfa": (Automaton, "a DFA"),
    "nfa": (Automaton, "an NFA"),
}
_GIVEN = {Grammar: "a grammar", Regex: "a regex", Automaton: "an automaton"}


def is_in_form(problem: Problem, answer: Description) -> bool:
    expected, _ = _ASKED[problem.answer]
    return type(answer) is expected and not violations(answer, problem.forms, problem.alphabet)


def form_faults(problem: Problem, reading: Reading[Description]) -> list[Message]:
    """One message for each demand that the answer breaks; none if it is in the form asked for."""
    given, (expected, asked) = type(reading.value), _ASKED[problem.answer]
    if given is not expected:
        text = f"This problem asks for {asked}, but your answer reads as {_GIVEN[given]}."
        return [Message("wrong-kind", text, role="form", level="counterexamples")]
    found = violations(reading.value, problem.forms, problem.alphabet)
    return [_told(violation, reading) for violation in found] if found else []


def _told(violation: Violation, reading: Reading[Description]) -> Message:
    def shown(part: Rule | Transition | str | None) -> str:
        if isinstance(part, Rule):
            assert isinstance(reading.value, Grammar)
            return in_backticks(print_rule(part, reading.value))
        return in_backticks(print_transition(part) if isinstance(part, Transition) else part or "")

    form, fault, part, other = violation
    text = _FAULTS[fault].format(form=form, part=shown(part), other=shown(other))
    return Message(fault, text, reading.spans.get(part), role="form", level="counterexamples")
