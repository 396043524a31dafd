import io
import re
import zipfile
from datetime import date

import pytest

from tests.files.reading import read, rows_of, warnings_of
from tests.files.samples import ROWS, xlsx


def test_a_table_anywhere_on_the_first_sheet_that_has_one():
    table = [
        ["name", "x", "y", None, "b"],
        ["wood", 1, "5/2", "≤", 4],
        [],
        ["iron", 1, -1, ">=", -1],
    ]
    plan = [["Plan"], ["# checked"], [], *([None, *row] for row in table)]
    problem = read(xlsx(Cover=[["Read me"]], Plan=plan, Old=[[1, 2, 3]]))
    assert (rows_of(problem), problem.names) == (ROWS, ("wood", "iron"))
    assert "The sheet 'Old' was not read" in warnings_of(problem)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (None, "a cell is empty"),
        ("=A1*2", r"the formula '=A1\*2' in cell B2 was never computed; recalculate"),
        (date(2024, 1, 2), "'2024-01-02 00:00:00' is not a number"),
        (True, "'True' is not a number"),
    ],
)
def test_a_faulty_cell_is_named_with_its_sheet_and_row(cell, cause):
    with pytest.raises(ValueError, match=f"sheet 'Plan': row 2: {cause}"):
        read(xlsx(Plan=[[1, 2, 3], [4, cell, 6]]))


def test_a_matrix_on_its_own_sheet_is_not_taken_for_the_whole_table():
    with pytest.raises(ValueError, match="separate sheets"):
        read(xlsx(A=[[1, 2], [3, 4]], b=[[5], [6]]))


def with_values(rows, values, calculated=False):
    """A workbook whose formulas have these saved values. XlsxWriter saves 0 for each."""
    source, file, values = zipfile.ZipFile(io.BytesIO(xlsx(Plan=rows))), io.BytesIO(), iter(values)
    with zipfile.ZipFile(file, "w") as archive:
        for name in source.namelist():
            text = source.read(name).decode()
            text = re.sub(r"</f><v( ?/>|></v>)", lambda _: f"</f><v>{next(values)}</v>", text)
            archive.writestr(name, text.replace('fullCalcOnLoad="1"', "") if calculated else text)
    return file.getvalue()


@pytest.mark.parametrize(
    ("rows", "address"),
    [
        ([["x", "y", "b"], [1, 2, "=2*3"], [1, 0, "=1+1"]], "C2"),
        ([["wood", "iron", "limit"], ["=E1", 2, 3], ["=E2", 0, 1]], "A2"),
        ([[1, "=E1", "=E2"], [1, 2, 3]], "B1"),
    ],
)
def test_the_zeros_that_stand_for_uncomputed_formulas_are_refused(rows, address):
    with pytest.raises(ValueError, match=f"formula .* in cell {address} was never computed"):
        read(with_values(rows, [0, 0]))


def test_saved_values_are_used():
    rows = [[1, 2, "=2*3"], [1, 0, "=1-1"]]
    problem = read(with_values(rows, [6, 0], calculated=True))
    assert (rows_of(problem), problem.warnings) == ([[1, 2, 6], [1, 0, 0]], ())
    assert "formula in Plan!C2 was read as its saved" in warnings_of(
        read(with_values(rows, [6, 0]))
    )
    assert rows_of(read(with_values(rows[1:], [0], calculated=True))) == [[1, 0, 0]]


def test_a_formula_whose_value_is_not_needed_does_no_harm():
    header = ["name", "x", "y", "LHS", "sense", "RHS"]
    rows = [["=TODAY()"], header, ["Profit", 7, 5, "=B9"], ["wood", 1, 2, "=B9+C9", "==", 4]]
    problem = read(with_values(rows, [0] * 4))
    assert (rows_of(problem), problem.warnings) == ([[1, 2, 4], [-1, -2, -4]], ())
