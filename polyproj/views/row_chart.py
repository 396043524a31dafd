"""The chart of rows against iterations: which rows it draws, and how far each is violated."""

from base64 import b64encode
from io import BytesIO
from typing import TypedDict

import numpy as np
from PIL import Image

from polyproj.solver.model.rows import Rows
from polyproj.solver.walk_record import MOST_NUMBERS, WalkRecord, is_violated

MOST_LINES = 1500
"""Of the rows that enter, and of those that never do. No screen has more pixels down a chart."""
SHADES = 16
ORANGE = (213, 94, 0)
PALEST = 0.12
"""The opacity of the least violation, which must still be seen."""


class Band(TypedDict):
    rows: list[int]
    """Those that are drawn, from the bottom."""
    image: str
    """A PNG with a line for each of them, and a column for every `stride`-th iteration."""


class RowChart(TypedDict):
    entered: Band
    """In order of entry."""
    idle: Band
    stride: int


def row_chart(rows: Rows, walk: WalkRecord) -> RowChart:
    entered = np.array(walk.entered, int)
    idle = np.setdiff1d(np.arange(rows.m), entered)
    shifts = np.array([shift for k, shift in walk.shifts.items() if k % walk.stride == 0])
    drawn = _evenly(entered), _evenly(idle)
    excesses = [_violations(rows, lines, shifts) for lines in drawn]
    worst = max(excess.max(initial=0) for excess in excesses) or 1
    lower, upper = (
        Band(rows=lines.tolist(), image=_png(excess[::-1] / worst) if len(lines) else "")
        for lines, excess in zip(drawn, excesses, strict=True)
    )
    return {"entered": lower, "idle": upper, "stride": walk.stride}


def _violations(rows: Rows, lines: np.ndarray, shifts: np.ndarray) -> np.ndarray:
    parts = np.array_split(lines, 1 + len(lines) * rows.n // MOST_NUMBERS)
    excess = np.vstack([rows.normals(some) @ shifts.T - rows.offsets[some, None] for some in parts])
    return np.where(is_violated(excess, shifts, rows.point), excess, 0)


def _evenly(rows: np.ndarray) -> np.ndarray:
    return rows[np.linspace(0, len(rows) - 1, min(len(rows), MOST_LINES)).round().astype(int)]


def _png(shares: np.ndarray) -> str:
    """The shade goes by the root, since late violations are a small share of the first."""
    image = Image.fromarray(np.ceil((SHADES - 1) * np.sqrt(shares)).astype(np.uint8))
    image.putpalette(ORANGE * SHADES)
    opacities = 255 * np.r_[0, np.linspace(PALEST, 1, SHADES - 1)]
    image.save(file := BytesIO(), "PNG", transparency=opacities.astype(np.uint8).tobytes())
    return f"data:image/png;base64,{b64encode(file.getvalue()).decode()}"
