"""What each method tries, in order. A run ends at the first answer that passes the check.

Before any plan, `project` tries the quick guess of methods/quick.py, for small problems whose
answer has a clear margin. It needs no `Rows`, which take longer to make than it takes to answer.
"""

from polyproj.solver.certify.fractions import is_small
from polyproj.solver.methods import walks
from polyproj.solver.methods.bisection import bisection
from polyproj.solver.methods.dense import stages as dense
from polyproj.solver.methods.job import Job, Stage, always
from polyproj.solver.methods.sparse import certificates
from polyproj.solver.methods.sparse import stages as sparse

Plan = tuple[Stage, ...]

# fmt: off
ZERO_ROW = Stage("zero row", "a row that reads 0 ≤ a negative number",
                 walks.zero_row, walks.has_infeasible_zero_row)
POINT_ITSELF = Stage("point itself", "a point that is in the set, but for rounding",
                     walks.point_itself, walks.is_point_inside)
FINISH = (
    Stage("fractions", "small problems in which rounding may show",
          walks.in_fractions, walks.needs_fractions),
    Stage("polish", "larger problems in mixed units",
          walks.polished, walks.needs_polish),
)
LAST_FRACTIONS = Stage("last fractions", "a few dozen variables whose numbers are too far apart",
                       walks.in_fractions, walks.affords_fractions)
WALK = Stage("walk", "any problem, from the best face so far", walks.walk_by_farthest)
LEAST_VIOLATION = Stage("certificate from least violation", "sparse sets that are narrowly empty",
                        certificates.from_least_violation, sparse.may_be_empty, sparse.is_long)
SIMPLEX = Stage("certificate from simplex", "empty sparse sets on which PIQP stalls",
                certificates.from_simplex, sparse.may_be_empty, always)
WITHOUT_FACTORS = Stage("conjugate gradients", "scattered entries, whose factors would fill up",
                        sparse.without_factors, sparse.has_costly_factors)
CLOSER_LOOKS = Stage("closer looks", "faces that are tiny beside the distance",
                     sparse.closer_looks, sparse.has_guess, sparse.is_long)
LONG_POLISH = Stage("long polish", "degenerate corners, where rows leave one at a time",
                    sparse.long_polish, sparse.has_guess, sparse.is_long)

DENSE = (
    Stage("blocks", "small active sets, and correlated rows",
          dense.grown_in_blocks, dense.is_worth_a_guess, sparse.is_long),
    Stage("gradient steps", "many rows that are nearly orthogonal",
          dense.gradient_steps, dense.needs_estimate),
    Stage("certificate from gradient steps", "sets that are plainly empty",
          dense.certificate_from_estimate, dense.has_unsettled_estimate),
    Stage("Newton", "dependent rows, and more rows than dimensions",
          dense.newton_rounds, dense.is_worth_newton),
    WALK,
    *FINISH,
    Stage("fresh walk", "a walk that rounding has spoilt", walks.walk_afresh),
    *FINISH,
    LAST_FRACTIONS,
)
SPARSE = (
    WITHOUT_FACTORS,
    Stage("warm polish", "an active set that has hardly changed",
          sparse.from_warm_start, sparse.is_warm, sparse.is_long),
    Stage("PIQP for a fit", "long chains of rows, which defeat regularisation",
          sparse.unregularised_guess, sparse.is_like_a_fit, sparse.is_long),
    CLOSER_LOOKS,
    LONG_POLISH,
    Stage("PIQP", "most sparse problems", sparse.regularised_guess, always, sparse.is_long),
    CLOSER_LOOKS,
    LONG_POLISH,
    Stage("certificate from PIQP", "sparse sets that are plainly empty",
          certificates.from_guess, sparse.seems_empty),
    LEAST_VIOLATION,
    Stage("unregularised PIQP", "long chains whose set does not hold the origin",
          sparse.unregularised_guess, sparse.lacks_unregularised_guess, sparse.is_long),
    SIMPLEX,
    Stage("walk from PIQP's guess", "what defeats PIQP, up to 14,000 variables",
          sparse.walk_from_guess, sparse.is_worth_a_walk, always),
    *FINISH,
    LAST_FRACTIONS,
)
# A walk's certificate may not hold in each coordinate's own scale, so others are sought after it.
PAPER = (
    Stage("paper's walk", "the method of the paper's section 3", walks.walk_by_rule),
    *FINISH,
    LEAST_VIOLATION,
    SIMPLEX,
    LAST_FRACTIONS,
)
BISECTION = (
    Stage("bisection", "the method of the paper's section 2", bisection),
    *FINISH,
    WALK,
    *FINISH,
    LEAST_VIOLATION,
    SIMPLEX,
    LAST_FRACTIONS,
)
CONFIRMATION = (
    Stage("confirmation", "rows that differ only by residues from those of an answer",
          sparse.confirmation, always, sparse.is_long),
)
WOLFE = (ZERO_ROW, WALK, *FINISH)
TOO_LARGE = Stage("refusal", "large sparse rows where PIQP or qdldl is missing",
                  sparse.ask_for_libraries)
# fmt: on

METHODS = {"auto": DENSE, "walk": PAPER, "bisection": BISECTION}


def plan_for(method: str, job: Job) -> Plan:
    if ZERO_ROW.applies(job):
        return (ZERO_ROW,)
    if POINT_ITSELF.applies(job):
        return (POINT_ITSELF, *FINISH)
    if method != "auto" or not job.rows.is_sparse or is_small(job.rows):
        return METHODS[method]
    if sparse.has_libraries() and not sparse.is_better_dense(job):
        return SPARSE
    return (WITHOUT_FACTORS, *DENSE) if sparse.fits_dense(job) else (WITHOUT_FACTORS, TOO_LARGE)
