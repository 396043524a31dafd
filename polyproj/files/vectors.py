"""A file that holds one vector, such as weights or right sides: as a column, or as a row."""

import io

import numpy as np

from polyproj.files.messages import counted, unpacking
from polyproj.files.point import read_column, read_points
from polyproj.files.text import decode, lines_of


def read_vector(
    data: bytes, name: str, size: int, variables: tuple[str, ...] | None = None
) -> tuple[np.ndarray, tuple[str, ...]]:
    """Its numbers, and the warnings of its reading. A row's titles are matched to `variables`."""
    warnings: tuple[str, ...] = ()
    if data.startswith(b"\x93NUMPY"):
        with unpacking(".npy file"):
            values = np.load(io.BytesIO(data), allow_pickle=False).astype(float)
    elif size > 1 and _is_row(data):
        values, warnings = read_points(data, name, size, variables)
    else:
        values, warnings = _column(data, size)
    if values.size != size or max(values.shape, default=1) != size:
        raise ValueError(f"it has {counted(values.size, 'number')}, but needs {size:,}")
    return values.ravel(), warnings


def _is_row(data: bytes) -> bool:
    """One line of several cells, perhaps below their titles."""
    if data.startswith(b"PK"):
        return True
    lines = [line.strip() for line in lines_of(decode(data)[0]) if line.strip()]
    return 0 < len(lines) <= 2 and any(mark in lines[-1] for mark in ",; \t")


def _column(data: bytes, size: int) -> tuple[np.ndarray, tuple[str, ...]]:
    """pandas writes the title 0, and by default an index before each number."""
    text = decode(data)[0].strip()
    title, *lines = text.split("\n")
    indices = [line.partition(",")[0] for line in lines]
    if title.startswith(",") and title.count(",") == 1 and len(set(indices)) == size:
        return read_column("\n".join(line.partition(",")[2] for line in lines).encode())
    if title == "0" and len(lines) == size:
        return read_column("\n".join(lines).encode())
    return read_column(data)
