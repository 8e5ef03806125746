"""Grading a file for problems that a case gives by their languages."""

from grader.grading.grade import grade_submission
from grader.reports.text import render_text
from tests.support.grading import loaded
from tests.support.handing_in import hand_in

# An outcome is a status, with `!` where a person must look.
_FLAGGED = ["correct!", "incorrect!", "wrong_form!", "unreadable!", "unanswered!"]
OUTCOMES = {
    "correct-or-flagged": ["correct", *_FLAGGED],
    "flagged": _FLAGGED,
    "unreadable": ["unreadable!"],
}


def set_for(case):
    """`means` has a POSIX regex, or the fields of another kind of problem, for each id."""
    means = case["means"] if isinstance(case["means"], dict) else {"p": case["means"]}
    dialect = case.get("regex_dialect", "textbook")
    problems = []
    for problem_id, language in means.items():
        fields = language if isinstance(language, dict) else {"regex": language}
        if regex := fields.get("regex"):
            solution = {"regex": regex if dialect == "posix" else regex.replace("+", "⁺")}
            described = {"operation": "describe", "sources": {"solution": solution}}
            fields = {"answer": case.get("answer", "regex"), **described, **fields}
        problems.append({"id": problem_id, **{k: v for k, v in fields.items() if k != "regex"}})
    defaults = {"alphabet": list(case.get("alphabet", "ab")), "regex_dialect": dialect}
    return loaded({"id": "hw", "defaults": defaults, "problems": problems})


def outcomes(case, data):
    """The outcome of each problem, and the report."""
    problem_set = set_for(case)
    result = grade_submission(problem_set, hand_in({case.get("file", "hw.md"): data}, problem_set))
    for_all = any(message.needs_review for message in result.messages)
    found = {r.problem: r.status + "!" * (r.needs_review or for_all) for r in result.results}
    return found, " ".join(render_text(result, problem_set.public).split())
