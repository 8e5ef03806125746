"""The desk changes its own entries in the overrides file, and nothing that staff typed."""

from pathlib import Path

import pytest
import yaml

from tests.support.classes import HALF, Course
from tests.support.desk import at_the_desk

CASES = yaml.safe_load(Path(__file__).with_name("editing.yaml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_an_action_and_its_undoing(tmp_path, case):
    course = Course(tmp_path)
    file = course.write("mine.yaml", case["before"])
    course.run({"ann.txt": HALF, "bo.txt": HALF}, "--overrides", file)
    with at_the_desk(course.out) as tab:
        tab.act("ann", problem="q1", score="" if case.get("remove") else "2")
        digest = course.results["ann"]["digest"]
        assert file.read_bytes().decode() == case["after"].replace("DIGEST", digest)
        tab.undo()
    assert file.read_bytes().decode() == case["before"]
    assert not (course.out / "overrides.yaml").exists()


@pytest.mark.parametrize(
    "text", ["no", "a: b #c", "- x\n\n  - y", "'\"", "score: null", "\x1b[2J\t😀", "*a", "null"]
)
def test_any_text_comes_back_as_it_was_typed(tmp_path, text):
    course = Course(tmp_path)
    course.run({"007.txt": HALF})
    with at_the_desk(course.out) as tab:
        tab.act("007", problem="q1", comment=text)
        tab.act("007", problem="q1", answer=f"  {text}\n{text}")
    ruling = course.results["007"]["results"][0]["override"]
    assert (ruling["comment"], ruling["answer"]) == (text, f"  {text}\n{text}")
    assert course.noted("overrides") == []
