"""What the platforms' sides share: how a broken rule is reported, and files by folder."""

import json
from typing import Any

from grader.bundles.export import BundleError
from grader.lms.autograders.model import Files


class BrokenRuleError(BundleError):
    """The platform would not accept this bundle or its output."""


def overdue(seconds: int) -> BrokenRuleError:
    return BrokenRuleError(f"The job must end within {seconds} seconds.")


def require(holds: object, rule: str) -> None:
    if not holds:
        raise BrokenRuleError(rule)


def is_number(value: object) -> bool:
    return type(value) in (int, float)


def json_object(text: str | bytes | None, what: str) -> dict[str, Any]:
    def refuse(constant: str) -> None:
        raise ValueError(f"{constant} is not a JSON number")

    if text is None:
        raise BrokenRuleError(f"{what} was not written.")
    try:
        data: dict[str, Any] = json.loads(text, parse_constant=refuse)
    except ValueError as error:
        raise BrokenRuleError(f"{what} is not valid JSON: {error}.") from error
    require(isinstance(data, dict), f"{what} must be a JSON object.")
    return data


def below(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": data for name, data in files.items()}


def inside(folder: str, files: Files) -> Files:
    prefix = f"{folder}/"
    return {n.removeprefix(prefix): data for n, data in files.items() if n.startswith(prefix)}
