import sys

import pytest

from tests.files.reading import notes_of, read, rows_of
from tests.files.samples import LP, MPS, ROWS


def test_ranges_equalities_and_bounds():
    text = MPS.replace(" G iron", " E iron").replace(" FR all y", " UP all y 7")
    problem = read(text.replace("BOUNDS", "RANGES\n    r wood 3\nBOUNDS"))
    ranged, equal = [[1, 2.5, 4], [-1, -2.5, -1]], [[1, -1, -1], [-1, 1, 1]]
    assert rows_of(problem) == [*ranged, *equal, [0, -1, 0], [0, 1, 7]]
    assert problem.names == ("wood", "wood")


def test_the_notes_say_what_is_ignored_and_which_variable_is_which():
    problem = read(LP.replace("End", "General\n x\nEnd"))
    assert rows_of(problem) == ROWS
    assert "objective and any integrality are ignored" in notes_of(problem)
    assert "in order: 'x', 'y'" in notes_of(problem)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MPS.replace("2.5", "2,5"), r"line 9: .*2,5"),
        (MPS.replace(" FR all y", " SC all y 5"), "semi-continuous"),
        (LP.replace("2.5", "5/2"), "line 4: "),
        (LP.replace("2.5 y", "2.5 y + 1"), "a constant on its left side"),
    ],
    ids=["comma", "semi-continuous", "fraction", "constant"],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_without_highspy_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    with pytest.raises(ValueError, match="pip install highspy"):
        read(MPS)


def test_an_unsafe_highspy_is_refused(monkeypatch):
    monkeypatch.setattr("highspy.HIGHS_VERSION_MINOR", 15)
    with pytest.raises(ValueError, match=r"highspy 1\.15 misreads .* 1\.16 or later"):
        read(MPS)
