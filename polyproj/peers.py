"""Other solvers on the same projection, for comparison. All but SciPy's may be absent."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec
from time import perf_counter
from typing import Any

import numpy as np
import scipy.sparse as sp

from polyproj.core.objective import as_matrix
from polyproj.core.problem import Problem
from polyproj.solver.linalg.arrays import dense, norm
from polyproj.solver.model import inputs
from polyproj.solver.model.result import SOLVED, Projection
from polyproj.solver.model.rows import Rows

# Peers are asked for ACCURACY, and their answer counts as right within the much wider RIGHT.
ACCURACY, RIGHT = 1e-10, 1e-6
MOST_DENSE = 4000
"""No dense matrix larger than a square of this side is made for a problem that had none."""
DENSE_ONLY = ("DAQP", "quadprog", "SciPy nnls")


@dataclass(frozen=True)
class PeerRun:
    name: str
    seconds: float
    error: float | None
    """‖x − x*‖ / ‖x* − point‖, if there are two points to compare."""
    right: bool
    outcome: str
    """A few words for a table: "right", "wrong point", "no answer" and the like."""


class Prepared:
    """A problem in the form kindest to a peer: the point at the origin, unit rows, and the
    farthest violated half-space at distance 1. Making it is not charged to the peer."""

    def __init__(self, problem: Problem):
        self.rows = rows = Rows(problem)
        self.n, self.unit = rows.n, -rows.offsets.min(initial=0) or 1.0
        self.sparse = rows.is_sparse or any(map(sp.issparse, (problem.A, problem.A_eq)))
        self.sparse |= rows.n > MOST_DENSE
        self.A, self.b = self._part(problem.A, problem.b)
        self.A_eq, self.b_eq = self._part(inputs.equalities(problem.A_eq), problem.b_eq)
        bounds = rows.box[:2]
        self.lower, self.upper = ((side - rows.point) / self.unit for side in bounds)
        self.hessian = None if rows.metric is None else as_matrix(rows.metric.weights)
        self.bounded = bool(np.isfinite(bounds).any())

    def _part(self, M: Any, sides: Any) -> tuple[Any, np.ndarray]:
        if (M := inputs.matrix("", M)) is None:
            M, sides = np.empty((0, self.n)), []
        lengths, sides = inputs.row_lengths("", M), np.ravel(sides)
        kept = np.flatnonzero(np.isfinite(sides) & ((lengths > 0) | (sides != 0)))
        scales = 1 / np.where(lengths, lengths, 1)[kept]
        M = sp.diags_array(scales) @ M[kept]
        sides = (scales * sides[kept] - M @ self.rows.point) / self.unit
        return sp.csc_matrix(M) if self.sparse else M, sides

    def identity(self) -> Any:
        return sp.eye(self.n, format="csc") if self.sparse else np.eye(self.n)

    def half_spaces(self) -> tuple[Any, np.ndarray]:
        """The inequalities and the bounds together, as G y ≤ h."""
        above, below = np.isfinite(self.upper), np.isfinite(self.lower)
        eye = sp.eye_array(self.n, format="csr")
        parts = self.A, eye[above], -eye[below]
        G = sp.csc_matrix(sp.vstack(parts)) if self.sparse else np.vstack([*map(dense, parts)])
        return G, np.r_[self.b, self.upper[above], -self.lower[below]]


# Each function lays out the arrays as its solver wants them, and returns the call to be timed.
# That call gives the solution, "empty", or None if the solver gave up.
Call = Callable[[], np.ndarray | str | None]


def _daqp(p: Prepared) -> Call:
    import daqp

    A = np.ascontiguousarray(np.vstack([dense(p.A), dense(p.A_eq)]))
    box = slice(None if p.bounded else 0)
    upper = np.r_[p.upper[box], p.b, p.b_eq].clip(max=1e30)
    lower = np.r_[p.lower[box], np.full(len(p.b), -np.inf), p.b_eq].clip(-1e30)
    sense = np.zeros(len(upper), np.intc)
    sense[len(upper) - len(p.b_eq) :] = 5
    costs = None if p.hessian is None else np.zeros(p.n)

    def call() -> np.ndarray | str | None:
        # With no Hessian and no cost vector, DAQP solves the least-distance problem directly.
        settings = {"primal_tol": ACCURACY, "iter_limit": 10**5}
        y, _, flag, _ = daqp.solve(p.hessian, costs, A, upper, lower, sense.copy(), **settings)
        return y if flag > 0 else "empty" if flag == -1 else None

    return call


def _quadprog(p: Prepared) -> Call:
    import quadprog

    G, h = p.half_spaces()
    C, sides = -np.vstack([dense(p.A_eq), dense(G)]).T, -np.r_[p.b_eq, h]
    eye, zero = np.eye(p.n), np.zeros(p.n)

    def call() -> np.ndarray | str:
        try:
            return quadprog.solve_qp(eye, zero, C, sides, meq=len(p.b_eq), factorized=True)[0]
        except ValueError as error:
            if "inconsistent" in str(error):
                return "empty"
            raise

    return call


def _proxqp(p: Prepared) -> Call:
    from proxsuite import proxqp

    G, h = p.half_spaces()
    eye = p.identity()
    sizes, floor = (p.n, len(p.b_eq), len(h)), np.full(len(h), -1e20)

    def call() -> np.ndarray | str | None:
        if p.sparse:
            qp = proxqp.sparse.QP(*sizes)
        else:
            # Its backend for n + m unknowns is the faster until m dwarfs n.
            backends, diagonal = proxqp.dense.DenseBackend, proxqp.dense.HessianType.Diagonal
            backend = backends.PrimalLDLT if len(h) > 10 * p.n else backends.PrimalDualLDLT
            qp = proxqp.dense.QP(*sizes, False, diagonal, backend)
        qp.settings.eps_abs, qp.settings.max_iter = ACCURACY, 200
        qp.settings.check_duality_gap, qp.settings.eps_duality_gap_abs = True, ACCURACY
        qp.init(eye, np.zeros(p.n), p.A_eq, p.b_eq, G, floor, h)
        qp.solve()
        outcomes = {"PROXQP_SOLVED": qp.results.x.copy(), "PROXQP_PRIMAL_INFEASIBLE": "empty"}
        return outcomes.get(qp.results.info.status.name)

    return call


def _piqp(p: Prepared) -> Call:
    import piqp

    layout = sp.csc_matrix if p.sparse else np.asfortranarray
    eye, A_eq, A = map(layout, (p.identity(), p.A_eq, p.A))

    def call() -> np.ndarray | str | None:
        solver = piqp.SparseSolver() if p.sparse else piqp.DenseSolver()
        solver.settings.eps_abs = solver.settings.eps_duality_gap_abs = ACCURACY
        solver.settings.eps_rel = solver.settings.eps_duality_gap_rel = ACCURACY / 100
        solver.setup(eye, np.zeros(p.n), A_eq, p.b_eq, A, None, p.b, p.lower, p.upper)
        status = solver.solve().name
        return {"PIQP_SOLVED": solver.result.x.copy(), "PIQP_PRIMAL_INFEASIBLE": "empty"}.get(
            status
        )

    return call


def _nnls(p: Prepared) -> Call:
    from scipy.optimize import nnls

    G, h = p.half_spaces()
    D = np.vstack(
        [np.vstack([dense(G), dense(p.A_eq), -dense(p.A_eq)]).T, np.r_[h, p.b_eq, -p.b_eq]]
    )
    e = np.append(np.zeros(p.n), 1)

    def call() -> np.ndarray | str:
        lift, unit = D, 1.0
        while True:
            z = e + lift @ nnls(lift, -e, maxiter=30 * len(D.T))[0]
            if norm(z) < 1e-10:
                return "empty"
            if norm(z) > 1e-3:
                return -unit * z[:-1] / z[-1]
            # The set is far, and the lift loses the square of its distance: rescale and repeat.
            unit /= norm(z)
            lift = np.vstack([D[:-1], D[-1] / unit])

    return call


PEERS: dict[str, tuple[str, Callable[[Prepared], Call]]] = {
    "DAQP": ("daqp", _daqp),
    "quadprog": ("quadprog", _quadprog),
    "ProxQP": ("proxsuite", _proxqp),
    "PIQP": ("piqp", _piqp),
    "SciPy nnls": ("scipy", _nnls),
}


def installed() -> list[str]:
    return [name for name, (module, _) in PEERS.items() if find_spec(module)]


def run_peer(name: str, problem: Problem, reference: Projection) -> PeerRun:
    """Time a peer on a problem, and judge its answer by our verified one."""
    inputs.check_choice("name", name, installed())
    if reference.status not in SOLVED:
        raise ValueError(f"the reference is {reference.status}, so it cannot judge a peer")
    prepared = Prepared(problem)
    rows = prepared.rows
    if rows.metric and name != "DAQP":
        return PeerRun(name, 0, None, False, "not run with weights")
    swells = name == "quadprog" or rows.n * rows.m > 10 * rows.entries
    if name in DENSE_ONLY and swells and rows.n * max(rows.n, rows.m) > MOST_DENSE**2:
        return PeerRun(name, 0, None, False, "needs dense matrices")
    call = PEERS[name][1](prepared)
    started = perf_counter()
    try:
        # SciPy's nnls and quadprog cannot be given a problem with no rows.
        answer = call() if np.isfinite(prepared.rows.offsets).any() else np.zeros(prepared.n)
    except (ValueError, RuntimeError):
        answer = None
    seconds, error = perf_counter() - started, None
    if answer is None:
        outcome = "no answer"
    elif isinstance(answer, str):
        outcome = "right" if reference.x is None else "wrongly empty"
    elif reference.x is None:
        outcome = "false point"
    else:
        x = prepared.rows.point + prepared.unit * answer
        error = norm(x - reference.x) / (reference.distance or prepared.unit)
        outcome = "right" if error <= RIGHT else "wrong point"
    return PeerRun(name, seconds, error, outcome == "right", outcome)
