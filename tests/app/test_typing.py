"""Rows and the point, typed into the editor."""

from dataclasses import replace
from itertools import count

import pytest

from polyproj.editor import Editor, Version
from polyproj.editor.written import row_texts, type_rows
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.gallery import gallery

VERTEX = ["x1 + x2 >= 3", "-x1 + x2 <= -1", "x1 <= 6"]
NUMBERS = count(1)


@pytest.fixture
def editor():
    return Editor(Version.of_example("Vertex"))


def typed(editor, row, *texts):
    """One visit to a line. Returns the last reply."""
    gesture = next(NUMBERS)
    for text in texts:
        action = {"name": "type_rows", "values": {"row": row, "text": text}, "gesture": gesture}
        editor.receive({"id": next(NUMBERS), "actions": [action]})
    return editor.replies[-1]


def texts(editor):
    return editor.shown()["texts"]


def test_all_keys_of_a_visit_are_one_edit_and_a_mistake_takes_them_back(editor):
    reply = typed(editor, 2, "x1 <= 1", "x1 <= 12", "1 <= x1 <= 12")
    assert (texts(editor), reply["rows"]) == ([*VERTEX[:2], "x1 >= 1", "x1 <= 12"], [2, 3])
    before = editor.sketch
    reply = typed(editor, 0, "x2 <= x1", "x2 <= x1^2")
    assert (reply["error"], editor.sketch, len(editor.past)) == ("'^' is not linear.", before, 1)


@pytest.mark.parametrize(
    ("row", "text", "result"),
    [
        (2, "x <= 5", ["x + y >= 3", "-x + y <= -1", "x <= 5"]),
        (2, "", VERTEX[:2]),
        (None, "oats <= 5", ["oats + x2 >= 3", "-oats + x2 <= -1", "oats <= 6", "oats <= 5"]),
        (None, "x1 >= 0\nx2 >= 0", [*VERTEX, "x1 >= 0", "x2 >= 0"]),
        (0, "s + t <= 4\ns, t >= 0", ["s + t <= 4", "s >= 0", "t >= 0"]),
        (0, "1 2 4\n3 1 6", ["x1 + 2x2 <= 4", "3x1 + x2 <= 6"]),
    ],
)
def test_a_text_takes_its_place(editor, row, text, result):
    assert typed(editor, row, text)["error"] == ""
    assert texts(editor) == result


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("hello there", "such as x + 2y <= 4; not read: 'hello there'"),
        ("2x + 3", "There is no <=, >= or ="),
        ("a + b + c + d + f + g + h <= 1", "7 variables"),
        ("x7 <= 1", "7 variables"),
        ("x <= 1e99", "The stage draws zero and numbers"),
        ("x <= 1\ny <=", "Line 2: a number or a variable is missing"),
    ],
)
def test_a_mistake_changes_nothing(editor, text, cause):
    assert cause in typed(editor, 0, text)["error"]
    assert (texts(editor), editor.error, editor.now.example) == (VERTEX, "", "Vertex")


def test_a_third_variable_comes_and_goes_with_its_row(editor):
    typed(editor, 2, "x + y <= 6")
    assert "a mistyped variable" in typed(editor, None, "x + t <= 1")["doubts"][0]
    assert (editor.sketch.variables, editor.sketch.point) == (("x", "y", "t"), (0, 0, 0))
    typed(editor, 3, "x <= 1")
    assert editor.sketch.variables == ("x", "y")


def test_the_users_names_are_on_the_rows_the_axes_and_the_answer(editor):
    typed(editor, 0, "2 oats + milk >= 5\noats <= 4")
    for words in (
        "\\u22122 oats \\u2212 milk \\u2264",
        '"axes":["oats","milk"]',
        "oats = 2",
        "milk = 1",
    ):
        assert words in editor.scene


@pytest.mark.parametrize(
    "names", [("Oats (kg)", "Milk"), ("x[1]", "x[2]"), ("max", "2nd"), ("y", "x"), ("A", "a b")]
)
def test_a_row_with_a_files_names_can_be_typed_back(names):
    sketch = replace(
        Sketch.of([[2, -1 / 3], [1, 1]], [5, 1], [0, 0], ["a < b", ""]), variables=names
    )
    assert type_rows(sketch, 0, row_texts(sketch)[0]).sketch == sketch


@pytest.mark.parametrize("name", gallery())
def test_each_row_of_the_gallery_is_read_back_as_it_is_shown(name):
    sketch = gallery()[name].sketch
    for row, text in enumerate(row_texts(sketch)):
        assert type_rows(sketch, row, text).sketch == sketch


@pytest.mark.parametrize("line", [0, 2, None, "p"])
@pytest.mark.parametrize(
    "text", ["min (x-5)^2 + (y-4)^2\nx + 2y <= 7", "Project p = (5, 4) onto x + 2y <= 7"]
)
def test_an_exercise_replaces_the_problem_on_any_line_and_undo_brings_it_back(editor, line, text):
    typed(editor, 0, "a + b <= 9")
    before = editor.sketch
    if line == "p":
        editor.receive({"id": 0, "actions": [{"name": "type_point", "values": {"text": text}}]})
    else:
        typed(editor, line, text)
    assert (texts(editor), editor.sketch.point) == (["x + 2y <= 7"], (5, 4))
    editor.receive({"id": -1, "actions": [{"name": "undo"}]})
    assert editor.sketch == before


def test_a_sixth_variable_comes_and_goes_with_its_row(editor):
    typed(editor, None, "x5 <= 1")
    typed(editor, None, "x6 <= 1")
    assert editor.sketch.dimension == 6
    typed(editor, 4, "x1 <= 1")
    assert editor.sketch.dimension == 5
    assert "High dimensions" in typed(editor, None, "x7 <= 1")["error"]
