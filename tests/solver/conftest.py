import logging

import pytest

from polyproj.solver import plans, solving


@pytest.fixture
def no_quick_guess(monkeypatch):
    monkeypatch.setattr("polyproj.solver.project.quick_projection", lambda *_: None)


@pytest.fixture
def always_guess(monkeypatch, no_quick_guess):
    """Send every problem to the gradient steps and Newton rounds, however small it is."""

    def no_growth(rows, face, least, check_limits):
        yield from ()
        return face, rows.m

    monkeypatch.setattr("polyproj.solver.methods.dense.stages.FEW_ROWS", 0)
    monkeypatch.setattr("polyproj.solver.methods.dense.stages.grow", no_growth)


@pytest.fixture
def without(monkeypatch, no_quick_guess):
    """Takes the stages of these names out of every plan, and puts all others back."""

    def remove(*names):
        def plan_for(method, job):
            plan = plans.plan_for(method, job)
            return tuple(
                s._replace(applies=lambda job: False) if s.name in names else s for s in plan
            )

        monkeypatch.setattr(solving, "plan_for", plan_for)

    return remove


@pytest.fixture
def tried(caplog):
    """Gives the names of the stages that were logged since it was last called."""
    caplog.set_level(logging.INFO, "polyproj")

    def names():
        lines = [line for line in caplog.messages if line.startswith("Trying ")]
        caplog.clear()
        return [line.removeprefix("Trying ").partition(", for")[0] for line in lines]

    return names
