"""The projection of a point onto a polyhedron, by Nurminski's walk over subcones."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from polyproj.core.problem import Problem
from polyproj.core.steps import Step
from polyproj.paper.generator import random_polyhedron
from polyproj.solver.hull import project_cone, project_hull
from polyproj.solver.many import project_many
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.project import project
from polyproj.solver.trace import trace

if TYPE_CHECKING:
    from polyproj.files import read
    from polyproj.notebook import plot_convergence, show

__all__ = [
    "Problem",
    "Projection",
    "Status",
    "Step",
    "plot_convergence",
    "project",
    "project_cone",
    "project_hull",
    "project_many",
    "random_polyhedron",
    "read",
    "show",
    "trace",
]

# Loaded on first use, so that a program that only solves does not wait for Plotly.
_LAZY = {
    "read": "polyproj.files",
    "show": "polyproj.notebook",
    "plot_convergence": "polyproj.notebook",
}


def __getattr__(name: str) -> Any:
    if name in _LAZY:
        return getattr(import_module(_LAZY[name]), name)
    raise AttributeError(f"module 'polyproj' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *_LAZY})
