"""Files as students write them, from their bytes to a verdict and whether a person must look."""

from pathlib import Path

import pytest
import yaml

from tests.support.homework import OUTCOMES, outcomes

CASES = [
    pytest.param(case, id=case["name"])
    for name in ("readings.yaml", "doubts.yaml", "drawings.yaml", "homework.yaml")
    for case in yaml.safe_load(Path(__file__).with_name(name).read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("case", CASES)
def test_file_gets_the_verdict_or_a_person(case):
    found, told = outcomes(case, case["text"])

    wanted = case.get("want", "correct")
    for problem, outcome in found.items():
        want = wanted if isinstance(wanted, str) else wanted.get(problem, "correct")
        assert outcome in OUTCOMES.get(want, [want]), told
    assert case.get("says", "") in told
