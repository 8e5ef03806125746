"""Warnings for an author: what loads, but makes a poor exercise or may not be what was meant."""

from grader.automata.words import Alphabet
from grader.languages.grammar import Grammar
from grader.messages import Message, listed
from grader.problems.compiler import Draft
from grader.problems.errors import quoted
from grader.problems.loader import LoadedSet
from grader.problems.model import GRAMMAR_TASKS
from grader.problems.sources import WrittenSource

FieldWarning = tuple[tuple[str, ...], str]  # The path of a field within its problem, and a warning.

_MOST_NAMED = 8


def warnings_for(loaded: LoadedSet) -> list[Message]:
    found: list[Message] = []
    titles: dict[str, str] = {}
    for draft in loaded.drafts:
        problem, fields = draft.problem, draft.fields
        remarks = [*_about_target(draft), *_about_fields(draft)]
        namesake = titles.setdefault(problem.title.casefold(), problem.id)
        if problem.title and namesake != problem.id:
            text = f"{quoted(namesake)} has this title too, so students cannot use it as a heading."
            remarks.append((("title",), text))
        for field, text in remarks:
            path = (*fields.root, *field)
            span = loaded.file.document.key_span(path if field[0] in fields.own else fields.root)
            found.append(loaded.file.finding(path, text, span))
        for source in draft.sources.values():
            found += _about_source(source, problem.alphabet)
    return loaded.file.in_order(found)


def _about_target(draft: Draft) -> list[FieldWarning]:
    problem, target = draft.problem, draft.problem.target
    if target is None:
        return []
    twins = [name for name, source in problem.sources.items() if source.language == target]
    if target.is_empty():
        text = "The target is empty, so any answer that accepts nothing is right."
    elif target.is_universal():
        text = "The target is universal: it holds every word over the alphabet."
    elif twins and problem.task == "construct":
        text = f"The target equals the language of source {quoted(twins[0])}, so a copy is right."
    else:
        return []
    return [(("operation",), f"{text} Check that you mean this.")]


def _about_fields(draft: Draft) -> list[FieldWarning]:
    """A default that does not apply is harmless, but a problem's own field was meant to."""
    problem, own = draft.problem, draft.fields.own
    idle = ["answer", "form"] if problem.task in GRAMMAR_TASKS else []
    idle += [] if problem.task == "derive" else ["word"]
    remarks: list[FieldWarning] = [
        ((name,), f"This operation makes no use of `{name}`. Take it out.")
        for name in idle
        if name in own
    ]
    remarks += [
        (("sources", name), "The operation does not use this source, so students do not see it.")
        for name in own.get("sources", ())
        if name not in problem.sources
    ]
    known = {s for source in problem.sources.values() for s in source.description.symbols()}
    if strays := sorted(set(problem.word or ()) - known):
        text = f"The grammar has no {quoted(strays[0])}, so the answer is plainly `none`."
        remarks.append((("word",), text))
    if problem.task == "describe" and not problem.prompt:
        text = "The source of `describe` is hidden, and nothing else is said. Add a `prompt`."
        remarks.append((("operation",), text))
    return remarks


def _about_source(source: WrittenSource, alphabet: Alphabet) -> list[Message]:
    reading, origin = source
    found = [origin.finding(notice.text, notice.span) for notice in reading.notices]
    if "#" in alphabet and (comment := origin.file.document.comment_after(origin.path)):
        text = (
            f"YAML takes {quoted(comment)} for a comment. If it is none, put the source in quotes."
        )
        found.append(origin.finding(text))
    if isinstance(grammar := reading.value, Grammar):
        useful = {rule.head for rule in grammar.trimmed().rules}
        if useless := [name for name in grammar.nonterminals() if name not in useful]:
            names = listed((quoted(name.name) for name in useless), most=_MOST_NAMED)
            rule = next((rule for rule in grammar.rules if rule.head == useless[0]), None)
            text = f"The source has useless symbols, which help to derive no word: {names}."
            found.append(origin.finding(text, reading.spans.get(rule)))
    return found
