"""The problems that ask about a given grammar: `derive` and `classify`."""

from collections.abc import Iterable, Iterator

from grader.automata.words import Word, spell
from grader.languages.derivations import find_derivation, sentential_forms
from grader.languages.grammar import Grammar, Nonterminal
from grader.limits import CONSTRUCTION_STEPS, Budget
from grader.notation.grammar.printer import print_rule, print_symbols
from grader.problems.solver import question_lessons as lessons
from grader.problems.solver.worksheet import Worksheet


def derived(sheet: Worksheet, grammar: Grammar, word: Word) -> str:
    spelled = f"`{spell(word, sheet.problem.alphabet) or 'ε'}`"
    rules = find_derivation(grammar, word)
    # Each line spells out part of the word, and takes a look at every rule.
    lines = len(word if rules is None else rules)
    Budget(CONSTRUCTION_STEPS).spend(lines * (len(word) + len(grammar.rules)))
    if rules is None:
        if grammar.linearity() in ("right-linear", "both"):
            table = _columns(_beginnings(sheet, grammar, word))
            sheet.note(lessons.FOLLOW_WORD, [spelled], table)
        else:
            sheet.note(lessons.NO_DERIVATION, [spelled], "none")
        return "none"
    alphabet = sheet.problem.alphabet
    first, *later = (
        print_symbols(form, grammar, alphabet) for form in sentential_forms(grammar, rules)
    )
    rows = (
        (f"=> {form}", f"by {print_rule(rule, grammar, alphabet)}")
        for form, rule in zip(later, rules, strict=True)
    )
    sheet.note(lessons.DERIVE, [spelled], _columns([(f"   {first}", ""), *rows]))
    return " => ".join([first, *later])


def _beginnings(sheet: Worksheet, grammar: Grammar, word: Word) -> Iterator[tuple[str, str]]:
    """Each beginning of the word that derivations reach, with the nonterminals that follow it."""
    by_head = grammar.rules_by_head()
    following: list[list[Nonterminal]] = [[grammar.start], *([] for _ in word)]
    for place, heads in enumerate(following):
        for head in heads:
            for rule in by_head.get(head, ()):
                end = place + len(rule.body) - 1
                if rule.nonterminals() and end <= len(word) and rule.body[:-1] == word[place:end]:
                    following[end] += [n for n in rule.nonterminals() if n not in following[end]]
        names = ", ".join(head.name for head in heads)
        yield spell(word[:place], sheet.problem.alphabet) or "ε", f"{{{names}}}"


def classified(sheet: Worksheet, grammar: Grammar) -> str:
    rows = [
        (print_rule(rule, grammar), Grammar(rule.head, (rule,)).linearity())
        for rule in grammar.rules
    ]
    sheet.note(lessons.CLASSIFY_RULES, [], _columns(rows))
    linearity = grammar.linearity()
    sheet.note(lessons.CLASSIFY_GRAMMAR[linearity], [], linearity)
    return linearity


def _columns(rows: Iterable[tuple[str, str]]) -> str:
    listed = list(rows)
    width = max((len(left) for left, _ in listed), default=0)
    return "\n".join(f"{left:{width}}   {right}".rstrip() for left, right in listed)
