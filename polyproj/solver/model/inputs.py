"""Turn what callers pass into float arrays, or say what is wrong with it."""

from collections.abc import Collection
from typing import Any

import numpy as np
import scipy.sparse as sp

from polyproj.core.rules import RULES


def check_choice(name: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def floats(name: str, values: Any) -> np.ndarray:
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries")
    try:
        array = values.toarray() if sp.issparse(values) else np.asarray(values)
        if array.dtype.kind not in "biufO":
            raise TypeError("it holds " + ("complex ones" if array.dtype.kind == "c" else "text"))
        return array.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        cause = "its rows differ in length" if "inhomogeneous" in str(error) else error
        raise ValueError(f"{name} must be an array of real numbers: {cause}") from None


def matrix(name: str, values: Any) -> Any:
    """A dense or CSR matrix, or None for one that is absent. `row_lengths` checks its entries."""
    if values is None:
        return None
    if sp.issparse(values) and values.ndim == 2:
        if (
            isinstance(values, sp.csr_array)
            and values.dtype == float
            and values.has_canonical_format
        ):
            return values
        array = sp.csr_array(values, copy=True)
        array.data = floats(name, array.data)
        array.sum_duplicates()
        return array
    array = floats(name, values)
    if array.shape in ((0,), (0, 0)):
        return None
    if array.ndim != 2:
        raise ValueError(f"{name} must be a matrix, one vector a row, not of shape {array.shape}")
    return array if array.flags.forc else np.ascontiguousarray(array)


def vector(name: str, values: Any, size: int, each: str, allow: float | None = None) -> np.ndarray:
    """A vector of `size` numbers, one for `each`. They are finite, or the infinity in `allow`."""
    array = floats(name, [] if values is None else values)
    if sum(length > 1 for length in array.shape) > 1:
        raise ValueError(f"{name} must be a vector, not of shape {array.shape}")
    array = array.ravel()
    if len(array) != size:
        found = "is missing" if values is None else f"has length {len(array)}"
        raise ValueError(f"{name} {found}, but needs one number for each {each}: {size}")
    if (bad := ~np.isfinite(array) & (array != (allow or 0))).any():
        i = bad.argmax()
        hint = f"; use {allow:+} for no limit" if allow else ""
        raise ValueError(f"{name}[{i}] is {_spelt(array[i])}{hint}")
    return array


def equalities(values: Any) -> Any:
    """`matrix` for A_eq, where one row may be a vector."""
    if values is None or len(getattr(values, "shape", ())) == 2:
        return matrix("A_eq", values)
    array = floats("A_eq", values)
    return matrix("A_eq", array[np.newaxis] if array.ndim == 1 and array.size else array)


def row_lengths(name: str, M: Any) -> np.ndarray:
    """The length of each row. One pass over a large matrix finds both these and any NaN."""
    with np.errstate(all="ignore"):
        if sp.issparse(M):
            counts = np.diff(M.indptr)
            owners = np.repeat(np.arange(len(counts)), counts)
            lengths = np.sqrt(np.bincount(owners, M.data**2, len(counts)))
        else:
            counts, lengths = M.shape[1], np.sqrt(np.vecdot(M, M))
    # Squares overflow or vanish long before the entries do.
    for i in np.flatnonzero(~((lengths > 1e-140) & (lengths < 1e140)) & (counts > 0)):
        row = M[[i]].toarray()[0] if sp.issparse(M) else M[i]
        if not np.isfinite(row).all():
            j = np.isfinite(row).argmin()
            raise ValueError(f"{name}[{i}, {j}] is {_spelt(row[j])}")
        lengths[i] = np.hypot.reduce(row, initial=0)
    return lengths


def _spelt(value: float) -> str:
    return "NaN" if np.isnan(value) else f"infinite ({value:+})"


def check_rule(rule: Any) -> None:
    if not callable(rule):
        check_choice("rule", rule, RULES)
