"""A residual with about twice the digits of a float, from operations that make no error."""

from typing import Any

import numpy as np
import scipy.sparse as sp

SPLITTER = 2.0**27 + 1
"""Dekker's. It parts a float into two halves, whose products with other halves are exact."""


def _halves(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    scaled = SPLITTER * values
    high = scaled - (scaled - values)
    return high, values - high


def accurate_residual(B: Any, h: np.ndarray, x: np.ndarray) -> np.ndarray:
    """h − B x, right to its last digits even where the terms nearly cancel."""
    entries = sp.coo_array(B)
    with np.errstate(all="ignore"):
        products = entries.data * x[entries.col]
        (a, b), (c, d) = _halves(entries.data), _halves(x[entries.col])
        errors = ((a * c - products) + a * d + b * c) + b * d
        terms, owners = np.r_[h, -products], np.r_[np.arange(len(h)), entries.row]
        # Rounded to the last bit of a power of two above their sum, terms add up without error.
        powers = np.ldexp(1.0, np.frexp(np.bincount(owners, abs(terms)))[1] + 1)[owners]
        coarse = (terms + powers) - powers
        fine = np.bincount(owners, terms - coarse) - np.bincount(entries.row, errors, len(h))
        residual = np.bincount(owners, coarse) + fine
    return residual if np.isfinite(residual).all() else h - B @ x  # The halves may overflow.
