"""The numbers that LaTeX shows before items, questions and sections."""

import re
from dataclasses import dataclass

from grader.submissions.documents.extract import item_label

_PROBLEM = r"(?i:(?:homework|hw)?(?:problem|exercise|question|task|aufgabe)|prob|exer?)"
_COMMAND = (
    r"\\begin\{(?P<list>enumerate|compactenum|inparaenum|itemize|questions|(?:sub)?parts)\}"
    r"(?:\s*\[(?P<options>[^]\n]*)\])?"
    r"|\\(?P<end>end)\{(?:enumerate|compactenum|inparaenum|itemize|questions|(?:sub)?parts)\}"
    r"|\\(?P<item>item\b(?!\s*\[)|(?:question|(?:sub)?part)\b(?!\s*\{)(?:\s*\[[\d.]*\])?)"
    r"|\\(?P<adds>addto|set)counter\{(?:enum(?P<depth>i+)|question|section)\}\{(?P<count>-?\d{1,3})\}"
    rf"|\\(?P<problem>begin\{{{_PROBLEM}\}}|{_PROBLEM}\b)(?:\s*[\[{{](?P<name>[^][{{}}]*)[]}}])?"
    rf"|\\end\{{{_PROBLEM}\}}"
    r"|\\(?P<section>(?:sub)?section)\{"
)
_STYLES = {"questions": "1", "parts": "a", "subparts": "i", "itemize": ""}


@dataclass
class _List:
    style: str  # Empty for bullets.
    count: int = 0


class Counters:
    """It counts as lines are shown to it."""

    def __init__(self, source: str) -> None:
        self._lists: list[_List] = []
        self._last_count = self._problems = self._sections = self._subsections = 0
        # An author who numbers the titles does not go by LaTeX's count.
        self._counts_sections = not re.search(r"\\section\*?\{[^}]*\d", source)

    def numbered(self, line: str) -> str:
        return re.sub(_COMMAND, self._shown, line)

    def _shown(self, command: re.Match[str]) -> str:
        lists = self._lists
        if command["list"]:
            lists.append(self._new_list(command["list"], command["options"] or ""))
        elif command["end"] and lists:
            self._last_count = lists.pop().count
        elif command["item"] and lists and lists[-1].style:
            lists[-1].count += 1
            return f"{item_label(lists[-1].style, lists[-1].count)}. "
        elif command["count"] and "section" in command[0]:
            self._sections = int(command["count"]) + self._sections * (command["adds"] == "addto")
        elif command["count"] and lists:
            lists[-1].count = int(command["count"]) + lists[-1].count * (command["adds"] == "addto")
        elif command["problem"] or (command["item"] or "").startswith("question"):
            name = command["name"] or ""
            given = re.fullmatch(r"(?i)(?:[a-z]+ )?(\d{1,3})(\W?\w{0,2}\W?)", name)
            self._problems = int(given[1]) if given else self._problems + 1
            return f"Problem {self._problems}{given[2] if given else ''}: {'' if given else name} "
        elif command["section"]:
            return command[0] + self._section_number(
                command["section"], command.string[command.end() :]
            )
        return ""

    def _new_list(self, name: str, options: str) -> _List:
        depth = sum(bool(each.style) for each in self._lists)
        chosen = re.search(r"\\(alph|roman|arabic)|^\W*([a1i])\W*$", options.lower())
        style = (
            {"alph": "a", "roman": "i", "arabic": "1"}.get(chosen[1], chosen[2]) if chosen else ""
        )
        start = re.search(r"start ?= ?(\d{1,3})", options)
        count = int(start[1]) - 1 if start else self._last_count if "resume" in options else 0
        return _List(_STYLES.get(name, style or "1ai"[min(depth, 2)]), count)

    def _section_number(self, command: str, title: str) -> str:
        if (
            not self._counts_sections
            or re.match(r"[^}]*\d|\W*[a-z]\W", title)
            or (command != "section" and not self._sections)
        ):
            return ""
        self._sections += command == "section"
        self._subsections = 0 if command == "section" else self._subsections + 1
        return f"{self._sections}.{self._subsections or ''} "
