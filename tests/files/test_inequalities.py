import numpy as np
import pytest

from polyproj.editor.row_text import format_row
from polyproj.files.report import Report
from polyproj.files.typed.inequalities import read_typed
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
    assert rows_of(read(text)) == rows


def test_names_and_strict_signs():
    problem = read("wood: x < 1\ny <= 2\nx + y <= 2 (iron ore)\nx >= 0 ... (4)")
    assert (problem.names, problem.variables) == (("wood", "", "iron ore", ""), None)
    assert "boundary is included: line 1" in notes_of(problem)


def test_a_file_may_have_a_title_but_a_named_row_is_none():
    problem = read("\nExercise 3\nx <= 1")
    assert rows_of(problem) == [[1, 1]]
    assert problem.warnings[0].startswith("Not read: 'Exercise 3'.")
    with pytest.raises(ValueError, match="line 1: there is no <="):
        read("wood: x + 2y 4\nx <= 1")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("x + y", "there is no <=, >= or ="),
        ("x <=", "a number or a variable is missing"),
        ("x << 1", "'<<' is not one of"),
        ("x <> 1", "X would not be convex"),
        ("x <= 1 or y <= 1", "X would not be convex"),
        ("y <= x {x > 1, y > 2}", 'a comma means "or"'),
        ("x + y <= 1 1/2", "mixed number"),
        ("2E+3F <= 12", "an exponent or a variable"),
        ("xy <= 1", "not linear"),
        ("x >= inf", "beyond infinity"),
        ("x + 2y ≤ 10 3", "a sign is missing before '3'"),
        ("x + ... + y <= 1", "write out every term"),
        (r"\sum_i y_i \le 1", "write out every term"),
        (" + ".join(f"|a{j}|" for j in range(500)) + " <= 1", "500 absolute values"),
        ("a1, ..., a999999999 >= 0", "longer than the limit"),
        ("x*y <= 1", "multiplies variables"),
        ("1/x <= 1", "divides by a variable"),
        ("x^2 <= 1", "not linear"),
        ("x/0 <= 1", "divides by zero"),
        ("2(x + 1 <= 1", "a bracket is not closed"),
        ("x 2 <= 1", "a sign is missing before '2'"),
        ("x1 <= 1", "x1 is mixed with x"),
        ("x >= 0,2y >= 0", "may hold a decimal or end one inequality"),
        ("y(2) <= 1", "may begin an index or a product"),
        ("|x| >= 1", "X is not convex"),
        ("|x + y <= 1", "a bracket is not closed"),
        (r"2\frac{1}{2}x \le 1", "a factor or a whole part"),
        ("x + y ? 1", "save the file as UTF-8"),
        ("x <= 1e999999999", "out of range"),
        ("x <= 1e300 * 1e300", "too large"),
        ("(" * 999 + "x" + ")" * 999 + " <= 1", "nested too deeply"),
        ("x <= __import__('os').getpid()", "is not expected here"),
    ],
)
def test_a_mistake_names_its_line_and_cause(line, cause):
    with pytest.raises(ValueError, match=r"^line 3: ") as error:
        read_typed(f"x <= 1\n\n{line}", Report())
    assert cause in str(error.value)


def test_rows_are_written_as_people_would():
    assert format_row([1, -2], 4, ["x1", "x2"]) == "x1 - 2x2 <= 4"
    assert format_row([-1 / 3, -2], -0.5, ["x", "e"]) == "1/3 x + 2 e >= 1/2"
    assert format_row([0, 3], 0, ["oats", "milk"]) == "3 milk <= 0"


@pytest.mark.parametrize("seed", range(40))
def test_text_gives_back_the_same_rows(seed):
    random = np.random.default_rng(seed)
    shape = random.integers(1, 7), random.integers(2, 7)
    simple = random.integers(-2, 3, shape) / random.integers(1, 4, shape)
    wild = random.standard_normal(shape) * 10.0 ** random.integers(-300, 300, shape)
    rows = np.where(random.random(shape) < 0.8, simple, wild)
    rows[0, -2] = 1
    names = [f"x{j}" for j in range(1, shape[1])]
    text = "\n".join(format_row(a, b, names) for *a, b in rows.tolist())
    assert rows_of(read(text)) == rows.tolist()
