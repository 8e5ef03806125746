"""A LaTeX document, with its lines left in their places. The readers of answers know its maths."""

import re

from grader.messages import Effect, Message
from grader.notation.drawings import find_drawings
from grader.notation.text import Place
from grader.notation.text.rewriting import blanked
from grader.notation.text.words import TYPED_ARROW
from grader.submissions.documents.extract import PICTURE, Extract
from grader.submissions.documents.latex_counters import Counters

_LEVELS = {"section": 2, "subsection": 3, "subsubsection": 4, "paragraph": 5}
_ARGUMENT = r"\{((?:[^{}\n]|\{[^{}\n]{0,200}\}){0,400})\}"
_VERBATIM = ("verbatim", "Verbatim", "lstlisting", "minted", "alltt")
_WITHOUT_OPTIONS = ("verbatim", "alltt")  # Their text may start on the line that opens them.
_UNSEEN = ("comment",)
_OPENING = rf"\\begin\{{({'|'.join(_VERBATIM + _UNSEEN)})\}}"
_COMMENT = r"(?<!\\)((?:\\\\)*)(%.*)"
_LAYOUT = rf"""(?x)
    \\(?:begin|end)\{{(?:center|flushleft|quote|description|figure|table|proof|document
        |minipage|multicols|mdframed|framed|tcolorbox|solution|answer)\*?\}}(?:\[[^\]\n]{{0,80}}\])?(?:\{{[\w.\\]*\}})?
  | \\(?:maketitle|tableofcontents|noindent|centering|newpage|clearpage|pagebreak|par|hfill
        |(?:small|med|big)skip|vfill|[Ll]arge|LARGE|small)(?![A-Za-z])
  | \\(?:[vh]space|label|title|author|date|caption|(?:this)?pagestyle)\*?{_ARGUMENT}
"""
_SOLUTION = r"\\begin\{(?:solution|answer|sol)\}(?:\[.{0,20}?\])?|\\(?:solution|answer)\b(?!\{)"
_TABULAR = r"(?s)\\begin\{(?:tabular|array)\}.*?(?:\\end\{(?:tabular|array)\}|\Z)"
_BEFORE_ITEM = r"(?=\\(?:item|question|(?:sub)?part)\b)"
_INCLUDED = r"\\(?:includegraphics|includepdf|input|include|\w+input\w*)\b.*"
_INCLUDES = Message(
    "included-file",
    "The LaTeX file brings in a picture or another file, which was not read as part of it. "
    "If that is an answer, type it in this file or hand it in as a JFLAP file.",
    role="error",
    effect=Effect.PICTURE_SKIPPED,
)


def read_latex(source: str) -> Extract:
    uncommented = re.sub(_COMMENT, lambda found: found[1] + " " * len(found[2]), source)
    preamble, begin, _ = uncommented.partition("\\begin{document}")
    start = len(preamble + begin) if begin else 0
    body = source[start:][: len(uncommented[start:].partition("\\end{document}")[0])]
    body, caveats = _without_pictures(body)
    lines, counters = [""] * source.count("\n", 0, start), Counters(uncommented)
    inside = ""  # The environment whose lines are not LaTeX to be read.
    for line in body.split("\n"):
        verbatim = ""
        if inside:
            within, ended, line = line.partition(f"\\end{{{inside}}}")
            verbatim = within if inside in _VERBATIM else ""
            inside = "" if ended else inside
        line = re.sub(_COMMENT, r"\1", line) if "%" in line else line
        if opened := re.search(_OPENING, line):
            name = opened[1]
            within, ended, after = line[opened.end() :].partition(f"\\end{{{name}}}")
            inside = "" if ended else name
            is_text = name in (_VERBATIM if ended else _WITHOUT_OPTIONS)
            line = line[: opened.start()] + (within if is_text else "") + after
        line, included = re.subn(_INCLUDED, "", line)
        caveats += [_INCLUDES] if included else []
        lines.append(verbatim + (_items_apart(line, counters) if "\\" in line else line))
    text = re.sub(_TABULAR, _fill_cells, _expand_macros("\n".join(lines), uncommented))
    return Extract(text, tuple(dict.fromkeys(caveats)))


def _without_pictures(body: str) -> tuple[str, list[Message]]:
    """A TikZ picture with no state in it is no automaton."""
    pictures = [
        Place(start, end)
        for kind, start, end, _ in find_drawings(body)
        if kind == "tikz" and not re.search(r"state|circle", body[start:end])
    ]
    return blanked(body, pictures), [PICTURE] if pictures else []


def _fill_cells(tabular: re.Match[str]) -> str:
    """In a transition table an empty cell means no move, and must keep its column."""
    lines_up_rules = re.search(
        rf"[\w}}>][ $&]{{0,9}}{TYPED_ARROW}", tabular[0].replace("\\hline", "")
    )
    if lines_up_rules:
        return tabular[0]
    cells = re.sub(r"(?<!\\)\$", "", tabular[0])
    return re.sub(r"(?<!\\)&(?=[ \t]*(?:&|\\\\|\n\s*\\end))", "& -", cells)


def _items_apart(line: str, counters: Counters) -> str:
    """An item opens a line, as in print, although that moves the lines below it."""
    *earlier, last = (_plain(counters.numbered(each)) for each in re.split(_BEFORE_ITEM, line))
    is_label = re.compile(r"\s*(?:\w{1,4}\.\s*)?").fullmatch
    return "".join(each if is_label(each) else f"{each}\n" for each in earlier) + last


def _plain(line: str) -> str:
    line = re.sub(_SOLUTION, "Solution: ", line)
    line = re.sub(_LAYOUT, lambda found: " " * len(found[0]), line)
    if found := re.match(rf"\s*\\({'|'.join(_LEVELS)})\*?{_ARGUMENT}\s*", line):
        name = _unstyled(found[2])
        rest = line[found.end() :]
        return f"{'#' * _LEVELS[found[1]]} {name}{': ' if rest else ''}{rest}"
    if found := re.match(r"\s*\\item\s*\[\{?\[?([^\]]{1,200})\]?\}?\]", line):
        label = _unstyled(found[1])
        is_id = re.fullmatch(r"[\w -]+", label)  # Unlike `(a)` and `$Q$:`.
        return f"{f'[{label}]' if is_id else f'{label} '}{line[found.end() :]}"
    if found := re.match(
        rf"\s*(?:\\(?:textbf|emph|underline){_ARGUMENT}|\{{\\bf ([^{{}}]*)\}})", line
    ):
        rest = line[found.end() :]
        return _unstyled(found[1] or found[2] or "") + ("" if rest.strip() == "\\\\" else rest)
    if re.match(r"(?i)\s*(?:student\s*:|\[[^\]]*\]\s*\\\\\s*$)", line):
        return _unstyled(line).rstrip("\\ ")
    return re.sub(r"\\verb(\W)(.{0,400}?)\1", r"\2", line)


def _unstyled(text: str) -> str:
    text = re.sub(r"\\(?:text\w\w|emph)\{([^{}]*)\}", r"\1", text)
    return re.sub(r"\\(?=[_&#%])", "", text).replace("--", "-").replace("~", " ")


def _expand_macros(text: str, source: str) -> str:
    """Write out the author's own shorthands, such as `\\eps`, where they take no arguments."""
    meaning = r"\{((?:[^{}#\n]|\{[^{}#\n]{0,30}\}){0,30})\}"
    definition = r"\\(?:(?:re)?newcommand\*?\{?|def)(\\[A-Za-z]+)\}?" + meaning
    macros = dict(re.findall(definition, source))
    if not macros:
        return text
    text = re.sub(definition, "", text)
    return re.sub(
        r"\\[A-Za-z]+",
        lambda found: f"{macros[found[0]]} " if found[0] in macros else found[0],
        text,
    )
