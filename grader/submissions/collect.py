"""One student's files in, a submission out. Every file is used, or named in a remark."""

from collections.abc import Iterable
from pathlib import Path

from grader import limits
from grader.limits import LimitExceededError
from grader.messages import Effect, Message, Span
from grader.notation.reading import ReadError
from grader.notation.text.layout import holds_work
from grader.problems.model import ProblemSet
from grader.submissions.archives import Archive, is_zip
from grader.submissions.contents import is_jflap_file, is_office_file, read_contents
from grader.submissions.disk import as_text, read_file, read_folder, stray_part
from grader.submissions.gathered import Gathered
from grader.submissions.model import Answer, HandedFile, Submission, remark_on, too_large
from grader.submissions.names import copy_number, problem_of, stem


class Placer:
    """A file's name places it. Failing that, it is for the one problem being graded, if any."""

    def __init__(self, gathered: Gathered, only: str | None, is_single: bool) -> None:
        self._gathered = gathered
        problems = gathered.problem_set.problems
        chosen = gathered.problem_set.find(only) if only else None
        self._default = chosen or (problems[0] if len(problems) == 1 else None)
        self._ignores_names = is_single and chosen is not None
        self._unnamed: list[Answer] = []
        self._unread: list[tuple[str, Message]] = []

    def place(self, file: str, content: Answer | Message | None) -> None:
        named = None if self._ignores_names else problem_of(file, self._gathered.problem_set)
        if isinstance(content, Answer):
            if named:
                self._gathered.add(named.id, content)
            else:
                self._unnamed.append(content)
        elif content and named:
            self._gathered.failures.append(_remark(content, file, named.id))
        elif content:
            self._unread.append((file, content))
        elif named:
            self._compare_name(file, named.id)

    def finish(self) -> None:
        """Settle the files without a telling name, now that all the others are known."""
        gathered = self._gathered
        worked = [answer for answer in self._unnamed if self._is_work(answer)]
        taken: list[Answer] = []
        if self._default and not self._is_settled(self._default.id):
            taken = worked or ([] if self._unread else self._unnamed)
            for answer in taken:
                gathered.add(self._default.id, answer)
        for answer in self._unnamed:
            if answer not in taken:
                review = answer in worked or not gathered.answers
                gathered.remarks.append(self._unplaced(answer, review))
        for file, notice in self._unread:
            self._report_unread(file, notice)

    def _compare_name(self, file: str, named: str) -> None:
        found = self._gathered.answers
        inside = [key for key, answers in found.items() if answers[-1].file == file]
        if inside and named not in inside:
            text = (
                f"The file's name says `{named}`, but what is in it is headed `{inside[0]}`. "
                "The heading was followed."
            )
            self._gathered.remarks.append(remark_on("name-disagrees", text, file))

    def _is_work(self, answer: Answer) -> bool:
        return is_jflap_file(answer.text) or holds_work(answer.text, self._gathered.names.symbols)

    def _is_settled(self, problem_id: str) -> bool:
        failed = any(failure.problem == problem_id for failure in self._gathered.failures)
        return failed or problem_id in self._gathered.answers

    def _unplaced(self, answer: Answer, review: bool) -> Message:
        names = self._gathered.names
        example = (names.nearest(stem(answer.file)) or self._default or names.problems[0]).id
        text = "This was not graded, because it does not say which problem it answers. "
        if is_jflap_file(answer.text):
            text += f"End the file's name with the problem's id, as in `{example}.jff`."
        else:
            text += (
                f"Put a line such as `[{example}]` above each answer, "
                f"or end the file's name with the problem's id, as in `{example}.txt`."
            )
        text += f" {names.hint(stem(answer.file))}" if names.problems[1:] else ""
        remark = remark_on("unplaced-file", text, answer.file, needs_review=review)
        return remark._replace(effect=Effect.ANSWER_SKIPPED)

    def _report_unread(self, file: str, notice: Message) -> None:
        # A file that we turned away may hold any answer, so none that is missing scores a zero.
        ours = notice.effect in (Effect.OVER_LIMIT, Effect.OUR_FAULT)
        every = self._gathered.problem_set.problems
        concerned = every if ours else [self._default] if self._default else []
        waiting = [problem.id for problem in concerned if not self._is_settled(problem.id)]
        self._gathered.failures += [_remark(notice, file, problem_id) for problem_id in waiting]
        if not waiting:
            self._gathered.remarks.append(_remark(notice, file, None))


def _remark(notice: Message, file: str, problem_id: str | None) -> Message:
    span = notice.span and Span(notice.span.line)
    return notice._replace(span=span, role="error", file=file, problem=problem_id)


def read_submission(path: Path, problem_set: ProblemSet, *, only: str | None = None) -> Submission:
    """Read a file, a folder or a zip."""
    if path.is_dir():
        student = as_text(path.resolve().name)
        return read_files(read_folder(path), problem_set, student=student, only=only)
    file = read_file(path, path.name)
    return read_files([file], problem_set, student=stem(file.name), only=only)


def read_files(
    files: Iterable[HandedFile],
    problem_set: ProblemSet,
    *,
    student: str,
    only: str | None = None,
    documents: bool = True,
) -> Submission:
    """Read files in the order given, but numbered copies last. Bad content never raises.

    `student` is the name to use if the files give none, and `only` the problem that a bare answer
    is for. Without `documents`, a Word, PDF or RTF file is answered with what to hand in instead.
    """
    gathered = Gathered(problem_set, only)
    unpacker = _Unpacker()
    try:
        unpacker.add(files, depth=0)
    except LimitExceededError as error:
        unpacker.files = [HandedFile("", b"", too_large(error))]
    for stray in unpacker.strays:
        text = "This was skipped: a system or an editor made it, and it holds no work."
        gathered.remarks.append(remark_on("stray-file", text, stray))
    if not unpacker.files:
        text = "There are no files with answers in what was handed in."
        gathered.remarks.append(remark_on("no-files", text, needs_review=bool(unpacker.strays)))
    placer = Placer(gathered, only, is_single=len(unpacker.files) == 1)
    for file in sorted(unpacker.files, key=lambda file: copy_number(file.name, problem_set)):
        placer.place(file.name, read_contents(file, gathered, documents))
    placer.finish()
    return gathered.submission(student)


class _Unpacker:
    """Replaces each zip by its files, within one allowance for the whole submission."""

    def __init__(self) -> None:
        self.files: list[HandedFile] = []
        self.strays: dict[str, None] = {}
        self._bytes = 0
        self._count = 0

    def add(self, files: Iterable[HandedFile], depth: int) -> None:
        for file in files:
            self._bytes += len(file.data)
            if self._bytes > limits.SUBMISSION_ARCHIVE_BYTES:
                raise LimitExceededError("bytes in all", limits.SUBMISSION_ARCHIVE_BYTES)
            stray = stray_part(file.name)
            self._count += stray not in self.strays
            if self._count > limits.SUBMISSION_FILES:
                raise LimitExceededError("files", limits.SUBMISSION_FILES)
            if stray:
                self.strays[stray] = None
            elif is_zip(file.data):
                self._add_zip(file, depth)
            else:
                self.files.append(file)

    def _add_zip(self, file: HandedFile, depth: int) -> None:
        if depth == limits.ARCHIVE_NESTING:
            self._refuse(file, too_large(LimitExceededError("zips inside one another", depth)))
            return
        try:
            archive = Archive(file.data)
        except ReadError as error:
            self._refuse(file, error.message)
        except LimitExceededError as error:
            self._refuse(file, too_large(error))
        else:
            with archive:
                if is_office_file(archive):
                    self.files.append(file)
                else:
                    self.add((m._replace(name=f"{file.name}/{m.name}") for m in archive), depth + 1)

    def _refuse(self, file: HandedFile, notice: Message) -> None:
        self.files.append(HandedFile(file.name, b"", notice))
