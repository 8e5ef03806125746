"""JSON and YAML files. What can be saved of a faulty one is graded, and the rest reported."""

import json
import re
from itertools import islice

from grader.limits import SUBMISSION_KEYS, YAML_DEPTH, YAML_NODES, LimitExceededError
from grader.messages import Message, Span
from grader.notation.reading import ReadError
from grader.submissions.findings import Findings
from grader.submissions.model import Answer, about_file
from grader.submissions.structured import (
    FIELDS,
    INVALID,
    SHAPE,
    Pairs,
    add_answers,
    as_written,
    check_version,
)
from grader.submissions.work import first_line, holds_work

_JSON_START = r'\s*(?://.*\n\s*)*(?:\[\s*)?\{\s*["“\'][^"\n]*["”\']\s*:'
# Comment lines and commas before a closing brace, where they cannot be inside a string.
_JSON_SLIPS = r'(?m)^[ \t]*//.*|(?<=["}]),(?= ?\n\s*\}|[ },]{0,9}\}\s*\Z)'
_YAML_ANSWERS = r"""(?m)^(?:[{ ][^\n]{0,200}?\b)?["']?answers["']?[ \t]*:"""


def read_data_file(whole: Answer, findings: Findings) -> bool:
    """Add its answers to `findings`, if the text is a JSON or YAML submission at all."""
    text = _unfenced(whole.text)
    data: object = None
    if re.match(_JSON_START, text[:1024]):
        data = _load_json(text)
    elif _is_yaml(whole, findings):
        from grader.submissions.yaml_file import load_pairs

        data = load_pairs(text, whole.file, findings)
    if type(data) is list and len(data) == 1:
        data = data[0]
    if not isinstance(data, Pairs):
        return False
    if len(data) > SUBMISSION_KEYS:
        raise LimitExceededError("keys", SUBMISSION_KEYS)
    if not any(key.lower() == "answers" or findings.names.by_id(key) for key, _ in data):
        return False  # An automaton, perhaps.
    _add_fields(data, whole, findings)
    return True


def _unfenced(text: str) -> str:
    """Less a Markdown fence around all of it, with every line left in its place."""
    fenced = re.match(r"(\s*)```\w*", text)
    body = text.rstrip()
    return fenced[1] + body[fenced.end() : -3] if fenced and body.endswith("\n```") else text


def _add_fields(data: Pairs, whole: Answer, findings: Findings) -> None:
    entries: list[tuple[str, object]] = []
    for key, value in data:
        field = key.lower()
        if field == "version":
            check_version(1 if value in ("1", "1.0") else value)
        elif field == "answers" and (isinstance(value, Pairs) or not value):
            entries += value if isinstance(value, Pairs) else []
        elif field == "answers":
            raise ReadError(Message(INVALID, f"`answers` must map ids to answers. {SHAPE}"))
        elif field == "student" and isinstance(value, str | None):
            findings.name_student(as_written(value or ""), whole.file)
        elif findings.names.by_id(key) or findings.names.is_patterned(key):
            entries.append((key, value))
        elif field not in FIELDS or field == "student":
            text = f"The field {first_line(as_written(key))} was not used. {SHAPE}"
            review = not isinstance(value, str | None) or holds_work(
                value or "", findings.names.symbols
            )
            findings.remarks.append(
                about_file("unknown-field", text, whole.file, needs_review=review)
            )
    if len(entries) > SUBMISSION_KEYS:
        raise LimitExceededError("keys", SUBMISSION_KEYS)
    add_answers(entries, whole.file, findings, whole.encoding_guessed)


def _load_json(text: str) -> object:
    if text.count("{") + text.count("[") + text.count(",") > 10 * YAML_NODES:
        raise LimitExceededError("values", 10 * YAML_NODES)
    text = re.sub(_JSON_SLIPS, "", text)
    try:
        # Numbers stay as they were written: `010` and `1.10` are words and names here.
        return json.loads(
            text,
            object_pairs_hook=Pairs,
            parse_int=str,
            parse_float=str,
            parse_constant=str,
            strict=False,
        )
    except RecursionError:
        raise LimitExceededError("levels of nesting", YAML_DEPTH) from None
    except json.JSONDecodeError as error:
        if not re.search(r"(?i)answers\W?\s*:", text):
            return None
        cause = (
            f"This is not valid JSON ({error.msg}, at column {error.colno}). Check its straight "
            "double quotes, commas and brackets, and write each backslash twice."
        )
        raise ReadError(Message("json-syntax", cause, Span(error.lineno, error.colno))) from None


def _is_yaml(whole: Answer, findings: Findings) -> bool:
    """A text file may have `answers:` or `union-1:` in it too, so its headings have a say."""
    text, find = whole.text, findings.problem_set.find
    keys = dict(re.findall(r"""(?m)^ *["']?([\w.-]{1,200})["']? *: *([|>][+-]? *$)?""", text))
    marks = [mark for key, mark in islice(keys.items(), SUBMISSION_KEYS) if find(key)]
    named = whole.file.lower().endswith((".yaml", ".yml"))
    if not (any(marks) or (marks and named) or re.search(_YAML_ANSWERS, text)):
        return False
    # In YAML a heading would be a comment, which is no proof of anything where keys name problems.
    shape = r"(?m)^\[([^\]\n]{1,200})\]" if marks else r"(?m)^(?:\[|#+ )?([^\]\n]{1,200})"
    headings = islice(re.finditer(shape, text), SUBMISSION_KEYS)
    return not any(findings.names.exact(found[1]) for found in headings)
