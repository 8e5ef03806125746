from pathlib import Path

import pytest
import yaml

from grader.formalisms.registry import formalism_of
from grader.languages import language_of
from grader.notation.reading import Context
from tests.support.formalisms import read_as, repair_of

CASES = yaml.safe_load(Path(__file__).with_name("cases.yaml").read_bytes())
KINDS = {"grammar": "grammar", "automaton": "nfa", "regex": "regex"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    (key,) = KINDS.keys() & case.keys()
    alphabet = tuple(case.get("alphabet", "ab"))
    reading = read_as(case[key], KINDS[key], Context(alphabet))
    solution = read_as(case["target"], "regex", Context(alphabet)).value
    target = language_of(solution, alphabet)

    repair = repair_of(reading.value, target, tuple(case.get("forms", ())))

    write = formalism_of(repair.mended).part_writer(repair.mended, Context(alphabet))
    edits = [[part and write(part) for part in change] for change in repair.edits]
    assert case.get("edits", edits) in (edits, len(edits))
    assert repair.cost == case.get("cost", repair.cost)
    if "line" in case:
        assert (
            formalism_of(repair.mended).change_span(repair.edits[0], repair, reading).line
            == case["line"]
        )
