"""Who may use the desk, and what a student's file may do there."""

import pytest

from tests.support.classes import HALF, PHOTO, Course
from tests.support.desk import ORIGIN, at_the_desk

SCRIPT = "<script>document.title = 'ran'</script>"
FILES = {
    "a.html": f"<html><p>hi</p>{SCRIPT}</html>",
    "b.png": f"<svg xmlns='http://www.w3.org/2000/svg'>{SCRIPT}</svg>",
    "c.js": "document.title = 'ran'",
    "d.html": PHOTO,
    f'e{SCRIPT.replace("/", "")}".txt': SCRIPT,
}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    course = Course(tmp_path_factory.mktemp("course"))
    files = {"bo.txt": HALF} | {f"ann/{name}": data for name, data in FILES.items()}
    course.run(course.hand_in(files, packed=True), gradebook="Name,HW1\nann,\n")
    return course


@pytest.fixture
def tab(course):
    with at_the_desk(course.out) as opened:
        yield opened


def test_the_secret_is_needed_and_leaves_the_address(tab):
    tab.client.cookies.clear()
    for address in ("/", "/?secret=wröng", "/?secret=", "/students/0/files/0", "/gradebook.csv"):
        refusal = tab.request("GET", address)
        assert (refusal.status_code, "ann" in refusal.text) == (403, False)
    tab.client.cookies.set("grader-desk-8123", "guess")
    assert tab.request("POST", "/undo", headers={"Origin": ORIGIN}).status_code == 403
    tab.client.cookies.clear()
    page = tab.request("GET", "/?secret=the-secret")
    assert str(page.url) == f"{ORIGIN}/"
    cookie = page.history[0].headers["set-cookie"]
    assert all(part in cookie for part in ("HttpOnly", "SameSite=strict"))
    assert "the-secret" not in cookie + page.text
    assert "frame-ancestors 'none'" in page.headers["content-security-policy"]
    assert page.headers["referrer-policy"] == "no-referrer"
    assert page.headers["cache-control"] == "no-store"


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:8124"},
        {"Origin": "http://desk.example:8123", "Host": "desk.example:8123"},
    ],
    ids=str,
)
def test_only_our_own_page_may_act(course, tab, headers):
    action = tab.subject("ann") | {"reviewed": True}
    assert tab.request("POST", "/act", json=action, headers=headers).status_code == 403
    assert not (course.out / "overrides.yaml").exists()
    if headers:
        assert tab.request("GET", "/?secret=the-secret", headers=headers).status_code == 403


def test_a_students_file_is_never_our_page(tab):
    assert "<script>" not in tab.request("GET", "/students/0").text
    served = [tab.request("GET", f"/students/0/files/{n}").headers for n in range(len(FILES))]
    for name, headers in zip(FILES, served, strict=True):
        is_photo = FILES[name] is PHOTO
        assert headers["content-type"] == ("image/png" if is_photo else "application/octet-stream")
        assert headers["content-disposition"].startswith("inline" if is_photo else "attachment")
        assert headers["content-security-policy"].startswith("sandbox;")
        assert headers["x-content-type-options"] == "nosniff"
    for address in ("/students/0/files/5", "/students/0/files/-1", "/students/2"):
        assert tab.request("GET", address).status_code == 404
