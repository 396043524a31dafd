import pytest

from polyproj.solver.faces import Face


@pytest.fixture
def always_guess(monkeypatch):
    """Send every problem through the block operations, even those that "auto" would only walk."""

    def no_opening(rows):
        yield from ()
        return Face.whole_space(rows.n)

    monkeypatch.setattr("polyproj.solver.fast.FEW_ROWS", 0)
    monkeypatch.setattr("polyproj.solver.fast._opening", no_opening)
