"""From arrays with names, as NumPy, MATLAB and JSON files hold them, to a problem."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import scipy.sparse as sp

from polyproj.files.limits import check_shape
from polyproj.files.messages import at, listed, quoted
from polyproj.solver.problem import Problem

ROLES = {
    "a": "A",
    "aineq": "A",
    "aub": "A",
    "b": "b",
    "bineq": "b",
    "bub": "b",
    "point": "point",
    "aeq": "A_eq",
    "beq": "b_eq",
    "bounds": "bounds",
    "lower": "lower",
    "lb": "lower",
    "upper": "upper",
    "ub": "upper",
    "names": "names",
}


def find_roles(names: Iterable[str], notes: list[str]) -> dict[str, str]:
    """The name that the file has for each part of a problem. Other names go into a note."""
    names = list(names)
    roles: dict[str, str] = {}
    for name in names:
        role = ROLES.get(name.strip().lower().replace("_", ""))
        if role is None or (name == role.swapcase() and role in names):  # b is meant, not B
            continue
        if role in roles:
            raise ValueError(f"both {quoted(roles[role])} and {quoted(name)} could be {role}")
        roles[role] = name
    if not ({"A", "b"} <= roles.keys() or {"A_eq", "b_eq"} <= roles.keys()):
        found = listed([quoted(name) for name in names]) or "nothing"
        raise ValueError(f"the file must hold A and b, but it holds {found}")
    if ignored := [quoted(name) for name in names if name not in roles.values()]:
        notes.append(f"Not used: {listed(ignored)}.")
    return roles


def from_arrays(arrays: Mapping[str, Any], notes: list[str]) -> Problem:
    """Check the parts of a problem, given by role. An empty part is absent, as in MATLAB."""
    given = {role: value for role, value in arrays.items() if 0 not in np.shape(value)}
    matrices = {role: _matrix(arrays[role], role) for role in ("A", "A_eq") if role in arrays}
    n = next((matrix.shape[1] for matrix in matrices.values() if matrix.shape[1]), 0)
    if not n:
        raise ValueError("A has no columns")
    A, b = _system(given, matrices, "A", "b", n)
    A_eq, b_eq = _system(given, matrices, "A_eq", "b_eq", n)
    point = _vector(given["point"], "point", n, "column") if "point" in given else None
    for role, values in (("b_eq", b_eq), ("point", point)):
        if values is not None and np.isinf(values).any():
            raise ValueError(f"{role} has an infinite entry")
    names = tuple(map(str, np.ravel(given["names"]))) if "names" in given else None
    if names and len(names) != len(b):
        raise ValueError(f"there are {len(names)} names, but A has {len(b)} rows")
    problem = Problem(A, b, point, bounds=_bounds(given, n), names=names, notes=tuple(notes))
    return replace(problem, A_eq=A_eq, b_eq=b_eq) if len(b_eq) else problem


def _real(value: Any, role: str) -> Any:
    if value.dtype.kind not in "biuf":
        raise ValueError(f"{role} must hold real numbers")
    value = value.astype(float, copy=False)
    if np.isnan(value.data if sp.issparse(value) else value).any():
        raise ValueError(f"{role} has an entry that is NaN")
    return value


def _matrix(value: Any, role: str) -> Any:
    if sp.issparse(value):
        with at(role):
            check_shape(value.shape[0], value.shape[1], value.nnz)
            if value.format != "coo":  # SciPy's compiled code trusts the indices
                value.check_format()
                if (np.diff(value.indptr) < 0).any():
                    raise ValueError("the sparse matrix is damaged")
        matrix = _real(sp.csr_array(value), role)
    else:
        matrix = _real(
            np.atleast_2d(value) if np.size(value) or np.ndim(value) > 1 else np.empty((0, 0)), role
        )
        if matrix.ndim != 2:
            raise ValueError(f"{role} must be a matrix, but has {matrix.ndim} dimensions")
        check_shape(*matrix.shape)
    if np.isinf(matrix.data if sp.issparse(matrix) else matrix).any():
        raise ValueError(f"{role} has an infinite entry")
    return matrix


def _vector(value: Any, role: str, size: int, unit: str, of: str = "A") -> np.ndarray:
    shape = np.shape(value)
    if [length for length in shape if length != 1] not in ([size], [] if size == 1 else None):
        found = " × ".join(map(str, shape)) or "1"
        raise ValueError(
            f"{role} needs one entry for each {unit} of {of} ({size}), but has {found}"
        )
    if sp.issparse(value):
        value = _matrix(value.T if shape[0] == 1 else value, role).toarray()
    return _real(np.ravel(value), role)


def _system(
    given: Mapping[str, Any], matrices: Mapping[str, Any], left: str, right: str, n: int
) -> tuple[Any, np.ndarray]:
    if left not in given and right not in given:
        return np.empty((0, n)), np.empty(0)
    if left not in given or right not in given:
        raise ValueError(f"only one of {left} and {right} is given")
    matrix = matrices[left]
    if matrix.shape[1] != n:
        raise ValueError(f"{left} has {matrix.shape[1]} columns, but A has {n}")
    return matrix, _vector(given[right], right, matrix.shape[0], "row", left)


def _bounds(given: Mapping[str, Any], n: int) -> tuple[np.ndarray, np.ndarray] | None:
    if "bounds" in given:
        pair = given["bounds"]
        if sp.issparse(pair) or np.shape(pair) not in ((2,), (1, 2), (2, 1), (2, n)):
            raise ValueError("bounds must have two rows: the lower bounds and the upper ones")
        if given.keys() & {"lower", "upper"}:
            raise ValueError("the bounds are given twice")
        given = dict(zip(("lower", "upper"), np.reshape(pair, (2, -1)), strict=True))
    if not given.keys() & {"lower", "upper"}:
        return None

    def side(role: str, default: float) -> np.ndarray:
        value = given.get(role, default)
        size = 1 if set(np.shape(value)) <= {1} else n
        return _vector(value, role, size, "column") + np.zeros(n)

    return side("lower", -np.inf), side("upper", np.inf)


def sparse_matrix(
    shape: np.ndarray, rows: np.ndarray, columns: np.ndarray, values: np.ndarray
) -> Any:
    """A matrix from its entries, whose rows and columns count from 0."""
    whole = np.r_[shape, rows, columns]
    if len(shape) != 2 or not (np.isfinite(whole) & (whole == whole.round()) & (whole >= 0)).all():
        raise ValueError("the shape and the indices of a sparse matrix must be whole numbers")
    m, n = map(int, shape)
    check_shape(m, n, len(values))
    if not len(rows) == len(columns) == len(values):
        raise ValueError("each value needs one row and one column")
    if (rows >= m).any() or (columns >= n).any():
        raise ValueError(f"an entry lies outside the {m} × {n} matrix")
    return sp.csr_array((values, (rows.astype(int), columns.astype(int))), shape=(m, n))


def to_arrays(problem: Problem) -> dict[str, Any]:
    """The parts that a problem has, by role."""
    parts = {role: getattr(problem, role) for role in ("A", "b", "point", "A_eq", "b_eq")}
    parts |= dict(zip(("lower", "upper"), problem.bounds or (None, None), strict=True))
    return {
        role: sp.csr_array(value, dtype=float) if sp.issparse(value) else np.asarray(value, float)
        for role, value in parts.items()
        if value is not None
    }
