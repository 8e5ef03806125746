"""Which problem a heading or a key names, or nearly names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection

from grader.problems.model import Problem, ProblemSet

LONGEST_NAME = 200
LABEL = r"(?:problem|exercise|question|task|aufgabe|ejercicio|exercice|exercício|questão)"
_LOOK_ALIKES = {
    **dict.fromkeys(map(ord, "‐‑‒–—−"), "-"),
    **dict.fromkeys(map(ord, "‘’"), "'"),
    **dict.fromkeys(map(ord, "*`$\\\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"), None),
}
_NUMBERING = r"^\d[\d.]*(?:[):]| -)? (?=[^\W\d]{3})"
_NEAR = 0.8


class Names:
    """The ids and titles of one problem set."""

    def __init__(self, problem_set: ProblemSet) -> None:
        self.problems = problem_set.problems
        self._ids = {fold(problem.id): problem for problem in self.problems}
        titles = Counter(fold(problem.title) for problem in self.problems)
        self._titles = {
            title: p for p in self.problems if (title := fold(p.title)) and titles[title] == 1
        }
        self._squashed_ids = {squash(problem.id): problem for problem in self.problems}
        self._squashed_titles = {squash(p.title): p for p in self.problems if squash(p.title)}
        self.all_titles = " ".join(titles)
        self._stems = {_stem(name) for name in self._squashed_ids if _is_numbered(name)}
        statements = [problem.public.statement for problem in self.problems]
        self.has_states = any(s.answer and s.answer.formalism.names_states for s in statements)
        self.symbols = frozenset("".join(symbol for s in statements for symbol in s.alphabet))

    def by_id(self, name: str) -> Problem | None:
        return self._ids.get(fold(name))

    def exact(self, name: str) -> Problem | None:
        """The problem with this id or title, which may follow a number or a word like Problem."""
        folded = fold(name)
        unlabelled = re.sub(rf"^{LABEL}[ :#]+", "", folded)
        for key in (folded, unlabelled, re.sub(_NUMBERING, "", unlabelled)):
            if problem := self._ids.get(key) or self._titles.get(key):
                return problem
        return None

    def is_patterned(self, name: str) -> bool:
        """Whether it is an id but for its separators or its number."""
        squashed = squash(name)
        return squashed in self._squashed_ids or (
            _is_numbered(squashed) and _stem(squashed) in self._stems
        )

    def is_mistyped(self, name: str) -> bool:
        """Whether it is a numbered id with a slip in it. Without the number it may be a title."""
        return _is_numbered(squash(name)) and self.nearest(name, titles=False) is not None

    def nearest(
        self, name: str, *, titles: bool = True, apart_from: Collection[Problem] = ()
    ) -> Problem | None:
        """The problem whose id or title this could be a slip for."""
        from difflib import get_close_matches

        squashed = squash(name[:LONGEST_NAME])
        known = {**(self._squashed_titles if titles else {}), **self._squashed_ids}
        keys = [key for key, problem in known.items() if problem not in apart_from]
        close = get_close_matches(squashed, keys, 1, _NEAR)
        return known[close[0]] if close else None

    def hint(self, name: str) -> str:
        """A sentence that leads from a name that fits no problem to one that does."""
        if nearest := self.nearest(name):
            return f"Did you mean `{nearest.id}`?"
        shown = ", ".join(f"`{problem.id}`" for problem in self.problems[:12])
        return f"The problems are {shown}{' and more' if len(self.problems) > 12 else ''}."


def fold(name: str) -> str:
    """The name less its letter case, its emphasis and a word processor's substitutions."""
    plain = unicodedata.normalize("NFKC", name).translate(_LOOK_ALIKES).casefold()
    return " ".join(plain.split()).strip("_:. ")


def squash(name: str) -> str:
    """Only the letters and digits of a name."""
    return "".join(filter(str.isalnum, fold(name)))


def _is_numbered(squashed: str) -> bool:
    return squashed != _stem(squashed)


def _stem(squashed: str) -> str:
    return re.sub(r"(?<!\d)\d+[a-z]?$", "", squashed)
