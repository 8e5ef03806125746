"""Reading, checking and mending any description, through the registry."""

from grader.formalisms.registry import ANSWER_KINDS, formalism_of, read_description
from grader.languages.forms import violations


def read_as(text, kind, context):
    """`kind` is a value of a problem's `answer` field, or None to detect the formalism."""
    return read_description(text, context, kind and ANSWER_KINDS[kind].formalism)


def broken_forms(description, forms, alphabet):
    return violations(formalism_of(description).forms, description, forms, alphabet)


def repair_of(answer, target, forms=()):
    return formalism_of(answer).repair(answer, target, forms)
