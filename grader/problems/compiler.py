"""From one problem's fields to a `Problem`, with its target compiled."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from grader.automata.dfa import DFA
from grader.automata.words import Alphabet, Word, alphabet_of
from grader.languages.description import language_of
from grader.languages.forms import DFA_FORMS, GRAMMAR_FORMS
from grader.languages.grammar import Grammar
from grader.languages.grammar_nfa import SelfEmbeddingError
from grader.languages.operations import evaluate
from grader.limits import Budget, LimitExceededError
from grader.messages import listed
from grader.notation.reading import Context, ReadError
from grader.problems.errors import quoted
from grader.problems.model import GRAMMAR_TASKS, SETTINGS, Problem, Source
from grader.problems.operation import Operation, names_in, read_operation
from grader.problems.set_file import Fields
from grader.problems.sources import WrittenSource, read_sources

# For each kind of answer, the form that always holds and all that may be asked for.
_FORMS: dict[str, tuple[tuple[str, ...], Collection[str]]] = {
    "grammar": (("regular",), GRAMMAR_FORMS),
    "dfa": (("deterministic",), DFA_FORMS),
}


class Draft(NamedTuple):
    """A problem, and where its parts were written."""

    problem: Problem
    fields: Fields
    sources: Mapping[str, WrittenSource]


def compile_problem(fields: Fields) -> Draft | None:
    """Report every error that can be told apart from the others. None if there is no problem."""
    values, file = fields.values, fields.file
    sources = fields.written.get("sources")
    if not sources or not isinstance(sources, dict):
        return None
    operation = None
    if "operation" in values:
        with file.checking(fields.path("operation")):
            operation = read_operation(values["operation"], list(sources))
    about_grammar = operation is not None and operation.task in GRAMMAR_TASKS
    forms = () if about_grammar else _forms(fields)
    if not fields.sound("alphabet", "regex_dialect"):
        return None
    declared = alphabet_of(values["alphabet"]) if "alphabet" in values else None
    written = read_sources(fields, Context(declared, values.get("regex_dialect", "textbook")))
    if operation is None or not fields.sound("sources", "word"):
        return None

    alphabet = alphabet_of(declared or (), *(s.reading.value.symbols() for s in written.values()))
    names = names_in(operation.expression)
    used = {name: source for name, source in written.items() if name in names}
    word = _word(fields, alphabet) if operation.task == "derive" else None
    alphabet = alphabet_of(alphabet, word or ())
    languages: dict[str, DFA] = {}
    target = None
    if about_grammar:
        _require_grammars(used, operation)
    else:
        languages = _languages(used, alphabet)
        target = _target(fields, operation, languages) if len(languages) == len(used) else None
    problem = Problem(
        id=fields.id,
        title=values.get("title", ""),
        prompt=values.get("prompt", ""),
        task=operation.task,
        expression=operation.expression,
        sources={name: Source(s.reading.value, languages.get(name)) for name, s in used.items()},
        alphabet=alphabet,
        target=target,
        forms=forms,
        word=word,
        **{name: values[name] for name in SETTINGS if name in values},
    )
    return Draft(problem, fields, used)


def _forms(fields: Fields) -> tuple[str, ...]:
    """A default form that suits another kind of answer is passed over, as is `regular`."""
    answer = fields.values.get("answer", "grammar")
    implied, allowed = _FORMS.get(answer, ((), ()))
    asked = fields.values.get("form", ())
    for index, form in enumerate(asked):
        if form not in (*allowed, "regular") and "form" in fields.own and fields.sound("answer"):
            kinds = listed(
                (f"`answer: {kind}`" for kind in _FORMS if form in _FORMS[kind][1]), "or"
            )
            text = f"`{form}` is not a form of a `{answer}` answer. Drop it, or write {kinds}."
            fields.file.error(fields.path("form", index), text)
    forms = tuple(dict.fromkeys([*implied, *(form for form in asked if form in allowed)]))
    if "right-linear" in forms and "left-linear" in forms:
        text = "`right-linear` and `left-linear` exclude each other. `regular` allows either."
        fields.file.error(fields.path("form"), text)
    return forms


def _word(fields: Fields, alphabet: Alphabet) -> Word | None:
    """Where no alphabet is declared, a word may hold letters that its grammar lacks."""
    from grader.notation.word import read_word

    text = fields.values.get("word")
    error = "`derive` needs the word to derive. Add it, as in `word: aab`."
    if text is not None:
        open_ended = "alphabet" not in fields.values and all(len(s) == 1 for s in alphabet)
        widened = alphabet_of(alphabet, filter(str.isalnum, text) if open_ended else ())
        for symbols in (alphabet, widened):
            try:
                return read_word(text, symbols)
            except ReadError as refusal:
                error = str(refusal)
    fields.file.error(fields.path("word"), error)
    return None


def _require_grammars(sources: Mapping[str, WrittenSource], operation: Operation) -> None:
    for reading, origin in sources.values():
        if not isinstance(reading.value, Grammar):
            origin.error(f"`{operation.task}` asks about rules. Give a grammar as its source.")


def _languages(sources: Mapping[str, WrittenSource], alphabet: Alphabet) -> dict[str, DFA]:
    languages = {}
    for name, (reading, origin) in sources.items():
        try:
            languages[name] = language_of(reading.value, alphabet)
        except SelfEmbeddingError as error:
            origin.error(
                f"{quoted(error.nonterminal.name)} derives itself with terminals on both sides, so "
                "the language may not be regular. Write a right-linear or a left-linear grammar."
            )
        except LimitExceededError as error:
            origin.error(f"The source is too large: it needs {error}. Make it smaller.")
            origin.file.stop_on_errors()  # Reaching a limit is slow, so once is enough.
    return languages


def _target(fields: Fields, operation: Operation, languages: Mapping[str, DFA]) -> DFA | None:
    try:
        return evaluate(operation.expression, languages, Budget())
    except LimitExceededError as error:
        text = f"The target is too large: it needs {error}. Use smaller sources."
        fields.file.error(fields.path("operation"), text)
        fields.file.stop_on_errors()
        return None
