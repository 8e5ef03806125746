"""The zipapp, and where `grader export` writes."""

import ast
import io
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

from grader import load_problem_set
from grader.bundles.export import build_zipapp
from tests.support.bundles import AWKWARD, PLATFORMS, cli, export, find_python, run_pack

CHECKOUT = Path(__file__).parents[2]


def contents(path):
    files = sorted(path.rglob("*")) if path.is_dir() else [path]
    return {file.relative_to(path): file.read_bytes() for file in files if file.is_file()}


@pytest.mark.parametrize("entry", ["platform_main", "student_main"])
def test_a_zipapp_holds_all_that_it_imports_and_little_else(entry):
    app = build_zipapp(f"grader.bundles.{entry}", load_problem_set("union"))
    with zipfile.ZipFile(io.BytesIO(app)) as archive:
        names = set(archive.namelist())
        ours = [archive.read(name) for name in names if name.startswith("grader/")]
        assert b"Permission is hereby granted" in archive.read("yaml/LICENSE")
    imported = set()
    for node in (node for source in ours for node in ast.walk(ast.parse(source))):
        if isinstance(node, ast.Import):
            imported.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            imported.add(node.module)
    lacking = {
        module
        for module in imported
        if module.partition(".")[0] not in sys.stdlib_module_names
        and not {f"{module.replace('.', '/')}{end}" for end in (".py", "/__init__.py")} & names
    }
    assert lacking == {f"grader.submissions.documents.{name}" for name in ("docx", "pdf", "rtf")}
    unwanted = ("grader/cli", "grader/web", "grader/batch", "grader/problems/solve")
    assert not [name for name in names if name.startswith(unwanted) or name.endswith((".so", "c"))]


def test_an_installed_wheel_exports_the_same_bytes_under_another_hash_seed(tmp_path):
    (wheel,) = WheelBuilder(str(CHECKOUT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    expected = {target: export(target, AWKWARD, tmp_path) for target in (*PLATFORMS, "student")}
    script = (
        "import sys, grader; from grader.cli.main import main\n"
        "assert grader.__file__.startswith(sys.argv[1])\n"
        "for target in sys.argv[3:]:\n"
        "    main(['export', target, sys.argv[2], '--out', f'out/{target}'], standalone_mode=False)"
    )
    subprocess.run(
        [sys.executable, "-c", script, tmp_path / "site", AWKWARD, *expected],
        cwd=tmp_path,
        env={
            **os.environ,
            "PYTHONPATH": str(tmp_path / "site"),
            "PYTHONHASHSEED": "7",
            "TZ": "X-9",
        },
        check=True,
    )
    for target, path in expected.items():
        assert contents(tmp_path / "out" / target) == contents(path) != {}


@pytest.mark.parametrize("version", ["2.7", "3.6", "3.9"])
def test_an_old_python_is_told_so(tmp_path, version):
    python = find_python(version) or pytest.skip(f"Python {version} is not installed")
    pack = export("student", "union", tmp_path)
    done = subprocess.run([python, pack, "show"], capture_output=True, text=True)
    assert done.returncode == 2
    assert f"needs Python 3.10 or later, and was started with Python {version}." in done.stderr


def test_a_platforms_zipapp_says_how_to_try_it(bundles):
    (app,) = bundles["prairielearn"].rglob("grader.pyz")
    done = run_pack(app, "check")
    assert (done.returncode, "grader rehearse" in done.stderr) == (2, True)


@pytest.mark.parametrize("platform", PLATFORMS)
def test_export_prints_the_steps_and_can_write_a_zip(tmp_path, platform):
    done = cli("export", platform, "union", "--out", tmp_path / "new" / "bundle.zip")
    assert "\n1. " in done.stdout
    assert "grader rehearse" in done.stdout
    assert zipfile.is_zipfile(tmp_path / "new" / "bundle.zip")


def test_an_export_replaces_an_earlier_one_and_leaves_other_files(tmp_path):
    write_up = tmp_path / "autolab" / "notes.txt"
    earlier = {t: contents(export(t, "union", tmp_path)) for t in ("gradescope", "autolab")}
    write_up.write_text("mine")
    for target, before in earlier.items():
        after = contents(export(target, "catenation", tmp_path))
        assert any(after[name] != data for name, data in before.items())
    assert write_up.read_text() == "mine"


@pytest.mark.parametrize(
    ("target", "out", "told"),
    [
        ("gradescope", "hw.yaml", "is no earlier export"),
        ("student", "hw.yaml", "is no earlier export"),
        ("student", ".", "is a folder"),
        ("vpl", "hw.yaml", "is a file"),
        ("vpl", "hw.yaml/below", "could not be written"),
        pytest.param("vpl", "x" * 300, "too long", id="a name that the system refuses"),
    ],
)
def test_a_bad_place_is_refused_and_nothing_is_lost(tmp_path, target, out, told):
    (tmp_path / "hw.yaml").write_text("mine")
    done = cli("export", target, "union", "--out", tmp_path / out)
    assert (done.exit_code, told in done.stderr) == (2, True)
    assert contents(tmp_path) == {Path("hw.yaml"): b"mine"}


@pytest.mark.parametrize("target", ["student", "gradescope", "prairielearn", "vpl", "autolab"])
def test_a_zip_is_replaced_only_if_it_is_an_export(tmp_path, target):
    out = tmp_path / "hw.zip"
    for _ in range(2):
        assert cli("export", target, "union", "--out", out).exit_code == 0
    with zipfile.ZipFile(out, "w") as download:
        download.writestr("student/answers.txt", "S -> a")
    before = out.read_bytes()
    assert cli("export", target, "union", "--out", out).exit_code == 2
    assert out.read_bytes() == before
