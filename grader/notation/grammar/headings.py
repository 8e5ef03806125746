"""What a heading may say of the rules under it."""

from grader.notation.text import compiled

FIRST_SOURCE = r"(?i)\b[GL]_?\{?1|\bfirst (?:gr|la|pa|one)|\bgrammar (?:1|one)"
SECOND_SOURCE = r"(?i)\b[GL]_?\{?2|\bsecond (?:gr|la|pa|one)|\bgrammar (?:2|two)"
ANOTHER_GRAMMAR = r"(?i)\bG_?\{?\d|grammar"
GIVEN = r"(?i)\b(?:given|originals?|sources?|inputs?(?= gram| G|\W*$)|wrong)\b"

_ANSWER = r"""(?x)
    (?i: \b(?: ans|answer|final|result\w*|sol|solution|therefore|new[ ]grammar
             | resposta|respuesta|r[eé]ponse|risposta|soluci[oó]n|solução|soluzione
             | antwort|lösung|ergebnis|[оo]твет|[рp]ешение )\b )
  | 答案 | \bG(?:_?\{?[3-9uUcC]\}?|'|(?=[ ]?[:=]|$))(?!\w)
  | \b[GL]_?\{?1[})]*[ ]?[U·.+]?[ ]?(?:L\()?[GL]_?\{?2
"""
# These may also stand over one part of the answer.
_WHOLE_OR_PART = r"(?i)\b(?:my grammar|union|(?:con)?cat(?:enation|enated)?|combined)\b|∪"

ADDITION = r"(?i)\b(?:also|add\w*|plus|more|too|extra|need|rest|remaining|final (?:rule|state))"
NEXT_STEP = r"""(?ix)
    ^\W*\d+[.):] | \b(?: step|attempt|try|version|after|now|then|so|thus|hence|gives|we[ ]get
                       | (?:modif|replac|chang|updat|correct|rewrit)\w* )\b
"""
REMOVED = r"(?i)^\W*(?:rules )?(?:removed|deleted|dropped)(?: rules| productions)?\W*$"
RENAMING = r"(?i)\brenam"


def names_one_source(text: str) -> bool:
    return _says(FIRST_SOURCE, text) != _says(SECOND_SOURCE, text)


def opens_answer(heading: str) -> bool:
    """`Union:` does, but `Union with G2:` and `For the union we also need:` only carry it on."""
    of_one_part = names_one_source(heading) and not _says(RENAMING, heading)
    is_whole = _says(_ANSWER, heading) or (_says(_WHOLE_OR_PART, heading) and not of_one_part)
    return is_whole and not _says(ADDITION, heading)


def _says(pattern: str, text: str) -> bool:
    return compiled(pattern).search(text) is not None
