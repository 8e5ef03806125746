"""Every decoration around every kind of answer changes nothing, and troubles nobody."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.grading import graded

_GRAMMAR = {"G": "S -> aS | b"}


def asking_for(kind):
    return {"operation": "describe", "answer": kind, "sources": {"solution": _GRAMMAR["G"]}}


# A problem, a right answer and a wrong one.
ANSWERS = {
    "grammar": (asking_for("grammar"), "S -> aS | B\nB -> b", "S -> aS | B\nB -> a"),
    "regex": (asking_for("regex"), "(a+aa)*b", "(a+aa)*bb"),
    "moves": (
        asking_for("dfa"),
        "start: p\naccept: q\np --a--> p\np --b--> q",
        "start: p\naccept: q\np --a--> q\np --b--> q",
    ),
    "functions": (
        asking_for("nfa"),
        "q0 = p\nF = {q}\nδ(p, a) = p\nδ(p, b) = q",
        "q0 = p\nF = {q}\nδ(p, a) = q\nδ(p, b) = q",
    ),
    "table": (
        asking_for("dfa"),
        "| δ | a | b |\n| →p | p | q |\n| *q | - | - |",
        "| δ | a | b |\n| →p | q | q |\n| *q | - | - |",
    ),
    "derivation": (
        {"operation": "derive", "word": "ab", "sources": _GRAMMAR},
        "S => aS => ab",
        "S => aS => aa",
    ),
    "no derivation": ({"operation": "derive", "word": "ba", "sources": _GRAMMAR}, "none", "S => b"),
    "class": ({"operation": "classify", "sources": _GRAMMAR}, "right-linear", "left-linear"),
}
# `{}` is each line, and `{n}` its number.
ON_EACH_LINE = [
    *("**{}**", "_{}_", "`{}`", "<b>{}</b>", "{}<br>", "{} \\", "    {}", "> {}", "- {}", "• {}"),
    *("{n}. {}", "({n}) {}", "{}  // as planned", "{} # as planned", "{} % as planned"),
    *("{} /* as planned */", "{} <!-- as planned -->", "{} ~~old~~", "{}\n"),
]
AROUND = [
    *("```\n{}\n```", "~~~text\n{}\n~~~", "<pre>{}</pre>", "{} ✓", "---\n{}\n---", "c) {}"),
    *("Answer: {}", "**Solution:**\n{}", "## My answer\n{}", "Lösung:\n\n{}", "答案：\n{}"),
    *("/* two lines\nof comment */\n{}", "// a comment\n{}", "% a comment\n{}", "# A comment\n{}"),
    *("<!-- hidden -->\n{}", "~~S -> b | a*~~\n{}", "<del>p a q</del>\n{}", "\\sout{{ab}}\n{}"),
    *("Here is what I found.\n{}", "{}\n\nThis took me some time.", "Tässä on ratkaisuni:\n{}"),
]


def check(kind, on_each_line, around):
    problem, *answers = ANSWERS[kind]
    for answer, status in zip(answers, ["correct", "incorrect"], strict=True):
        lines = enumerate(answer.split("\n"), 1)
        text = "\n".join(on_each_line.format(line, n=number) for number, line in lines)
        for decoration in around:
            text = decoration.format(text)

        result = graded(problem, text)

        assert (result["status"], result["needs_review"]) == (status, False), text
        assert result["score"] == graded(problem, answer)["score"], text


@pytest.mark.parametrize("kind", ANSWERS)
def test_each_decoration(kind):
    for decoration in ON_EACH_LINE:
        check(kind, decoration, [])
    for decoration in AROUND:
        check(kind, "{}", [decoration])


@given(
    st.sampled_from(list(ANSWERS)),
    st.sampled_from(ON_EACH_LINE),
    st.lists(st.sampled_from([each for each in AROUND if "\n" in each]), max_size=3, unique=True),
)
def test_decorations_together(kind, on_each_line, around):
    check(kind, on_each_line, around)
