"""A point as it is typed, on the command line and in the app, and files of points."""

import io
import re
from typing import Any

import numpy as np

from polyproj.files.messages import at, counted, quoted, unpacking
from polyproj.files.numbers import exact, is_number, plain, rounded
from polyproj.files.reader import read_bytes
from polyproj.files.report import Choices
from polyproj.files.text import decode
from polyproj.solver.inputs import floats


def parse_point(text: str, n: int) -> np.ndarray:
    """n numbers with commas, semicolons or spaces between them, or one for every coordinate."""
    text = re.sub(r"\s*/\s*", "/", plain(text).strip("()[] \t\n"))
    point = np.array([rounded(exact(word)) for word in re.split(r"[,;\s]+", text) if word])
    if len(point) not in (1, n):
        raise ValueError(
            f"{counted(len(point), 'coordinate')} given, but the polyhedron has "
            f"{counted(n, 'variable')}"
        )
    return point + np.zeros(n)


def read_points(data: bytes, name: str, n: int) -> tuple[np.ndarray, tuple[str, ...]]:
    """A table or an .npy array with one point a row, and the warnings of its reading."""
    warnings = ()
    if data.startswith(b"\x93NUMPY"):
        with unpacking(".npy file"):
            points = floats("it", np.load(io.BytesIO(data), allow_pickle=False))
    elif n == 1:
        points = np.array(read_column(decode(data)[0]))
    else:
        hull: Any = read_bytes(data, name, Choices(hull=True))
        points, warnings = np.array(hull.points, float), hull.warnings
    points = points.reshape(-1, 1) if n == points.ndim == 1 else points
    if points.shape[1:] != (n,):
        raise ValueError(
            f"each row needs {counted(n, 'coordinate')}, but the shape is {points.shape}"
        )
    return points, warnings


def read_column(text: str) -> list[float]:
    """One number a line, under a title or none."""
    lines = [(k, line) for k, line in enumerate(map(str.strip, plain(text).split("\n")), 1) if line]
    first, values = lines[0][1] if lines else "", []
    titled = bool(re.match(r"\W*[^\W\d]", first)) and not is_number(first)
    for k, line in lines[titled:]:
        with at(f"line {k}"):
            if re.search(r"\d\s*[,;\s]\s*[-+.\d]", line):
                raise ValueError(f"{quoted(line)} must be one number, with a point for decimals")
            values.append(rounded(exact(line)))
    return values
