"""The files that hold a line for each student, written as the results come."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TextIO

from grader.batch.intake import Intake
from grader.batch.marking import Marked
from grader.batch.notes import COLUMNS, Note, Notes, notes_on
from grader.batch.overrides import snippet
from grader.batch.rulings import Rulings
from grader.batch.store import Question, Store
from grader.batch.tables import WriteRow, open_table
from grader.batch.tally import Tally
from grader.lms.gradebook import Filled, Grade, Gradebook
from grader.problems.model import ProblemSet


@dataclass
class Records:
    folder: Path
    store: Store
    rulings: Rulings
    results: TextIO
    write_grades: WriteRow
    notes: Notes
    tally: Tally
    grades: list[Grade] = field(default_factory=list)

    def add(self, marked: Marked) -> None:
        student, result = marked.student, marked.result
        self.results.write(json.dumps(marked.to_dict()) + "\n")
        self.write_grades([student.label, *marked.points_so_far])
        self.tally.add(marked)
        for note in notes_on(marked):
            self.notes.add(note)
        for each in result.results:
            if each.answer and (group := marked.groups[each.problem]):
                question = Question.of(each.problem, each.answer)
                self.store.add_member(group, student.number, question, each.score or 0)
        own = self.rulings.of_student(student.number)
        points = None if marked.handed_in_nothing else marked.final_total
        self.grades.append(
            Grade(student.label, student.person, points, own.gradebook_id if own else None)
        )

    def note_files(self, intake: Intake) -> None:
        for path in intake.ownerless:
            self.notes.add(Note("ownerless", path))
        for path in intake.wrappers:
            self.notes.add(Note("wrapper", path))
        for path in intake.ignored:
            self.notes.add(Note("ignored", path))

    def fill(self, gradebook: Gradebook) -> Filled:
        filled = gradebook.fill(self.grades)
        (self.folder / "gradebook.csv").write_bytes(filled.data)
        for kind, student, text in filled.findings:
            mend = (
                snippet({"student": student, "gradebook_id": None}) if kind == "unmatched" else ""
            )
            self.notes.add(Note(kind, student, (text,), override=mend))
        return filled


@contextmanager
def open_records(
    folder: Path, problem_set: ProblemSet, store: Store, rulings: Rulings
) -> Iterator[Records]:
    header = ["student", *(problem.id for problem in problem_set.problems), "total"]
    with (
        (folder / "results.jsonl").open("w", encoding="ascii", newline="") as results,
        open_table(folder / "grades.csv", header) as write_grades,
        open_table(folder / "notes.csv", COLUMNS) as write_note,
    ):
        notes, tally = Notes(write_note), Tally(problem_set)
        yield Records(folder, store, rulings, results, write_grades, notes, tally)
