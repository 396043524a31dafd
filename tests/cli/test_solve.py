import io
import json
import signal
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import numpy as np
import pytest

from polyproj import Projection
from polyproj.cli import terminal
from polyproj.solver.solving import solve_rows


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_the_answer_as_text(polyproj):
    run = polyproj("solve wedge.txt")
    assert (run.code, run.err) == (0, "")
    assert run.lines[0] == "Read 3 inequalities in 2 variables."
    expected = {"x 1, 2", "distance 2.236067977", "active row 1 (wood), row 2", "multipliers 1, 2"}
    assert expected <= set(run.lines)


def test_json_has_the_fields_of_a_projection(polyproj):
    run = polyproj("solve wedge.txt --json")
    answer = strict_json(run.out)
    added = ["variables", "warnings", "point", "point_source"]
    assert list(answer) == [field.name for field in fields(Projection)] + added
    assert (answer["status"], answer["active"]) == ("optimal", [0, 1])
    assert answer["x"] == pytest.approx([1, 2])
    assert "Read 3 inequalities" in run.err


def test_a_doubt_is_a_warning_that_an_option_settles(polyproj):
    Path("diet.csv").write_text("oats,milk,demand\n1,0,2\n0,1,3\n")
    run = polyproj("solve diet.csv")
    assert run.code == 0 and "warning: The header names no right side" in run.err
    assert "warning" not in run.out
    run = polyproj("solve diet.csv --sense ge")
    assert "that is oats = 2, milk = 3" in run.lines and not run.err
    answer = strict_json(polyproj("solve diet.csv --hull --json").out)
    assert (answer["variables"], answer["warnings"]) == (["oats", "milk", "demand"], [])
    assert "x 2" in polyproj("solve diet.csv --header --columns x,skip,b --point 5").lines


@pytest.mark.parametrize("option", [" -1,3", "=-1,3", " -.5,6/2", " (−1;3)", " point.txt"])
def test_ways_to_give_the_point(polyproj, option):
    Path("point.txt").write_text("-1\n3\n")
    assert "x 1, 3" in polyproj(f"solve wedge.txt --point{option}").lines


def test_the_point_and_the_other_constraints_of_a_file_are_used(polyproj):
    np.savez("p.npz", A=[[1, 0, 0]], b=[1], A_eq=[[0, 1, 0]], b_eq=[2], lower=0, point=[4, 4, -4])
    lines = polyproj("solve p.npz").lines
    assert {"x 1, 2, 0", "active row 1, equality 1, lower bound of x3"} <= set(lines)
    assert "x 0, 2, 5" in polyproj("solve p.npz --point 0,0,5").lines


def test_an_empty_set(polyproj):
    Path("empty.txt").write_text("x <= 0\ny <= 5\nx >= 1\n")
    run = polyproj("solve empty.txt -o x.txt")
    assert (run.code, Path("x.txt").exists()) == (3, False)
    assert "conflict row 1, row 3" in run.lines
    assert "x.txt was not written" in run.err
    answer = strict_json(polyproj("solve empty.txt --json").out)
    assert (answer["status"], answer["x"], answer["distance"]) == ("empty", None, None)


@pytest.mark.parametrize("limit", ["--max-iterations 1", "--time-limit 0"])
def test_a_run_that_is_cut_short(polyproj, limit):
    run = polyproj(f"solve wedge.txt --method walk {limit} --json")
    assert (run.code, strict_json(run.out)["status"]) == (4, "stopped")


def test_ctrl_c_gives_the_point_reached(polyproj, monkeypatch):
    def interrupted(*args, **options):
        signal.raise_signal(signal.SIGINT)
        return solve_rows(*args, **options)

    monkeypatch.setattr("polyproj.cli.solve.solve_rows", interrupted)
    run = polyproj("solve wedge.txt --method walk --json")
    assert (run.code, strict_json(run.out)["x"]) == (4, [0, 0])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("bad.csv", "bad.csv: line 2: 'x' is not a number"),
        ("wedge.txt --point 1,2,3", "3 coordinates given, but the polyhedron has 2 variables"),
        ("wedge.txt --point 1,nan", "--point: 'nan' is not a number"),
        ("wedge.txt --time-limit -1", "0 or more"),
        ("wedge.txt --tolerance -1", "tolerance must be a distance"),
        ("wedge.txt --steps --tolerance 1", "cannot go with --tolerance"),
        ("wedge.txt --steps --method auto", "--steps shows the walk"),
        ("wedge.txt -o none/x.txt", "there is no folder 'none'"),
        ("wedge.txt -o ./wedge.txt", "would overwrite wedge.txt"),
    ],
)
def test_bad_input(polyproj, arguments, message):
    Path("bad.csv").write_text("1,2,3\n4,x,6\n")
    run = polyproj(f"solve {arguments}")
    assert run.code == 2
    assert message in run.err


def test_a_missing_file_is_named_in_the_words_of_the_system(polyproj):
    with pytest.raises(FileNotFoundError) as missing:
        Path("none.csv").stat()
    run = polyproj("solve none.csv")
    assert (run.code, run.err) == (2, f"polyproj: none.csv: {missing.value.strerror}\n")


@pytest.mark.parametrize(("name", "load"), [("x.txt", np.loadtxt), ("x.npy", np.load)])
def test_x_is_written_in_full(polyproj, name, load):
    answer = strict_json(polyproj(f"solve wedge.txt --point 20/3,7 --json -o {name}").out)
    assert load(name).tolist() == answer["x"]


def test_steps_keep_the_numbers_of_the_rows(polyproj):
    Path("p.csv").write_text("1,1,inf\n-1,0,-1\n0,-1,-2\n")
    lines = polyproj("solve p.csv --steps").lines
    start = lines.index("step kind row active weights x ‖z‖")
    assert lines[start + 1 : start + 7] == [
        "0 start 0, 0 1",
        "1 enter 3 3 0 0, 0 1",
        "2 trial 3 0.4 0, 2 0.447214",
        "3 enter 2 3, 2 0.4, 0 0, 2 0.447214",
        "4 trial 3, 2 0.333333, 0.166667 1, 2 0.408248",
        "5 optimal 3, 2 0.333333, 0.166667 1, 2 0.408248",
    ]


def test_a_rule_selects_the_walk_and_goes_with_no_other_method(polyproj):
    Path("p.csv").write_text("-1,0,-1\n-1,0,-5\n")
    assert "1 enter 1 1 0 0, 0 1" in polyproj("solve p.csv --steps --rule first").lines
    assert json.loads(polyproj("solve p.csv --rule first --json").out)["iterations"] == 2
    for other in "--method auto", "--points p.csv":
        run = polyproj(f"solve p.csv --rule first {other}")
        assert run.code == 2 and "cannot go with" in run.err


def test_a_hull_is_solved_without_its_billion_facets(polyproj):
    points = np.vstack([np.eye(30), -np.eye(30)])
    header = "begin\n60 31 integer"
    np.savetxt("p.ext", np.c_[np.ones(60), points], "%d", header=header, footer="end", comments="")
    answer = strict_json(polyproj(f"solve p.ext --json --point {','.join('1' * 30)}").out)
    assert answer["x"] == pytest.approx([1 / 30] * 30)


def test_a_hull_has_weights_of_points_but_steps_over_facets(polyproj):
    Path("p.ext").write_text("begin\n3 3 integer\n1 1 2\n0 1 0\n0 0 1\nend")
    assert {"x 1, 5", "active point 1, ray 2"} <= set(polyproj("solve p.ext --point 0,5").lines)
    assert {"x 1, 5", "multipliers 1"} <= set(polyproj("solve p.ext --point 0,5 --steps").lines)


@pytest.mark.parametrize("options", ["", "--steps"])
def test_names_cannot_drive_the_terminal(polyproj, options):
    document = {"A": [[-1]], "b": [-1], "names": ["\x1b[2J\x9b\r\n\u202e\ud800"], "\x1b[1m": 0}
    Path("p.json").write_text(json.dumps(document))
    run = polyproj(f"solve p.json {options}")
    assert r"\x1b[2J\x9b\r\n\u202e" in run.out
    assert run.out.replace("\n", "").isprintable()


def test_progress_shows_on_a_terminal_only(polyproj, monkeypatch):
    monkeypatch.setattr(terminal, "QUIET_SECONDS", 0)
    assert polyproj("solve wedge.txt").err == ""
    screen = io.StringIO()
    screen.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", screen)
    polyproj("solve wedge.txt")
    assert "iteration 0" in screen.getvalue()
    assert screen.getvalue().endswith("  \r")


def test_as_a_module_in_a_pipe_that_knows_only_ascii(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    command = [sys.executable, "-m", "polyproj", "solve", "-"]
    run = subprocess.run(command, input=b"x <= 0\nx >= 1", capture_output=True)
    assert (run.returncode, run.stderr) == (3, b"")
    assert b"row 1, row 2" in run.stdout


def test_rounded_rows_warn_until_a_tolerance_is_given(polyproj):
    Path("twice.csv").write_text("1,2,=,4\n0.333333,0.666667,=,1.33333\n")
    run = polyproj("solve twice.csv --json")
    assert "warning: The answer hangs on the last digits of equality 1, equality 2" in run.err
    assert "tolerance" in strict_json(run.out)["warnings"][0]
    run = polyproj("solve twice.csv --tolerance 1e-4")
    assert run.err == "" and "x 0.8, 1.6" in run.lines


def test_many_points(polyproj):
    Path("points.csv").write_text("x,y\n0,0\n2,3\n9,9\n")
    run = polyproj("solve wedge.txt --points points.csv")
    assert run.code == 0 and run.err.endswith("3 points: 3 optimal.\n")
    assert run.lines[0] == "x1,x2,distance,status" and run.lines[2] == "2.0,3.0,0.0,optimal"
    assert polyproj("solve wedge.txt --points points.csv -o x.npy").lines == [
        "3 points: 3 optimal."
    ]
    assert np.allclose(np.load("x.npy"), [[1, 2], [2, 3], [5, 5]])
    again = strict_json(polyproj("solve wedge.txt --points x.npy --json").out)
    assert np.allclose(again["distance"], 0) and again["status"] == ["optimal"] * 3


def test_many_points_on_a_line_that_is_empty(polyproj):
    Path("none.txt").write_text("x >= 1, x <= 0")
    Path("points.txt").write_text("t\n1\n2\n")
    run = polyproj("solve none.txt --points points.txt --json")
    assert (run.code, strict_json(run.out)["x"]) == (3, [[None], [None]])


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("", "each row needs 2 coordinates"),
        ("--point 1", "cannot go with --point"),
        ("-o p.csv", "overwrite"),
    ],
)
def test_faults_of_many_points(polyproj, more, message):
    Path("p.csv").write_text("4,2,3\n")
    run = polyproj(f"solve wedge.txt --points p.csv {more}")
    assert run.code == 2 and message in run.err


def test_redirected_output_is_utf_8_whatever_the_code_page(polyproj, monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr("sys.stdout", out := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    monkeypatch.setattr("sys.stderr", err := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    Path("greek.txt").write_text("α: x >= 1", "utf-8")
    polyproj("solve greek.txt")
    polyproj("solve β.txt")
    err.flush()
    assert "row 1 (α)" in out.buffer.getvalue().decode()
    assert "β.txt" in err.buffer.getvalue().decode()


@pytest.mark.parametrize(("named", "on_screen"), [("cp1252", False), ("", True)])
def test_signs_that_a_code_page_lacks_are_spelt_plainly(polyproj, monkeypatch, named, on_screen):
    monkeypatch.setenv("PYTHONIOENCODING", named)
    monkeypatch.setattr("sys.stdout", stream := io.TextIOWrapper(io.BytesIO(), "cp1252"))
    stream.isatty = lambda: on_screen
    assert polyproj("solve wedge.txt --steps").code == 0
    printed = stream.buffer.getvalue().decode("cp1252")
    assert "a·x <= b" in printed and "|z|" in printed and "\\u" not in printed


@pytest.mark.parametrize(
    "content", [None, "1\n4\n", "weight\n1\n4\n", "0\n1\n4\n", ",0\n0,1\n1,4\n", "1,4", "y,x\n4,1"]
)
def test_weights_come_from_a_list_or_a_file(polyproj, content):
    Path("sum.txt").write_text("x + y >= 5")
    Path("w.csv").write_text(content or "")
    run = polyproj(f"solve sum.txt --weights {'w.csv' if content else '1,4'} --json")
    assert strict_json(run.out)["x"] == pytest.approx([4, 1])


def test_verbose_names_the_stages(tmp_path):
    (tmp_path / "p.txt").write_text("x + y >= 5")
    command = [sys.executable, "-m", "polyproj", "solve", str(tmp_path / "p.txt"), "--json"]
    runs = [
        subprocess.run(command + more, capture_output=True, encoding="utf-8")
        for more in ([], ["--verbose"])
    ]
    assert ["Trying walk, for" in run.stderr for run in runs] == [False, True]


@pytest.mark.parametrize(
    ("arguments", "point", "source", "line"),
    [
        ("wedge.txt", [0, 0], "origin", "point 0, 0 (the origin, by default)"),
        ("own.json", [5, 4], "file", "point 5, 4 (from the file)"),
        ("own.json --point 0", [0, 0], "option", "point 0, 0 (from --point)"),
        ("hull.csv --hull --point -1,2", [-1, 2], "option", "point -1, 2 (from --point)"),
        ("empty.txt", [0], "origin", "point 0 (the origin, by default)"),
    ],
)
def test_it_says_which_point_it_used(polyproj, arguments, point, source, line):
    Path("own.json").write_text('{"A": [[1, 2]], "b": [7], "point": [5, 4]}')
    Path("hull.csv").write_text("0,0\n1,0\n0,1\n")
    Path("empty.txt").write_text("x <= 1\nx >= 2\n")
    assert polyproj(f"solve {arguments}").lines[-1] == line
    answer = strict_json(polyproj(f"solve {arguments} --json").out)
    assert (answer["point"], answer["point_source"]) == (point, source)
