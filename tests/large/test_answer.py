"""What a run found, its weights, the Python that repeats it, and its address."""

from dataclasses import replace

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from polyproj import Problem, project, uses
from polyproj.files import write_bytes
from polyproj.site_files import SITE
from polyproj.solver.history import record
from polyproj.ui import memory, shelf
from polyproj.ui.large.script import script
from polyproj.ui.large.tables import column_text
from polyproj.views.answer import constraints, variables
from tests.files.reading import read, rows_of
from tests.large.actions import finish, open_page, press, run
from tests.large.test_page import paste, words

HULL = "V-representation\nbegin\n3 3 integer\n1 2 0\n1 0 2\n0 1 0\nend"


def tables(app):
    return [frame.value.to_dict("list") for frame in app.dataframe]


def latest(app):
    return app.session_state["large_space"].runs[-1]


def opened(**query):
    app = AppTest.from_file(SITE / "pages" / "large.py", default_timeout=60)
    app.query_params.update(query)
    return app.run()


def test_variables_and_active_rows_are_named_with_the_largest_multiplier_first():
    paste(app := open_page(), "name,oats,milk,b\nlow,-1,0,-2\nidle,1,1,50\nhigh,0,-1,-5")
    app.text_input(key="large_point").set_value("1")
    run(app)
    assert tables(app) == [
        {"variable": ["oats", "milk"], "p": [1, 1], "x": [2, 5], "move": [1, 4]},
        {
            "row": ["row 3 (high)", "row 1 (low)"],
            "reads": ["−milk ≤ −5", "−oats ≤ −2"],
            "multiplier": [4, 1],
        },
    ]


def test_a_conflict_is_named_and_said_to_add_up():
    paste(app := open_page(), "name,x,y,b\ncap,2,0,2\nidle,0,1,9\nneed,-1,0,-3")
    run(app)
    assert "In conflict: row 3 (need), row 1 (cap)." in words(app.markdown)
    assert "0 ≤ −1" in words(app.markdown)
    [table] = tables(app)
    assert table["multiplier"] == pytest.approx([0.5, 0.25]) and table["right side"] == [-3, 2]


def test_a_conflict_of_an_equality_with_bounds_adds_up():
    bounds = np.array([0.0, 4]), np.array([1.0, 9])
    problem = Problem(np.empty((0, 2)), np.empty(0), A_eq=np.array([[1.0, -1]]), b_eq=np.ones(1))
    problem = replace(problem, bounds=bounds)
    rows = constraints(problem, project(problem))
    assert [*map(rows.name, range(3))] == ["equality 1", "upper bound of x1", "lower bound of x2"]
    assert [*map(rows.text, range(3))] == ["x1 − x2 = 1", "x1 ≤ 1", "−x2 ≤ −4"]
    assert rows.columns["multiplier"] @ rows.columns["right side"] == pytest.approx(-1)


def test_a_proof_with_lower_bounds_adds_up_as_it_is_printed():
    problem = Problem(np.ones((1, 2)), np.array([4.0]), bounds=(np.array([2.0, 3]), np.inf))
    rows = constraints(problem, project(problem))
    printed = rows_of(read("\n".join(map(rows.text, range(len(rows))))))
    assert (rows.columns["multiplier"] > 0).all()
    assert rows.columns["multiplier"] @ printed == pytest.approx([0, 0, -1])
    assert rows.columns["right side"].tolist() == [row[-1] for row in printed]


@pytest.mark.parametrize(
    ("text", "conflict"),
    [
        ("name,x,sense,b\ntotal,1,=,1\niron,1,>=,2", ["row 1 (iron)", "equality 1 (total)"]),
        ("x,sense,b\n1,=,1\n1,>=,2", ["row 1 (line 3)", "equality 1 (line 2)"]),
        ("x,min,max\n1,0,1\n1,2,3", ["row 1 (line 2)", "row 4 (line 3)"]),
        ("0 <= x <= 1\nx >= 2", ["row 2 (line 1)", "row 3 (line 2)"]),
        ("x <= 1\nx >= 2", ["row 1", "row 2"]),
        (
            "linearity 1 1\nbegin\n2 2 integer\n1 -1\n-2 1\nend",
            ["row 1 (row 2 of the file)", "equality 1 (row 1 of the file)"],
        ),
        (
            '{"A": [[1], [1]], "l": [1, 2], "u": [1, null]}',
            ["row 1 (row 2 of A)", "equality 1 (row 1 of A)"],
        ),
    ],
)
def test_a_rows_number_leads_to_its_place_in_the_file(text, conflict):
    problem = read(text)
    rows = constraints(problem, project(problem))
    assert [*map(rows.name, range(len(rows)))] == conflict


def test_search_and_order_reach_past_the_lines_that_are_sent():
    app = open_page()
    n = 3000
    app.session_state["handed_over"] = "wide", Problem(-np.arange(n)[None] / n, -np.ones(1))
    run(app.run())
    assert len(tables(app)[0]["x"]) == 1000 and "of 3,000 variables" in words(app.caption)
    app.selectbox(key="large_order_variable").set_value("Largest move").run()
    assert tables(app)[0]["variable"][:2] == ["x3000", "x2999"]
    app.text_input(key="large_search_variable").set_value("X250").run()
    assert tables(app)[0]["variable"] == [f"x{j}" for j in [*range(2509, 2499, -1), 250]]


def test_the_order_is_by_size_whatever_the_sign():
    listing = variables(Problem(None, np.empty(0), np.array([0.0, 9, 0])), np.array([1.0, 2, 3]))
    assert listing.lines(largest="move").tolist() == [1, 2, 0]


def test_weights_change_the_answer_and_every_view_takes_them():
    paste(app := open_page(), "x + y >= 5")
    app.text_input(key="large_weights").set_value("1, 0")
    press(app, "Run")
    assert "every weight must be positive" in words(app.error)
    app.text_input(key="large_weights").set_value("1, 4")
    run(app)
    assert tables(app)[0]["x"] == pytest.approx([4, 1])
    for view in ("Convergence", "Step through", "Rivals", "Other solvers"):
        app.session_state["large_view"] = view
        assert not app.run().exception
    assert "weights" in words(app.info)


def test_a_weighted_walk_is_replayed_in_the_users_variables():
    problem = Problem(np.array([[-1.0, -1], [1, 0]]), np.array([-5.0, 3]))
    history = record(Problem(problem.A, problem.b, weights=np.array([1.0, 4])), "walk")
    assert history.state(1).x == pytest.approx([4, 1])
    assert history.state(2).x == pytest.approx([3, 2])


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ({"n": "5", "m": "9", "seed": "3", "point": "2", "weights": "1 2 3 4 5"}, ""),
        ({"n": "20", "m": "30", "weights": " ".join(map(str, range(1, 21)))}, ""),
        ({"kind": "table", "size": "4", "method": "auto"}, ""),
        ({"point": "7, 1"}, "x + y <= 3"),
        ({"point": "-1, 1"}, HULL),
    ],
)
def test_the_python_repeats_the_run(query, text, tmp_path, monkeypatch):
    app = opened(**query)
    if text:
        paste(app, text)
    run(app)
    app.session_state["large_view"] = "Downloads"
    program, history = app.run().code[0].value, latest(app).history
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pasted.txt").write_text(text)
    if "kind" in query:
        (tmp_path / "problem.npz").write_bytes(write_bytes(history.problem, ".npz"))
    for name, values in script(latest(app).request)[1].items():
        (tmp_path / name).write_text(column_text(values))
    exec(program, names := {})
    assert names["result"].x == pytest.approx(history.projection.x, abs=1e-12)


def test_a_second_use_shows_its_answer():
    press(app := open_page(), uses.USES["monotone"].title)
    finish(app)
    app.selectbox(key="large_kind").set_value("margin").run()
    app.session_state["large_view"] = "Downloads"
    run(app)
    assert "The street is" in words(app.markdown)


@pytest.mark.parametrize(
    "query",
    [
        {"n": "7", "m": "9", "r": "0.25", "seed": "4", "point": "1.5", "method": "auto"},
        {"kind": "margin", "size": "12", "seed": "2", "overlap": "True", "method": "walk"},
    ],
)
def test_the_address_sets_the_panel_and_a_run_writes_it(query):
    app = opened(**query)
    app.query_params.clear()
    run(app)
    assert {name: "".join(value) for name, value in app.query_params.items()} == query


@pytest.mark.parametrize("query", [{"n": "many"}, {"r": "nan"}, {"kind": "x"}, {"seed": "-1"}])
def test_a_bad_address_is_named_and_left_alone(query):
    app = opened(m="7", **query)
    assert f"The address was not used: {next(iter(query))} " in words(app.warning)
    assert app.number_input(key="large_m").value == 1500


def test_the_shelf_lets_go_after_its_time_or_for_room(monkeypatch):
    monkeypatch.setattr(shelf, "_items", {})
    monkeypatch.setattr(memory, "_held", {})
    monkeypatch.setenv(memory.SETTING, "1")
    for token in ("here", "away", "long gone"):
        shelf.put(token, np.zeros(1), lambda token=token: token == "here")
        memory.hold(shelf._items[token].value, 300_000)
    shelf._items["long gone"].seen -= shelf.KEPT
    shelf.sweep()
    assert [*shelf._items] == ["here", "away"]
    assert memory.has_room(600_000) and [*shelf._items] == ["here"]


def test_rivals_says_why_dykstra_is_ahead_and_offers_the_reverse():
    run(app := opened(n="300", m="300"))
    for button in ("Race", "Race where the walk wins"):
        app.session_state["large_view"] = "Other solvers"
        app.run().number_input(key="large_budget").set_value(60.0 if button == "Race" else 1.0)
        app.session_state["large_view"] = "Other solvers"
        press(app, button)
        app.session_state["large_view"] = "Other solvers"
        finish(app)
        ahead = "Dykstra" if button == "Race" else "the walk"
        assert f"Why {ahead} needs fewer passes" in words(app.markdown)
