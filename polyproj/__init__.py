"""The projection of a point onto a polyhedron, by Nurminski's walk over subcones."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from polyproj.core.problem import Problem
from polyproj.core.steps import Step

if TYPE_CHECKING:
    from polyproj.files import read
    from polyproj.notebook import plot_convergence, show
    from polyproj.notebook.verdict import check
    from polyproj.paper.generator import random_polyhedron
    from polyproj.solver.hull import project_cone, project_hull
    from polyproj.solver.many import Projections, project_many
    from polyproj.solver.model.result import Progress, Projection, Status
    from polyproj.solver.project import project
    from polyproj.solver.projector import projector
    from polyproj.solver.trace import trace

__version__ = "0.3.0"
__all__ = [
    "Problem",
    "Progress",
    "Projection",
    "Projections",
    "Status",
    "Step",
    "check",
    "plot_convergence",
    "project",
    "project_cone",
    "project_hull",
    "project_many",
    "projector",
    "random_polyhedron",
    "read",
    "show",
    "trace",
]

# Loaded on first use, so that the editor needs no SciPy, and a program that only solves does not
# wait for Plotly.
_LAZY = {
    "Progress": "polyproj.solver.model.result",
    "Projection": "polyproj.solver.model.result",
    "Projections": "polyproj.solver.many",
    "Status": "polyproj.solver.model.result",
    "check": "polyproj.notebook.verdict",
    "plot_convergence": "polyproj.notebook",
    "project": "polyproj.solver.project",
    "project_cone": "polyproj.solver.hull",
    "project_hull": "polyproj.solver.hull",
    "project_many": "polyproj.solver.many",
    "projector": "polyproj.solver.projector",
    "random_polyhedron": "polyproj.paper.generator",
    "read": "polyproj.files",
    "show": "polyproj.notebook",
    "trace": "polyproj.solver.trace",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'polyproj' has no attribute {name!r}")
    # Kept, so that a loop over `polyproj.project` pays for the look-up once.
    value = globals()[name] = getattr(import_module(_LAZY[name]), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *_LAZY})
