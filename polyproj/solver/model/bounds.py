"""Bounds in the forms that people write: (lower, upper), a pair a variable, or SciPy's Bounds."""

import re
from collections.abc import Sized
from typing import Any, NamedTuple

import numpy as np

from polyproj.solver.model.inputs import floats, vector

FORMS = "bounds must be a pair (lower, upper), a pair for each variable, or a scipy.optimize.Bounds"
_LOWER = re.compile(r"l[bo]?|low(er)?.*|min.*", re.IGNORECASE)


class Box(NamedTuple):
    lower: np.ndarray
    upper: np.ndarray
    warning: str = ""

    def holding(self, x: np.ndarray, multipliers: np.ndarray) -> np.ndarray:
        """x, moved into the bounds and exactly onto those that have a multiplier."""
        inside = x.clip(self.lower, self.upper)
        return np.where(multipliers > 0, self.upper, np.where(multipliers < 0, self.lower, inside))


def read_bounds(bounds: Any, n: int) -> Box:
    readings = _readings(bounds)
    boxes, errors = [], []
    for lower, upper in readings:
        try:
            boxes.append(_box(lower, upper, n))
        except ValueError as error:
            errors.append(error)
    if not boxes:
        raise errors[0]
    taken, other = boxes[0], boxes[-1]
    if taken is other or np.array_equal(taken[:2], other[:2]):
        return taken
    if _holds_tuples(bounds) or hasattr(bounds, "columns") or (taken.lower == taken.upper).any():
        return taken._replace(
            warning=f"bounds was read as {_spelt(taken)}, but it may mean {_spelt(other)}. "
            "Say which with scipy.optimize.Bounds(lower, upper)."
        )
    return taken


def variables_in(bounds: Any) -> int:
    """How many variables the bounds speak of, or 0 if they would suit any number."""
    return max(len(side) if _is_vector(side) else 0 for side in _readings(bounds)[0])


def _readings(bounds: Any) -> list[tuple[Any, ...]]:
    """Each way to take them as (lower, upper), the likelier first."""
    if bounds is None:
        return [(None, None)]
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        return [(_spread(bounds.lb), _spread(bounds.ub))]
    if hasattr(bounds, "columns"):  # A data frame would yield its labels.
        values = np.asarray(bounds)
        for labels, sides in ((bounds.columns, values.T), (getattr(bounds, "index", []), values)):
            if len(labels) == 2 and _LOWER.fullmatch(str(labels[0])):
                return [(sides[0], sides[1])]
        bounds = values
    try:
        entries = bounds if isinstance(bounds, np.ndarray) and bounds.ndim else list(bounds)
    except TypeError:
        raise ValueError(FORMS) from None
    readings = [tuple(entries)] if len(entries) == 2 else []
    if len(entries) and all(_is_vector(entry) and len(entry) == 2 for entry in entries):
        lower, upper = map(_spread, zip(*entries, strict=True))
        # Tuples with a None are linprog's way.
        linprog = readings and _holds_tuples(entries) and None in (*lower, *upper)
        if not (readings and isinstance(bounds, tuple) and not _holds_tuples(entries)):
            readings.insert(0 if linprog else 1, (lower, upper))
    if not readings:
        raise ValueError(FORMS)
    return readings


def _holds_tuples(bounds: Any) -> bool:
    return isinstance(bounds, list | tuple) and all(isinstance(entry, tuple) for entry in bounds)


def _is_vector(value: Any) -> bool:
    return isinstance(value, Sized) and getattr(value, "shape", None) != ()


def _spread(side: Any) -> Any:
    """A single entry holds for every variable."""
    return side[0] if _is_vector(side) and len(side) == 1 else side


def _box(lower: Any, upper: Any, n: int) -> Box:
    def side(name: str, values: Any, no_limit: float) -> np.ndarray:
        if isinstance(values, list | tuple) or getattr(values, "dtype", None) == "O":
            values = [no_limit if value is None else value for value in values]
        array = floats(name, no_limit if values is None else values)
        return vector(name, array if array.ndim else np.full(n, array), n, "variable", no_limit)

    lower, upper = side("bounds: lower", lower, -np.inf), side("bounds: upper", upper, np.inf)
    if (crossed := lower > upper).any():
        j = crossed.argmax()
        raise ValueError(f"bounds: lower[{j}] = {lower[j]} is above upper[{j}] = {upper[j]}")
    return Box(lower, upper)


def _spelt(box: Box) -> str:
    return " and ".join(f"{box.lower[j]:g} <= x[{j}] <= {box.upper[j]:g}" for j in range(2))
