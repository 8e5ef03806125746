"""Finding the expression among the names, comments and sentences around it."""

import re
from itertools import islice

from grader.limits import REGEX_LINES, LimitExceededError
from grader.notation.regex.tokens import WORDING
from grader.notation.regex.wrappers import after_prefix, bare
from grader.notation.text import Letters, Substitution, Substitutions, Text, compiled
from grader.notation.text.normalising import CHARACTER_STEPS
from grader.notation.text.rewriting import rewrite
from grader.notation.text.spellings import QUOTED, QUOTED_SIGNS, in_quotes

_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
RAISED_PLUS = "⊹"  # `⁺` would otherwise become `^+`, and `^` may be a symbol.
_POWERS = Substitutions(
    r"[⁰¹²³⁴-⁹⁺]|<sup>",
    (
        # Braces keep a raised number apart from the digits that follow it.
        Substitution(
            r"([⁰¹²³⁴-⁹]+)|<sup>(\d+)</sup>", lambda m: f"^{{{(m[1] or m[2]).translate(_DIGITS)}}}"
        ),
        Substitution("⁺", RAISED_PLUS),
    ),
)
_DECORATION = Substitutions(
    r"\*\*|[✓✔∎]",
    (
        Substitution(r"(?<!\S)\*\*(\w[\w ()]{0,60})(?::\*\*|\*\*:)", lambda match: f"{match[1]}:"),
        Substitution(r"(?<= )[✓✔∎]$", ""),
    ),
)
_COMMENT = rf"{QUOTED}|(?P<comment>(?://|(?<!\S)[#%]+(?= ?[^\W\d]{{2}}| \w)).*)"
_MOST_GAPS = 10
_REMARK_START = r"[ \t](?:\(|-+ |= ?)|[,;:] "
# What starts with one of these changes the language, and so is no mere remark.
_AMENDING_WORDS = frozenset(
    {"or", "and", "also", "plus", "together", "then", "followed"}
    | {"but", "except", "without", "minus", "excluding", "where"}
)
_SAMPLE_WORDS = r"= ?\{.*\.\.\. ?\}"
_ASIDE = (
    r"(?i)(?:Σ|sigma|alphabet) ?[:=] ?\{?\w+(?:, ?\w+)*\}?|[-=_]{3,}"
    r"|answer|solution|regex|explanation"
)
_EXPLANATION = r"(?i)\W*(?:explanation|reason(?:ing)?|justification|proof)\W*(?::|$)"
_OPEN_ENDS = tuple("+|∪·([{,")
_OPEN_STARTS = tuple("+|∪·)]}")
_LEAST_STRAYS = 3  # So many different letters outside the alphabet make a word of a sentence.


def normalised(typed: str, letters: Letters) -> Text:
    signs = [sign for sign in sorted(letters.known) if len(sign) == 1 and not sign.isalnum()]
    steps = [QUOTED_SIGNS, _POWERS, *CHARACTER_STEPS, _DECORATION]
    if signs:  # `\(` is then that symbol, not LaTeX.
        escaped = rf"\\([{re.escape(''.join(signs))}])"
        steps.insert(
            0, Substitutions(escaped, (Substitution(escaped, lambda match: in_quotes(match[1])),))
        )
    return rewrite(Text(typed), steps, letters.known)


def expression_lines(text: Text, letters: Letters) -> list[tuple[int, int]]:
    """The start and end of each line's share of the one expression."""
    found: list[tuple[int, int]] = []
    value, depth, is_explaining = text.value, 0, False
    for count, line in enumerate(compiled(r"\S(?:.*\S)?").finditer(value), 1):
        if count > REGEX_LINES:
            raise LimitExceededError("lines in a regex", REGEX_LINES)
        start, end = line.start(), _before_comment(text, *line.span(), letters)
        continues = bool(found) and (
            depth > 0
            or value.endswith(_OPEN_ENDS, *found[-1])
            or value.startswith(_OPEN_STARTS, start)
        )
        restated = bool(found) and value[start] == "=" and "=" not in letters
        is_explaining |= bool(found and re.match(_EXPLANATION, line[0]))
        if _is_aside(line[0], letters):
            _leave_out(text, *line.span(), letters)
            continue
        if not continues:
            start = after_prefix(text, start, end, letters)
        end = _before_remark(text, start, end, letters)
        if value.endswith(";", start, end) and ";" not in letters:
            end -= 1
        if start == end:
            continue
        share = value[start:end]
        # The answer may be in a sentence that has operators, unless that explains an earlier one.
        if _is_prose(share, letters) and (is_explaining or not _has_operator(share)):
            _leave_out(text, start, end, letters)
            continue
        if found and not (continues or restated):
            raise WORDING.error("several-regexes", text.span(start, end))
        if (last := _last_side(text, start, end, letters)) > start:
            found, start, depth = [], last, 0
        found.append(bare(text, start, end, letters))
        depth += value.count("(", start, end) - value.count(")", start, end)
    if not found:
        raise WORDING.error("no-regex", text.span(0, len(value)))
    _tell_of_item_label(text, *found[0], letters)
    return found


def _leave_out(text: Text, start: int, end: int, letters: Letters) -> None:
    letters.notes.add(WORDING, "ignored-text", text.span(start, end), text=text.typed(start, end))


def _tell_of_item_label(text: Text, start: int, end: int, letters: Letters) -> None:
    """`(b) a*` may number an answer, but where `b` is a symbol it is a regex as it stands."""
    if label := compiled(r"\([a-z1-9]\)(?= +[\w(])").match(text.value, start, end):
        letters.notes.add(WORDING, "label-or-symbol", text.span(*label.span()), text=label[0])


def is_foreign_word(run: str, letters: Letters) -> bool:
    """Whether a run of letters belongs to a sentence rather than to an expression."""
    strays = {letter for letter in set(run) - letters.known if letter.isalpha()}
    return (
        bool(letters.known)
        and len(strays) >= _LEAST_STRAYS
        and not letters.names_empty_word(run)
        and not letters.can_spell(run)
    )


def _has_operator(text: str) -> bool:
    return re.search(r"[*+|∪^]", text) is not None


def _is_aside(line: str, letters: Letters) -> bool:
    """A title, a ruler or the alphabet. With no alphabet given, any of them could be symbols."""
    is_foreign = bool(letters.known) and not letters.can_spell(line)
    return is_foreign and re.fullmatch(_ASIDE, line) is not None


def _is_prose(line: str, letters: Letters) -> bool:
    """The apostrophe of `a's` opens no quotation."""
    if " " not in line:
        return False
    words = re.findall(r"[^\W\d_]{2,}", re.sub(rf"(?!(?<=\w)'s\b){QUOTED}", "", line))
    if letters.known:
        return any(is_foreign_word(word, letters) for word in words)
    return len(words) > 2 and len(set("".join(words))) > 2 * _LEAST_STRAYS


def _before_comment(text: Text, start: int, end: int, letters: Letters) -> int:
    for match in compiled(_COMMENT).finditer(text.value, start, end):
        if match["comment"] and match[0][0] not in letters:
            if match.start() > start:
                _leave_out(text, match.start(), end, letters)
            return start + len(text.value[start : match.start()].rstrip())
    return end


def _before_remark(text: Text, start: int, end: int, letters: Letters) -> int:
    """Without words after the expression that say what it matches, or a list of examples."""
    for gap in islice(compiled(_REMARK_START).finditer(text.value, start, end), _MOST_GAPS):
        head, remark = (
            text.value[start : gap.start()].rstrip(),
            text.value[gap.start() : end].strip(),
        )
        is_whole = head.count("(") == head.count(")") and gap[0].strip() not in letters
        if (
            is_whole
            and (_has_operator(head) or letters.can_spell(head))
            and _is_remark(remark, letters)
        ):
            _leave_out(text, gap.start(), end, letters)
            return start + len(head)
    return end


def _is_remark(text: str, letters: Letters) -> bool:
    opening = re.match(r"\W*([^\W\d]{2,}|\w's\b)", text)  # `(ab) is odd` goes on with symbols.
    is_sentence = _is_prose(text, letters) and not _has_operator(text)
    if opening and not letters.can_spell(opening[1]) and is_sentence:
        return opening[1].lower() not in _AMENDING_WORDS
    return re.fullmatch(_SAMPLE_WORDS, text) is not None


def _last_side(text: Text, start: int, end: int, letters: Letters) -> int:
    """In `a+ab = a(ε+b)` an expression is simplified step by step, and the last is the answer."""
    outline = re.sub(QUOTED, lambda match: "_" * len(match[0]), text.value[start:end])
    before, sign, side = outline.rpartition("=")
    is_equation = _has_operator(side) and (_has_operator(before) or not before)
    if not (sign and is_equation) or sign in letters:
        return start
    last = end - len(side.lstrip())
    letters.notes.add(WORDING, "last-side", text.span(last, end), text=text.typed(last, end))
    return last
