import threading

import numpy as np
import pytest

from polyproj import Problem, project, random_polyhedron
from polyproj.solver.history import record
from polyproj.ui import jobs
from polyproj.ui.large.runs import Recipe, Request, Run
from polyproj.uses import USES
from tests.large.actions import finish, open_page, press, run

VIEWS = ["The answer", "Convergence", "Step through", "Other solvers", "Downloads"]


@pytest.fixture
def app():
    return open_page()


def words(elements):
    return " ".join(element.value for element in elements).replace("\\", "")


def paste(app, text):
    app.session_state["large_source"] = "Upload or paste"
    app.run().text_area(key="large_upload_text").set_value(text)
    press(app, "Read the text")


@pytest.mark.parametrize(
    ("field", "value", "told"),
    [
        ("n", 10**6, "10,000"),
        ("m", 200_000, "past the limit"),
        ("m", 0, "m must be"),
        ("r", 1.5, "r must be"),
        ("seed", -1, "seed must be"),
    ],
)
def test_a_bad_recipe_is_refused_before_anything_starts(app, field, value, told):
    app.number_input(key=f"large_{field}").set_value(value).run()
    assert told in words(app.error)
    app.button(key="large_run").click().run()
    assert "large_job" not in app.session_state


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("x + y >= 3\nx - y >= 1", "nearest point: (2, 1)"),
        ("x + y = 2\n0 <= y <= 1/2", "nearest point: (1.5, 0.5)"),
        ("x >= 2", "nearest point: (2)"),
        ("x + y <= 1", "nearest point: (0, 0)"),
        ("x + y <= -1\nx >= 0\ny >= 0", "no point satisfies"),
        ("0,0,-1", "no point satisfies"),
        ("V-representation\nbegin\n2 3 integer\n1 2 0\n1 0 2\nend", "nearest point: (1, 1)"),
    ],
)
def test_every_kind_of_answer_has_every_view(app, text, told):
    paste(app, text)
    assert app.expander[0].label.startswith("Read ")
    run(app)
    for view in VIEWS:
        app.session_state["large_view"] = view
        assert not app.run().exception
        assert told in words(app.markdown)
        assert app.tabs[VIEWS.index(view)].children


@pytest.mark.parametrize("method", ["walk", "auto", "bisection"])
def test_a_problem_from_explore_is_solved_from_a_typed_point(app, method):
    app.session_state["handed_over"] = "*box*", Problem(np.eye(4), np.ones(4))
    app.session_state["large_method"] = method
    app.run().text_input(key="large_point").set_value("3")
    run(app)
    assert "handed_over" not in app.session_state
    assert app.selectbox[0].value == f"Run 1: *box*, typed point, {method}"
    assert "nearest point: (1, 1, 1, 1)" in words(app.markdown)


def test_a_bad_paste_keeps_the_text_and_the_last_problem(app):
    paste(app, "x >= 2")
    paste(app, "1,2,3\n4,5")
    assert "line 2" in words(app.run().error)
    assert app.text_area(key="large_upload_text").value == "1,2,3\n4,5"
    assert "Run" not in [button.label for button in app.button]
    press(app, "Go back to Pasted text")
    run(app)
    assert "nearest point: (2)" in words(app.markdown)


def test_a_waiting_run_is_told_its_place_and_then_starts(app):
    go, holding = threading.Event(), threading.Barrier(jobs.AT_ONCE + 1)

    def hold(job):
        with job.turn():
            holding.wait(60)
            go.wait(60)

    for _ in range(jobs.AT_ONCE):
        jobs.Job(hold)
    holding.wait(60)
    try:
        paste(app, "x >= 2")
        app.button(key="large_run").click().run()
        assert "number 1 in the queue" in words(app.run().info)
        assert app.button(key="large_run").disabled
    finally:
        go.set()
    finish(app)
    assert "nearest point: (2)" in words(app.markdown)


def test_the_struggling_walk_drops_many_rows(app):
    press(app, "Make the walk struggle")
    finish(app)
    [found] = app.session_state["large_space"].runs
    assert found.history.projection.iterations > 1.5 * found.history.active_counts[-1]


def test_rounded_rows_warn_until_a_tolerance_is_given(app):
    paste(app, "1,2,=,4\n0.333333,0.666667,=,1.33333")
    run(app)
    assert "last digits of equality 1, equality 2" in words(app.warning)
    app.number_input(key="large_tolerance").set_value(1e-4).run()
    run(app)
    for view in VIEWS:
        app.session_state["large_view"] = view
        assert not app.run().exception
        assert not app.warning and "nearest point: (0.8, 1.6)" in words(app.markdown)
    history = app.session_state["large_space"].runs[-1].history
    for distance in history.distances[-1], history.projection.distance:
        assert f"{distance:.8g}" in words(app.caption)


def test_the_panel_says_what_a_run_will_use(app):
    paste(app, "x + y >= 9")
    app.text_input(key="large_point").set_value("1,5; 2,5")
    app.text_input(key="large_weights").set_value("1 4").run()
    said = "Projects (1.5, 2.5) onto Pasted text, by walk (rule paper), with the weights (1, 4)."
    assert said in words(app.caption).replace("\u2060", "")


def test_a_rule_is_run_named_and_repeated_in_python(app):
    for name, value in {"n": 60, "m": 90, "rule": "first"}.items():
        app.session_state[f"large_{name}"] = value
    run(app.run())
    [found] = app.session_state["large_space"].runs
    expected = project(found.history.problem, rule="first").iterations
    assert found.history.projection.iterations == expected
    assert found.name.endswith("walk, rule first") and "".join(app.query_params["rule"]) == "first"
    app.session_state["large_view"] = "Downloads"
    assert 'rule="first"' in app.run().code[0].value


def test_a_cancelled_run_keeps_its_mark_and_offers_no_answer(app):
    problem = random_polyhedron(40, 80, seed=0)
    stopped = record(problem, "walk", lambda now: now.iteration == 5)
    runs = (Run(k, Request(Recipe(40, 80)), h) for k, h in enumerate((stopped, record(problem)), 1))
    space = app.session_state["large_space"]
    space.runs = tuple(runs)
    [name] = [name for name in app.run().selectbox[1].options if "cancelled" in name]
    app.selectbox[1].set_value(name).run()
    told = {"The answer": "has no answer", "Convergence": "No gap", "Downloads": "not the answer"}
    for view, text in told.items():
        app.session_state["large_view"] = view
        page = words([*app.run().markdown, *app.info, *app.warning, *app.caption])
        assert text in page and "Raise the limit" not in page


@pytest.mark.parametrize("kind", USES)
def test_every_use_has_every_view(app, kind, monkeypatch):
    app.selectbox(key="large_kind").set_value(kind).run()
    run(app)
    last = words(app.markdown)
    monkeypatch.setattr("polyproj.ui.large.uses.choose_iteration", lambda *_: 1)
    assert words(app.run().markdown) != last
    for view in VIEWS:
        app.session_state["large_view"] = view
        assert not app.run().exception and not app.error


def test_ones_own_numbers_are_fitted_and_a_fault_names_its_line(app):
    app.selectbox(key="large_kind").set_value("monotone").run()
    app.toggle(key="large_own").set_value(True).run()
    app.text_area(key="large_readings").set_value("weight\n4\n1 kg\n1")
    app.button(key="large_run").click().run()
    assert "your numbers: line 3" in words(app.error)
    app.text_area(key="large_readings").set_value("weight\n4\n1\n1")
    run(app)
    assert "nearest point: (2, 2, 2)" in words(app.markdown)
    assert not app.warning
    app.text_area(key="large_readings").set_value("4\n1\n\n1")
    run(app)
    assert "blank line 3" in words(app.warning)
