"""What worker processes do. Each holds the sets, so that a job need only name one."""

import json
import pickle
from collections.abc import Callable
from typing import TypeVar

from grader.grading.grade import grade_submission
from grader.limits import LimitExceededError
from grader.messages import Message
from grader.notation.reading import ReadError
from grader.problems.model import ProblemSet
from grader.reports.console import log_faults
from grader.submissions.collect import read_files
from grader.submissions.model import HandedFile, Submission
from grader.submissions.structured import INVALID, SHAPE, as_written, from_data

View = TypeVar("View")

_sets: dict[str, ProblemSet] = {}


def hold(pickled_sets: bytes) -> None:
    """The bytes come from the server's own process, which pickles the sets only once."""
    _sets.update(pickle.loads(pickled_sets))


def grade(set_id: str, body: bytes) -> bytes:
    """A submission's JSON in, a result's JSON out. Raises `ReadError` if it is no submission."""
    problem_set = _sets[set_id]
    result = grade_submission(problem_set, _submission(body, problem_set))
    log_faults(result)
    return json.dumps(result.to_dict()).encode()


def view(make: Callable[..., View], set_id: str, problem_id: str, *texts: str) -> View:
    return make(_sets[set_id].find(problem_id), *map(as_written, texts))


def _submission(body: bytes, problem_set: ProblemSet) -> Submission:
    repeats_a_key = False

    def as_object(pairs: list[tuple[str, object]]) -> dict[str, object]:
        nonlocal repeats_a_key
        found = dict(pairs)
        repeats_a_key |= len(found) < len(pairs)
        return found

    try:
        submission = from_data(json.loads(body, object_pairs_hook=as_object), problem_set)
    except (ValueError, RecursionError, LimitExceededError) as error:
        raise ReadError(Message(INVALID, f"The body cannot be read ({error}). {SHAPE}")) from None
    if repeats_a_key:  # The reader of files keeps every value, and reports them.
        return read_files([HandedFile("request.json", body)], problem_set, student="")
    return submission
