"""Tell sparse matrices from dense ones, so that only a sparse one makes a reader load SciPy."""

from typing import Any


def is_sparse(value: Any) -> bool:
    return hasattr(value, "tocsr")
