"""What a file's name says: the problem that it answers, and which copy it is."""

import re
from collections.abc import Iterator

from grader.problems.ids import id_key
from grader.problems.model import Problem, ProblemSet
from grader.submissions.names import LONGEST_NAME, squash

_EXTENSION = r"\.[A-Za-z][A-Za-z0-9]{0,7}$"
_COPY = r"(?i)(?: ?\((\d{1,6})\)|(?: -)? copy(?: \(?(\d{1,6})\)?)?)$"
_RESUBMISSION = r"-(\d{1,2})$"
_SHORT_ID = 3


def stem(name: str) -> str:
    """The last part of a path, less its extension."""
    return re.sub(_EXTENSION, "", name.rpartition("/")[2][-LONGEST_NAME:])


def problem_of(name: str, problem_set: ProblemSet) -> Problem | None:
    """The problem whose id ends the file's name, or else is the whole name of its folder."""
    found = _match(name, problem_set)
    if found:
        return found[0]
    folders = [id_key(re.sub(r"(?i)\.zip$", "", part)) for part in name.split("/")[:-1]]
    by_id = {key(p.id): p for key in (squash, id_key) for p in problem_set.problems}
    return next((by_id[folder] for folder in reversed(folders) if folder in by_id), None)


def copy_number(name: str, problem_set: ProblemSet) -> int:
    """0 for a first upload, and more for the copies that a browser or an LMS numbered."""
    found = _match(name, problem_set)
    return found[1] if found else _without_copy_mark(stem(name))[1]


def _by_precedence(problem_set: ProblemSet) -> list[Problem]:
    """The longest id wins. Of `11` and `1.1`, which both fit the name `11`, the first does."""
    return sorted(problem_set.problems, key=lambda p: (-len(squash(p.id)), len(id_key(p.id))))


def _match(name: str, problem_set: ProblemSet) -> tuple[Problem, int] | None:
    for text, copy in _readings(name, problem_set):
        for problem in _by_precedence(problem_set):
            if _ends_in(text, problem.id):
                return problem, copy
    return None


def _readings(name: str, problem_set: ProblemSet) -> Iterator[tuple[str, int]]:
    """The name with more and more taken off its end, each time with the copy number so found."""
    once = stem(name)
    for text in dict.fromkeys((once, stem(once))):
        original, copy = _without_copy_mark(text)
        yield original, copy
        if copy:
            yield text, 0
        again = re.search(_RESUBMISSION, original)
        if again and not _continues_an_id(original[: again.start()], problem_set):
            yield original[: again.start()], copy + int(again[1])
    if once != name.rpartition("/")[2] and not re.search(r"\.[A-Za-z]{1,4}$", name):
        yield name[-LONGEST_NAME:], 0  # What looked like an extension may be the id.


def _without_copy_mark(text: str) -> tuple[str, int]:
    mark = re.search(_COPY, text)
    return (text[: mark.start()], int(mark[1] or mark[2] or 1)) if mark else (text, 0)


def _continues_an_id(text: str, problem_set: ProblemSet) -> bool:
    """Whether some id is this text and a number, so that `-3` is a wrong number and no copy."""
    stems = (p.id.rstrip("0123456789") for p in problem_set.problems if p.id[-1:].isdigit())
    return any(_ends_in(text, id_stem) for id_stem in stems)


def _ends_in(text: str, problem_id: str) -> bool:
    """Letter case and separators aside, though never from the middle of a number or, for a short
    id of letters alone, of a word."""
    wanted = id_key(problem_id)
    if not wanted:
        return False
    if not wanted[0].isdigit() and (len(wanted) > _SHORT_ID or not wanted.isalpha()):
        return id_key(text).endswith((wanted, wanted.replace(".", "")))
    words = re.findall(r"\d+|[A-Z]?[^\W\dA-Z_]+|[A-Z]+", text)
    return any(
        id_key(" ".join(words[at:])) in (wanted, wanted.replace(".", ""))
        for at in range(len(words))
    )
