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
        ("=A1*2", r"'=A1\*2' is not a number"),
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
