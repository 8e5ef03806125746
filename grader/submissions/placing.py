"""Finding the problem for a file that does not name one inside."""

from grader.messages import Effect, Message, Span
from grader.submissions.file_names import problem_of, stem
from grader.submissions.findings import Findings
from grader.submissions.formats import is_jflap_file
from grader.submissions.model import Answer, about_file
from grader.submissions.work import holds_work


class Placer:
    """A file's name places it. Failing that, it is for the one problem being graded, if any."""

    def __init__(self, findings: Findings, only: str | None, is_single: bool) -> None:
        self._findings = findings
        problems = findings.problem_set.problems
        chosen = findings.problem_set.find(only) if only else None
        self._default = chosen or (problems[0] if len(problems) == 1 else None)
        self._ignores_names = is_single and chosen is not None
        self._unnamed: list[Answer] = []
        self._unread: list[tuple[str, Message]] = []

    def place(self, file: str, content: Answer | Message | None) -> None:
        named = None if self._ignores_names else problem_of(file, self._findings.problem_set)
        if isinstance(content, Answer):
            if named:
                self._findings.add(named.id, content)
            else:
                self._unnamed.append(content)
        elif content and named:
            self._findings.failures.append(_remark(content, file, named.id))
        elif content:
            self._unread.append((file, content))
        elif named:
            self._compare_name(file, named.id)

    def finish(self) -> None:
        """Settle the files without a telling name, now that all the others are known."""
        findings = self._findings
        worked = [answer for answer in self._unnamed if self._is_work(answer)]
        taken: list[Answer] = []
        if self._default and not self._is_settled(self._default.id):
            taken = worked or ([] if self._unread else self._unnamed)
            for answer in taken:
                findings.add(self._default.id, answer)
        for answer in self._unnamed:
            if answer not in taken:
                review = answer in worked or not findings.answers
                findings.remarks.append(self._unplaced(answer, review))
        for file, notice in self._unread:
            self._report_unread(file, notice)

    def _compare_name(self, file: str, named: str) -> None:
        found = self._findings.answers
        inside = [key for key, answers in found.items() if answers[-1].file == file]
        if inside and named not in inside:
            text = (
                f"The file's name says `{named}`, but what is in it is headed `{inside[0]}`. "
                "The heading was followed."
            )
            self._findings.remarks.append(about_file("name-disagrees", text, file))

    def _is_work(self, answer: Answer) -> bool:
        return is_jflap_file(answer.text) or holds_work(answer.text, self._findings.names.symbols)

    def _is_settled(self, problem_id: str) -> bool:
        failed = any(failure.problem == problem_id for failure in self._findings.failures)
        return failed or problem_id in self._findings.answers

    def _unplaced(self, answer: Answer, review: bool) -> Message:
        names = self._findings.names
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
        return about_file(
            "unplaced-file", text, answer.file, needs_review=review, effect=Effect.ANSWER_SKIPPED
        )

    def _report_unread(self, file: str, notice: Message) -> None:
        # A file that we turned away may hold any answer, so none that is missing scores a zero.
        ours = notice.effect in (Effect.OVER_LIMIT, Effect.OUR_FAULT)
        every = self._findings.problem_set.problems
        concerned = every if ours else [self._default] if self._default else []
        waiting = [problem.id for problem in concerned if not self._is_settled(problem.id)]
        self._findings.failures += [_remark(notice, file, problem_id) for problem_id in waiting]
        if not waiting:
            self._findings.remarks.append(_remark(notice, file, None))


def _remark(notice: Message, file: str, problem_id: str | None) -> Message:
    span = notice.span and Span(notice.span.line)
    return notice._replace(span=span, role="error", file=file, problem=problem_id)
