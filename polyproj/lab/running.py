"""Run a student's walk on one problem, whatever it does."""

import ctypes
import sys
import threading
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from polyproj.geometry.sketch import Sketch

Walk = Callable[[np.ndarray, np.ndarray, np.ndarray], Iterable[Any]]
PATIENCE = 3.0
"""Seconds for one problem. A walk takes a millisecond, but its first call may import SciPy."""
MOST_MOVES = 2000
"""Several times what the worst rule takes on the largest problem of the stage."""
INTERRUPTIONS = 20
"""A bare `except:` in their loop may swallow the first few."""


class Yield(NamedTuple):
    rows: frozenset[int]
    x: np.ndarray | None


@dataclass
class Run:
    moves: list[Yield] = field(default_factory=list)
    mishap: str = ""
    """What ended it, if not its own end. It happened after the moves."""
    details: str = ""
    """Their traceback, if there is one."""
    is_endless: bool = False


class _Mishap(Exception):
    """The walk has broken the protocol."""


class _OutOfTime(BaseException):
    """It passes an `except Exception` in their code."""


def run_walk(walk: Walk, sketch: Sketch) -> Run:
    """A thread, unlike a signal, can be ended on every platform and from any other thread."""
    run = Run()
    thread = threading.Thread(target=_follow, args=(walk, sketch, run), daemon=True)
    thread.start()
    try:
        thread.join(PATIENCE)
        if not thread.is_alive():
            return run
        frame = sys._current_frames().get(thread.ident or 0)
        details = "It was stopped here:\n" + _their_lines(traceback.extract_stack(frame))
        mishap = f"your walk was still running after {PATIENCE:g} seconds, so it may never end"
        return Run(run.moves[:], mishap, details if frame else "", is_endless=True)
    finally:
        _interrupt(thread)


def _interrupt(thread: threading.Thread) -> None:
    for _ in range(INTERRUPTIONS):
        if thread.is_alive():
            ident, error = ctypes.c_ulong(thread.ident or 0), ctypes.py_object(_OutOfTime)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ident, error)
            thread.join(0.01)


def _follow(walk: Walk, sketch: Sketch, run: Run) -> None:
    given = {"A": sketch.A, "b": sketch.b, "p": np.array(sketch.point)}
    copies = {name: np.array(array, float) for name, array in given.items()}

    def check_arguments() -> None:
        for name, array in given.items():
            if not np.array_equal(copies[name], array):
                raise _Mishap(
                    f"your walk changed its argument {name}. Work on {name}.copy(): "
                    "-= and += change an array in place"
                )

    try:
        moves = walk(*copies.values())
        if not isinstance(moves, Iterable):
            raise _Mishap(f"your walk returned {_brief(moves)}, but it must yield each move")
        for item in islice(moves, MOST_MOVES):
            check_arguments()
            run.moves.append(_read(item, *sketch.A.shape))
        check_arguments()
        run.is_endless = len(run.moves) == MOST_MOVES
    except _Mishap as mishap:
        run.mishap = str(mishap)
    except _OutOfTime:
        pass
    except BaseException as error:  # Even their sys.exit() is only a verdict.
        said = "".join(traceback.format_exception_only(error)).strip()
        run.mishap = f"your code raised {said.splitlines()[0]}"
        lines = _their_lines(traceback.extract_tb(error.__traceback__))
        run.details = f"Traceback (most recent call last):\n{lines}{said}"


def _their_lines(frames: traceback.StackSummary) -> str:
    ours = __file__, threading.__file__
    return "".join(traceback.format_list([each for each in frames if each.filename not in ours]))


def _read(item: Any, m: int, n: int) -> Yield:
    """A copy, since they may go on to change what they have yielded."""
    if not isinstance(item, tuple | list) or len(item) != 2:
        raise _Mishap(f"you yielded {_brief(item)}, but a move is a pair: the active rows, and x")
    return Yield(_read_rows(item[0], m), None if item[1] is None else _read_x(item[1], n))


def _read_rows(given: Any, m: int) -> frozenset[int]:
    rows: list[Any] = list(given) if isinstance(given, Iterable) else [None]
    if not all(isinstance(row, int | np.integer) and not isinstance(row, bool) for row in rows):
        raise _Mishap(f"the active rows come first, as a list of indices, not as {_brief(given)}")
    for row in rows:
        if not 0 <= row < m:
            raise _Mishap(f"you yielded row {row}, but the rows are numbered from 0 to {m - 1}")
        if rows.count(row) > 1:
            raise _Mishap(
                f"row {row} is among your active rows twice. Its score is 0 but for rounding, "
                "so let a row enter only if its score is below −1e-9"
            )
    return frozenset(map(int, rows))


def _read_x(given: Any, n: int) -> np.ndarray:
    try:
        x = np.array(given, float)
    except (TypeError, ValueError):
        raise _Mishap(f"x must be an array of numbers or None, not {_brief(given)}") from None
    if x.shape != (n,):
        advice = ". If that is z, yield its shadow p − z[:-1] / z[-1]" * (x.shape == (n + 1,))
        raise _Mishap(f"x must have the shape ({n},), but yours has {x.shape}{advice}")
    if not np.isfinite(x).all():
        raise _Mishap(f"your x is {x.tolist()}. Where z is 0 the set is empty: yield None for x")
    return x


def _brief(value: object) -> str:
    text = " ".join(repr(value).split())
    return text if len(text) < 60 else f"{text[:57]}…"
