"""Small classes for `grader batch`, and a way to run it and read what it wrote."""

import copy
import csv
import io
import json
import tempfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import patch

from click.testing import CliRunner

from grader.batch import workers
from grader.cli.main import main

SET = """\
version: 1
id: hw1
title: HW1
defaults: {operation: union, points: 5, scoring: all-or-nothing}
problems:
  - {id: q1, sources: {G1: "S -> aS | a", G2: "S -> b"}}
  - {id: q2, sources: {G1: "S -> a", G2: "S -> bb"}}
"""
Q1 = "S -> aA | a | b\nA -> aA | a\n"
Q2 = "S -> a | bb\n"
Q1_SHARED_NAMES = "S -> aS | a | b\n"
RIGHT = f"[q1]\n{Q1}[q2]\n{Q2}"
HALF = f"[q1]\n{Q1_SHARED_NAMES}[q2]\n{Q2}"
PHOTO = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(40)


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def thread_pool(_, prepare):
    return ThreadPoolExecutor(1, initializer=prepare)


class Course:
    """A folder with a problem set in it.

    Only a run with `--jobs` starts processes, which take far longer than grading a small class.
    """

    def __init__(self, folder, problem_set=SET):
        self.folder = folder
        self.out = folder / "out"
        self.set = self.write("set.yaml", problem_set)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(content))
        return path

    def hand_in(self, files, packed=False):
        if packed:
            return self.write("class.zip", zipped(files))
        for name, content in files.items():
            self.write(f"class/{name}", content)
        return self.folder / "class"

    def run(self, submissions, *options, gradebook=None, overrides=None, exit_code=0):
        if isinstance(submissions, dict):
            submissions = self.hand_in(submissions)
        arguments = ["batch", self.set, submissions, "--out", self.out, *options]
        self._inputs = submissions, gradebook
        if gradebook is not None:
            arguments += ["--gradebook", self.write("export.csv", gradebook)]
        if overrides is not None:
            text = f"version: 1\noverrides:\n{overrides}"
            arguments += ["--overrides", self.write("overrides.yaml", text)]
        in_a_thread = patch.object(workers, "process_pool", thread_pool)
        with nullcontext() if "--jobs" in options else in_a_thread:
            run = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert run.exit_code == exit_code, run.output
        return run.output

    @property
    def results(self):
        lines = (self.out / "results.jsonl").read_text().splitlines()
        results = {result["student"]: result for result in map(json.loads, lines)}
        assert len(results) == len(lines)
        return results

    @property
    def scores(self):
        """None stands for a student who needs review."""
        return {name: None if r["needs_review"] else r["score"] for name, r in self.results.items()}

    def table(self, name):
        with (self.out / name).open(encoding="utf-8-sig", newline="") as stream:
            return list(csv.reader(stream))

    def noted(self, kind):
        return [subject for each, subject, _ in self.table("notes.csv") if each == kind]

    def page_of(self, student):
        return (self.out / self.results[student]["feedback"]).read_text(encoding="utf-8")

    def written_by_batch(self):
        """What the last run's inputs give in a new folder, with the desk's overrides file."""
        again, file = copy.copy(self), self.out / "overrides.yaml"
        again.out = Path(tempfile.mkdtemp(dir=self.folder))
        submissions, gradebook = self._inputs
        again.run(submissions, "--overrides", file, gradebook=gradebook)
        return again.written() | {file.name: file.read_bytes()}

    def written(self):
        files = (path for path in self.out.rglob("*") if path.is_file())
        return {path.relative_to(self.out).as_posix(): path.read_bytes() for path in files}
