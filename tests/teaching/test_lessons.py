"""The lessons' texts: their numbers, their order, and their addresses."""

import json
import re

import pytest

import polyproj
from polyproj.editor import Editor
from polyproj.site_files import asset
from polyproj.teaching.lessons import Place, lessons, page_at, place_of
from polyproj.teaching.pages import page_data
from polyproj.views.notation import plain

PLACES = [Place(k, page) for k, each in enumerate(lessons()) for page in range(len(each.pages))]
GLOSSARY = json.loads(asset("stage/text/glossary.json"))


def all_text(place):
    """In the order in which a student reads it. The heading may name what the page defines."""
    data = page_data(place)
    parts = [data["text"]]
    for task in data["tasks"]:
        blanks = task.get("blanks", {})
        parts += [task["text"], blanks.get("hint", ""), task["sequel"]]
        parts += [words for _, words in blanks.get("slips", [])]
        parts += [f"{answer} {why}" for answer, _, why in task.get("choices", [])]
    return "\n".join(parts)


@pytest.mark.parametrize("entry", GLOSSARY, ids=lambda entry: entry["words"][0])
def test_no_term_is_used_before_the_sentence_that_defines_it(entry):
    course = " ".join("\n".join(map(all_text, PLACES)).split())
    words = "|".join(entry["words"])
    use = re.compile(rf"(?<!\]\()\b(?:{words})\b", re.IGNORECASE)
    first = next(sentence for sentence in course.split(". ") if use.search(sentence))
    assert re.search(rf"__\[(?:{words})\]", first, re.IGNORECASE), first


@pytest.mark.parametrize(
    ("lesson", "page", "words"),
    [
        (1, 2, "p − x* = (3/2)a₁ + (1/2)a₂"),
        (2, 2, "d₁ = (−1, −2)"),
        (2, 2, "z* = (−2/5, 1/5)"),
        (3, 2, "z = e + μ₁d₁ = (−3/14, −3/7, 5/14)"),
        (4, 1, "meet at (1, 1/2)"),
        (7, 5, "with r = 1/6 and\ns = (−1/2, 1/2)"),
    ],
)
def test_lessons_quote_the_solver(lesson, page, words):
    assert words in plain(all_text(Place(lesson - 1, page - 1)))


@pytest.mark.parametrize(
    "word", ["KKT", "Lagrange multiplier", "working set", "ratio test", "Farkas"]
)
def test_the_textbooks_words_come_with_ours(word):
    assert any(word in theirs for place in PLACES for _, theirs in page_data(place)["textbook"])


def test_the_last_exercise_has_two_drops():
    sketch = page_at(Place(3, 3)).sketch
    assert [step.kind for step in polyproj.trace(sketch.A, sketch.b)].count("drop") == 2


def test_a_smaller_ball_takes_more_iterations_as_lesson_6_says():
    walks = sorted(page_data(Place(5, 1))["large"]["walks"], key=lambda walk: walk["title"])
    counts, kept = ([len(w["violated"]) for w in walks], [w["used"] for w in walks])
    assert counts[0] > counts[1] > counts[2] and kept[0] > kept[1] > kept[2]


def test_the_first_row_takes_almost_four_times_the_iterations_as_lesson_6_says():
    paper, first = page_data(Place(5, 2))["large"]["walks"]
    assert 3.5 < len(first["violated"]) / len(paper["violated"]) < 4
    assert paper["used"] == first["used"]
    drops = [move for move in first["spiral"]["moves"][:3] if "leaves" in move]
    assert len(drops) == 1  # Next drop first leads to an iteration with just one.


def test_another_problem_in_a_lesson_is_marked_as_edited():
    editor = Editor.of_page(Place(0, 0))
    assert not editor.shown()["edited"]
    editor.receive({"id": 1, "actions": [{"name": "move_point", "values": {"to": [1, 1]}}]})
    assert Editor.restored(editor.memento()).shown()["edited"]


@pytest.mark.parametrize(
    ("lesson", "page", "place"),
    [
        ("1 Nearest point", "", (0, 0)),
        ("2 The lift", "", (1, 0)),
        ("3 Entering", "", (2, 0)),
        ("4 Dropping", "", (3, 0)),
        ("5 Empty sets", "", (4, 0)),
        ("6 High dimensions", "", (5, 0)),
        ("7 Rivals", "", (6, 0)),
        ("2", "3", (1, 2)),
        ("2", "99", (1, 0)),
        ("²", "-1", (0, 0)),
    ],
)
def test_addresses_of_every_release_find_their_page(lesson, page, place):
    assert place_of(lesson, page) == place
