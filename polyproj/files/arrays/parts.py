"""From arrays with names, as NumPy, MATLAB and JSON files hold them, to a problem."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from polyproj.core.objective import Objective
from polyproj.core.problem import Problem, objective_of, with_objective
from polyproj.files.arrays.objective import quadratic
from polyproj.files.arrays.roles import WORDS
from polyproj.files.limits import check_names, check_shape
from polyproj.files.messages import at, counted
from polyproj.files.relations import sense_of
from polyproj.files.report import Report
from polyproj.files.sparse import is_sparse

HUGE = 9e19
"""In l and u, solvers write about 1e20 for no limit."""


def from_arrays(arrays: Mapping[str, Any], report: Report) -> Problem:
    """Check the parts of a problem, given by role. An empty part is absent, as in MATLAB."""
    given = {role: value for role, value in arrays.items() if 0 not in np.shape(value)}
    matrices = {role: _matrix(arrays[role], role) for role in ("A", "A_eq") if role in arrays}
    n = next((matrix.shape[1] for matrix in matrices.values() if matrix.shape[1]), 0)
    if not n:
        raise ValueError("A has no columns")
    A_eq, b_eq = _system(given, matrices, "A_eq", "b_eq", n)
    names = _words(given, "names", matrices["A"].shape[0] if "A" in given else 0, "rows")
    eq_names, places = _words(given, "eq_names", len(b_eq), "equalities"), []
    if "A" in given and given.keys() & {"l", "u", "sense"}:
        low, high = _limits(given, matrices["A"].shape[0], report)
        A, b, equal, rows = two_sided(matrices["A"], low, high)
        if not np.array_equal(rows, range(len(low))):
            places = [f"row {i + 1} of A" for i in (*rows, *np.flatnonzero(equal))]
            places += [""] * len(b_eq)
        if names:
            eq_names = (*compress(names, equal), *(eq_names or [""] * len(b_eq)))
            names = tuple(names[i] for i in rows)
        if A.shape[1] != n or A_eq.shape[1] != n:
            raise ValueError("the matrices differ in their numbers of columns")
        A_eq, b_eq = _stacked(matrices["A"][equal], A_eq), np.r_[high[equal], b_eq]
    else:
        A, b = _system(given, matrices, "A", "b", n)
    point = _vector(given["point"], "point", n, "column") if "point" in given else None
    for role, values in (("b_eq", b_eq), ("point", point)):
        if values is not None and np.isinf(values).any():
            raise ValueError(f"{role} has an infinite entry")
    bounds, variables = _bounds(given, n, report), _words(given, "variables", n, "columns")
    problem = Problem(A, b, point, bounds=bounds, names=names or None, variables=variables)
    problem = _with_distance(replace(problem, _places=places), given, n, report)
    return (
        replace(problem, A_eq=A_eq, b_eq=b_eq, eq_names=eq_names or None) if len(b_eq) else problem
    )


def _with_distance(problem: Problem, given: Mapping[str, Any], n: int, report: Report) -> Problem:
    """With its weights, or with the point and the weights of its objective."""
    if "hessian" in given:
        q = _finite(given.get("linear", np.zeros(n)), "the linear term", n)
        r = _finite(given.get("constant", np.zeros(1)), "the constant term", 1)[0]
        P, is_maximised = _square(given["hessian"], "the objective's matrix", n), "max" in given
        if problem.point is not None:
            report.note("The objective's centre takes the place of the point in the file.")
        return with_objective(problem, quadratic(P, q, r, is_maximised, report))
    if "weights" not in given:
        return problem
    is_vector = np.prod(np.shape(given["weights"])) == n
    W = (_finite if is_vector else _square)(given["weights"], "weights", n)
    if "objective" not in given or problem.point is None or is_sparse(W):
        return replace(problem, weights=W)
    scale, at_point = _finite(given["objective"], "objective", 2).tolist()
    if abs(scale) != 1:
        raise ValueError("objective must begin with 1 for a minimum, or with -1 for a maximum")
    return with_objective(problem, Objective(problem.point, W, scale, at_point))


def _finite(value: Any, role: str, size: int) -> np.ndarray:
    if np.prod(np.shape(value)) != size:
        raise ValueError(f"{role} needs {counted(size, 'number')}")
    if np.isinf(vector := _vector(value, role, size, "column")).any():
        raise ValueError(f"{role} has an infinite entry")
    return vector


def _square(value: Any, role: str, n: int) -> Any:
    if (M := _matrix(value, role)).shape != (n, n):
        raise ValueError(f"{role} is {M.shape[0]} × {M.shape[1]}, but A has {n} columns")
    return M


def _stacked(upper: Any, lower: Any) -> Any:
    if not is_sparse(upper) and not is_sparse(lower):
        return np.vstack([upper, lower])
    from scipy.sparse import csr_array, vstack

    return csr_array(vstack([upper, lower]))


def _words(given: Mapping[str, Any], role: str, count: int, unit: str) -> tuple[str, ...] | None:
    words = tuple(map(str, np.ravel(given[role]))) if role in given else None
    check_names(words or ())
    if words and len(words) != count:
        raise ValueError(f"there are {len(words)} {role}, but A has {count} {unit}")
    return words


def _limits(given: Mapping[str, Any], m: int, report: Report) -> tuple[np.ndarray, np.ndarray]:
    """The least and the greatest value of each row of A x."""
    if "sense" not in given:
        report.note("The rows are l ≤ A x ≤ u. Limits of about 1e20 are taken as none.")
        low, high = (
            _vector(given[role], role, m, "row") if role in given else np.full(m, none)
            for role, none in (("l", -np.inf), ("u", np.inf))
        )
        return np.where(low < -HUGE, -np.inf, low), np.where(high > HUGE, np.inf, high)
    if "b" not in given:
        raise ValueError("sense needs a b")
    b, words = _vector(given["b"], "b", m, "row"), [*map(str, np.ravel(given["sense"]))]
    if len(words) == 1:  # one for all rows, or one character a row
        words = words * m if sense_of(words[0]) else list(words[0])
    if len(words) != m or not all(map(sense_of, words)):
        raise ValueError(f"sense needs one of <=, >= and = for each row of A ({m})")
    senses = np.array([*map(sense_of, words)])
    report.note("Each row has its sense; those with ≥ were multiplied by −1.")
    return np.where(senses == "<=", -np.inf, b), np.where(senses == ">=", np.inf, b)


def two_sided(
    M: Any, low: np.ndarray, high: np.ndarray
) -> tuple[Any, np.ndarray, np.ndarray, np.ndarray]:
    """A and b for low ≤ M x ≤ high, which rows are equalities instead, and the origin of each row.

    A row with two sides gives two inequalities, which stay next to each other.
    """
    equal = (low == high) & np.isfinite(low)
    sides = np.column_stack([high, 0.0 - low])
    rows, lower = np.nonzero((sides < np.inf) & ~equal[:, np.newaxis])
    A, signs = M[rows], 1.0 - 2 * lower
    if not is_sparse(A):
        A = signs[:, np.newaxis] * A + 0.0  # no negative zeros
    elif len(rows):
        from scipy.sparse import diags_array

        A = diags_array(signs) @ A
    return A, sides[rows, lower], equal, rows


def _real(value: Any, role: str) -> Any:
    if value.dtype.kind not in "biuf":
        raise ValueError(f"{role} must hold real numbers")
    value = value.astype(float, copy=False)
    if np.isnan(value.data if is_sparse(value) else value).any():
        raise ValueError(f"{role} has an entry that is NaN")
    return value


def _matrix(value: Any, role: str) -> Any:
    if is_sparse(value):
        with at(role):
            check_shape(value.shape[0], value.shape[1], value.nnz)
            if value.format != "coo":  # SciPy's compiled code trusts the indices
                value.check_format()
                if (np.diff(value.indptr) < 0).any():
                    raise ValueError("the sparse matrix is damaged")
        matrix = _real(_csr(value), role)
    else:
        matrix = _real(
            np.atleast_2d(value) if np.size(value) or np.ndim(value) > 1 else np.empty((0, 0)), role
        )
        if matrix.ndim != 2:
            raise ValueError(f"{role} must be a matrix, but has {matrix.ndim} dimensions")
        check_shape(*matrix.shape)
    if np.isinf(matrix.data if is_sparse(matrix) else matrix).any():
        raise ValueError(f"{role} has an infinite entry")
    return matrix


def _csr(matrix: Any) -> Any:
    from scipy.sparse import csr_array

    return csr_array(matrix)


def _vector(value: Any, role: str, size: int, unit: str, of: str = "A") -> np.ndarray:
    shape = np.shape(value)
    if [length for length in shape if length != 1] not in ([size], [] if size == 1 else None):
        found = " × ".join(map(str, shape)) or "1"
        raise ValueError(
            f"{role} needs one entry for each {unit} of {of} ({size}), but has {found}"
        )
    if is_sparse(value):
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


def _pairs(bounds: Any, n: int, report: Report) -> np.ndarray:
    """The lower and the upper bounds as two rows. NaN stands for JSON's null and Python's None."""
    if is_sparse(bounds) or np.shape(bounds) not in ((2,), (1, 2), (2, 1), (2, n), (n, 2)):
        raise ValueError("bounds must have a pair for each variable, or two rows: lower and upper")
    if bounds.dtype.kind not in "biuf":
        raise ValueError("bounds must hold real numbers")
    rows = bounds.reshape(2, -1) if bounds.size == 2 else bounds
    if rows.shape == (2, 2):
        readings = ["the lower bounds and the upper ones", "a pair for each variable"]
        if np.isnan(rows).any():  # None is linprog's way, and so are pairs.
            rows, readings = rows.T, readings[::-1]
        if rows[0, 1] != rows[1, 0]:
            remedy = "Give lb and ub in its place"
            report.doubt("the array bounds", f"read as {readings[0]}", readings[1], remedy)
    elif len(rows) != 2:
        rows = rows.T
    return np.where(np.isnan(rows), [[-np.inf], [np.inf]], rows)


def _bounds(
    given: Mapping[str, Any], n: int, report: Report
) -> tuple[np.ndarray, np.ndarray] | None:
    if "bounds" in given:
        if given.keys() & {"lower", "upper"}:
            raise ValueError("the bounds are given twice")
        given = dict(zip(("lower", "upper"), _pairs(given["bounds"], n, report), strict=True))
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
    if not m:  # This is how JSON keeps the width of a matrix with no rows.
        return np.empty((0, n))
    from scipy.sparse import csr_array

    return csr_array((values, (rows.astype(int), columns.astype(int))), shape=(m, n))


def version_of(problem: Problem) -> int:
    """That of our own formats. Only weights need the second, which earlier releases cannot read."""
    return 1 if problem.weights is None else 2


def to_words(problem: Problem) -> dict[str, tuple[str, ...]]:
    return {role: words for role in WORDS[1:] if (words := getattr(problem, role))}


def to_arrays(problem: Problem) -> dict[str, Any]:
    """The parts that a problem has, by role."""
    parts = {role: getattr(problem, role) for role in ("A", "b", "point", "A_eq", "b_eq")}
    parts |= dict(zip(("lower", "upper"), problem.bounds or (None, None), strict=True))
    parts["weights"], objective = problem.weights, objective_of(problem)
    if problem.weights is not None and objective and not objective.root:
        parts["objective"] = objective.scale, objective.at_point
    return {
        role: _csr(value).astype(float) if is_sparse(value) else np.asarray(value, float)
        for role, value in parts.items()
        if value is not None
    }
