"""A point as it is typed, on the command line and in the app."""

import re

import numpy as np

from polyproj.files.messages import counted
from polyproj.files.numbers import exact, plain, rounded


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
