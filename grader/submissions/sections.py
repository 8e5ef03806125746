"""A text with a heading above each answer."""

import re

from grader.submissions.findings import Findings
from grader.submissions.headings import BRACKETS
from grader.submissions.model import Answer, about_file
from grader.submissions.names import LONGEST_NAME
from grader.submissions.outline import Block, Outline
from grader.submissions.work import first_line, holds_work, is_comment, is_work

_STUDENT = r"(?i)[\s\ufeff]*[*_]*student(?:[ _-]?id)?[*_]*\s*[:：](?:\*\*|__)?(.*)"
_DECLARATION = r"(?i)[:={\t]|\b(?:start|initial|final|accept|state|alphabet)"


def read_sections(whole: Answer, findings: Findings) -> Answer | None:
    """Add a text's sections to `findings`. A text with none is given back as one answer.

    Raises `LimitExceededError` for too many headings.
    """
    lines = whole.text.split("\n")
    _take_student(lines, whole.file, findings)
    blocks = Outline(lines, findings.names, findings.spend).blocks()
    bare = _bare_block(blocks, findings)
    started = False
    for block in blocks:
        if block.problem:
            started = True
            _add_section(block, block.problem.id, whole, findings)
        elif block is not bare:
            _report_unplaced(block, whole, findings, started)
    if bare and _has_answer(bare):
        return _answer(bare, whole)
    if bare:
        _report_commented_work(bare, whole, findings)
    return None


def _take_student(lines: list[str], file: str, findings: Findings) -> None:
    for index, line in enumerate(lines):
        if "tudent" in line.lower() and (found := re.match(_STUDENT, line[:LONGEST_NAME])):
            name = re.sub(r"(?:^|\s)#\s.*", "", found[1]).strip().strip("\"'*")
            findings.name_student(name, file, index + 1)
            lines[index] = ""


def _bare_block(blocks: list[Block], findings: Findings) -> Block | None:
    """In a text that names no problem, the block that may be the answer to one."""
    if any(block.problem for block in blocks):
        return None
    worked = [block for block in blocks if _holds_work(block, findings)]
    if not worked:
        return None if blocks[1:] else blocks[0]
    heading = worked[0].heading
    if heading and (worked[1:] or _is_meant_as_a_name(worked[0], findings)):
        return None
    return worked[0]


def _add_section(block: Block, problem_id: str, whole: Answer, findings: Findings) -> None:
    def remark(code: str, text: str, index: int) -> None:
        findings.remarks.append(about_file(code, text, whole.file, index + 1, problem_id))

    caption, *body = block.lines
    if caption and any(map(str.strip, body)) and _is_caption(block, findings):
        remark(
            "ignored-text", f"{first_line(caption)} was read as part of the heading.", block.start
        )
        block.lines[0] = ""
    for index in block.doubts:
        text = (
            f"{first_line(block.lines[index - block.start])} was read as a comment and not as a "
            f"heading, and the lines under it as part of `{problem_id}`."
        )
        remark("comment-or-heading", text, index)
    if _has_answer(block):
        findings.add(problem_id, _answer(block, whole))
    else:
        _report_commented_work(block, whole, findings)


def _is_caption(block: Block, findings: Findings) -> bool:
    """Whether the rest of a heading's line is prose, with the answer below it."""
    rest = block.lines[0]
    if block.heading is None or block.heading.style == BRACKETS or re.search(_DECLARATION, rest):
        return False
    return not is_work(rest, findings.names.symbols)


def _report_commented_work(block: Block, whole: Answer, findings: Findings) -> None:
    """Of a block with no answer, the first comment that looks like one."""
    problem_id = block.problem.id if block.problem else None
    for number, line in enumerate(block.lines, block.start + 1):
        if is_work(line.lstrip("#/% \t"), findings.names.symbols):
            place = f"`{problem_id}`" if problem_id else "the file"
            text = (
                f"{first_line(line)} is a comment, and {place} has no other answer. "
                "If it is your answer, take away the mark at the start of the line."
            )
            remark = about_file(
                "commented-answer", text, whole.file, number, problem_id, needs_review=True
            )
            findings.remarks.append(remark)
            return


def _report_unplaced(block: Block, whole: Answer, findings: Findings, started: bool) -> None:
    work = _holds_work(block, findings) or _is_work_as_a_heading(block, findings)
    named = _is_meant_as_a_name(block, findings)
    if not (block.filled or named or work):
        return
    if block.heading and (started or work or named):
        name = block.heading.name
        text = f"The heading {first_line(name)} names no problem of this set"
        if block.filled:
            text += ", so what is under it was not graded. "
        else:
            text += ", so it was not graded. " if work else ". "
        code, line = "unknown-section", block.start + 1
        text += findings.names.hint(name)
    else:
        shown = [line for line in block.lines if is_work(line, findings.names.symbols)] or [
            line for line in block.lines if line.strip() and not is_comment(line)
        ]
        text = f"Text before the first section was not graded: {first_line(shown[0])}."
        if work:
            example = findings.problem_set.problems[0].id
            text += f" If it is an answer, put its problem's id above it, as in `[{example}]`."
        code, line = "text-before-sections", block.start + block.lines.index(shown[0]) + 1
    review = work or (named and block.filled)
    findings.remarks.append(about_file(code, text, whole.file, line, needs_review=review))


def _is_meant_as_a_name(block: Block, findings: Findings) -> bool:
    """Whether its heading was meant to name a problem, unlike a title or `## Notes`."""
    heading, names = block.heading, findings.names
    return heading is not None and (
        heading.style == BRACKETS
        or names.is_patterned(heading.name)
        or names.is_mistyped(heading.name)
    )


def _is_work_as_a_heading(block: Block, findings: Findings) -> bool:
    """As in `## a*b` and `## Problem 9: S -> a`, but not in a title such as `## NFA -> DFA`."""
    if block.heading is None:
        return False
    text = block.heading.name[:LONGEST_NAME].split(": ")[-1]
    symbols = findings.names.symbols
    word = re.match(r"[^\W\d]{3}", text)
    return is_work(text, symbols) and not text.isdigit() and (not word or symbols >= set(word[0]))


def _holds_work(block: Block, findings: Findings) -> bool:
    return holds_work("\n".join(block.lines), findings.names.symbols)


def _has_answer(block: Block) -> bool:
    # A lone `#` is one way to write the empty word.
    return block.filled or "".join(block.lines).strip() == "#"


def _answer(block: Block, whole: Answer) -> Answer:
    first = next(at for at, line in enumerate(block.lines) if line.strip())
    return whole._replace(
        text="\n".join(block.lines[first:]).rstrip(),
        line=block.start + first + 1,
        column=1 if first else block.column,
    )
