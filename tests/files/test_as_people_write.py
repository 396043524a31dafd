"""One problem in many hands: each is read rightly, and with no needless warning."""

import re

import numpy as np
import pytest
import scipy.sparse as sp

from polyproj.editor.reading import Unconfirmed
from polyproj.editor.written import type_reading, type_rows
from polyproj.geometry.sketch import Sketch
from tests.files.reading import read, rows_of, unread_in
from tests.files.samples import FILES, mat, npz, xlsx
from tests.files.test_tables import SAVED

PAIR = [[2, 3, 12], [5, 1, 10]]
MIXED = [[2, 3, 12], [-5, -1, -10]]
CORNER = [[2, 3, 12], [-1, 0, 0], [0, -1, 0]]
DIAMOND = [[1, 1, 2], [-1, 1, 2], [1, -1, 2], [-1, -1, 2]]
A, B = [[2, 3], [5, 1]], [12, 10]
SET_ASIDE = re.compile(r"5\S+ \+ 10|y = 3x1|max x|f = \[|wood and iron|a;b|name: f")

WRITTEN = [
    ("2*x(1) + 3*x(2) <= 12\n5*x(1) + x(2) <= 10;", PAIR),
    ("2*x[1] + 3*x[2] <= 12\n5*x[1] + x[2] <= 10", PAIR),
    ("2*x[0] + 3*x[1] <= 12\n5*x[0] + x[1] <= 10", PAIR),
    ("2x₁ + 3x₂ ≤ 12; 5x₁ + x₂ ≤ 10.", PAIR),
    ("2х1 + 3х2 ≤ 12\n5Х1 + х2 ≤ 10", PAIR),
    ("2х + 3у не более 12\n5х + у не менее 10", MIXED),
    ("2x + 3y is at most 12 and 5x + y is greater than or equal to 10", MIXED),
    ("1) 2x + 3y <= 12\n2) 5x + y <= 10", PAIR),
    ("{ 2x + 3y <= 12\n{ 5x + y <= 10", PAIR),
    ("• 2x + 3y <= 12\n• 5x + y <= 10", PAIR),
    (r"$2x_1 + 3 \cdot x_{2} \leqslant 12$, $5x_1 + x_2 \geq 10$", MIXED),
    (r"\[ \frac{4}{2}x + \left(3y\right) \le 12 \quad 5x + y \le \frac{20}{2} \]", PAIR),
    ("\\begin{cases}\n2x + 3y &\\le 12, \\\\\n5x + y &\\ge 10.\n\\end{cases}", MIXED),
    (
        "\\begin{aligned}\n\\max \\quad & 5x_1 + 10x_2 \\\\\n\\text{s.t.} \\quad & 2x_1 + 3x_2 "
        "\\leq 12 \\\\\n& x_1, x_2 \\geq 0\n\\end{aligned}",
        CORNER,
    ),
    ("2x + 3y <= 12\nx >= 0, y >= 0", CORNER),
    ("2x1+3x2<=12,x1>=0,x2>=0", CORNER),
    ("2x + 3y <= 12, x, y >= 0", CORNER),
    ("maximize 5x + 10y\nsubject to\n2x + 3y <= 12\nx, y >= 0", CORNER),
    ("Maximize: z = 5x + 10y\nSubject to: 2x + 3y <= 12\nx, y >= 0", CORNER),
    (
        "Exercise 3\nSolve this\nMinimise\nP = 5x + 10y\ns.t. 2x + 3y <= 12\nx, y non-negative",
        CORNER,
    ),
    ("max Z = 5x1 + 10x2 s.t. 2x1 + 3x2 <= 12, x1, x2 >= 0\nx1, x2 integer", CORNER),
    ("Objective: z = 5x + 10y\nConstraints:\n2x + 3y <= 12\nwhere x >= 0 and y >= 0", CORNER),
    ("min (x - 7)^2 + (y - 6)^2\nsuch that 2x + 3y <= 12\n5x + y <= 10\nx, y free", PAIR),
    ("F(x) = 5х1 + 10х2 → max\nпри ограничениях:\n2х1 + 3х2 ≤ 12\nх1 ≥ 0, х2 ≥ 0", CORNER),
    ("z = 5x + 10y -> min\n2x + 3y <= 12\nx, y >= 0", CORNER),
    ("max: 2x + 3y <= 12\nwood and iron: 5x + y <= 10", PAIR),
    ("a;b: x <= 1\nmax: x = 2y", [[1, 0, 1], [1, -2, 0], [-1, 2, 0]]),
    ("y = 3x1 + x2 -> max\nx1 <= 1", [[1, 0, 1]]),
    ("max x + y\nx <= 1", [[1, 0, 1]]),
    ("|x| + |y| <= 2", DIAMOND),
    ("2 >= abs(x) + \\lvert y \\rvert", DIAMOND),
    ("2|x - 1| <= y", [[2, -1, 2], [-2, -1, -2]]),
    ("A = [2 3; 5 1]; b = [12; 10]", PAIR),
    ("clear; clc\n% mine\nf = [-5 -10];\nA = [2, 3\n     5, 1];\nb = [12 ...\n 10]';", PAIR),
    ("A = [2 5; 3 1]';\nb = [12 10];", PAIR),
    ("A =\n\n   2   3\n   5   1\n\nb =\n\n   12\n   10\n", PAIR),
    ("import numpy as np\nA = np.array([[2, 3],\n  [5, 1]])\nb = np.array([12,\n 10])", PAIR),
    ("A_ub = [[2, 3]]\nb_ub = [12]\nbounds = (0, None)", CORNER),
    ("[[2, 3, 12], [5, 1, 10]]", PAIR),
    ("```python\nA = [[2, 3], [5, 1]]\nb = [12, 10]\n```", PAIR),
    ("```\n2x + 3y <= 12\n5x + y <= 10\n```\n", PAIR),
    ("[(2, 3, 12), (5, 1, 10)]", PAIR),
    ("[2, 3, 12]\n[5, 1, 10]", PAIR),
    ("[2 3 12; 5 1 10]", PAIR),
    ("[[ 2.  3. 12.]\n [ 5.  1.\n  10.]]", PAIR),
    ("array([[ 2.,  3., 12.],\n       [ 5.,  1., 10.]], dtype=float32)", PAIR),
    ("2 3 12\n5 1 10", PAIR),
    ("A = Float32[2.0 3.0; 5.0 1.0]\nb = Int64[12, 10]", PAIR),
    ("A =\n\n   1.0e+03 *\n\n   0.002   0.003\n   0.005   0.001\n\nb =\n\n   12\n   10\n", PAIR),
]
TABLES = [
    ("b;х1;х2\n12;2;3\n10;5;1", PAIR),
    ("Запас, кг;у;х\n12;2;3\n10;5;1", [[3, 2, 12], [1, 5, 10]]),
    ("limit,x1,x2\n12,2,3\n10,5,1", PAIR),
    ("№;x1;x2;b\n1;2;3;12\n2;5;1;10", PAIR),
    ("№ п/п;Ресурс;x1;x2;Запас\n1;Лес;2;3;12\n2;Сталь;5;1;10", PAIR),
    ("x1,x2,sense,b\n2,3,at most,12\n5,1,At Least,10", MIXED),
    ("2 3 no more than 12\n5 1 not less than 10", MIXED),
    ("x1;x2;Знак;b\n2;3;меньше или равно;12\n5;1;не менее;10", MIXED),
    ("Вещество;x1;x2;Не менее\nБелок;-2;-3;-12\nЖир;5;1;10", MIXED),
    ("x,y,>=\n-2,-3,-12\n5,1,10", MIXED),
    ("name,x1,x2,LHS,sense,RHS\nwood,2,3,0,<=,12\niron,5,1,7,>=,10", MIXED),
    (",chairs,tables,Used,,Available\nwood,2,3,0,<=,12\niron,5,1,7,>=,10", MIXED),
    (",0,1,b\n0,2,3,12\n1,5,1,10", PAIR),
    ("0,1,b\n2,3,12\n5,1,10", PAIR),
    (",0,1,0\n0,2,3,12\n1,5,1,10", PAIR),
    ("   0  1   2\n0  2  3  12\n1  5  1  10", PAIR),
    ("   wood  iron  limit\n7     2     3     12\n3     5     1     10", PAIR),
    ('"","","","b"\n"1",2,3,12\n"2",5,1,10', PAIR),
    ('"","","b"\n2,3,12\n5,1,10', PAIR),
    ('"" "" "b"\n"1" 2 3 12\n"2" 5 1 10', PAIR),
    ("     [,1] [,2] [,3]\n[1,]    2    3   12\n[2,]    5    1   10", PAIR),
    ("# rows mean a·x <= b, with n = 2\n2,3,12\n5,1,10", PAIR),
]
EQUAL = [[1, -1, 1], [-1, 1, -1]]
RANGED = [[2, 3, 12], [-2, -3, -1], [5, 1, 10]]
ARRAYS = [
    ({"G": A, "h": B, "A": [[1, -1]], "b": [1]}, PAIR + EQUAL),
    ({"P": np.eye(2), "q": [0, 0], "G": A, "h": B}, PAIR),
    ({"A": A, "l": [1, -1e20], "u": B, "P": np.eye(2), "q": [0, 0], "r": 0, "n": 2}, RANGED),
    ({"A": [*A, [1, -1]], "l": [-np.inf, -np.inf, 1], "u": [*B, 1]}, PAIR + EQUAL),
    ({"C": A, "l": [1, -np.inf], "u": B, "A": [[1, -1]], "b": [1]}, RANGED + EQUAL),
    ({"H": np.eye(2), "f": [1, 1], "A": A, "b": B}, PAIR),
    (
        {"A": [[1, 1, 1]], "b": [1], "bounds": [[0, np.inf]] * 3},
        [[1] * 4, *(0 - np.eye(3, 4)).tolist()],
    ),
]
LP = "Minimize\n o: x1 + x2\nSubject To\n c: 2 x1 + 3 x2 - {0} = 1\nBounds\n 0 <= {0} <= 11\n"
FILES_OF_OTHERS = [
    ('{"A": [[2, 3], [5, 1]], "b": [12, 10], "sense": ["<=", ">="]}', MIXED),
    ('{"A": [[2, 3], [5, 1]], "rhs": [12, 10], "sense": "<>"}', MIXED),
    ('{"G": null, "h": null, "A": [[1, -1]], "b": [1]}', EQUAL),
    ('{"A": [[2, 3], [5, 1]], "l": [1, null], "u": [12, 10]}', RANGED),
    (LP.format("~r_1") + " x1 free\n x2 free\nEnd", RANGED[:2]),
    (LP.format("Rgc") + " x1 free\n x2 free\nEnd", RANGED[:2]),
    ("ROWS\n N 0\n L 1\nCOLUMNS\n X 1 2\n Y 1 3\nRHS\n 1 1 12\nENDATA", CORNER),
    (
        "t\nH-representation\nbegin\n***** 3 rational\nF#1 B#1 h=0 vertices/rays 1 2* I#2 det= 1\n"
        "12 -2 -3\nF#2 B#2 h=1 vertices/rays 1 3 det= 2\n10 -5 -1\nend\n*Totals: facets=2",
        PAIR,
    ),
    (
        "# name: A\n# type: matrix\n# rows: 1\n# columns: 2\n 2 3\n# name: b\n# type: scalar\n12\n"
        "# name: f\n# type: function handle\n@<anonymous>\n@(x) b\n# length: 1\n"
        "# name: b\n# type: scalar\n99\n",
        PAIR[:1],
    ),
    (
        "# name: A\n# type: matrix\n# rows: 3\n# columns: 1\n 1\n 2\n 3\n"
        "# name: b\n# type: matrix\n# rows: 3\n# columns: 1\n 4\n 5\n 6\n",
        [[1, 4], [2, 5], [3, 6]],
    ),
    (
        "NAME          FIXED\nROWS\n N  COST\n L  MY WOOD\nCOLUMNS\n"
        "    X 1       MY WOOD             2.\n    X 2       MY WOOD             3.\n"
        "RHS\n    RHS       MY WOOD            12.\nENDATA",
        CORNER,
    ),
    (xlsx(Plan=[["x", "y", "LHS", None, "RHS"], [2, 3, "=SUMPRODUCT(A2:B2)", "<=", 12]]), PAIR[:1]),
    (
        mat({"A": sp.csc_array(A), "l": np.uint8([1, 0]), "u": [12, 9.99e19]}),
        [*RANGED[:2], [-5, -1, 0]],
    ),
]


def sets_aside(content):
    """Whether it has a linear objective, or a label of several words."""
    return isinstance(content, str) and bool(SET_ASIDE.search(content))


@pytest.mark.parametrize(("content", "rows"), WRITTEN + TABLES + FILES_OF_OTHERS)
def test_it_is_read_with_no_warning_but_of_what_is_set_aside(content, rows):
    problem = read(content)
    assert (sorted(rows_of(problem)), len(problem.warnings)) == (sorted(rows), sets_aside(content))


@pytest.mark.parametrize(("text", "rows"), WRITTEN)
def test_it_can_be_typed_on_explore(text, rows):
    blank = Sketch((), (0.0, 0.0))
    if sets_aside(text):
        with pytest.raises(Unconfirmed) as asked:
            type_rows(blank, None, text)
        point, lines, names = map(asked.value.reading.get, ("point", "rows", "variables"))
        typed = type_reading(blank, point, lines, names, merge=False)
    else:
        typed = type_rows(blank, None, text)
    assert (sorted(rows_of(typed.sketch.to_problem())), typed.doubts) == (sorted(rows), ())


@pytest.mark.parametrize("save", [lambda arrays: npz(**arrays), mat], ids=["npz", "mat"])
@pytest.mark.parametrize(("arrays", "rows"), ARRAYS)
def test_the_conventions_of_qp_solvers(save, arrays, rows):
    problem = read(save(arrays))
    about = [warning.split(" in ")[0] for warning in problem.warnings]
    assert (rows_of(problem), about) == (rows, ["The objective"] * bool({"P", "H"} & {*arrays}))


def test_clean_files_give_no_warning():
    doubted = {name for name, data in (FILES | SAVED).items() if read(data, name).warnings}
    assert doubted == {"names like inequalities"}


def test_an_objective_and_integrality_are_unread():
    text = "\nmax 5x + 10y\ns.t. x + y <= 1\nx, y integer"
    assert unread_in(text) == ["max 5x + 10y", "x, y integer"]


def test_russian_names_in_windows_1251():
    problem = read("№;Ресурс;Столы;Стулья;Запас\n1;Лес;2;3;12\n2;Сталь;5;1;10".encode("cp1251"))
    assert (problem.names, problem.variables) == (("Лес", "Сталь"), ("Столы", "Стулья"))
    assert rows_of(read("2х + 3у <= 12".encode("cp1251"))) == PAIR[:1]
