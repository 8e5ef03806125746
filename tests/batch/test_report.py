"""The class report, in a real browser."""

import hashlib
import json

import pytest

from tests.support.classes import Q1, Q1_SHARED_NAMES, SET, Course

MARKUP = '<img src=x onerror="document.title=1"></pre><script>document.title=1</script>: #'


def hand_in(course, answers):
    lines = (json.dumps({"student": name, "answers": {"q1": text}}) for name, text in answers)
    return course.write("class.jsonl", "\n".join(lines))


def test_from_the_report_to_an_override_with_markup_everywhere(tmp_path, page):
    course = Course(tmp_path)
    answers = [
        ("Alone", "S -> <img>\n<img> -> b"),
        (f"Ann {MARKUP}", f"// {MARKUP}\n{Q1_SHARED_NAMES}"),
        ("Bo", "X -> b | aY\nY -> aY | b | ε"),
        (f"Cy {MARKUP}", MARKUP),
        ("Dee", Q1),
    ]
    course.run(hand_in(course, answers))
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((course.out / "report.html").as_uri())

    assert len(requests) == 1
    assert page.locator("img, script").count() == 0
    assert page.locator("h2").first.inner_text() == "Needs a person"
    assert page.locator("#attention .subject").all_inner_texts() == [f"Cy {MARKUP}"]
    assert page.locator(".group > summary .count").all_inner_texts() == ["2", "1"]
    group = page.locator(".group").first
    assert MARKUP in group.locator(".example").inner_text()
    assert group.locator(".extra .word").first.inner_text() == "ab"
    assert group.locator(".diagram").is_visible()
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.get_by_text("Override to copy").click()
    entries = []
    for entry in (group.locator(".copy"), page.locator("#attention .notes .copy")):
        entry.click()
        entries.append(page.evaluate("getSelection().toString()"))
    group.get_by_role("link").first.click()
    assert f"Ann {MARKUP}" in page.locator(".masthead").inner_text()
    assert page.locator("img, script").count() == 0

    course.run(tmp_path / "class.jsonl", overrides="\n".join(entries).replace("score:", "score: 4"))
    assert list(course.scores.values()) == [0, 4, 4, 4, 5]


def test_long_lists_are_capped_and_say_so(tmp_path):
    course = Course(tmp_path)
    wrong = [(f"w{number}", "S -> " + "b" * (number + 2)) for number in range(30)]
    course.run(hand_in(course, [*wrong, *((f"u{number}", "S -> (((") for number in range(500))]))
    report = course.written()["report.html"].decode()
    assert "first 200 of 500" in report
    assert "first 500 of 530" in report
    assert "5 more groups, with 5 students" in report
    assert "u499" not in report
    assert len(course.noted("review")) == 500


def test_a_heading_names_only_a_mistake_that_all_members_made(tmp_path, page):
    course = Course(tmp_path)
    wrong_start = [(f"w{number}", f"start: A\n{Q1}") for number in range(30)]
    course.run(hand_in(course, [*wrong_start, ("copy", "S -> aS | a"), ("bo", Q1_SHARED_NAMES)]))
    page.goto((course.out / "report.html").as_uri())
    titles = page.locator(".group .title").all_inner_texts()
    assert titles == ["Lacks b", "Did not rename the grammars apart"]
    group = page.locator(".group").first
    assert "30 of the 31: Started from the wrong symbol" in group.inner_text()
    assert sum(link.is_visible() for link in group.locator(".members a").all()) == 31


@pytest.mark.parametrize(
    ("problem", "alike", "other"),
    [
        ("operation: classify", ["left-linear", "Left linear."], "both"),
        ("operation: derive, word: aab", ["S => aS => aab", "S ⇒ aS ⇒ aab"], "none"),
    ],
)
def test_answers_that_say_the_same_are_one_group(tmp_path, problem, alike, other):
    fields = f'id: q1, points: 5, {problem}, sources: {{G: "S -> aS | b"}}'
    course = Course(tmp_path, f"version: 1\nid: hw1\nproblems:\n  - {{{fields}}}\n")
    answers = hand_in(course, zip("abc", [*alike, other], strict=True))
    course.run(answers)
    first, second, third = (result["results"][0]["group"] for result in course.results.values())
    assert first == second != third
    course.run(answers, overrides=f"  - {{group: {first}, score: 2}}")
    assert list(course.scores.values()) == [2, 2, 0]

    version_1 = "q1/text-" + hashlib.sha256(alike[1].encode()).hexdigest()[:10]
    course.run(answers, overrides=f"  - {{group: {version_1}, score: 3}}")
    assert list(course.scores.values()) == [0, 3, 0]
    assert course.noted("overrides") == []


@pytest.mark.parametrize(
    ("right", "wrong", "is_doubted"),
    [
        (2, ["S -> a"] * 3, True),
        (0, ["S -> a", "S -> b", "S -> ab"], True),
        (4, ["S -> a"] * 3, False),
        (1, ["S -> a", "S -> b", "S -> ab"], False),
        (0, ["S -> a"] * 2, False),
    ],
)
def test_a_key_that_the_class_disagrees_with_is_told_first(tmp_path, right, wrong, is_doubted):
    course = Course(tmp_path)
    texts = ["S -> (((", *[Q1] * right, *wrong]
    output = course.run(hand_in(course, ((f"s{n}", text) for n, text in enumerate(texts))))
    assert course.noted("key") == ["q1"] * is_doubted
    for told in (output, course.written()["report.html"].decode()):
        assert (0 <= told.find("Check the key") < told.find("Work to review")) == is_doubted


def test_totals_stay_in_sight_beside_many_problems(tmp_path, page):
    more = "".join(
        f"  - {{id: a-long-name-{n}, sources: {{G: S -> a, H: S -> b}}}}\n" for n in range(18)
    )
    course = Course(tmp_path, SET + more)
    course.run(hand_in(course, [("Ann", Q1)]))
    page.set_viewport_size({"width": 800, "height": 600})
    page.goto((course.out / "report.html").as_uri())
    total = page.locator("#students td b")
    for scrolled in (0, 5000):
        page.locator(".wide").evaluate(f"table => table.scrollTo({scrolled}, 0)")
        assert 0 < total.bounding_box()["x"] < 780
