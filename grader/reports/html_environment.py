"""The Jinja2 environment that every HTML page shares."""

import re
from collections.abc import Callable
from functools import cache

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from grader.messages import counted, printable
from grader.reports.text import STATUS_LABELS, format_score, status_of

_CODE = re.compile(r"`([^`\n]+)`")


@cache
def environment() -> Environment:
    """Escapes every value, and makes its control characters visible.

    The filter `prose` turns backticks into code, and `score` formats points.
    """
    shared = Environment(
        loader=PackageLoader("grader.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_visible,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    shared.filters.update(prose=_prose, score=format_score)
    shared.globals.update(STATUS_LABELS=STATUS_LABELS, counted=counted, status_of=status_of)
    return shared


@cache
def environment_of(package: str) -> Environment:
    """With that package's templates on top of the shared ones."""
    loader = ChoiceLoader([PackageLoader(package), PackageLoader("grader.reports")])
    return environment().overlay(loader=loader)


@cache
def macro(template: str, name: str) -> Callable[..., Markup]:
    found: Callable[..., Markup] = getattr(environment().get_template(template).module, name)
    return found


def _visible(value: object) -> object:
    return printable(value) if type(value) is str else value


def _prose(text: str) -> Markup:
    return Markup(_CODE.sub(r"<code>\1</code>", str(escape(printable(text)))))
