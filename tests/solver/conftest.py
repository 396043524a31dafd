import pytest


@pytest.fixture
def always_guess(monkeypatch):
    """Send every problem to the gradient steps and Newton rounds, however small it is."""

    def no_growth(rows, face, least, check_limits):
        yield from ()
        return face, rows.m

    monkeypatch.setattr("polyproj.solver.methods.dense.stages.FEW_ROWS", 0)
    monkeypatch.setattr("polyproj.solver.methods.dense.stages.grow", no_growth)
