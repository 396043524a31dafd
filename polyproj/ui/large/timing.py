"""Time one solver in a process of its own.

A peer's compiled code cannot be interrupted, and would hold up every thread of the server.
"""

import json
import pickle
import subprocess
import sys
from collections.abc import Callable
from dataclasses import astuple
from pathlib import Path
from tempfile import TemporaryFile
from time import perf_counter

import polyproj
from polyproj.core.problem import Problem
from polyproj.core.sizes import MAX_DIMENSIONS
from polyproj.peers import RIGHT, PeerRun, run_peer
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.result import Projection
from polyproj.solver.project import solve

OURS = {"polyproj auto": "auto", "polyproj walk": "walk"}
PATIENCE = 60
"""The seconds that each solver is given."""


def timed(
    name: str, problem: Problem, reference: Projection, should_stop: Callable[[], bool]
) -> PeerRun | None:
    """The solver's time and verdict, or None if it was told to stop."""
    with TemporaryFile() as question, TemporaryFile() as answer:
        pickle.dump((name, problem, reference), question)
        question.seek(0)
        folder, started = Path(polyproj.__file__).parents[1], perf_counter()
        command = [sys.executable, "-m", __name__]
        with subprocess.Popen(command, stdin=question, stdout=answer, cwd=folder) as child:
            while not _ended(child):
                if (stop := should_stop()) or perf_counter() - started > PATIENCE:
                    child.kill()
                    late = PeerRun(name, PATIENCE, None, False, f"no answer in {PATIENCE} s")
                    return None if stop else late
        if child.returncode:
            return PeerRun(name, perf_counter() - started, None, False, "crashed")
        answer.seek(0)
        # A solver may print, so the answer is the last line.
        return PeerRun(*json.loads(answer.readlines()[-1]))


def _ended(child: subprocess.Popen[bytes]) -> bool:
    try:
        child.wait(0.1)
    except subprocess.TimeoutExpired:
        return False
    return True


def _once(name: str, problem: Problem, reference: Projection) -> PeerRun:
    if name not in OURS:
        return run_peer(name, problem, reference)
    if OURS[name] == "walk" and len(reference.bound_multipliers) > MAX_DIMENSIONS:
        return PeerRun(name, 0, None, False, "needs dense matrices")
    started = perf_counter()
    found = solve(problem, OURS[name])
    seconds, error = perf_counter() - started, None
    if found.x is not None and reference.x is not None:
        error = norm(found.x - reference.x) / (reference.distance or 1)
    outcome = "right" if (error or 0) <= RIGHT else "wrong point"
    outcome = outcome if found.status == reference.status else "no answer"
    return PeerRun(name, seconds, error, outcome == "right", outcome)


def _main() -> None:
    question = pickle.load(sys.stdin.buffer)
    tries = [_once(*question)]
    # A first call pays for starting threads, which matters only if it is short.
    while len(tries) < 3 and tries[-1].seconds < 1:
        tries.append(_once(*question))
    best = min(tries, key=lambda each: each.seconds)
    print("\n" + json.dumps(astuple(best), default=bool), flush=True)


if __name__ == "__main__":
    _main()
