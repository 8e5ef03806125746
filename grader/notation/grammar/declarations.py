"""Headers: the start symbol, the sets of symbols, and the tuple around the rules."""

import re
from typing import NamedTuple

from grader.notation.grammar.grammar_text import GrammarText, blank
from grader.notation.grammar.syntax import ARROW, NAME, START_WORDS, names_one_source
from grader.notation.text import Place, compiled


class DeclaredStart(NamedTuple):
    """Unless it is `firm`, it counts only where the name has rules: it may be an ordinary word."""

    name: Place
    firm: bool = False
    statement: Place | None = None  # To report as not read, if it does not count.
    in_passing: bool = False  # Said of a source or in a longer sentence, so it settles nothing.


class Declarations:
    def __init__(self) -> None:
        self.starts: list[DeclaredStart] = []
        self.sets: list[list[str]] = []  # Of terminals or nonterminals: labels differ too much.


_GAP = r"[ \t]{0,40}"
_LINE_START = rf"^{_GAP}[#*%•]{{0,6}}{_GAP}"
_STATEMENT_START = rf"(?:{_LINE_START}|(?<=[,;]){_GAP})"
_STATEMENT_END = rf"(?={_GAP}(?:$|[,;.)#]|//))"
_INDEX = r"(?:_?(?:\d|\{\w\})|')?"
_SET = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_FLAT_SET = r"\{(?:[^{}→|]|\{[^{}→]*\})*\}"

_START_WORD = (
    r"(?:start(?:ing)?|initiale?|inicial|iniziale|axiom[ea]?|assioma|de d[eé]part"
    r"|[нh]ачальный символ|开始符号?)"
)
_SYMBOL_WORD = r"(?:[ _-]?(?:symbol|variable|non-?terminal|state|character))"
_SYMBOL_WORD_FIRST = r"(?:s[ií]mbolo |symbole |vari[aá]vel )"
_START = rf"(?i:(?:(?:the|our|my|a) )?(?:new )?{_SYMBOL_WORD_FIRST}?{_START_WORD}{_SYMBOL_WORD}?)"
_LEAD_IN = r"(?<![\w<'])(?i:(?:where|with|and|here|let) )?"
_NAMED = rf"(?P<name>{NAME})"
_SHORT_NAMED = r"(?P<name><[^<>\n]{1,40}>|\w(?:[\w']|(?<=_)\{\w{1,9}\}){0,40})"
_NOT_A_NAME = r"(?:is|the|a|new|of|for|in|and|to|with)\b"
_OPEN, _CLOSE = r"(?P<open>\()?", r"(?(open)\))"  # Both brackets, or neither.
_IS = r"(?: (?:is|remains|stays|will be)(?: now| still| just)?:?)"
_OF_THE_ANSWER = r"(?P<answer> (?:of|for) (?:G[3']?|(?:the|my|this)(?: new| resulting)? grammar))"
_SOURCE = r"[GL]_?\{?[12]"
_OF_A_SOURCE = (
    rf"[ \w]{{0,12}} (?:of|for|in|from) (?:(?:grammar )?{_SOURCE}|the (?:first|second|old))"
)

_LONG_LABEL = (
    r"(?i:(?:non[- ]?|n[aã]o[- ])?termina(?:ls?|is|les)(?: symbols)?|variables|vari[aá]veis"
    r"|alphabet|alfabeto|sigma)"
)
_SHORT_LABEL = rf"(?:V(?:_?[NTnt]|_\{{[NTnt]\}})?|NT?|[TEΣ]){_INDEX}"
_RULES_LABEL = rf"(?:[PR]{_INDEX}|(?i:(?:production )?rules|productions?|produ[cç][oõ]es|regras))"
_MEMBERS = r"[^\s,;=:|→]{1,40}(?:,[ ]?[^\s,;=:|→]{1,40}(?![^\s,;]| ?[=:→]))"

_FIRM_STARTS = (
    rf"{_STATEMENT_START}{_START}{_GAP}[:=]{_GAP}{_NAMED}{_STATEMENT_END}",
    rf"{_LINE_START}{_START}[:*]{{0,3}}{_GAP}\n{_GAP}{_NAMED}{_GAP}$",
)
_LIKELY_STARTS = (
    rf"{_LINE_START}{_START} {_SHORT_NAMED}{_STATEMENT_END}",
    rf"{_OPEN}{_LEAD_IN}{_START}{_OF_THE_ANSWER}?"
    rf"(?:{_IS}| at| from| with| -|{_GAP}[:=]|(?<=symbol)|(?<=variable))"
    rf"(?= |(?<=[:=])){_GAP}(?!{_NOT_A_NAME}){_SHORT_NAMED}(?![\w'{{]|{_GAP}→){_CLOSE}",
    rf"{_OPEN}{_LEAD_IN}{_SHORT_NAMED} (?:is|as|be|=|-) {_START}\b{_CLOSE}",
    rf"{_LINE_START}G{_INDEX}[\[(]{_SHORT_NAMED}[])]{_GAP}(?::|=|$)",
)
# With other arrows about, `S = A` is the last part of an N, T, P, S header.
_HEADER_START = (
    rf"{_STATEMENT_START}S{_GAP}[=:]{_GAP}(?:\{{ ?)?(?![a-z](?!_?\{{?\d))"
    rf"{_SHORT_NAMED}(?: ?\}})?{_STATEMENT_END}"
)
# These mark a rule's own left side, which stays where it is.
_MARKED_STARTS = (
    rf"^{_GAP}(?P<mark>→){_GAP}(?=[A-Z]|q\d){_SHORT_NAMED}{_GAP}→",
    rf"{_LINE_START}(?P<mark>{_START}(?::{_GAP}| )){_SHORT_NAMED}{_GAP}→",
    rf"^{_GAP}{_SHORT_NAMED}{_GAP}(?P<mark>\({_START}\)){_GAP}→",
    rf"^{_GAP}{_SHORT_NAMED}{_GAP}→[^→\n]*?(?P<mark>(?:\(|#|//|<-+) ?{_START}\)?){_GAP}$",
)

_PART = rf"((?:[^,;(){{}}<>\n→]|{_SET})+)"
_TUPLE = (
    rf"(?<![\w'])(?P<label>(?:Let )?G\w{{0,9}}{_INDEX}(?:{_GAP}={_GAP})?)?"
    rf"(?:[(<]|(?(label)[{{[](?= ?\{{)|(?!)))"
    rf"\n?{_PART}[,;]\n?{_PART}[,;]\n?{_PART}[,;]\n?{_PART}\n?[])>}}](?:,? (?:where|with)\b:?)?"
)
_SETS = (
    rf"{_LEAD_IN}(?:{_LONG_LABEL}|{_SHORT_LABEL}){_GAP}[=:]{_GAP}(?P<members>{_FLAT_SET})"
    rf"(?={_GAP}(?:$|[^ \t|∪]))",
    rf"{_LINE_START}{_LONG_LABEL}(?:{_GAP}[=:]|[:*]{{0,3}}{_GAP}\n)(?P<members>[^→|;\n]+)(?=;|$)",
    rf"{_STATEMENT_START}{_SHORT_LABEL}{_GAP}[=:]{_GAP}(?P<members>{_MEMBERS}+){_STATEMENT_END}",
)
_RULES_HEADER = (
    rf"(?:{_STATEMENT_START}|{_LEAD_IN}(?=P)){_RULES_LABEL}{_GAP}[=:]{_GAP}"
    rf"(?:(?!{_FLAT_SET}{_GAP}→)\{{|$|(?={_SHORT_NAMED}{_GAP}→))"
)
_TUPLE_TRIGGER = r"[(<]|[{[] ?\{"
_START_TRIGGER = rf"(?i){START_WORDS}|G.{{0,4}}[\[(]|^[ \t]*→"
_WORD_BEFORE = r"\b(?!(?i:and|let|where|with|here|so|take|use|add)\b)[A-Za-z][a-z]+[ \t]+\Z"
_WORD_AFTER = r"[ \t]+(?!(?:and|with|where)\b)[a-z]{2}"


def take_declarations(draft: GrammarText) -> Declarations:
    """Record the headers, and leave a `;` in the place of each."""
    taker = _Taker(draft)
    text = draft.value
    if "," in text and compiled(_TUPLE_TRIGGER).search(text):
        draft.take(_TUPLE, taker.take_tuple, around_rules=True)
    if compiled(_START_TRIGGER).search(text):
        for patterns, take in (
            (_MARKED_STARTS, taker.take_mark),
            (_FIRM_STARTS, taker.take_firm_start),
            (_LIKELY_STARTS, taker.take_likely_start),
        ):
            for pattern in patterns:
                draft.take(pattern, take)
    if compiled(r"[=:#*]").search(text):
        for pattern in _SETS:
            draft.take(pattern, taker.take_set)
        if ARROW in text:
            draft.take(_HEADER_START, taker.take_likely_start)
        draft.take(_RULES_HEADER, taker.separator)
    taker.found.starts.sort(key=lambda start: start.name)
    return taker.found


def _is_in_passing(match: re.Match[str]) -> bool:
    """Whether it is said of one source, or within a sentence, neither in brackets nor as new."""
    before = match.string[max(0, match.start() - 80) : match.start()].rpartition("\n")[2]
    after = match.string[match.end() : match.end() + 80].partition("\n")[0]
    in_sentence = compiled(_WORD_BEFORE).search(before) or compiled(_WORD_AFTER).match(after)
    stands_out = match[0].startswith("(") or "new " in match[0].lower()
    return names_one_source(before) or (bool(in_sentence) and not stands_out)


class _Taker:
    def __init__(self, draft: GrammarText) -> None:
        self.draft = draft
        self.found = Declarations()

    def separator(self, match: re.Match[str]) -> str:
        return self.draft.not_terminals(";").ljust(1) + blank(match)[1:]

    def take_firm_start(self, match: re.Match[str]) -> str:
        firm = bool(compiled(r"<.*|[A-Z][\d_{}']*|[a-z]_?\{?\d.*").fullmatch(match["name"]))
        statement = self.draft.trimmed(*match.span())
        self.found.starts.append(DeclaredStart(Place(*match.span("name")), firm, statement))
        return self.separator(match)

    def take_likely_start(self, match: re.Match[str]) -> str:
        if compiled(_OF_A_SOURCE).match(match.string, match.end()):
            return match[0]
        statement = self.draft.trimmed(*match.span())
        if match.groupdict().get("answer"):  # It also says where the answer begins.
            self.draft.headings.append(statement)
        name, in_passing = Place(*match.span("name")), _is_in_passing(match)
        self.found.starts.append(DeclaredStart(name, statement=statement, in_passing=in_passing))
        return self.separator(match)

    def take_mark(self, match: re.Match[str]) -> str:
        self.found.starts.append(DeclaredStart(Place(*match.span("name"))))
        start, end = (offset - match.start() for offset in match.span("mark"))
        return match[0][:start] + " " * (end - start) + match[0][end:]

    def take_set(self, match: re.Match[str]) -> str:
        self._record_set(match["members"])
        return self.separator(match)

    def take_tuple(self, match: re.Match[str]) -> str:
        """The two sets come first, and then the rules and the start, in either order."""
        parts = [self.draft.trimmed(*match.span(number)) for number in range(2, 6)]
        label = match["label"] or ""
        if "=" not in label and not self.draft[parts[0]].startswith("{"):
            return match[0]
        if label:
            self.draft.headings.append(Place(*match.span("label")))
        self._record_start_of_tuple([p for p in parts[2:] if ARROW not in self.draft[p]], label)
        left = list(self.separator(match))
        for number, part in enumerate(parts):
            written = self.draft[part]
            if ARROW in written:
                start = part.start - match.start()
                left[start : start + len(written)] = written
            elif number < 2 and written.startswith("{"):
                self._record_set(written)
        return "".join(left)

    def _record_start_of_tuple(self, parts: list[Place], label: str) -> None:
        """In `(N, T, P, R)` either letter may name the rules, and the other the start symbol."""
        names = [part for part in parts if not compiled(_RULES_LABEL).fullmatch(self.draft[part])]
        in_passing = not names or bool(compiled(_SOURCE).search(label))
        self.found.starts += [DeclaredStart(part, in_passing=in_passing) for part in names or parts]

    def _record_set(self, members: str) -> None:
        members = members.strip()
        if members.startswith("{") and members.endswith("}"):
            members = members[1:-1]
        self.found.sets.append(compiled(rf"{NAME}|[^\s,]").findall(members))
