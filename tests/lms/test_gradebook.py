import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader import load_problem_set
from grader.lms.gradebook import Grade, Gradebook, GradebookOptions
from grader.lms.model import LmsError, Person
from grader.lms.platforms import PLATFORMS
from grader.lms.sheet import Sheet
from tests.support.classes import SET

ANN = Grade("Ann", Person("exampleann", "17"), 7.5)
CANVAS = 'Student,ID,Section,{}\nPoints Possible,,,{}\n"Example, Ann",17,A,{}\n'


@pytest.fixture
def fill(tmp_path):
    (tmp_path / "set.yaml").write_text(SET)
    problem_set = load_problem_set(tmp_path / "set.yaml")

    def fill(export, *grades, platform="canvas", **options):
        data = export if isinstance(export, bytes) else export.encode()
        book = Gradebook(data, problem_set, PLATFORMS[platform], GradebookOptions(**options))
        return book.fill(grades or [ANN])

    return fill


@pytest.mark.parametrize(
    ("maximum", "scale", "cell", "warning"),
    [
        ("10.00", True, "7.5", None),
        ("100", True, "75", "scaled to 100"),
        ('"1,000.00"', True, "750", "scaled to 1000"),
        ('"5,00"', True, '"3,75"', "scaled to 5"),
        ("100", False, "7.5", "not scaled"),
        ("", True, "7.5", "no maximum"),
        ("0", True, "7.5", "no maximum"),
    ],
)
def test_a_different_maximum_is_never_passed_over(fill, maximum, scale, cell, warning):
    filled = fill(CANVAS.format("HW1 (88)", maximum, ""), scale=scale)
    assert filled.data.decode() == CANVAS.format("HW1 (88)", maximum, cell)
    assert [warning in text for text in filled.warnings] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("headers", "column", "chosen"),
    [
        ("HW 10 (87),hw 1 (88)", None, "hw 1 (88)"),
        ("HW1 (87),Essay (88)", "essay", "Essay (88)"),
        ("HW1 (87),HW1 (88)", "HW1 (88)", "HW1 (88)"),
        ("Homework one (88),Final Score", None, "Homework one (88)"),
    ],
)
def test_the_column_is_chosen(fill, headers, column, chosen):
    assert fill(CANVAS.format(headers, "10,10", ""), column=column).column == chosen


@pytest.mark.parametrize(
    ("export", "column", "cause"),
    [
        (CANVAS.format("HW2 (87),HW3 (88)", "", ""), None, "`--column` among: `HW2 .87.`, `HW3"),
        (CANVAS.format("HW1 (87),HW1 (88)", "", ""), None, "2 columns"),
        (CANVAS.format("Essay (87)", "", "4"), None, "No column has the set's title"),
        (CANVAS.format("HW1 (87)", "", ""), "HW9", "No column is called `HW9`"),
        (CANVAS.format("HW1 (87)", "", ""), "ID", "not for grades"),
        ("Who,HW1\nAnn,\n", None, "--heading"),
        ("", None, "No header row"),
        (b"PK\x03\x04", None, "workbook"),
        ("Student".encode("utf-16")[:-1], None, "not a whole text file"),
    ],
)
def test_a_column_is_never_guessed(fill, export, column, cause):
    with pytest.raises(LmsError, match=cause):
        fill(export, column=column)


@pytest.mark.parametrize(
    ("old", "points", "new", "kinds"),
    [
        ("EX", 7.5, "EX", ["kept"]),
        ("3", None, "3", ["kept"]),
        ("3", 7.5, "7.5", ["replaced"]),
        ("B+", 7.5, "7.5", ["replaced"]),
        ("7.50", 7.5, "7.5", []),
        ("Needs Grading", 7.5, "7.5", []),
    ],
)
def test_what_a_cell_held_before(fill, old, points, new, kinds):
    filled = fill(CANVAS.format("HW1 (88)", 10, old), ANN._replace(points=points))
    assert filled.data.decode() == CANVAS.format("HW1 (88)", 10, new)
    assert [finding.kind for finding in filled.findings] == kinds


ROSTER = "Name,Username,HW1\nAnn Example,ann,\nBo Twin,bo1,\nBo Twin,bo2,\n"


@pytest.mark.parametrize(
    ("people", "cells"),
    [
        ([Person("ANN")], 1),
        ([Person("example_ann")], 1),
        ([Person("Annie", file="ann")], 1),
        ([Person("Ann Exampel")], 0),
        ([Person("Bo Twin")], 0),
        ([Person("bo1", file="ann")], 0),
        ([Person("Ann Example", ids=("another",))], 0),
        ([Person("ann"), Person("Ann Example")], 0),
    ],
)
def test_a_student_is_matched_only_for_certain(fill, people, cells):
    grades = [Grade(person.name, person, 1) for person in people]
    filled = fill(ROSTER, *grades, platform="plain")
    unmatched = [finding for finding in filled.findings if finding.kind == "unmatched"]
    assert (filled.cells, len(unmatched)) == (cells, len(people) - cells)


@pytest.mark.parametrize("platform", ["canvas", "moodle"])
@pytest.mark.parametrize("name", ["Student", "Name"])
def test_the_ids_of_a_teachers_own_sheet_are_not_the_platforms(fill, platform, name):
    sheet = name + ",ID,HW1\nBo Sample,17,\nAnn Example,18,{}\n"
    assert fill(sheet.format(""), platform=platform).data.decode() == sheet.format(7.5)


def test_a_blind_download_fits_a_worksheet_with_names(fill):
    sheet = "Identifier,Full name,Grade\nParticipant 305,Ann Example,{}\n"
    blind = Grade("?", Person("Participant", "305"), 4)
    assert fill(sheet.format(""), blind, platform="moodle").data.decode() == sheet.format(4)


def test_brightspace_needs_names_and_says_so(fill):
    sheet = "OrgDefinedId,Username,HW1 Points Grade,End-of-Line Indicator\n#17,#ann,,#\n"
    filled = fill(sheet, platform="brightspace")
    assert filled.cells == 0
    assert "with the students' names" in filled.findings[0].text


def test_one_platforms_numbers_mean_nothing_to_another(fill):
    export = CANVAS.format("HW1 (88)", 10, "")
    assert fill(export, Grade("Bo", Person("Bo Sample", "17"), 1), platform="moodle").cells == 0


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("ID;Vollständiger Name;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)", {}),
        (
            "Numéro;Nom;Note;Note maximale;Modifié",
            {"column": "Note", "headings": {"lms-id": "Numéro", "maximum": "Note maximale"}},
        ),
    ],
)
def test_a_worksheet_in_another_language(fill, header, options):
    sheet = header + "\nTeilnehmer/in305;Ann Example;{};5,00;-\n"
    ann = Grade("Ann", Person("Ann Example", "305"), 7.5)
    filled = fill(sheet.format(""), ann, platform="moodle", **options)
    assert filled.data.decode() == sheet.format("3,75")


def test_a_moodle_team_fills_each_members_row(fill):
    sheet = "Identifier,Full name,Group,Grade\nP 1,Ann,Blue,{0}\nP 2,Bo,Red,\nP 3,Cy,Blue,{0}\n"
    filled = fill(sheet.format(""), Grade("Blue", Person("Blue", "2"), 4), platform="moodle")
    assert filled.data.decode() == sheet.format(4)


def test_a_title_blank_lines_and_short_rows_are_kept(fill):
    sheet = 'sep=,\r\nGrades\r\n\r\nStudent,ID,Section,HW1 (88)\r\n\r\n"Example, Ann", 17{}\r\n,,,'
    assert fill(sheet.format("")).data.decode() == sheet.format(",,7.5")


def test_cells_that_a_spreadsheet_has_touched(fill):
    sheet = CANVAS.replace(" ", "\xa0").replace("17", "17.0").format("HW1\xa0(88)", 20, "{}")
    assert fill(sheet.format("")).data.decode() == sheet.format(15)


@given(
    st.lists(st.lists(st.text('ab é",;\t\r\n', max_size=4), min_size=3, max_size=3), max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_filling_agrees_with_the_csv_module(rows, separator, encoding, quoting):
    def written(rows):
        stream = io.StringIO()
        writer = csv.writer(stream, delimiter=separator, quoting=quoting)
        writer.writerows([["w", "x", "y", "z"], *rows])
        return stream.getvalue().encode(encoding)

    sheet = Sheet(written([first, "", *rest] for first, *rest in rows))
    filled = sheet.filled(1, dict.fromkeys(sheet.rows[1:], "7.5"))
    assert filled == written([first, "7.5", *rest] for first, *rest in rows)
