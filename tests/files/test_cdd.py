import numpy as np
import pytest

from polyproj.geometry.hull import dimension
from tests.files.reading import notes_of, read, rows_of
from tests.files.samples import INE, ROWS


@pytest.mark.parametrize(
    "text",
    [
        "name of the file\nbegin and end hold the rows\n" + INE,
        INE.replace("H-representation\n", ""),
        INE.replace("2 3 rational", "***** 3 rational"),
        INE.replace("-1 -5/2\n1", "-1\n* a remark\n-5/2 1"),
        INE.replace("rational", "real").replace("-5/2", "-2.5E+00"),
        INE + "maximize\n 0 1 1\nincidence\n*Totals: facets=2\n",
    ],
    ids=["name", "no keyword", "lrs count", "wrapped", "real", "options"],
)
def test_half_spaces(text):
    assert rows_of(read(text, "p.ine")) == ROWS


@pytest.mark.parametrize("text", ["linearity 1 2\n" + INE, INE + "equality 1\n 2\n"])
def test_linearity_makes_equalities(text):
    assert rows_of(read(text)) == [*ROWS, [1, -1, -1]]


def test_options_are_followed_or_said_to_be_ignored():
    problem = read("nonnegative\n" + INE + "minimize\n0 1 1\n")
    assert rows_of(problem) == [*ROWS, [-1, 0, 0], [0, -1, 0]]
    assert "Ignored after the rows: 'minimize'" in notes_of(problem)


@pytest.mark.parametrize(
    ("before", "body", "rows"),
    [
        ("", ["1 0 0", "2 2 0", "1 0 1", "1 1/4 1/4"], [[-1, 0, 0], [0, -1, 0], [1, 1, 1]]),
        ("", ["0 1 0", "0 0 1"], [[-1, 0, 0], [0, -1, 0]]),
        ("linearity 1 2", ["1 0 3", "0 1 0", "0 0 1"], [[0, -1, -3]]),
        ("linearity 1 1", ["1 0 0", "1 0 1"], [[-1, 0, 0], [0, -1, 0], [1, 0, 0]]),
    ],
    ids=["points", "cone", "line", "free point"],
)
def test_points_and_rays(before, body, rows):
    text = "\n".join([before, "begin", f"{len(body)} 3 rational", *body, "end"])
    assert sorted(rows_of(read(text, "p.ext"))) == rows


def test_a_hull_with_too_many_facets_is_read_without_them():
    points = np.vstack([np.eye(30, dtype=int), -np.eye(30, dtype=int)])
    body = [" ".join(map(str, [1, *point])) for point in points]
    hull = read("\n".join(["begin", "60 31 integer", *body, "end"]), "cross.ext")
    assert (dimension(hull), len(hull.points)) == (30, 60)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1 1 -1", "1 1", "says 2 rows of 3 numbers, but 5 numbers follow; line 6 has 2"),
        ("2 3", "3 3", "says 3 rows of 3 numbers, but 6 numbers follow"),
        ("-5/2", "five", "line 5: 'five' is not a number"),
        ("-5/2", "1_0", "line 5: '1_0' is not a number"),
        ("-5/2", "5/0", "line 5: '5/0' divides by zero"),
        ("end", "", "there is no line 'end'"),
        ("begin", "linearity 1 3\nbegin", "line 3: linearity must list rows from 1 to 2"),
        ("begin", "linearity 2 1\nbegin", "line 3: linearity needs a count"),
        ("end", "end\nbegin", "line 8: a second 'begin'"),
    ],
)
def test_a_fault_is_named(old, new, message):
    with pytest.raises(ValueError, match=message):
        read(INE.replace(old, new), "p.ine")
