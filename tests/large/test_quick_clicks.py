"""A choice and the click that follows it can reach the server as one message."""

import pytest
from streamlit.testing.v1 import AppTest

from polyproj.ui import reproduction
from polyproj.ui.large import comparison, rivals
from tests.large.actions import finish, open_page, press, run


@pytest.fixture
def app():
    app = open_page()
    for name, value in {"n": 60, "m": 400, "r": 0.002}.items():
        app.number_input(key=f"large_{name}").set_value(value)
    run(app)
    return app


def view(app, name):
    app.session_state["large_view"] = name
    return app.run()


def test_compare_takes_the_solvers_just_chosen(app, monkeypatch):
    asked = []
    monkeypatch.setattr(comparison, "timed", lambda name, *_: asked.append(name))
    view(app, "Other solvers").pills(key="large_peers").set_value(["SciPy nnls"])
    press(app, "Compare")
    finish(app)
    assert asked == ["polyproj auto", "polyproj walk", "SciPy nnls"]


def test_race_takes_the_seconds_just_typed(app, monkeypatch):
    budgets = []
    monkeypatch.setattr(rivals, "run_rivals", lambda run, budget, job: budgets.append(budget))
    view(app, "Other solvers").number_input(key="large_budget").set_value(7.0)
    press(app, "Race")
    finish(app)
    assert budgets == [7.0]


def test_the_run_just_chosen_is_the_one_that_is_kept(app):
    run(app)
    first, _ = app.session_state["large_space"].runs
    next(box for box in app.selectbox if box.label == "Run to show").set_value(first.name)
    press(app, "Forget the others")
    assert app.session_state["large_space"].runs == (first,)


def test_the_papers_table_is_run_in_the_mode_just_chosen(monkeypatch):
    started = []
    monkeypatch.setattr(reproduction, "_start", lambda key, plans: started.extend(plans))
    script = "from polyproj.ui.reproduction import reproduction; reproduction()"
    app = AppTest.from_string(script, default_timeout=60).run()
    app.radio[0].set_value("Full: ten seeds a size")
    press(app, "Run the ten sizes")
    assert [len(plan) for plan in started] == [100]
