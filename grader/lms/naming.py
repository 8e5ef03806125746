"""Finding who handed a file in from its path, and comparing people's names."""

import re
import sys
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from grader.lms.model import Upload

Found = re.Match[str]


def path_pattern(pattern: str) -> re.Pattern[str]:
    """Match `pattern` as the end of a path, below as few folders as possible."""
    return re.compile(rf"(?:[^/]*/)*?{pattern}", re.DOTALL)


def matches(pattern: re.Pattern[str], paths: Iterable[str]) -> Iterator[Found]:
    return filter(None, map(pattern.fullmatch, paths))


def counter(pattern: re.Pattern[str]) -> Callable[[Sequence[str]], int]:
    return lambda paths: sum(1 for _ in matches(pattern, paths))


def grouped(pattern: re.Pattern[str], paths: Iterable[str], *groups: str) -> Iterator[list[Found]]:
    """Gather the matches that agree in the named groups, in order of first appearance.

    Each path is matched twice, since the matches of a large class would fill the memory.
    """
    gathered = defaultdict(list)
    for match in matches(pattern, paths):
        gathered[match.group(*groups)].append(match.string)
    return (list(matches(pattern, alike)) for alike in gathered.values())


def paths_of(*attempts: Iterable[Found]) -> tuple[str, ...]:
    return tuple(match.string for attempt in attempts for match in attempt)


def upload_of(file: Found) -> Upload:
    """A whole class may give its files the same few names, so those are shared."""
    return Upload(file.string, sys.intern(file["file"]))


def name_words(name: str) -> list[str]:
    folded = unicodedata.normalize("NFKC", name).casefold()
    # Not `\w`, which would drop the vowel signs that tell names apart in many scripts.
    return "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in folded).split()


def name_key(name: str) -> str:
    return "".join(name_words(name))


def name_keys(name: str) -> list[str]:
    """The name with its family name first or last, wherever that may begin."""
    words = name_words(name)
    return ["".join(words[cut:] + words[:cut]) for cut in range(len(words))]
