"""The files of JFLAP 7 and 8."""

import re

_OPENING = r"<\?xml\s|<structure\s+\w+\s*=|<structure>(?:\s|&#\w+;)*<(?:!--|type>|automaton>)"


def is_jflap(text: str) -> bool:
    return "<" in text and re.search(_OPENING, text) is not None
