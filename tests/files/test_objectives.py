"""Quadratic objectives: typed, in files of arrays, and saved."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import polyproj
from polyproj.cli import main
from polyproj.core.problem import objective_of
from polyproj.files import read_bytes, write_bytes
from polyproj.files.report import Report
from tests.files.reading import read

ROWS = "\nx + y >= 2\nx, y >= 0"
NUMBERED = "\nx1 + x2 >= 2"
MATRICES = "\nQ = [4 -2; -2 4]\nc = [6; 0]"
W = [[4, -2], [-2, 4]]
ARRAYS = {"P": W, "q": [6, 0], "G": [[-1, -1]], "h": [-2]}


def as_written(problem):
    found, objective = polyproj.project(problem), objective_of(problem)
    return objective.value(found.distance), objective.factor(found.distance)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("min 2x^2 - 2xy + 2y^2 + 6x" + ROWS, 6.5),
        ("- minimise 2x^2 - 2xy + 2y^2 + 6x" + ROWS, 6.5),
        ("min 2x² + 2y² + 6x − 2xy" + ROWS, 6.5),
        ("f(x, y) = (x - y)^2 + x(x + 6) + y^2 + 1 → min" + ROWS, 7.5),
        ("maximise 2x*y - 2x^2 - 2y^2 - 6x" + ROWS, -6.5),
        ("min 2x_1^2 - 2x_1x_2 + 2x_2^2 + 6x_1" + NUMBERED, 6.5),
        ("min 2a^2 - 2ab + 2b^2 + 6a\na + b >= 2", 6.5),
        ("min 1/2 x'Qx + c'x" + MATRICES + NUMBERED, 6.5),
        ("min ½xᵀQx + xᵀc" + MATRICES + ROWS, 6.5),
        ("min 0.5 (x - p)^T Q (x - p)\nQ = [4 -2; -2 4]\np = (-2, -1)" + NUMBERED, 12.5),
        ("min ||Cx - d||^2\nC = [1 -1; 1 0; 0 1]\nd = [0; -3; 0]" + NUMBERED, 15.5),
    ],
)
def test_each_spelling_gives_the_point_the_weights_and_its_own_value(text, value):
    problem = read(text)
    assert (problem.point.tolist(), problem.weights.tolist()) == ([-2, -1], W)
    assert as_written(problem) == (value, 1) and not problem.warnings


@pytest.mark.parametrize(
    ("objective", "value", "factor"),
    [("3x^2 + 3y^2 + 1", 7, 6), ("x^2/2 + y^2/2", 1, 1), ("‖x‖", 2**0.5, 0.5**0.5)],
)
def test_a_multiple_of_the_plain_distance_gets_no_weights(objective, value, factor):
    problem = read(f"min {objective}{ROWS}")
    assert problem.weights is None and as_written(problem) == pytest.approx((value, factor))
    assert json.loads(write_bytes(problem, ".json"))["version"] == 1


def test_an_objective_no_longer_counts_once_the_point_is_replaced():
    assert objective_of(replace(read("min x^2 + 2y^2" + ROWS), point=np.ones(2))) is None


def taken(data, name=""):
    return read_bytes(data.encode(), name, report=Report(objective=True))


def test_arrays_give_their_objective_only_when_it_is_asked_for():
    aside = read_bytes(json.dumps(ARRAYS).encode())
    assert aside.weights is None and aside.point is None and "--objective" in aside.warnings[0]
    problem = taken(json.dumps(ARRAYS | {"r": 1}))
    assert as_written(problem) == (7.5, 1) and not problem.warnings
    halved = taken(json.dumps(ARRAYS | {"P": np.triu(W).tolist()}))
    assert halved.weights.tolist() == W and "triangular" in halved.warnings[0]
    assert taken("H = [4 -2\n-2 4];\nf = [6; 0];\nA = [-1 -1];\nb = -2;").weights.tolist() == W


def test_so_does_an_lp_file():
    aim = "Maximize\n obj: - 6 x + [ - 4 x^2 + 4 x * y - 4 y^2 ] / 2"
    text = f"{aim}\nSubject To\n c: x + y >= 2\nEnd"
    assert as_written(taken(text, "program.lp")) == (-6.5, 1)


@pytest.mark.parametrize(
    ("arrays", "cause"),
    [
        (ARRAYS | {"P": [[1, 0], [0, 0]]}, "not strictly convex"),
        (ARRAYS | {"q": [1, 2, 3]}, "the linear term needs 2 numbers"),
        ({"A": [[1, 1]], "b": [1], "c": [1, 1]}, "there is none"),
    ],
)
def test_an_objective_that_cannot_be_taken_is_refused(arrays, cause):
    with pytest.raises(ValueError, match=cause):
        taken(json.dumps(arrays))


@pytest.mark.parametrize("suffix", [".json", ".npz"])
def test_version_2_keeps_the_objective(suffix):
    sample = Path(__file__).with_name(f"version-2{suffix}").read_bytes()
    written = write_bytes(read("max 2xy - 2x^2 - 2y^2 - 6x" + ROWS), suffix)
    for problem in map(read_bytes, (sample, written)):
        assert problem.weights.tolist() == W and not problem.warnings
        assert as_written(problem) == (-6.5, 1)


def test_the_command_line_prints_the_objective_and_takes_a_matrix(tmp_path, capsys):
    def printed(text, *options):
        (path := tmp_path / "problem.txt").write_text(text)
        assert main(["solve", str(path), *options]) == 0
        return capsys.readouterr().out

    assert "7 (its multipliers are 6 times these)" in printed("min 3x^2 + 3y^2 + 1" + ROWS)
    assert json.loads(printed(json.dumps(ARRAYS), "--objective", "--json"))["objective"] == 6.5
    (matrix := tmp_path / "W.csv").write_text("y,x\n8,1\n1,2\n")
    for weights in "2 1; 1 8", str(matrix):
        answer = json.loads(printed(ROWS, "--weights", weights, "--json"))
        assert answer["x"] == pytest.approx([1.75, 0.25])
    assert "0.5, 1.5  0.196116" in printed("min 2x^2 - 2xy + 2y^2 + 6x" + ROWS, "--steps")
