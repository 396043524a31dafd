import csv
from pathlib import Path

import pytest

from polyproj import project, random_polyhedron, read
from polyproj.paper import experiment
from polyproj.views.large_walk import large_handout_html, walked


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("", ("127.0.0.1", None, True)),
        ("--port 9000 --host localhost --no-browser", ("localhost", 9000, False)),
    ],
)
def test_no_command_starts_the_app(polyproj, monkeypatch, line, expected):
    calls = []
    monkeypatch.setattr("polyproj.ui.launch.launch", lambda *given: calls.append(given) or 0)
    assert (polyproj(line).code, calls) == (0, [expected])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--port 70000", "from 1 to 65535"),
        ("wedge.txt", "invalid choice"),
        ("generate -o p.xlsx", "choose from .json, .csv, .ine, .npz"),
        ("generate --n 1000000000 -o p.csv", "n must be a whole number from 1 to"),
        ("generate --kind table -o p.csv", "no place for the point"),
        ("generate --kind table -o p.CSV", "no place for the point"),
        ("generate --kind convex --m 5 -o p.json", "has no --m"),
        ("generate --kind convex --n 2 -o p.json", "readings must be from 3"),
        ("generate --kind margin --r 0.1 -o p.json", "only for the kind paper"),
        ("reproduce --r 2", "r must be between 0 and 1"),
    ],
)
def test_bad_options(polyproj, line, message):
    run = polyproj(line)
    assert run.code == 2
    assert message in run.err


@pytest.mark.parametrize("suffix", [".json", ".csv", ".ine", ".npz"])
def test_generate_writes_the_instance_of_the_library(polyproj, suffix):
    assert polyproj(f"generate --n 4 --m 6 --r 0.3 --seed 7 -o p{suffix}").code == 0
    found, expected = read(f"p{suffix}"), random_polyhedron(4, 6, 0.3, seed=7)
    assert (found.A.tolist(), found.b.tolist()) == (expected.A.tolist(), expected.b.tolist())


def test_export_keeps_names_as_plain_text(polyproj):
    Path("p.csv").write_text("name,x,y,b\n</script><b>wood,-1,0,-1\n")
    assert polyproj("export p.csv --point -1,2 -o walk.html").code == 0
    page = Path("walk.html").read_text(encoding="utf-8")
    assert "wood" in page
    assert "<b>wood" not in page


@pytest.mark.parametrize("size", ["--n 7 --m 5", "--n 2 --m 201"])
def test_export_unrolls_the_walk_of_what_the_stage_cannot_draw(polyproj, size):
    polyproj(f"generate {size} -o p.npz")
    assert polyproj("export p.npz --rule first -o walk.html").code == 0
    page = large_handout_html(walked(read("p.npz"), "first"))
    assert Path("walk.html").read_text("utf-8") == page


def test_export_refuses_more_variables_than_a_walk_takes(polyproj):
    polyproj("generate --kind monotone --n 10001 -o p.npz")
    run = polyproj("export p.npz -o walk.html")
    assert (run.code, Path("walk.html").exists()) == (2, False)
    assert "up to 10,000" in run.err


def test_reproduce_sets_our_count_and_rate_beside_the_papers(polyproj, monkeypatch):
    monkeypatch.setattr(experiment, "QUICK", experiment.Plan([(1000, 1500)], [0]))
    run = polyproj("reproduce --quick --table table.csv --figure figure.csv")
    [row] = csv.DictReader(Path("table.csv").read_text().splitlines())
    count = int(row["min"])
    assert run.code == 0
    assert f"1000 1500 {count} (470) {count} (490) {count}.0 (476.7)" in " ".join(run.lines)
    assert f"{float(row['rate']):.4f} (0.9818)" in run.out
    assert "0.01 is inferred" in run.out
    assert len(Path("figure.csv").read_text().splitlines()) == count + 2


def test_ctrl_c_shows_the_runs_that_are_done(polyproj, monkeypatch):
    class Interrupted(experiment.Plan):
        def __iter__(self):
            yield next(super().__iter__())
            raise KeyboardInterrupt

    monkeypatch.setattr(experiment, "FULL", Interrupted([(20, 30)]))
    run = polyproj("reproduce --r 0.2")
    problem = random_polyhedron(20, 30, 0.2, seed=0)
    count = project(problem.A, problem.b, method="walk").iterations
    assert (run.code, run.lines[0]) == (4, "Stopped after 1 of 10 runs.")
    assert f"20 30 {count} {count} {count}.0 - 1 0 -" in run.lines


@pytest.mark.parametrize(
    ("line", "n"),
    [("monotone --n 9", 9), ("convex", 80), ("margin --n 3 --m 9", 3), ("table --n 3 --m 2", 6)],
)
@pytest.mark.parametrize("name", ["p.json", "p.npz"])
def test_each_use_is_written_with_its_point(polyproj, line, n, name):
    assert polyproj(f"generate --kind {line} -o {name}").code == 0
    problem = read(name)
    assert len(problem.point) == n and project(problem).distance > 0
    assert polyproj(f"solve {name}").code == 0
