"""Habits that are each read alone must also be read together."""

import random

from grader.formalisms.registry import FORMALISMS
from grader.languages import Nonterminal, Rule
from grader.notation.reading import Context

ARROWS = ["->", " -> ", " → ", " ::= ", " –> ", "\t=>\t", " \\to ", " --> "]
BARS = ["|", " | ", " ∣ ", " \\mid ", " / ", "\n   | ", " |\n   "]
EMPTY = ["ε", "λ", "eps", "\\epsilon ", "e", "&", "#", "Îµ", "ϵ", '""']
NAMES = ["{}{}", "{}_{}", "{}_{{{}}}", "<{}{}>", "{{{}{}}}", "{}{}'"]
BULLETS = ["", "", "- ", "1. ", "(2) ", "• ", "    "]
ENDINGS = ["\n", "\r\n", ";\n", ",\n", ".\n", "; ", ", ", "  // a note\n", " \\\\\n", "\n\n"]
FRAMES = [
    ("", ""),
    ("Answer:\n", "\nI hope this is right"),
    ("G3: ", ""),
    ("```text\n", "\n```"),
    ("G = (N, T, P, START)\nP = {\n", "\n}"),
    ("N = {START}, Σ = {a, b}\nP = { ", " }"),
    ("", "\nwhere START is the start symbol"),
    ("Start symbol: START\nProductions:\n", ""),
    ("G1:\nS -> aS | a\nG2:\nS -> b\n\nUnion:\n", ""),
]


def typed_grammar(chance):
    """Its text, and its rules with each nonterminal as a number."""
    arrow, bar, empty, style, bullet, ending, (before, after) = map(
        chance.choice, (ARROWS, BARS, EMPTY, NAMES, BULLETS, ENDINGS, FRAMES)
    )
    if "\\" in ending and bar.endswith(" |\n   "):
        empty = "ε"  # In LaTeX, an ampersand that opens a line aligns it.
    stem, gap = chance.choice("AqN"), chance.choice(["", " "])
    names = [style.format(stem, number) for number in range(3)]
    lines, rules = [], set()
    for head, name in enumerate(names):
        bodies = chance.sample([(), ("a",), ("b", "a"), ("a", 0), ("b", 1), ("a", 2), (2,)], 3)
        rules.update((head, body) for body in bodies)
        spelled = [gap.join(names[s] if s in range(3) else s for s in body) for body in bodies]
        lines.append(bullet + name + arrow + bar.join(word or empty for word in spelled))
    return (before + ending.join(lines) + after).replace("START", names[0]), rules


def numbered(symbol):
    return int(symbol.name.strip("AqN{}'")) if isinstance(symbol, Nonterminal) else symbol


def misread(text, rules):
    grammar = FORMALISMS["grammar"].read(text, Context(("a", "b"))).value
    found = {Rule(numbered(head), tuple(map(numbered, body))) for head, body in grammar.rules}
    return (numbered(grammar.start), found) != (0, rules)


def test_any_mix_of_habits_gives_the_same_grammar():
    chance = random.Random(3)
    samples = [typed_grammar(chance) for _ in range(500)]
    assert [text for text, rules in samples if misread(text, rules)] == []
