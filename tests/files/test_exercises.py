"""Whole exercises: each gives its rows, its point, its unread words and its doubts."""

import tracemalloc
from pathlib import Path
from typing import NamedTuple

import pytest

from polyproj.files.report import Report
from polyproj.files.typed.system import read_system
from tests.files.reading import notes_of, read, rows_of, unread_in, warnings_of


class Exercise(NamedTuple):
    name: str
    rows: str
    point: list[float]
    unread: list[str]
    doubts: list[str]
    text: str


def parsed(entry):
    answer, *lines = entry.splitlines()
    name, rest = answer.split(" | ", 1)
    rows, point = rest.rsplit(" |", 1)
    said = {"unread": [], "doubt": []}
    while (key := lines[0].partition(": ")[0]) in said:
        said[key] += lines.pop(0).removeprefix(f"{key}: ").split(" ¦ ")
    return Exercise(name, rows, [*map(float, point.split())], *said.values(), "\n".join(lines))


_, *ENTRIES = Path(__file__).with_name("exercises.txt").read_text("utf-8").split("\n== ")
EXERCISES = [*map(parsed, ENTRIES)]


@pytest.mark.parametrize("exercise", EXERCISES, ids=lambda exercise: exercise.name)
def test_an_exercise_has_its_reading(exercise):
    problem = read(exercise.text)
    assert sorted(rows_of(problem)) == sorted(rows_of(read(exercise.rows)))
    assert ([] if problem.point is None else problem.point.tolist()) == exercise.point
    assert unread_in(exercise.text) == exercise.unread
    doubts = problem.warnings[bool(exercise.unread) :]
    assert all(any(phrase in doubt for phrase in exercise.doubts) for doubt in doubts)
    assert all(phrase in " ".join(doubts) for phrase in exercise.doubts)


ROW = "\nx + y <= 1"


@pytest.mark.parametrize(
    ("text", "point", "said"),
    [
        ("min x^2 + 2xy + y^2" + ROW, None, "set aside as not strictly convex"),
        ("min x^2 - y^2" + ROW, None, "Not read: 'min x^2 - y^2'"),
        ("min (x-2)^2" + ROW, None, "Not read: 'min (x-2)^2'"),
        ("max (x-2)^2 + y^2" + ROW, None, "Not read: 'max (x-2)^2 + y^2'"),
        ("min ‖x - p‖" + ROW, None, "Not read: 'min ‖x - p‖'"),
        ("min x2 + y2 - 4x" + ROW, None, "Not read: 'min x2 + y2 - 4x'"),
        ("求 z=(x-1)²+(y-2)² 的最大值" + ROW, [1, 2], "may be a greatest"),
        ("min\n1\n2‖x − (4, 1)‖2\n2" + ROW, [4, 1], "Not read: 'min', '1', '2'"),
        ("From (4, 4) or from (5, 1)" + ROW, [4, 4], "'(5, 1)' in line 1 is meant"),
        ("max 3x + y, from (0, 1)" + ROW, [0, 1], "Not read: 'max 3x + y'"),
        ("Project (4, 4, 1, 1)" + ROW, None, "A point here has 2 plain numbers"),
        (r"Project (\sqrt{2}, 1)" + ROW, None, "A point here has 2 plain numbers"),
        ("Project (sqrt(2), pi)" + ROW, None, "(sqrt(2), pi)"),
        ("x dans [3, 4]" + ROW, [3, 4], "Not read: 'dans'"),
        ("Punkt 6, 5" + ROW, None, "Not read: 'Punkt 6, 5'"),
        ("Punkt 6, 5: x + y <= 1", None, "Not read: 'Punkt 6, 5'"),
        ("## Project (6, 5)" + ROW, None, "skipped as a comment"),
        ("Point: x = 6, y = 5" + ROW, [6, 5], "may be equalities"),
        ("x = 6\ny = 5" + ROW, None, "may be part of the point"),
        ("Project (1, 2) onto 2b + a <= 4", [1, 2], "may be in another order"),
        ("Project (1, 2) onto x + y <= 1 in the first quadrant", [1, 2], "'first quadrant'"),
        ("x + y <= 1 (x, y positifs)", None, "(x, y positifs)"),
        ("Trovare il massimo di z = 6x + 7y" + ROW, None, "may be an objective"),
        ("Alle Variablen sind nichtnegativ." + ROW, None, "sind nichtnegativ"),
        ("Sketch, in the first quadrant, the region" + ROW, None, "first quadrant"),
        ("Tracer la région, les inconnues étant positives :" + ROW, None, "étant positives"),
        ("min |x-6| + |y-5|" + ROW, None, "Not read: 'min |x-6| + |y-5|'"),
        ("The costs are c = (3, 2)" + ROW, [3, 2], "may be the costs"),
        ("Show that x*=(0,1) solves\nmin x^2 + (y-5)^2" + ROW, [0, 5], "'(0,1)' in line 1"),
        ("min (x-3)\n2 + y^2\nx + y <= 1\nGood luck", [3, 0], "'Good luck'"),
        ("1,5x + 2y <= 4.000", None, "may be 4000"),
        ("(1)x + y <= 4\n(2)x - y <= 1", None, "'(2)' in line 2 was read as a label"),
    ],
)
def test_a_warning_names_its_cause(text, point, said):
    problem = read(text)
    assert said in warnings_of(problem)
    assert point == (None if problem.point is None else problem.point.tolist())


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("p = (3,-2, 5), x + y + z <= 2", [3, -2, 5]),
        ("p = (3,2, 5), x + y + z <= 2", [3, 2, 5]),
        ("p = (3,2, 5), x + y <= 2", [3.2, 5]),
        ("Project (4,\n1) onto x + y <= 3", [4, 1]),
        ("In R^4, project (1, 2, 3, 4) onto x1 + x3 <= 1", [1, 2, 3, 4]),
        ("Project (a, b, c) = (1, 2, 3) onto a + b <= 1", [1, 2, 3]),
        ("Project (3, 3) onto |x| + |y| <= 2.", [3, 3]),
        ("Flour: 2x + y <= 20. Oven: x + 3y <= 30. Project (12, 10).", [12, 10]),
        ("Find the point nearest to p = 1/2 with x >= 2.", [0.5]),
    ],
)
def test_the_point_is_read_with_no_warning(text, point):
    problem = read(text)
    assert (problem.point.tolist(), problem.warnings) == (point, ())


def test_letters_out_of_alphabetical_order_are_a_doubt():
    assert "another order" in warnings_of(read("p = (1, 2, 3, 4)\nw + x + y + z <= 1"))


def test_the_dashes_of_a_list_are_no_minus_signs():
    problem = read("p = (2, 3)\n- x + y <= 2\n- y >= 0")
    assert rows_of(problem) == [[1, 1, 2], [0, -1, 0]] and "bullet" in warnings_of(problem)
    assert "read as a minus" in warnings_of(read("Project (2, 3) onto\n- x + y <= 2"))
    assert read("x + y <= 3\n- x + y <= 2").warnings == ()


@pytest.mark.parametrize("text", ["p = [6, 5]", "Точка — (6; 5)", "(y, x) = (5, 6)", "(6, 5)"])
def test_a_note_says_where_the_point_is_from(text):
    problem = read(text + ROW)
    assert (problem.point.tolist(), problem.warnings) == ([6, 5], ())
    assert "The point is from '(" in notes_of(problem)


def test_a_system_has_its_point_by_name():
    system = read_system("min (x-1)^2 + (y-2)^2 + z^2" + ROW, Report())
    assert (system.variables, system.point) == (["x", "y", "z"], {"x": 1, "y": 2, "z": 0})


@pytest.mark.parametrize("row", ["(2,5)x + y <= 3", "x <= (3,5)", "x = 1, y = 2", "x ∈ (0, 5)"])
def test_a_row_alone_has_no_point_and_no_doubt(row):
    report = Report()
    assert (read_system(row, report, ["x", "y"]).point, report.warnings) == (None, [])


def test_lines_keep_their_numbers_below_a_matrix():
    text = "A = \\begin{pmatrix}\n1 & 2 \\\\\n3 & 4\n\\end{pmatrix}, b = (1, 2)\nx1 <="
    with pytest.raises(ValueError, match=r"^line 5: "):
        read(text)
    with pytest.raises(ValueError, match="a side for each row"):
        read(text.replace("(1, 2)", "(1, 2, 3)"))


def test_a_very_long_name_is_refused_in_little_memory():
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match="is longer than the limit"):
            read("x <= 1\n" + "a" * 10**6 + " <= 1")
        assert tracemalloc.get_traced_memory()[1] < 2 * 10**7
    finally:
        tracemalloc.stop()
