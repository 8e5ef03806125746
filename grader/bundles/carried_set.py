"""The problem set inside a zipapp."""

import json
import zipfile
from typing import IO

from grader.problems.model import ProblemSet, from_compiled

SET_FILE = "set.json"


def carried_set(app: str | IO[bytes]) -> ProblemSet:
    with zipfile.ZipFile(app) as archive:
        return from_compiled(json.loads(archive.read(SET_FILE)))
