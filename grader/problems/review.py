"""Warnings for an author: what loads, but makes a poor exercise or may not be what was meant."""

from collections.abc import Iterator
from itertools import pairwise

from grader.automata import Alphabet
from grader.exercises.model import FieldWarning
from grader.exercises.registry import EXERCISES
from grader.formalisms.registry import formalism_of
from grader.messages import Message, quoted
from grader.problems.loader import LoadedSet, PlacedProblem
from grader.problems.model import Problem
from grader.problems.sources import WrittenSource


def warnings_for(loaded: LoadedSet) -> list[Message]:
    found: list[Message] = []
    titles: dict[str, str] = {}
    for placed in loaded.placed:
        problem, fields = placed.problem, placed.fields
        remarks = [*problem.exercise.warnings(), *_about_fields(placed), *_about_policy(problem)]
        namesake = titles.setdefault(problem.title.casefold(), problem.id)
        if problem.title and namesake != problem.id:
            text = f"{quoted(namesake)} has this title too, so students cannot use it as a heading."
            remarks.append((("title",), text))
        for field, text in remarks:
            path = (*fields.root, *field)
            span = loaded.file.document.key_span(path if field[0] in fields.own else fields.root)
            found.append(loaded.file.finding(path, text, span))
        for source in placed.sources.values():
            found += _about_source(source, problem.exercise.setting.alphabet)
    return loaded.file.in_order(found)


def _about_fields(placed: PlacedProblem) -> Iterator[FieldWarning]:
    """A default that does not apply is harmless, but a problem's own field was meant to."""
    own = placed.fields.own
    for name in dict.fromkeys(name for kind in EXERCISES.values() for name in kind.fields):
        if name in own and name not in placed.problem.exercise.fields:
            yield (name,), f"This operation makes no use of `{name}`. Take it out."
    text = "The operation does not use this source, so students do not see it."
    unused = (name for name in own.get("sources", ()) if name not in placed.sources)
    yield from ((("sources", name), text) for name in unused)


def _about_policy(problem: Problem) -> Iterator[FieldWarning]:
    policy = problem.policy
    if policy.scoring != "partial":
        return
    if any(fewer < more for fewer, more in pairwise(policy.slip_credit)):
        yield ("slip_credit",), "More slips earn more than fewer. Put the largest share first."
    yield from problem.exercise.credit_warnings(policy.feedback)


def _about_source(source: WrittenSource, alphabet: Alphabet) -> list[Message]:
    reading, origin = source
    found = [origin.finding(notice.text, notice.span) for notice in reading.notices]
    if "#" in alphabet and (comment := origin.file.document.comment_after(origin.path)):
        advice = "If it is none, put the source in quotes."
        text = f"YAML takes {quoted(comment)} for a comment. {advice}"
        found.append(origin.finding(text))
    warnings = formalism_of(reading.value).source_warnings(reading)
    return found + [origin.finding(text, span) for text, span in warnings]
