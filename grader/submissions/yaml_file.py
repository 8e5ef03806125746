"""A submission in YAML, whose syntax has traps for the writer of grammars and regexes."""

import re
from typing import Any

from grader.messages import Effect, Message
from grader.notation.reading import ReadError
from grader.notation.yaml_nodes import YamlPath
from grader.notation.yaml_text import Document, load_yaml
from grader.problems.model import Problem
from grader.submissions.findings import Findings
from grader.submissions.headings import is_symbolic
from grader.submissions.model import about_file
from grader.submissions.structured import Pairs
from grader.submissions.work import first_line

_KEY = re.compile(r"""( *)["']?([^\s:#"'][^:"']{0,200})["']?:(?:\s|$)""")
_ODD_SPACING = r"(?m)^[ \t\xa0]+|(?<=:)\xa0"  # YAML takes only plain spaces in these places.
_SALVAGES = 5  # Each one parses the file again.


def load_pairs(text: str, file: str, findings: Findings) -> object:
    """The document, with `Pairs` for its mappings down to that of the answers."""
    text = re.sub(_ODD_SPACING, lambda found: found[0].expandtabs(4).replace("\xa0", " "), text)
    document = _load_what_parses(text.split("\n"), file, findings)

    def pairs(data: dict[str, Any], path: YamlPath) -> Pairs:
        repeated = [d for d in document.duplicates if d.path[:-1] == path]
        entries = Pairs((str(d.path[-1]), d.earlier_data) for d in repeated)
        for key, value in data.items():
            if isinstance(value, str) and (problem := findings.problem_set.find(key)):
                _report_cut(document, (*path, key), problem.id, file, findings)
                _report_swallowed(value, problem.id, file, findings)
                kind = problem.public.statement.answer
                if not (kind and kind.formalism.is_one_line):
                    value = _unfolded(document, (*path, key), value)
            entries.append((key, value))
        if path:
            return entries
        return Pairs((k, pairs(v, (k,)) if isinstance(v, dict) else v) for k, v in entries)

    return pairs(document.data, ()) if isinstance(document.data, dict) else None


def _load_what_parses(lines: list[str], file: str, findings: Findings) -> Document:
    """An answer that breaks the syntax, such as `[ab]*` out of quotes, fails alone."""
    failures: list[Message] = []
    while True:
        try:
            document = load_yaml("\n".join(lines), as_in_bundles=True)
        except ReadError as error:
            cause = error.message
            if (
                cause.line is None
                or cause.effect is Effect.OVER_LIMIT
                or len(failures) >= _SALVAGES
            ):
                raise
            lost = _blank_entry(lines, cause.line, findings)
            if not lost:
                raise
            failures += [
                about_file(cause.code, cause.text, file, cause.line, key, needs_review=True)
                for key in lost
            ]
        else:
            findings.failures += failures
            return document


def _blank_entry(lines: list[str], line: int, findings: Findings) -> list[str]:
    """Empty the answer in which this line lies, and give the ids of the problems so lost."""

    def problem_at(index: int) -> Problem | None:
        key = _KEY.match(lines[index])
        return findings.problem_set.find(key[2]) if key else None

    start = next(filter(problem_at, reversed(range(min(line, len(lines))))), None)
    if start is None or (end := _entry_end(lines, start)) < line:
        return []
    lost = [problem.id for problem in map(problem_at, range(start, end)) if problem]
    lines[start:end] = [lines[start].partition(":")[0] + ": ''"] + [""] * (end - start - 1)
    return lost


def _entry_end(lines: list[str], start: int) -> int:
    """The index of the next key that is indented no further than the line at `start`."""
    indent = len(lines[start]) - len(lines[start].lstrip(" "))
    keys = ((at, _KEY.match(lines[at])) for at in range(start + 1, len(lines)))
    return next((at for at, key in keys if key and len(key[1]) <= indent), len(lines))


def _unfolded(document: Document, path: YamlPath, value: str) -> str:
    """YAML joins the lines of a value that has no `|`, but each of them is a rule of its own."""
    if not document.is_folded(path):
        return value
    line, column, _ = document.span(path)
    end = _entry_end(document.lines, document.key_span(path).line - 1)
    first, *others = document.lines[line - 1 : end]
    written = [re.sub(r"^>[+-]?\s*$", "", first[column - 1 :]), *others]
    text = "\n".join(filter(None, map(str.strip, written)))
    return next((t for t in (text, text[1:-1]) if t.split() == value.split()), value)


def _report_swallowed(value: str, problem_id: str, file: str, findings: Findings) -> None:
    """A key that is indented too far becomes a line of the answer above it."""
    for key in filter(None, map(_KEY.match, value.split("\n"))):
        other = findings.problem_set.find(key[2])
        if other and not is_symbolic(key[2], findings.names):
            text = (
                f"`{other.id}` is indented so far that YAML takes it for part of the answer to "
                f"`{problem_id}`. Indent all ids alike, with spaces, and answers further."
            )
            findings.remarks.append(about_file("yaml-indentation", text, file, needs_review=True))
            return


def _report_cut(
    document: Document, path: YamlPath, problem_id: str, file: str, findings: Findings
) -> None:
    """To YAML the rest of `S -> a | # | b` is a comment, where its author meant ε and more."""
    after, line = document.comment_after(path), document.span(path).line
    if re.search(r"\||^#\s*[+∪;)]", after):
        text = (
            f"YAML takes {first_line(after)} for a comment, so it was not read. "
            "If it is part of the answer, put the whole answer in quotes."
        )
        findings.remarks.append(
            about_file("yaml-comment", text, file, line, problem_id, needs_review=True)
        )
