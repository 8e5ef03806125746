"""What a class's download holds, and what each platform's module provides."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple, Protocol

from grader.limits import FILE_BYTES
from grader.messages import Message
from grader.problems.model import ProblemSet
from grader.submissions.model import HandedFile, Submission


class LmsError(Exception):
    """A download or gradebook cannot be used. The text says why, and what to do."""


class Person(NamedTuple):
    """What a download says of a student."""

    name: str
    lms_id: str = ""  # The platform's own number, which means nothing anywhere else.
    ids: tuple[str, ...] = ()  # Student numbers, logins and addresses.
    file: str = ""  # The name of their file or folder, where no platform vouches for `name`.
    also_called: tuple[str, ...] = ()  # Other readings of the download's name, for overrides.

    @property
    def first_id(self) -> str:
        return self.lms_id or next(iter(self.ids), self.name)

    @property
    def label(self) -> str:
        return self.name if self.first_id == self.name else f"{self.name} ({self.first_id})"


class Upload(NamedTuple):
    """One file of a student's work."""

    path: str  # In the download.
    name: str  # As the student named it.
    data: bytes | None = None  # The work, perhaps empty, where it is only a part of that file.


class HandIn(NamedTuple):
    """The files of one student, not yet read."""

    person: Person
    uploads: tuple[Upload, ...]
    superseded: tuple[str, ...] = ()  # The paths of earlier attempts.
    attempts: int = 1
    late: bool = False
    notes: tuple[str, ...] = ()  # For staff.
    doubts: tuple[Message, ...] = ()  # What makes a person look, whatever the files hold.
    feedback_name: str = ""  # The name under which the platform takes feedback back.
    out_of_reach: str = ""  # Why there is none, on a platform that takes others' feedback.
    guesses: tuple[Message, ...] = ()  # Each is about a file whose name fits another problem too.

    def with_guesses(self, submission: Submission) -> Submission:
        """Marks the answers that only such a name has placed, and no heading."""
        answers = dict(submission.answers)
        for guess in self.guesses:
            answer = answers.get(problem := guess.problem or "")
            if answer and (answer.file, answer.line, answer.column) == (guess.file, 1, 1):
                answers[problem] = answer._replace(guessed_place=guess._replace(file=""))
        return submission._replace(answers=answers)


# What a gradebook's columns are for. `lms-id` pairs with `Person.lms_id`, `id` with `Person.ids`.
Role = Literal["lms-id", "id", "name", "first-name", "last-name", "group", "maximum"]


class GradebookLayout(NamedTuple):
    """How to read one platform's exported gradebook."""

    signature: re.Pattern[str]  # Found in the header row, joined by tabs.
    headings: Mapping[Role, tuple[str, ...]]
    # Matches the whole header of a grade column; its groups are `title` and perhaps `maximum`.
    grade_column: re.Pattern[str]
    # Matches a cell of a row that is no student; the group `maxima` marks that of points.
    other_row: re.Pattern[str] | None = None
    ids_can_clash: bool = False  # Whether a team may have the same number as a student.
    import_order: re.Pattern[str] | None = None  # Of the header row, where the platform insists.


class Files(Protocol):
    """A folder or a zip, whose files are read one at a time."""

    @property
    def names(self) -> list[str]:
        """Sorted. An empty folder ends in a slash."""

    def read(self, name: str, limit: int = FILE_BYTES) -> HandedFile: ...


class Download(NamedTuple):
    """The files of a class, for a platform to sort by student."""

    name: str
    files: Files
    paths: Sequence[str]  # Those of the files that could be somebody's work.
    problem_set: ProblemSet
    users: Mapping[str, str] = {}  # The gradebook's names by the platform's numbers, if it has any.


class Platform(NamedTuple):
    """One source of downloads."""

    title: str
    claims: Callable[[Sequence[str]], int]  # How many of these paths it could have written.
    hand_ins: Callable[[Download], Iterable[HandIn]]
    gradebook: GradebookLayout | None = None
    own_files: tuple[str, ...] = ()  # Names of files that it adds, which are nobody's work.
    feedback_upload: str = ""  # Where its feedback zip goes.
