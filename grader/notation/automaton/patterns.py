"""The ways to write a heading, a mark or a transition, as patterns over an outline."""

from grader.notation.automaton.statements import Role
from grader.notation.text.spellings import JOINING_WORDS

# Repeats are bounded, and white space is never given back, so that no line takes long to match.
_ = r"[ \t]{0,40}(?![ \t])"
_GAP = r"[ \t]{1,40}(?![ \t])"
ARROW = r"(?:[-=]{1,9}>|-{0,9}→)"
NAME = r"\w+(?:-\w+){0,5}\b'*"
_GROUP = r"\{(?:[^{}\n]|\{[^{}\n]*\})*\}|\[[^][\n]*\]|\([^(),\n]*,[^()\n]*\)|<[^<>\n]{1,200}>"
STATE = rf"(?:{NAME}|{_GROUP}|[∅⌀⊥])"

_START_WORDS = r"(?:start(?:ing)?|initiale?|init|ini[cz]iale?|anfangs|начальное|初态|初始状态)"
_ACCEPT_WORDS = (
    r"(?:accept(?:ing|ed|ance|s)?|final(?:e?s|e|i)?|finais|finaux|terminal|end|goal"
    r"|akzeptierende?|(?:de )?acep?i?ta[cç]\w+|终态|接受状态)"
)
_REJECT_WORDS = r"(?:trap|dead|sink|reject(?:ing)?|non-?(?:accepting|final))"
_STATES_WORD = r"(?:[ _-]?(?:state(?:s|\(s\))?|zust[aä]nde?))?"
_STATES_WORD_FIRST = r"(?:estados? |[eé]tats? |stat[oi] |(?:the )?set of )?"
_ROLE_WORD = rf"(?i:{_START_WORDS}|{_ACCEPT_WORDS})"
_AND_ROLE = rf"(?:,| and|/| &) ?{_ROLE_WORD}{_STATES_WORD}"
_ROLE_WORDS = rf"{_ROLE_WORD}(?i:{_STATES_WORD}(?:{_AND_ROLE})?)"
_REJECTING = rf"(?i:{_REJECT_WORDS}{_STATES_WORD})"
MARKS_BEFORE = rf"(?:(?:<->|<-|{ARROW}|[>*←↔▶►]|<(?![^<>\n]{{1,200}}>)){_}){{0,3}}"
MARKS_AFTER = rf"(?:\*|{_}\((?:{_ROLE_WORDS}|{_REJECTING}|[FS*])\))?"
MARK_MEANINGS: dict[Role, str] = {
    "start": rf"[>→↔▶►]|(?i:{_START_WORDS})|\(S\)",
    "accept": rf"[*<←↔]|(?i:(?<!non)(?<!non-){_ACCEPT_WORDS})|\(F\)",
}
MARKED_STATE = rf"(?P<before>{MARKS_BEFORE})(?P<state>{STATE})(?P<after>{MARKS_AFTER})"

# Headings in words need no colon; those of one letter need `=` or `:`.
HEADINGS: dict[Role, str] = {
    "start": rf"(?i:{_STATES_WORD_FIRST}{_START_WORDS}{_STATES_WORD})",
    "accept": (
        rf"(?i:{_STATES_WORD_FIRST}{_ACCEPT_WORDS}{_STATES_WORD}"
        rf"(?:(?:/| or ){_ACCEPT_WORDS}{_STATES_WORD})?)"
    ),
    "states": r"(?i:(?:set of )?states|estados|zustände|[eé]tats)",
    "alphabet": r"(?i:(?:input[ _])?(?:alphabet|symbols)|inputs|sigma|alfabeto)",
}
LETTER_HEADINGS: dict[Role, str] = {
    "start": r"[qs]_?(?:0|o|s|start|init)|Q_?0|s|I",
    "accept": r"F|[qQ]_?(?:f|F|acc|accept)",
    "states": r"Q|K",
    "alphabet": r"Σ|E",
}
_HEADING_WORD = "|".join(f"(?P<{role}>{words})" for role, words in HEADINGS.items())
HEADING_START = "|".join([*HEADINGS.values(), "(?i:input|where|the)"])
_ANY_HEADING = "|".join([*HEADINGS.values(), *LETTER_HEADINGS.values(), _REJECTING, "δ"])
_LINE_END = rf"{_}[,.]?{_}(?:$|;)"
_NEXT_HEADING = (
    rf"(?:,{_}|{_GAP})(?:{_ANY_HEADING}){_}[:=]|(?:[,.]|,? and) (?i:the )?{_ROLE_WORD} states? "
    rf"|,? and (?:{_ANY_HEADING}){_}=|(?:,|,? and) \w+ is the "
)
_LIST = rf"(?P<list>[^\n;]*?)(?={_LINE_END}|{_NEXT_HEADING})"

HEADING = (
    rf"(?:#+{_})?(?i:(?:the|where|with) ){{0,2}}(?:{_HEADING_WORD})\b(?:{_}\(\w{{1,3}}\))?"
    rf"(?:{_}(?P<colon>[:=]|{ARROW}|-(?= )|(?:is|are)\b:?)|(?=\s|\Z)){_}"
    rf"(?:\w{{1,3}}{_}={_})?{_LIST}"
)
BOTH_HEADINGS = rf"(?P<marks>{_ROLE_WORD}(?i:{_STATES_WORD}{_AND_ROLE})){_}(?:[:=]|is ){_}{_LIST}"
DEFINITION = rf"(?:(?:where|with|and) )?(?P<name>\w+'?){_}(?P<sign>:?=|:){_}{_LIST}"
SENTENCE = (
    rf"(?i:where |states? )?(?P<list>{STATE}(?:(?:,{_}|,? and ){STATE})*)(?: ∈ Q)?"
    rf"(?:(?: is| are)(?: both)?(?: the| an?)?(?: only)? |{_}[:=-]{_}|{_GAP}|{_}(?=\())"
    rf"\(?(?P<marks>{_ROLE_WORDS})\)?(?={_LINE_END}|[,.] | and )"
)
# Says nothing new, because a state is rejecting unless marked, and a missing move rejects too.
DEAD_STATE = (
    rf"(?:{STATE} is (?:an?|the) {_REJECT_WORDS}(?: state)?"
    rf"|{_REJECTING}{_}[:=]{_}{STATE}(?:,{_}{STATE})*)(?={_LINE_END})"
)
# `(→ start, * final)`, under a table.
_LEGEND = rf"\((?:{ARROW}|[>*-]) ?=? ?[^\W\d]{{2}}[^\d(),\n]*(?:, [>*→-][^\d(),\n]*){{1,3}}\)"
_KEY_TO_MARK = (
    rf"(?:{ARROW}|[>*]) (?:=|is|denotes|marks|indicates|means|represents) (?:the |an? )?"
    rf"{_ROLE_WORD}{_STATES_WORD}"
)
# `* marks a final state`
KEY_TO_MARKS = rf"(?i:where |note:? )?{_KEY_TO_MARK}(?:(?:,| and) {_KEY_TO_MARK})?(?={_LINE_END})"
_LEAD_IN = r"(?:(?:Let|The|Given the) )?(?:[DN]FA|[Aa]utomaton)(?::|\($| (?=\w+ ?= ?\())"
TUPLE = (
    rf"(?:Let )?(?:[DN]FA )?(?:\w+'?{_}[:=]{_})?[(<](?=(?:[^,\n]{{0,400}},){{4}})(?P<parts>.*?)[)>]"
    rf"(?=,? (?:where|with)|{_LINE_END})"
)
TITLE = (
    r"(?:#+ ?)?(?i:the )?(?i:δ|Δ|delta|transitions?(?: function| table| relation)?)(?: ?\(?δ\)?)?"
    rf"(?:{_}:{_}\w ?[×x] ?\(?Σ[^>→\n]{{0,20}}{ARROW}{_}[\w^(){{}}]{{1,9}})?"  # δ: Q × Σ → Q
    r"(?: (?:is|are)(?: (?:given|defined|as|by|in|the|follows|following|below|table))*)?"
    rf"{_}(?:[:=]{_}\{{?|\.?$)"
)
RULER = r"[-+=|:_ \t\u2500-\u257f]+$"
_JOINING = "|".join(sorted(JOINING_WORDS))
FILLER = (
    rf"{KEY_TO_MARKS}|\w+ (?:∈|⊆|\\subset\w*) Q(?={_LINE_END})"
    rf"|{RULER}|[\s,;.}}]+|\* (?=\S)|(?:{_JOINING})\b:?|{DEAD_STATE}"
    rf"|{_LEGEND}|{_LEAD_IN}|with (?=\w+ ?=)|\((?:self[- ]?)?loop\)|^[ \t]*\)$"
)
_IN_BRACKETS = r"\((?:[^(),\n]|, (?=[a-z]{2}))*\)"  # Other commas make a pair of states.
REMARK = rf"(?:{_IN_BRACKETS}|(?:←|<-+) [^\W\d]{{2}}.*)"
# One of a list of states, with what is said of it: `q0 (start)`, `q1*`, `q2 (two seen)`.
ANNOTATED_STATE = (
    rf"(?<![^\s,{{])(?!\A\{{){MARKED_STATE}"
    rf"(?:(?<![)}}\]]){_}(?P<remark>{_IN_BRACKETS}))?(?![^\s,}}])"
)
COLUMN_TITLES = (
    r"(?i)[| \t]*(?:from|source|(?:current |present )?state)[|, \t]+"
    r"(?:(?:input(?: symbol)?|symbol|read|on|label)[|, \t]+(?:to|target|(?:next|new)(?: state)?)"
    r"|(?P<label_last>to|target|next(?: state)?)[|, \t]+(?:input|symbol|read|on|label))[| \t]*$"
)

_SOURCE = rf"(?P<source>{MARKS_BEFORE}{STATE}{MARKS_AFTER})"
_TARGET = rf"(?:\*?{STATE}{MARKS_AFTER}|-+|/)"
_TARGETS = rf"(?P<targets>{_TARGET}(?:{_}[,|]{_}{_TARGET})*?)"
_SYMBOL = r"[^\s,>→=:]{1,200}?"
_LABEL = rf"(?P<label>{_SYMBOL}(?:(?:{_},{_}| or ){_SYMBOL}){{0,99}}?|,)"
_FREE_LABEL = r"(?P<label>\S[^][()\n]{0,400}?)"
_NEXT = (
    rf"\w{{0,5}}\(|{STATE}{_}(?:-|{ARROW})|{STATE},? ?\w ?{ARROW}|(?:{_ANY_HEADING}){_}[:=]|on \S"
)
_END = (
    rf"(?={_}\}}?{_LINE_END}|{_GAP}{REMARK}{_LINE_END}|{_},{_}(?:{_NEXT})"
    rf"|{_GAP}(?:δ\(|\w ?{ARROW})|(?<=\)){_}\(\w+,)"
)
_YIELDS = rf"{_}(?:{ARROW}|=|:){_}"
_LEADS_TO = rf"(?:{_}{ARROW}{_}|,? (?:go |goes )?to )"

HAS_ARROW = r".{0,2000}?(?:[>→(=]| to )"
TRANSITIONS = (
    # p --a--> q, and the first link of p -a-> q -b-> r
    rf"{_SOURCE}{_}-{{1,9}}{_}(?P<label>[^\s>-][^>→\n]{{0,400}}?){_}{ARROW}{_}{_TARGETS}"
    rf"(?:{_END}|(?P<chained>)(?={_}-{{1,9}}{_}[^\s>-][^>→\n]{{0,400}}?{ARROW}))",
    # δ(p, a) = q
    rf"[\w?∂]{{0,5}}'? ?\({_}{_SOURCE}{_}[,;]{_}(?P<label>\S[^()\n]{{0,400}}?){_}\)"
    rf"{_YIELDS}{_TARGETS}{_END}",
    # ((p, a), q) and (p, a, q)
    rf"\(\({_}{_SOURCE}{_},{_}{_LABEL}{_}\){_},{_}{_TARGETS}{_}\){_END}",
    rf"\({_}{_SOURCE}{_},{_}(?P<label>{_SYMBOL}){_},{_}(?P<targets>{_TARGET}){_}\){_END}",
    # p -> a -> q
    rf"{_SOURCE}{_}{ARROW}{_}{_LABEL}{_}{ARROW}{_}{_TARGETS}{_END}",
    # p -> q [label="a"] and p -> q (a)
    rf"{_SOURCE}{_}{ARROW}{_}{_TARGETS}{_}\[(?P<graphviz>label ?= ?)?{_FREE_LABEL}\]{_END}",
    rf"{_SOURCE}{_}{ARROW}{_}{_TARGETS}{_}\((?:on )?(?:input )?{_FREE_LABEL}\){_END}",
    # p -> q : a and p to q on a
    rf"(?i:from )?{_SOURCE}(?:{_}{ARROW}{_}| (?:goes )?to ){_TARGETS}"
    rf"(?:{_}:| (?:on|with|via|for|if|when)(?: input)? ){_}{_LABEL}{_END}",
    # p, a -> q and p:a>q and from p on a go to q
    rf"(?i:from )?{_SOURCE}(?:[,:]? on(?: input)? |{_}[,:]{_}|{_GAP})(?!-){_LABEL}"
    rf"(?:{_LEADS_TO}|{_}[>=]{_}){_TARGETS}{_END}",
)
# `p:`, `p: a -> q` or `p on a -> q` lends its state to each `b -> r` that follows.
OWNER = rf"(?i:from )?(?i:state )?{_SOURCE}{_}:{_}$"
CONTINUATION = rf"(?i:on (?:input )?)?{_LABEL}{_LEADS_TO}{_TARGETS}{_END}"
OWNED = rf"\s*(?:- )?{CONTINUATION}"
TRIPLES = (
    rf"{_SOURCE}{_GAP}{_LABEL}(?<!,){_GAP}{_TARGETS}{_END}",
    rf"(?:\|{_})?{_SOURCE}{_}(?P<bar>[,|]){_}(?P<label>[^\s|][^|\n]{{0,200}}?){_}(?P=bar){_}"
    rf"{_TARGETS}(?:{_}\|)?{_END}",
)
