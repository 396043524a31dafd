"""The problem that a command's FILE and --point describe."""

import os
import re
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

import numpy as np

from polyproj.files import limits, read, read_bytes
from polyproj.files.hull import dimension
from polyproj.files.messages import at, counted
from polyproj.files.numbers import exact, plain, rounded
from polyproj.files.text import decode
from polyproj.solver.problem import Problem


def load(options: Namespace) -> Problem:
    if options.file == "-":
        problem = read_bytes(limits.read_limited(sys.stdin.buffer))
    else:
        if options.output and options.output.exists() and options.output.samefile(options.file):
            raise ValueError(f"the output would overwrite {options.file}; choose another name")
        with at(options.file):
            problem = read(options.file)
    if options.point is None:
        return problem
    with at("--point"):
        return replace(problem, point=_point(options.point, dimension(problem)))


def _point(text: str, n: int) -> np.ndarray:
    if not re.fullmatch(r"[\d.]+", text) and os.path.isfile(text):
        with Path(text).open("rb") as file:
            text = decode(limits.read_limited(file))[0]
    words = re.split(r"\s*[,;]\s*|\s+", plain(text).strip("()[] \t\n"))
    point = np.array([rounded(exact(word)) for word in words])
    if len(point) != n:
        raise ValueError(
            f"{counted(len(point), 'coordinate')} given, but the polyhedron has "
            f"{counted(n, 'variable')}"
        )
    return point
