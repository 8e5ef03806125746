"""The names that a student gave their files, before Canvas turned a second `a.txt` into `a-1.txt`.

The number may as well be the student's own. That matters only where it makes the name fit another
problem, as `problem1-2.txt` does among problems `1` and `2`.
"""

import re
from collections.abc import Sequence

from grader.messages import Message
from grader.problems.model import ProblemSet
from grader.submissions.model import remark_on
from grader.submissions.names import ProblemNames, problem_of, squash, stem

_EXTENSIONS = r"(?=(?:\.[A-Za-z]\w*)*$)"
_NUMBER = re.compile(rf"-[1-9]\d?{_EXTENSIONS}")
# What Canvas adds once it has counted to seven.
_RANDOM = re.compile(rf"-[\da-f]{{8}}(?:-[\da-f]{{4}}){{3}}-[\da-f]{{12}}{_EXTENSIONS}")


def given_names(
    uploaded: Sequence[str], problem_set: ProblemSet
) -> tuple[list[str], tuple[Message, ...]]:
    """For the files of one attempt. Each name that had to be guessed comes with a message."""
    names = [_RANDOM.sub("", name) for name in uploaded]
    given, guesses = [], []
    for name in names:
        bare = _NUMBER.sub("", name)
        as_bare = problem_of(bare, problem_set) if bare != name else None
        as_it_is = as_bare and problem_of(name, problem_set)
        if not as_bare or as_bare is as_it_is:
            given.append(name)
        elif not as_it_is:
            given.append(bare)
        else:
            is_own, is_sure = _is_own_number(name, bare, names, problem_set)
            given.append(name if is_own else bare)
            taken, other = (as_it_is, as_bare) if is_own else (as_bare, as_it_is)
            if not is_sure:
                text = (
                    f"Canvas numbers a file that is uploaded again, so `{name}` could be for "
                    f"`{other.id}` too. It was taken for `{taken.id}`."
                )
                guesses.append(remark_on("renumbered-file", text, given[-1], problem=taken.id))
    return given, tuple(guesses)


def _is_own_number(
    name: str, bare: str, names: Sequence[str], problem_set: ProblemSet
) -> tuple[bool, bool]:
    """Whether the student wrote the last number, and whether that is certain."""
    of_set = [key for key in map(squash, (problem_set.id, problem_set.title)) if len(key) > 2]
    if squash(stem(bare)).endswith(tuple(of_set)):  # As in `hw1-2.txt`.
        return True, True
    in_series = any(other != name and other.startswith(f"{stem(bare)}-") for other in names)
    exact = ProblemNames(problem_set).exact
    if exact(stem(name)):  # The set has both `q1` and `q1-2`.
        return True, in_series or bare in names
    return in_series or bare in names, in_series and not exact(stem(bare))
