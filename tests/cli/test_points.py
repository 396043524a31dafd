"""How the file of `solve --points` is read."""

import json
from pathlib import Path

import numpy as np
import pytest

from polyproj.files import limits
from tests.files.samples import xlsx

POINTS = [[7, 1], [1, 6]]


@pytest.fixture
def project(polyproj):
    """The polyhedron holds every point, so the answers are the points as they were read."""

    def run(content, variables="tables,chairs"):
        Path("plan.csv").write_text(f"name,{variables},rhs\nwood,1,2,400\n", encoding="utf-8")
        Path("points").write_bytes(content.encode() if isinstance(content, str) else content)
        done = polyproj("solve plan.csv --points points --json")
        done.x = json.loads(done.out)["x"] if done.code == 0 else None
        return done

    return run


@pytest.mark.parametrize(
    ("content", "variables"),
    [
        ("chairs,tables\n1,7\n6,1\n", "tables,chairs"),
        ("Chairs (pcs);TABLES\n1;7\n6;1\n", "tables,chairs"),
        ("chairs tables\n1 7\n6 1\n", "tables,chairs"),
        ("# chairs tables\n1 7\n6 1\n", "tables,chairs"),
        (",chairs,tables,note\n0,1,7,low\n1,6,1,high\n", "tables,chairs"),
        (xlsx(Plan=[["стулья", "столы"], [1, 7], [6, 1]]), "Столы,Стулья"),
        ("a,A\n1,7\n6,1\n", "A,a"),
        ("y,x\n1,7\n6,1\n", "x1,x2"),
        ("x2,x1\n1,7\n6,1\n", "x,y"),
        ("x,y\n7,1\n1,6\n", "tables,chairs"),
        ("0,1\n7.0,1.0\n1.0,6.0\n", "tables,chairs"),
        (",0,1\n0,7,1\n1,1,6\n", "tables,chairs"),
        ("Plan,\n,\nx,y\n7,1\n\n1,6\n", "x,y"),
    ],
)
def test_columns_are_matched_by_name(project, content, variables):
    run = project(content, variables)
    assert run.x == POINTS and "warning: points" not in run.err


@pytest.mark.parametrize(
    ("content", "points", "said"),
    [
        ("0,1\n7,1\n1,6\n", [[0, 1], *POINTS], "the header that pandas writes"),
        ("x,y\n7,1\n,\n1,6\n", POINTS, "Line 3, where every cell is empty"),
        ("x\ty\n\t\n7\t1\n1\t6\n", POINTS, "Line 2, where every cell is empty"),
        (xlsx(Plan=[[7, 1], [], [1, 6]]), POINTS, "Row 2, where every cell is empty"),
        ("desks,stools\n7,1\n1,6\n", POINTS, "does not name 'tables', 'chairs'"),
        ("chairs,age,tables\n1,0,7\n6,0,1\n", POINTS, "'age', was not used"),
    ],
)
def test_a_doubt_about_points_is_a_warning(project, content, points, said):
    run = project(content)
    assert run.x == points and said in run.err


@pytest.mark.parametrize(
    ("content", "said"),
    [("chairs,desks\n1,7\n", "lacks 'tables'"), ("tables,chairs,z\n1,7,2\n", "'z' is no variable")],
)
def test_a_header_that_does_not_fit_is_refused(project, content, said):
    run = project(content)
    assert run.code == 2 and said in run.err


def test_an_oversize_file_of_points_is_refused(project, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 100)
    assert "larger than the limit" in project(np.ones(100).tobytes()).err
