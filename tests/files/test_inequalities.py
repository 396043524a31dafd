import numpy as np
import pytest

from polyproj.files.reader import read_written
from polyproj.files.typed.inequalities import format_inequalities
from tests.files.reading import notes_of, read, rows_of


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("x + 2y <= 4", [[1, 2, 4]]),
        ("3x1 - x2 ≥ 1/2", [[-3, 1, -0.5]]),
        ("y = 2x", [[-2, 1, 0], [2, -1, 0]]),
        ("0 <= z <= 1", [[0, 0, -1, 0], [0, 0, 1, 1]]),
        ("2 X − 3·Y =< 1e2", [[2, -3, 100]]),
        ("x₁ + x_2 + x_{3} ⩽ 1,5", [[1, 1, 1, 1.5]]),
        ("3(x - y)/2 + 1 <= x", [[0.5, -1.5, -1]]),
        ("1/2x + ¼y <= -(-1)", [[0.5, 0.25, 1]]),
        ("0.1x + 0.2x <= 1", [[0.3, 1]]),
        ("x, y >= 0", [[-1, 0, 0], [0, -1, 0]]),
        ("0 <= x <= 1", [[-1, 0], [1, 1]]),
        ("2 x <= 4", [[2, 4]]),
        ("1,5x + y <= 2,5", [[1.5, 1, 2.5]]),
        ("# a box\r\n\r\nx <= 1; # right\r\ny <= 2, % top", [[1, 0, 1], [0, 1, 2]]),
    ],
)
def test_inequalities_as_people_write_them(text, rows):
    assert rows_of(read_written(text, 0)) == rows
    assert rows_of(read(text)) == rows


def test_names_dimension_and_strict_signs():
    problem = read_written("wood: x < 1\ny <= 2", 3)
    assert rows_of(problem) == [[1, 0, 0, 1], [0, 1, 0, 2]]
    assert problem.names == ("wood", "")
    assert "boundary is included: line 1" in notes_of(problem)
    assert read_written("", 2).A.shape == (0, 2)


def test_a_file_may_have_a_title_but_a_named_row_is_none():
    problem = read("\nExercise 3\nx <= 1")
    assert rows_of(problem) == [[1, 1]]
    assert "Skipped as a title: line 2" in notes_of(problem)
    with pytest.raises(ValueError, match="line 1: there is no <="):
        read("wood: x + 2y 4\nx <= 1")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x + y", "there is no <=, >= or ="),
        ("x <=", "a number or a variable is missing"),
        ("x <> 1", "'<>' is not one of"),
        ("x*y <= 1", "multiplies variables"),
        ("1/x <= 1", "divides by a variable"),
        ("x^2 <= 1", "not linear"),
        ("x/0 <= 1", "divides by zero"),
        ("2(x + 1 <= 1", "a bracket is not closed"),
        ("x 2 <= 1", "a sign is missing before '2'"),
        ("t <= 1", "'t' is not a variable"),
        ("x1 <= 1", "x1 is mixed with x"),
        ("x <= 1,200", "1,200 is ambiguous"),
        ("0 <= x, y <= 1", "one inequality a line"),
        ("x >= 0,2y >= 0", "may hold a decimal or end one inequality"),
        ("y(2) <= 1", "may begin an index or a product"),
        ("|x| >= 1", "X is not convex"),
        ("|x + y <= 1", "a bracket is not closed"),
        (r"2\frac{1}{2}x \le 1", "a factor or a whole part"),
        ("x + y ? 1", "save the file as UTF-8"),
        ("2. x + y <= 3", "'2.' may be a label or a factor"),
        ("(2) x + y <= 3", "'(2)' may be a label or a factor"),
        ("x + y <= 3   (2)", "'(2)' may be a label or a factor"),
        ("x <= 1e999999999", "out of range"),
        ("x <= 1e300 * 1e300", "too large"),
        ("(" * 999 + "x" + ")" * 999 + " <= 1", "nested too deeply"),
        ("x <= __import__('os').getpid()", "is not expected here"),
    ],
)
def test_a_mistake_names_its_line_and_cause(line, cause):
    with pytest.raises(ValueError, match=r"^line 3: ") as error:
        read_written(f"x <= 1\n\n{line}", 0)
    assert cause in str(error.value)


def test_rows_are_written_as_people_would():
    A, b = [[1, -2], [-1, 0], [1 / 3, 1], [-1 / 3, -1]], [4, 0, 0.5, -0.5]
    assert format_inequalities(A, b) == "x1 - 2x2 <= 4\nx1 >= 0\n1/3 x1 + x2 = 1/2"


@pytest.mark.parametrize("seed", range(40))
def test_text_gives_back_the_same_rows(seed):
    random = np.random.default_rng(seed)
    shape = random.integers(1, 7), random.integers(2, 7)
    simple = random.integers(-2, 3, shape) / random.integers(1, 4, shape)
    wild = random.standard_normal(shape) * 10.0 ** random.integers(-300, 300, shape)
    rows = np.where(random.random(shape) < 0.8, simple, wild)
    rows = np.vstack([rows, -rows[-1]])
    text = format_inequalities(rows[:, :-1], rows[:, -1])
    assert rows_of(read_written(text, 0)) == rows.tolist()
