"""What may be meant in two ways is a warning or a refusal, and the user can settle it."""

import json
import random
import struct
import threading
import warnings

import numpy as np
import pytest

import polyproj
from polyproj.files import as_rows
from polyproj.files.point import parse_point, read_column
from polyproj.files.quiet import quietly
from tests.files.reading import read, rows_of, warnings_of
from tests.files.samples import INE, LP, MPS, OCTAVE, ROWS, TEXTS, A, B, mat, npz, xlsx

BODY = "2,3,12\n5,1,10\n"
PAIR = [[2, 3, 12], [5, 1, 10]]
NEGATED = [[-2, -3, -12], [-5, -1, -10]]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("x,y,z\n" + BODY, "names no right side. Column 3, 'z', was read as that of a·x ≤ b"),
        ("x1,x2,demand\n" + BODY, "may be a lower limit (≥)"),
        ("a,b,c\n" + BODY, "names no right side"),
        ("b,wood,iron\n" + BODY, "Column 1, 'b', was read as the right side"),
        ("x1,weight,b\n" + BODY, "Column 2, 'weight', was read as a variable"),
        ("x1,x1,b\n" + BODY, "Column 2, 'x1', was read as a variable"),
        ("x1,b,cost\n" + BODY, "Column 3, 'cost', was read as a variable"),
        ("x,y,Art,b\n2,3,mindestens,12\n", "Column 3, 'Art', was read as labels"),
        ("x,y,b,remark\n2,3,12,at least\n", "Line 2, 'at least', was read as a label"),
        ("name,x,y,b\nobjective,5,10,7\nwood,2,3,12\n", "may be an objective"),
        ("1,2,3\n2,5,1\n3,0,4\n", "may be the numbers of the rows"),
        (",x,b\n1.5,3,12\n", "untitled column 1 was read as an index"),
        ("0,1,2\n" + BODY, "Line 1, 0, 1, 2, was read as a row, but it may be a header"),
        ("0,1,0\n2.0,3.0,12.0\n", "may be a header"),
        ("3 2 3\n1 1 5\n2 2 4\n3 1 7\n", "Matrix Market"),
        (
            "All variables are at least zero\n" + BODY,
            "Line 1, 'All variables are at least zero', was",
        ),
        ("# A x >= b\n" + BODY, "may be a constraint or the sense of the rows"),
        ("2 3 12  # at least\n", "The remark in line 1"),
        ("b y x\nin tons\n12 3 2\n", "Line 1 was skipped as a title, but it may be the header"),
        ("wood,total,b\n" + BODY, "Column 2, 'total', was read as a variable"),
        ("   oats  milk\n7  3  12\n", "a printed data frame"),
        ("y,x,limit\n" + BODY, "order of the variables"),
        ("Vertices\n" + BODY, "rows are corners"),
        (xlsx(Plan=[[0, 1, 2], [2, 3.5, 12]]), "may be a header"),
        (xlsx(Plan=PAIR, Notes=[["also x >= 0"]]), "The sheet 'Notes' was not read"),
        ("Everything is at least zero\nx + y <= 1", "Not read: 'Everything is at least zero'"),
        ("x >= 0 y >= 0", "read as two inequalities, but it may be a chain"),
        ("Gewinn: z = 5x + 10y\n2x + 3y <= 12", "may be an objective"),
        ("- x + y <= 1\n- 2x <= 3", "read as a bullet, but it may be a minus"),
        (",0,1\nx1,-1,-1\nx2,-1,1\nb,-3,-1\n", "may be sideways"),
        ("     0   1\noats  -1  -1\nmilk  -1   1\nrhs   -3  -1", "may be sideways"),
        (",0,1\n" + "".join(f"x{k},1,2\n" for k in range(1, 30)) + "b,3,4", "may be sideways"),
        (mat({"H": np.eye(2), "f": [1, 1], "A": A, "b": B}), "objective in 'H', 'f' was set aside"),
        (npz(P=A, q=B, G=A, h=B), "objective in 'P', 'q' was set aside"),
        (npz(A=A, b=B, G=A), "'G' was not used"),
        (mat({"A": A, "b": B, "sense": "<>"}), "'sense' was not used"),
        (npz(A=A, b=B, l=B, u=B), "'l', 'u' was not used"),
        (npz(P=A, q=B, A=A, b=B), "may be A x = b"),
        (npz(A=A, b=B, bounds=[[0, 2], [1, 10]]), "may be a pair for each variable"),
        (OCTAVE + "# name: b\n# type: matrix\n# rows: 1\n# columns: 2\n 7 7\n", "the one in line"),
        ("linearty 1 2\n" + INE, "Line 1, 'linearty 1 2', was skipped"),
        (INE + "3 1 0\n", "Line 8, '3 1 0', was skipped"),
        (INE + "project 1 2\n", "Line 8"),
        (LP.replace("cost: x + y", "cost: y"), "order of the variables"),
        (LP.replace("x - y", "x - Y"), "another spelling of 'y'"),
        (LP.replace(" y free", " w free"), "misspelt"),
        (MPS.replace("iron -1\nB", "irn -1\nB"), 'Row name "irn" in RHS section is not defined'),
    ],
)
def test_a_doubt_is_a_warning(content, said):
    assert said in warnings_of(read(content))


CUBE = "0 0 0\n1 0 0\n0 1 0\n"


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("# cube\no a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "OBJ mesh"),
        (f"OFF\n3 1 0\n{CUBE}3 0 1 2\n", "OFF mesh"),
        ("solid a\n facet normal 0 0 1\n  outer loop\n   vertex 0 0 0\n", "STL mesh"),
        (b"solid".ljust(80) + struct.pack("<I", 1) + bytes(50), "STL mesh"),
        ("ply\nformat ascii 1.0\n" + CUBE, "PLY mesh"),
        ("%%MatrixMarket matrix array real general\n2 1\n1\n2\n", "Matrix Market"),
        ("POINTS\n1 0 0\n1 0 1\n", "polymake"),
        ('{"_ns": {"polymake": ["https://polymake.org", "4.9"]}}', "polymake"),
        ("DIM = 2\n\nINEQUALITIES_SECTION\n(1) x1 + x2 <= 1\nEND\n", "PORTA"),
        ("3\n3\n" + CUBE, "Qhull"),
        ("3 rbox c D3\n3\n" + CUBE, "Qhull"),
        ("2 1\n0.5 0.5\n3\n3\n" + CUBE, "Qhull"),
        ("x1;x2;b\n2;3;?;12\n".replace("x2", "x2;Знак").encode("cp1251"), "save the file as UTF-8"),
        ("x1,x2,b\n2,3,12\n5,one,10", "line 3: 'one' is not a number, in column 2"),
        ("2,one,12\n5,1,10", "line 1: 'one' is not a number, in column 2"),
        (
            xlsx(Plan=[[None, "x", "y", "b"], [None, 2, 3, 12], [None, 5, 1, "ten"]]),
            "row 3: .*column 4",
        ),
        (MPS[: MPS.index("RHS")], "the file ends early"),
        (xlsx(Plan=PAIR)[:-50], "the file ends early"),
        (npz(A=A, b=B)[:100], "the file ends early"),
        ("2,3,?,12\n", "save the file as UTF-8"),
        ("x,y,sense,b\n2,3,-1,12\n", "'-1' is not one of"),
        ("max x + y\nst\n2,5x + 3y <= 12\nend\n", "line 3: .* comma"),
        ("max x + y\nst\nx + y <= 12\nx,y >= 0\nend\n", "line 4: .*'x,y'"),
        (LP.replace("x - y", "x y"), "line 5: a sign is missing before 'y'"),
        (LP + "x >= 1\nend", "expected end of file"),
        ("[[1. 2. ... 3.]\n [4. 5. ... 6.]]", "left out"),
        ("[[2 3]\n [5 1]]\n[12 10]", "has no name"),
        ("A = [2 3; 5 1]; b = [12; 10];\nA = -A;", "line 2: .*given twice"),
        ("A = [2 3; 5 1] * 2; b = [12; 10];", "only plain arrays"),
        ("A = [2 - 3; 5 1 2]; b = [12; 10];", "'-' is not a number"),
    ],
)
def test_a_refusal_names_its_cause(content, said):
    with pytest.raises(ValueError, match=said):
        read(content)


@pytest.mark.parametrize(
    ("text", "choices", "rows"),
    [
        ("x1,x2,demand\n" + BODY, {"sense": ">="}, NEGATED),
        ("x1,x2,min\n" + BODY, {"sense": ">="}, NEGATED),
        ("# A x >= b\n" + BODY, {"sense": ">="}, NEGATED),
        ("0,1,2\n" + BODY, {"header": True}, PAIR),
        ("0,1,2\n" + BODY, {"header": False}, [[0, 1, 2], *PAIR]),
        ("p q r\n2 3 12\n5 1 10", {"header": True, "columns": "x*,b"}, PAIR),
        ("1,2,3,12\n2,5,1,10\n3,0,0,1", {"columns": "name,x*,b"}, [*PAIR, [0, 0, 1]]),
        ("x1,weight,b\n" + BODY, {"columns": ["x", "skip", "b"]}, [[2, 12], [5, 10]]),
        ("2,3,,12\n5,1,<=,10", {"columns": "x,x,sense,b", "sense": ">="}, [NEGATED[0], PAIR[1]]),
        ("x,y\n0,0\n1,0\n0,1\n", {"hull": True}, [[-1, 0, 0], [0, -1, 0], [1, 1, 1]]),
        ("[[0, 0], [1, 0], [0, 1]]", {"hull": True}, [[-1, 0, 0], [0, -1, 0], [1, 1, 1]]),
    ],
)
def test_the_user_settles_it(text, choices, rows):
    problem = read(text, **choices)
    assert (sorted(rows_of(problem)), problem.warnings) == (sorted(rows), ())


@pytest.mark.parametrize(
    ("text", "choices", "said"),
    [
        (BODY, {"columns": "x,b"}, "2 roles are given, but the table has 3"),
        (BODY, {"columns": "x,y,b"}, "not 'y'"),
        ("2,3,4,5\n", {"columns": "x,b,b,b"}, "only one column"),
        (BODY, {"columns": "x,x,x"}, "a right side"),
        (BODY, {"sense": "up"}, "not 'up'"),
        (BODY, {"sense": ">=", "hull": True}, "no sense"),
        ("x <= 1", {"sense": ">="}, "options for a table"),
    ],
)
def test_a_bad_choice_is_named(text, choices, said):
    with pytest.raises(ValueError, match=said):
        read(text, **choices)


def test_read_warns_as_python_does(tmp_path):
    (path := tmp_path / "p.csv").write_text("wood,iron,gold\n" + BODY)
    with pytest.warns(UserWarning, match="p.csv: The header names no right side") as caught:
        assert polyproj.read(path).variables == ("wood", "iron")
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert polyproj.read(path, hull=True).variables == ("wood", "iron", "gold")


def test_one_thread_is_silenced_and_no_other():
    with warnings.catch_warnings(record=True, action="always") as caught:
        before = list(warnings.filters)
        with quietly():
            warnings.warn("mine", stacklevel=1)
            (other := threading.Thread(target=warnings.warn, args=("theirs",))).start()
            other.join()
        assert warnings.filters == before
    assert [str(each.message) for each in caught] == ["theirs"]


HARMLESS = ["Checked by Ann", "version 2", "-----", "total"]
BINDING = ["x + y >= 1", "x - y <= 0", "y ≥ 2x", "all are at least 1", "7 7", "9", "1 2 3 4 5 6"]
GOOD = TEXTS | {
    "bare.csv": "1,2.5,4\n-1,1,1\n",
    "spaced.txt": "Plan\nx y b\n1 2.5 4\n-1 1 1\n",
    "pasted.txt": "A = [1 2.5\n-1 1];\nb = [4; 1];\n",
    "list.txt": "[[1, 2.5, 4],\n[-1, 1, 1]]\n",
}


def outcome(content, name=""):
    """The rows, or None for a warning or a refusal."""
    try:
        problem = read(content, name)
        return None if problem.warnings else rows_of(problem)
    except ValueError:
        return None


@pytest.mark.parametrize("name", GOOD)
def test_a_stray_line_is_never_silently_another_problem(name):
    lines, chance = GOOD[name].splitlines(), random.Random(name)
    good, outcomes = outcome(GOOD[name], name), set()
    for _ in range(150):
        at, stray = chance.randint(0, len(lines)), chance.choice(HARMLESS + BINDING)
        stray = chance.choice(["", " "]) + stray
        found = outcome("\n".join([*lines[:at], stray, *lines[at:]]), name)
        outcomes.add(found is None)
        if found is not None and stray.strip() in BINDING[:4]:  # It must have been understood.
            assert name in ("typed.txt", "program.lp") and found != good, (at, stray)
            assert all(row in found for row in good), (at, stray)
        else:
            assert found in (None, good), (at, stray)
    assert good and True in outcomes


@pytest.mark.parametrize("seed", range(4))
def test_a_stray_column_is_never_silently_another_problem(seed):
    chance, outcomes = random.Random(seed), set()
    titles = ["", "weight", "LHS", "id", "remark", "b", "x1", "sense", "type", "min", "Итого", "?"]
    cells = [
        ["7", "8"],
        ["1", "2"],
        ["0.5", "0"],
        ["a", "b"],
        ["<=", ">="],
        ["", "3"],
        ["lo", "hi"],
    ]
    for _ in range(300):
        table = [["x1", "x2", "b"], ["1", "2.5", "4"], ["-1", "1", "1"]]
        if chance.random() < 0.5:
            table = [
                [name, *row[:2], sense, row[2]]
                for name, sense, row in zip(
                    ("name", "u", "v"), ("sense", "<=", "<="), table, strict=True
                )
            ]
        at, stray = chance.randint(0, len(table[0])), [chance.choice(titles), *chance.choice(cells)]
        text = "\n".join(
            ",".join([*row[:at], cell, *row[at:]]) for row, cell in zip(table, stray, strict=True)
        )
        found = outcome(text)
        outcomes.add(found is None)
        understood = [ROWS[0], [1, -1, -1]] if stray[1] == "<=" and len(table[0]) == 3 else ROWS
        assert found in (None, understood), text
    assert outcomes == {True, False}


@pytest.mark.parametrize("save", [lambda arrays: npz(**arrays), mat, json.dumps])
def test_a_stray_key_is_a_warning_unless_it_is_known_to_be_harmless(save):
    chance = random.Random(0)
    values = [1, [3, 4], [[1, 0], [0, 1]], "yes"]
    for key in ("G", "h", "l", "u", "C", "B", "sense", "x0", "lo", "A2", "meq", "Aeq", "c", "seed"):
        found = outcome(save({"A": A.tolist(), "b": B.tolist(), key: chance.choice(values)}))
        assert found == (ROWS if key == "seed" else None), key


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("1, 2 3", [1, 2, 3]),
        ("(1/2; −2; 1e3)", [0.5, -2, 1000]),
        ("[1 / 2, ½, 3,]", [0.5, 0.5, 3]),
        ("1\n2\n3\n", [1, 2, 3]),
        ("4", [4, 4, 4]),
        ("1,5; -2,5;3", [1.5, -2.5, 3]),
        ("1,2,3;", [1, 2, 3]),
        ("1, 2; 3", [1, 2, 3]),
    ],
)
def test_a_point_is_read(text, point):
    assert np.array_equal(parse_point(text, 3), point)


@pytest.mark.parametrize(
    ("text", "said"),
    [("1, 2", "2 coordinates"), ("", "0 coordinates"), ("1, two, 3", "'two'"), ("inf", "finite")],
)
def test_a_bad_point_is_named(text, said):
    with pytest.raises(ValueError, match=said):
        parse_point(text, 3)


@pytest.mark.parametrize(
    ("text", "values", "doubt"),
    [
        ('"x"\n1.5\n2\n\n', [1.5, 2], None),
        ("0\n1\n2.5", [0, 1, 2.5], None),
        ("1\n\n2\n\n3", [1, 2, 3], None),
        ("0\n1.0\n2.5\n", [0, 1, 2.5], "the title that pandas writes"),
        ("weight\n1\n2\n\n4", [1, 2, 4], "blank line 4"),
    ],
)
def test_a_column_of_numbers(text, values, doubt):
    found, warnings = read_column(text.encode())
    assert found.tolist() == values
    assert [doubt in warning for warning in warnings] == [True] * bool(doubt)


@pytest.mark.parametrize("missing", ["nan", "NA", "#N/A"])
def test_a_missing_first_number_is_no_title(missing):
    with pytest.raises(ValueError, match=r"line 1: .* is not a number"):
        read_column(f"{missing}\n1\n2".encode())


def test_a_bound_is_named_after_its_variable():
    named = {"names": ("cap",), "variables": ("oil", "gas")}
    problem = polyproj.Problem([[1, 1]], [1], bounds=(np.array([0, -np.inf]), np.inf), **named)
    assert as_rows(problem).names == ("cap", "lower bound of oil")
