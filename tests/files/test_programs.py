import sys

import pytest

from tests.files.reading import notes_of, read, rows_of
from tests.files.samples import LP, MPS, ROWS


def test_ranges_equalities_and_bounds():
    text = MPS.replace(" G iron", " E iron").replace(" FR all y", " UP all y 7")
    problem = read(text.replace("BOUNDS", "RANGES\n    r wood 3\nBOUNDS"))
    ranged, equal = [[1, 2.5, 4], [-1, -2.5, -1]], [[1, -1, -1], [-1, 1, 1]]
    assert rows_of(problem) == [*ranged, *equal, [0, -1, 0], [0, 1, 7]]
    assert problem.names == ("wood", "wood")


def test_the_notes_say_what_is_ignored_and_which_variable_is_which():
    problem = read(LP.replace("End", "General\n x\nEnd"))
    assert rows_of(problem) == ROWS
    assert "objective and any integrality are ignored" in notes_of(problem)
    assert "in order: 'x', 'y'" in notes_of(problem)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MPS.replace("2.5", "2,5"), r"line 9: .*2,5"),
        (MPS.replace(" FR all y", " SC all y 5"), "semi-continuous"),
        (LP.replace("2.5", "5/2"), "line 4: "),
        (LP.replace("2.5 y", "2.5 y + 1"), "a constant on its left side"),
    ],
    ids=["comma", "semi-continuous", "fraction", "constant"],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_without_highspy_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(ValueError, match="pip install highspy"):
        read(MPS)


def test_an_unsafe_highspy_is_refused(monkeypatch):
    monkeypatch.setattr("highspy.HIGHS_VERSION_MINOR", 16)
    monkeypatch.setattr("highspy.HIGHS_VERSION_PATCH", 0)
    with pytest.raises(ValueError, match=r"highspy 1\.16\.0 misreads .* 1\.16\.1 or later"):
        read(MPS)


def program(objective, rows="", bounds="", head=""):
    return f"{head}min\no: {objective}\nst\nc: 2 x + 5 y <= 20\n{rows}\nbounds\n{bounds}\nend\n"


ONE = "ONE_VAR_CONSTANT"
PLAIN = [[2, 5, 20], [-1, 0, 0], [0, -1, 0]]


@pytest.mark.parametrize(
    "text",
    [
        program("__dummy", bounds="__dummy = 0"),
        program("__dummy", "_dummy: __dummy = 0\nd: __dummy <= 3", "__dummy = 0"),
        program(f"20 {ONE}", f"d: 0 {ONE} <= 2", f"1 <= {ONE} <= 1"),
        program(f"20 {ONE}", f"c_e_{ONE}: {ONE} = 1.0").replace("<= 20", f"+ 3 {ONE} <= 23"),
        program("20 x2", bounds="   1 <= x2 <= 1", head="\\* Source Pyomo model name=a *\\\n"),
        program("7 Constant + x", bounds="1 <= Constant <= 1"),
        "NAME r\nROWS\n N o\n L c\nCOLUMNS\n __dummy o 1\n x c 2\n y c 5\nRHS\n r c 20\n"
        "BOUNDS\n FX BND __dummy 0\nENDATA\n",
        f"NAME r\nROWS\n N o\n L c\n E e\nCOLUMNS\n x c 2\n y c 5\n {ONE} o 20 e 1\n"
        "RHS\n r c 20 e 1\nENDATA\n",
    ],
)
def test_a_writers_constant_is_no_coordinate(text):
    problem = read(text)
    assert (rows_of(problem), problem.variables, problem.warnings) == (PLAIN, ("x", "y"), ())
    assert "stands for the constant" in notes_of(problem)


@pytest.mark.parametrize(
    "text",
    [
        program("Constant"),
        program("Constant", bounds="Constant = 2"),
        program("Constant", "d: x - Constant <= 0", "Constant = 1"),
        program("__dummy", bounds="__dummy <= 4"),
        program("w", bounds="w = 1"),
    ],
)
def test_a_users_variable_stays(text):
    assert len(read(text).variables) == 3


def test_a_false_row_of_constants_keeps_the_set_empty():
    assert [0, 0, -3] in rows_of(read(program("__dummy", "d: __dummy >= 3", "__dummy = 0")))


FIXED = """\
NAME          demo
ROWS
 N  cost
 L  my need
COLUMNS
    x         cost      1              my need   {}
RHS
    rhs       my need   {}
BOUNDS
 MI all       x
 UP all       x         {}
ENDATA
"""


def test_fortran_exponents():
    text = FIXED.format("2.5d-1", "      1.0D+1", "7D0")
    assert rows_of(read(text)) == rows_of(read(text.replace("my need", "my_need")))
    assert rows_of(read(text)) == [[0.25, 10], [1, 7]]


@pytest.mark.parametrize("number", ["2,5", "1 000", "1/2", "1.5.2", "3x"])
@pytest.mark.parametrize(("field", "line"), [(0, 6), (1, 8), (2, 11)])
def test_a_spoilt_number_in_fixed_format_is_refused(number, field, line):
    with pytest.raises(ValueError, match=f"line {line}: '{number}' is not a number"):
        read(FIXED.format(*(number if k == field else 1 for k in range(3))))


def test_a_sign_outside_its_field_is_not_lost():
    with pytest.raises(ValueError, match=r"line 8: .* before column 25"):
        read(FIXED.format(1, 5, 1).replace("   5", "  -5"))
