"""A problem set with awkward ids, and ways to hand files in for it."""

import io
import zipfile

from grader.submissions.collect import read_files
from grader.submissions.model import HandedFile
from tests.support.grading import loaded


def set_of(*ids, titles=None):
    """Only ids, titles, kinds and alphabets matter to the readers of files."""
    return loaded(
        {
            "id": "hw3",
            "title": "Homework 3",
            "defaults": {"sources": {"G": "S -> aS | b"}},
            "problems": [
                {
                    "id": problem_id,
                    "title": (titles or {}).get(problem_id, ""),
                    "operation": "classify" if problem_id == "kind" else "convert",
                    "answer": "nfa" if problem_id == "ones" else "grammar",
                }
                for problem_id in ids
            ],
        }
    )


HOMEWORK = set_of(
    *("union-1", "union-2", "even-ones", "ones", "star", "q1", "kind", "right-linear"),
    titles={"union-1": "Union of two grammars", "union-2": "Exercise 2", "star": "Kleene's star"},
)


def hand_in(files, problem_set=HOMEWORK, **options):
    handed = [HandedFile(name, _as_bytes(data)) for name, data in files.items()]
    return read_files(handed, problem_set, student="default", **options)


def texts(submission):
    return {problem: answer.text for problem, answer in submission.answers.items()}


def told(submission):
    """The codes of its remarks, with `!` after each one that calls for a person."""
    return [remark.code + "!" * remark.needs_review for remark in submission.remarks]


def failed(submission):
    return {failure.problem: failure.code for failure in submission.failures}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, _as_bytes(data))
    return buffer.getvalue()


def _as_bytes(data):
    return data.encode() if isinstance(data, str) else data
