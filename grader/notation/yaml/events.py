"""Choosing between PyYAML's two parsers. It is a module apart because PyYAML is slow to load."""

from collections.abc import Iterator
from typing import Any

import yaml

_LONGEST_FOR_PYTHON = 200_000  # Characters. The Python parser would take seconds over more.


class _PythonLoader(yaml.SafeLoader):
    def peek(self, index: int = 0) -> str:
        """Take a tab between tokens, as libyaml does."""
        character: str = super().peek(index)
        return " " if character == "\t" else character


def yaml_events(text: str, *, as_in_bundles: bool) -> Iterator[Any]:
    """libyaml is faster, but differs in a few oddities from the Python parser that bundles have."""
    loader: type[yaml.SafeLoader] = _PythonLoader if as_in_bundles else yaml.SafeLoader
    if not as_in_bundles or len(text) > _LONGEST_FOR_PYTHON:
        loader = getattr(yaml, "CSafeLoader", loader)
    events: Iterator[Any] = yaml.parse(text, loader)
    return events
