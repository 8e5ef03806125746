"""Checking a set against its JSON Schema, and saying what is wrong in an author's terms."""

import json
import re
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from grader.messages import quoted
from grader.notation.yaml.nodes import YamlPath
from grader.problems.errors import suggestion
from grader.problems.set_file import SetFile
from grader.resources import data_folder

_MOST_ERRORS = 200


@cache
def _validator() -> Draft202012Validator:
    path = data_folder("submissions_schema") / "problem-set.schema.json"
    return Draft202012Validator(json.loads(path.read_text(encoding="utf-8")))


def check_schema(file: SetFile) -> None:
    """Report every breach. The schema's `errorMessage`s say what a value should be."""
    for error in _validator().iter_errors(file.data):
        path: YamlPath = tuple(error.absolute_path)
        if error.validator == "additionalProperties":
            for key, text in islice(_unknown_keys(error), _MOST_ERRORS):
                file.error((*path, key), text, file.document.key_span((*path, key)))
        elif error.validator == "required":
            for key in _keyword(error, "required"):
                if key not in _mapping(error):
                    file.error((*path, key), f"The field `{key}` is missing. Add it.")
        else:
            file.error(path, _wrong_value(error))
        if len(file.errors) >= _MOST_ERRORS:
            file.stop_on_errors()


def _keyword(error: ValidationError, name: str) -> Any:
    return error.schema.get(name, ()) if isinstance(error.schema, dict) else ()


def _mapping(error: ValidationError) -> dict[str, Any]:
    return error.instance if isinstance(error.instance, dict) else {}


def _unknown_keys(error: ValidationError) -> Iterator[tuple[str, str]]:
    known, patterns = _keyword(error, "properties"), _keyword(error, "patternProperties")
    problem_fields = _validator().schema["$defs"]["problem"]["properties"]  # type: ignore[index]
    for key in _mapping(error):
        if key not in known and not any(re.search(pattern, key) for pattern in patterns):
            misplaced = key in problem_fields and "problem" not in known and len(error.path) != 2
            advice = "It belongs to a problem, or in `defaults`." if misplaced else None
            yield key, f"{quoted(key)} is not a field here. {advice or suggestion(key, known)}"


def _wrong_value(error: ValidationError) -> str:
    value = error.instance
    if isinstance(value, dict | list):
        kind = "mapping" if isinstance(value, dict) else "list"
        found = f"This {kind}" if value else f"An empty {kind}"
    else:
        found = quoted(value) if str(value).strip() else "A blank"
    advice = _keyword(error, "errorMessage") or suggestion(str(value), _keyword(error, "enum"))
    return f"{found} does not fit here. {advice}"
