from pathlib import Path

import pytest
import yaml

from grader.feedback.repair.search import find_repair
from grader.feedback.repair.wording import change_span, describe_change
from grader.languages.description import language_of
from grader.notation.read import read_description
from grader.notation.reading import Context

CASES = yaml.safe_load(Path(__file__).with_name("cases.yaml").read_bytes())
KINDS = {"grammar": "grammar", "automaton": "nfa", "regex": "regex"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    (key,) = KINDS.keys() & case.keys()
    alphabet = tuple(case.get("alphabet", "ab"))
    reading = read_description(case[key], KINDS[key], Context(alphabet))
    solution = read_description(case["target"], "regex", Context(alphabet)).value
    target = language_of(solution, alphabet)

    repair = find_repair(reading.value, target, tuple(case.get("forms", ())))

    edits = [list(describe_change(change, repair, "textbook")) for change in repair.edits]
    assert case["edits"] in (edits, len(edits))
    if "line" in case:
        assert change_span(repair.edits[0], reading).line == case["line"]
