"""An exercise on the stage: used at once if all of it was read, and else shown first."""

from base64 import b64encode
from itertools import count

import pytest

from polyproj.editor import Editor, Version
from polyproj.files.typed import expressions
from tests.files.reading import read, rows_of
from tests.files.test_exercises import EXERCISES

VERTEX = ["x1 + x2 >= 3", "-x1 + x2 <= -1", "x1 <= 6"]
FARTHEST = "Find the point farthest from (1, 2).\nwood: c + 2t <= 8\nc >= 0"
NUMBERS = count(1)


@pytest.fixture
def editor():
    editor = Editor(Version.of_example("Vertex"))
    act(editor, "type_point", text="7, 9")
    return editor


def act(editor, name, /, gesture=None, **values):
    action = {"name": name, "values": values, "gesture": gesture or next(NUMBERS)}
    editor.receive({"id": next(NUMBERS), "actions": [action]})
    return editor.replies[-1] if editor.replies else None


def use(editor, reading, **changes):
    values = {"text": reading["point"], "rows": reading["rows"], "variables": reading["variables"]}
    return act(editor, "type_reading", **values | {"merge": False} | changes)


def problem_of(editor):
    return editor.shown()["texts"], editor.sketch.point


@pytest.mark.parametrize("exercise", EXERCISES, ids=lambda exercise: exercise.name)
def test_the_stage_asks_exactly_when_words_are_unread_and_then_has_the_files_problem(exercise):
    editor = Editor(Version.of_example("Vertex"))
    reply = act(editor, "type_rows", row=0, text=exercise.text + "\n#")
    assert bool(reply["reading"]) == bool(exercise.unread)
    if reply["reading"]:
        assert problem_of(editor) == (VERTEX, (0, 0))
        assert use(editor, reply["reading"])["error"] == ""
    problem = read(exercise.text)
    assert rows_of(editor.sketch.to_problem()) == rows_of(problem)
    assert list(editor.sketch.point) == (exercise.point or [0] * problem.A.shape[1])


def test_the_origin_on_one_line_replaces_the_rows_and_the_point(editor):
    act(editor, "type_rows", row=None, text="Nearest to the origin: x + y >= 2")
    assert problem_of(editor) == (["x + y >= 2"], (0, 0))


def test_without_a_point_p_is_the_origin_and_plain_rows_keep_p(editor):
    act(editor, "type_rows", row=None, text="x1 >= 0")
    assert problem_of(editor) == ([*VERTEX, "x1 >= 0"], (7, 9))
    use(editor, act(editor, "type_rows", row=None, text="max x + y, x + y <= 3")["reading"])
    assert problem_of(editor) == (["x + y <= 3"], (0, 0))


@pytest.mark.parametrize("edit", [{"row": 1}, {"row": None}, {}])
def test_a_reading_changes_nothing_until_it_is_used(editor, edit):
    name = "type_rows" if edit else "type_point"
    reading = act(editor, name, text=FARTHEST, **edit)["reading"]
    assert problem_of(editor) == (VERTEX, (7, 9))
    assert ("unread", "farthest") in reading["spans"]
    assert (reading["point"], reading["rows"]) == (
        "1, 2",
        [("wood", "c + 2t <= 8"), ("", "c >= 0")],
    )
    use(editor, reading)
    assert problem_of(editor) == (["c + 2t <= 8", "c >= 0"], (1, 2))
    assert editor.sketch.rows[0].name == "wood"
    act(editor, "undo")
    assert problem_of(editor) == (VERTEX, (7, 9))


def test_the_student_corrects_the_reading(editor):
    reading = act(editor, "type_rows", row=0, text=FARTHEST)["reading"]
    for change, cause in [
        ({"rows": [["", "c >= 0"], ["", "t <="]]}, "Row 2: a number or a variable is missing."),
        ({"rows": [["", "c >= 0 hours"]]}, "Row 1: not read: 'hours'."),
        ({"rows": [["", ""]]}, "There is no inequality"),
        ({"text": "1, 2, 3"}, "The point: 3 coordinates given"),
    ]:
        assert use(editor, reading, **change)["error"].startswith(cause)
        assert problem_of(editor) == (VERTEX, (7, 9))
    use(editor, reading, text="5, 1/2", rows=[["", ""], ["", "0 <= t <= c"]])
    assert problem_of(editor) == (["t >= 0", "-c + t <= 0"], (5, 0.5))


def test_it_is_merged_only_if_the_student_asks(editor):
    reading = act(editor, "type_rows", row=0, text="Also keep x2 <= 4, near (1, 1)")["reading"]
    use(editor, reading, merge=True)
    assert problem_of(editor) == ([*VERTEX, "x2 <= 4"], (7, 9))


def test_a_word_that_is_keyed_in_beside_a_row_is_a_doubt_on_its_line(editor):
    reply = act(editor, "type_rows", row=2, text="x1 <= 5 hours", keyed=True)
    assert (reply["reading"], reply["doubts"]) == (None, ["Not read: 'hours'."])
    assert problem_of(editor) == ([*VERTEX[:2], "x1 <= 5"], (7, 9))


def test_keys_that_become_an_exercise_take_back_what_they_did(editor):
    act(editor, "type_rows", gesture=-1, row=2, text="x1 <= 5", keyed=True)
    reply = act(editor, "type_rows", gesture=-1, row=2, text="x1 <= 5 near (1, 1)", keyed=True)
    assert reply["reading"] and problem_of(editor) == (VERTEX, (7, 9))


def opened(editor, name, text):
    return act(editor, "open_file", name=name, base64=b64encode(text.encode()).decode())


@pytest.mark.parametrize(
    ("text", "unread"),
    [(FARTHEST, "farthest"), ("H = [2 0; 0 2];\nA = [1 2]; b = [4];", "H = [2 0; 0 2];")],
)
def test_a_file_with_unread_words_is_shown_first(editor, text, unread):
    assert ("unread", unread) in opened(editor, "hw.txt", text)["reading"]["spans"]
    assert problem_of(editor) == (VERTEX, (7, 9))


def test_a_file_without_a_point_says_so_first(editor):
    opened(editor, "rows.csv", "x1,x2,b\n1,2,3")
    assert editor.remark.startswith("The file has no point, so p is the origin. Saving as CSV")


@pytest.mark.parametrize("is_file", [False, True])
def test_rows_are_counted_before_they_are_made(editor, monkeypatch, is_file):
    made, plus = [], expressions._plus
    monkeypatch.setattr(expressions, "_plus", lambda *terms: made.append(1) or plus(*terms))
    row = " + ".join(f"|x1 - {k}x2|" for k in range(12)) + " <= 9\n"
    reply = (
        opened(editor, "a.txt", 20 * row)
        if is_file
        else act(editor, "type_rows", row=0, text=20 * row)
    )
    assert "The stage takes up to" in reply["error"] and len(made) < 5
