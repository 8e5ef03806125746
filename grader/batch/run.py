"""Grading a class: read every student, grade each distinct answer, then write it all out."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple, Protocol, TypeVar

from grader.batch import tasks
from grader.batch.errors import BatchError
from grader.batch.intake import Intake, Work, open_class
from grader.batch.marking import crashed, group_id, mark
from grader.batch.notes import Note
from grader.batch.outputs import Outputs
from grader.batch.overrides import Rulings, load_overrides
from grader.batch.records import NO_PAGE, ZIP_NAME, FeedbackFiles, Records, is_text, open_records
from grader.batch.report import Summary, write_report
from grader.batch.store import Entry, Store
from grader.batch.students import Student, enrol
from grader.batch.workers import Failure, Workers
from grader.lms.gradebook import Gradebook, GradebookOptions
from grader.lms.model import LmsError, Platform
from grader.lms.platforms import PLATFORMS
from grader.problems.model import ProblemSet, to_compiled
from grader.submissions.disk import read_file
from grader.submissions.model import Submission

Item = TypeVar("Item")


class Track(Protocol):
    """Shows the progress through `items`, and yields them."""

    def __call__(
        self, items: Iterable[Item], /, *, total: int, description: str
    ) -> Iterable[Item]: ...


class Job(NamedTuple):
    problem_set: ProblemSet
    submissions: Path
    out: Path
    jobs: int = 1
    platform: Platform | None = None
    gradebook: Path | None = None
    gradebook_options: GradebookOptions = GradebookOptions()
    overrides: Path | None = None
    diagrams: bool = False
    set_file: Path | None = None


def grade_class(job: Job, track: Track) -> tuple[Summary, list[str]]:
    """Also gives the files that were moved aside. On a `BatchError`, `job.out` is as it was."""
    if job.out.resolve() == job.submissions.resolve():
        raise BatchError(f"{job.out} holds the submissions. Choose another folder with `--out`.")
    try:
        with ExitStack() as stack:
            return _run(job, track, stack)
    except (OSError, sqlite3.Error) as error:
        raise BatchError(
            f"A file could not be read or written: {error}\n"
            f"Check that {job.out} is a folder with room, and that none of its files is open."
        ) from error


def _run(job: Job, track: Track, stack: ExitStack) -> tuple[Summary, list[str]]:
    problem_set = job.problem_set
    overrides = load_overrides(job.overrides, problem_set) if job.overrides else []
    not_work = [path for path in (job.out, job.gradebook, job.overrides, job.set_file) if path]
    # Closed once it is read: the list of a large zip's files takes more memory than all the rest.
    with (
        _about(job.submissions),
        open_class(
            job.submissions, problem_set, job.platform, not_work, partial(_users, job)
        ) as intake,
    ):
        gradebook = _open_gradebook(job, intake.platform)
        outputs = stack.enter_context(closing(Outputs(job.out)))
        store = stack.enter_context(closing(Store(outputs.scratch / "class.sqlite")))
        prepare = partial(tasks.prepare, to_compiled(problem_set))
        workers = stack.enter_context(closing(Workers(job.jobs, prepare)))
        students = _read(intake, workers, store, track)

    rulings = Rulings(overrides, students)
    _grade(problem_set, workers, store, track)
    rulings.check_groups(store.group_ids())

    with open_records(outputs.staged, problem_set, store, rulings) as records:
        orders = _page_orders(job, students, store, rulings, records)
        pages = workers.map(tasks.render, orders)
        _write_pages(track(pages, total=len(students), description="Writing"), outputs, records)
        records.note_files(intake)
        filled = records.fill(gradebook) if gradebook else None
    summary = Summary(
        intake.platform,
        students,
        records.tally,
        records.notes,
        filled,
        (outputs.staged / ZIP_NAME).exists(),
    )
    write_report(outputs.staged / "report.html", problem_set, summary, store, rulings)
    return summary, outputs.publish()


@contextmanager
def _about(path: Path) -> Iterator[None]:
    try:
        yield
    except LmsError as error:
        raise BatchError(f"{path}: {error}") from error


def _open_gradebook(job: Job, platform: Platform) -> Gradebook | None:
    if not job.gradebook:
        return None
    with _about(job.gradebook):
        file = read_file(job.gradebook, job.gradebook.name)
        if file.refusal:
            raise LmsError("This file cannot be read, or is far too large for a gradebook.")
        return Gradebook(file.data, job.problem_set, platform, job.gradebook_options)


def _users(job: Job, platform: Platform) -> dict[str, str]:
    gradebook = _open_gradebook(job, platform)
    return gradebook.users if gradebook else {}


def _read(intake: Intake, workers: Workers, store: Store, track: Track) -> list[Student]:
    people = []
    read = workers.map(tasks.read, intake.work, _bytes_in)
    for hand_in, found in track(read, total=intake.students, description="Reading"):
        person = hand_in.person
        if isinstance(found, Failure):
            store.add_entry(Entry(hand_in, Submission(person.name, {}), found.detail))
        else:
            store.add_entry(Entry(hand_in, hand_in.with_guesses(found)))
            # A platform knows who handed the work in, whatever name is written inside it.
            if intake.platform is PLATFORMS["plain"]:
                person = person._replace(name=found.student)
        people.append((person, hand_in.uploads[0].path if hand_in.uploads else ""))
    return enrol(people)


def _bytes_in(work: Work) -> int:
    return sum(len(file.data) for file in work.files)


def _grade(problem_set: ProblemSet, workers: Workers, store: Store, track: Track) -> None:
    problems = {problem.id: problem for problem in problem_set.problems}
    questions = ((question, question) for question in store.questions())
    graded = workers.map(tasks.grade, questions, lambda question: len(question.text))
    for question, result in track(graded, total=store.count_questions(), description="Grading"):
        if isinstance(result, Failure):
            result = crashed(problems[question.problem], result.detail)
        store.add_result(question, result, group_id(result, question.text))


def _page_orders(
    job: Job, students: list[Student], store: Store, rulings: Rulings, records: Records
) -> Iterator[tuple[tuple[Student, str], tasks.PageOrder]]:
    """Marks and records each student on the way, so that their result need not be kept."""
    for student, entry in zip(students, store.entries(), strict=True):
        marked = mark(job.problem_set, student, entry, store, rulings)
        records.add(marked)
        name_in_zip = entry.hand_in.feedback_name
        shown = marked.result.for_student(job.problem_set)
        yield (student, name_in_zip), tasks.PageOrder(shown, job.diagrams, is_text(name_in_zip))


def _write_pages(
    pages: Iterable[tuple[tuple[Student, str], tasks.FeedbackPage | Failure]],
    outputs: Outputs,
    records: Records,
) -> None:
    unmade = []
    with closing(FeedbackFiles(outputs.staged)) as files:
        for (student, name_in_zip), page in pages:
            if isinstance(page, Failure):
                cause = page.detail.strip().rpartition("\n")[2]
                unmade.append(Note("no-page", student.label, (f"The grader failed: {cause}",)))
                page = NO_PAGE
            files.add(student.page, name_in_zip, page)
    # Noted last: how far marking runs ahead of the pages depends on the number of workers.
    for note in unmade:
        records.notes.add(note)
