"""A lesson's file is checked as it is read, and a fault is named with its place."""

import re

import pytest

from polyproj.editor import Editor
from polyproj.site_files import asset
from polyproj.teaching import gallery, lessons, pages
from polyproj.teaching.tasks import Commands, Conditions

LESSON = """
title = "A lesson"

[problems.strip]
rows = ["x >= 1", "y <= 2"]

[[pages]]
heading = "First"
problem = "strip"
text = "Words"
# page

[[pages.tasks]]
id = "walk"
text = "Walk"
when = { finished = true }
show = { step = 3 }

[[pages.tasks]]
id = "type"
text = "Type"
labels = ["d"]
answer = "distance"
hint = "Look"
# blanks

[[pages.tasks]]
id = "choose"
text = "Choose"
choices = [["Yes", true, "Right"]]
"""
ROWS = 'rows = ["x >= 1", "y <= 2"]'
CHOICES = 'choices = [["Yes", true, "Right"]]'


@pytest.fixture
def read(tmp_path):
    def changed(old, new):
        assert LESSON.count(old) == 1
        (tmp_path / "8.toml").write_text(LESSON.replace(old, new), "utf-8")
        return lessons.read_lesson(tmp_path / "8.toml")

    return changed


@pytest.mark.parametrize("on", [False, True])
def test_a_switch_means_what_it_says(read, monkeypatch, on):
    switches = (f"{key} = {str(on).lower()}" for key in ("predict", "compare", "alone"))
    lesson = read("# page", "\n".join(switches))
    monkeypatch.setattr(lessons, "lessons", lambda: [lesson])
    place = lessons.Place(0, 0)
    editor, data = Editor.of_page(place), pages.page_data.__wrapped__(place)
    assert [editor.now.predicting, editor.comparing, data["compare"], data["alone"]] == [on] * 4


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("title", "titel", "there is no key titel; the keys are title, problems, pages"),
        ('title = "A lesson"', "", "the key title is missing"),
        ('title = "A lesson"', "title", "Expected '='"),
        ("# page", "predcit = true", "page 1: there is no key predcit"),
        ("# page", "sketch = 1", "page 1: there is no key sketch"),
        ('heading = "First"', "", "page 1: the key heading is missing"),
        ("# page", 'predict = "no"', "page 1: predict: must be true or false, not 'no'"),
        ("# page", "step = true", "page 1: step: must be a whole number, not true"),
        ("# page", "step = -1", "page 1: step: must be from 0 to"),
        ("# page", 'view = "cone"', "page 1: view: must be 'point' or 'answer' or"),
        ("# page", 'picture = "lift"', "page 1: picture: must be 'cone' or 'polyhedron'"),
        ("# page", "slopes = 5", "page 1: slopes: must be a list, not 5"),
        ("# page", 'setup = { layer = "zones" }', "page 1: setup: there is no key layer"),
        ("# page", 'setup = { best = ["z"] }', "page 1: setup: best 1: must be 'tip' or 'q'"),
        ("# page", "setup = { slope = 2 }", "page 1: setup: slope: 2 is not among"),
        ('= "strip"', '= "stirp"', "page 1: problem: the file has none named 'stirp'"),
        ("finished", "finsihed", "page 1: task 1: when: there is no key finsihed"),
        ("finished = true", "finished = false", "page 1: task 1: when: finished: must be true"),
        ("finished = true", "finished = 1", "page 1: task 1: when: finished: must be true"),
        ("finished = true", "", "page 1: task 1: when: must not be empty"),
        ("step = 3", "stpe = 3", "page 1: task 1: show: there is no key stpe"),
        ("step = 3", "slope = 3", "page 1: task 1: show: slope: 3 is not among"),
        ("step = 3", 'edit = { name = "a", values = { b = 1 } }', "page 1: task 1: show: edit: na"),
        ("show = { step = 3 }", "", "page 1: task 1: the key show is missing"),
        ('hint = "Look"', "", "page 1: task 2: the key hint is missing"),
        ("# blanks", CHOICES, "page 1: task 2: the keys answer and choices do not go together"),
        ("# blanks", 'slips = [[[1, 2], "No"]]', "page 1: task 2: slips: each must have one"),
        ("# blanks", "point = [1]", "page 1: task 2: point: must have one number for each"),
        ("# blanks", 'link = { page = "large" }', "page 1: task 2: link: the key words is missing"),
        (CHOICES, "", "page 1: task 3: needs the key when or answer or choices"),
        ("choices", "choises", "page 1: task 3: there is no key choises"),
        (', "Right"', "", "page 1: task 3: choice 1: must have 3 items, not 2"),
        ('"Yes", true', '"Yes", "true"', "page 1: task 3: choice 1: item 2: must be true or false"),
        ('"Yes", true', '"Yes", false', "page 1: task 3: choices: none is right"),
        (ROWS, f"{ROWS}\npiont = [1, 2]", "problems: strip: there is no key piont"),
        (ROWS, f"{ROWS}\npoint = [1]", "problems: strip: point: The point and the rows must"),
        (ROWS, f'{ROWS}\nrule = "mine"', "problems: strip: rule: must be 'paper' or"),
        (ROWS, f"{ROWS}\npolygon = 5", "problems: strip: the keys rows and polygon do not go"),
        (ROWS, "point = [1, 2]", "problems: strip: needs the key rows or solid or polygon"),
        (ROWS, 'solid = "Ball"', "problems: strip: solid: must be 'Tetrahedron' or"),
        (ROWS, "polygon = 2", "problems: strip: polygon: must be from 3 to 200, not 2"),
        ("y <= 2", "y <=", "problems: strip: rows: line 2"),
    ],
)
def test_a_fault_is_named_with_its_place(read, old, new, said):
    with pytest.raises(ValueError, match=f"^{re.escape(f'8.toml: {said}')}"):
        read(old, new)


@pytest.mark.parametrize(
    ("more", "said"),
    [("", "the key caption is missing"), ('caption = "A"\npiont = [0]', "there is no key piont")],
)
def test_the_gallery_is_checked_too(monkeypatch, more, said):
    monkeypatch.setattr(gallery, "asset", lambda name: f"[Strip]\n{ROWS}\n{more}")
    with pytest.raises(ValueError, match=rf"^gallery\.toml: Strip: {said}"):
        gallery.gallery.__wrapped__()


@pytest.mark.parametrize(("name", "record"), [("CONDITIONS", Conditions), ("COMMANDS", Commands)])
def test_a_file_may_name_just_what_the_stage_knows(name, record):
    [table] = re.findall(rf"(?ms)const {name} = \{{$(.*?)^\}};", asset("stage/lessons/goals.js"))
    assert set(re.findall(r"(?m)^  (?:async )?(\w+)[:(,]", table)) == set(record.__annotations__)


def test_no_two_tasks_share_an_id_and_none_that_was_released_is_lost():
    every_page = [page for lesson in lessons.lessons() for page in lesson.pages]
    ids = [task.id for page in every_page for task in page.tasks]
    table = asset("stage/lessons/positions.js").partition("const IDS =")[2].partition(";")[0]
    released = re.findall('"(.+?)"', table)
    assert len(set(ids)) == len(ids)
    assert len(released) == 40 and set(released) <= set(ids)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Words", "{z[9]}", "page 1: its problem has no field {z[9]}"),
        ("Words", "{d[3]}", "page 1: its problem has no field {d[3]}"),
        ('"Walk"', '"{answr}"', "page 1: task 1: its problem has no field {answr}"),
        ('"distance"', '"answer"', "page 1: task 2: labels: the answer has 2 numbers"),
    ],
)
def test_a_wrong_field_is_named_with_its_place(read, monkeypatch, old, new, said):
    lesson = read(old, new)
    monkeypatch.setattr(lessons, "lessons", lambda: [lesson])
    with pytest.raises(ValueError, match=f"^{re.escape(f'8.toml: {said}')}"):
        pages.page_data.__wrapped__(lessons.Place(0, 0))
