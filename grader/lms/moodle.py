"""Moodle: `Ann Test_<participant>_assignsubmission_<plugin>`, as a folder or a file's prefix."""

import re
from collections.abc import Iterator

from grader.lms.model import Download, GradebookLayout, HandIn, Person, Platform
from grader.lms.naming import counter, grouped, path_pattern, upload_of

_FILE = path_pattern(
    r"(?P<prefix>(?P<name>[^/]+?)_(?:(?P<participant>\d*)_)?"
    r"assignsubmission_(?P<plugin>[a-z]+)(?:_?/|_))(?P<file>.*)"
)


def _hand_ins(download: Download) -> Iterator[HandIn]:
    for files in grouped(_FILE, download.paths, "name", "participant"):
        first = files[0]
        yield HandIn(
            Person(first["name"], first["participant"] or ""),
            tuple(map(upload_of, files)),
            feedback_name=first["prefix"] + "feedback.html" if first["participant"] else "",
            out_of_reach="" if first["participant"] else "Moodle gave this work no number.",
        )


PLATFORM = Platform(
    "Moodle",
    counter(_FILE),
    _hand_ins,
    # The worksheet is in its user's language. English and German are known.
    GradebookLayout(
        signature=re.compile(r"(?i)^Identifier\t|Last modified \(grade\)|geändert \(Bewertung\)"),
        headings={
            "lms-id": ("Identifier", "ID"),
            "id": ("Email address", "ID number", "Username", "E-Mail-Adresse", "ID-Nummer"),
            "name": ("Full name", "Vollständiger Name"),
            "group": ("Group", "Gruppe"),
            "maximum": ("Maximum Grade", "Bestwertung"),
        },
        grade_column=re.compile(r"(?i)(?P<title>Grade|Bewertung)"),
        ids_can_clash=True,
    ),
    feedback_upload="Upload multiple feedback files in a zip",
)
