"""The few lines of Python that repeat a run."""

import numpy as np

from polyproj.geometry.hull import Hull
from polyproj.ui.large.runs import Recipe, Request

MOST_WRITTEN = 12
"""More numbers than this do not fit on a line."""


def written(values: np.ndarray) -> str | None:
    """The numbers as they would be typed, where one stands for all. None if they are too many."""
    values = values.ravel()
    values = values[:1] if (values == values[0]).all() else values
    return ", ".join(map(repr, values.tolist())) if len(values) <= MOST_WRITTEN else None


def script(request: Request) -> tuple[str, dict[str, np.ndarray]]:
    """The program, and the arrays that it loads, by the names of their files."""
    source, files = request.source, {}
    if isinstance(source, Recipe):
        making = "polyproj.random_polyhedron({}, {}, r={!r}, seed={})".format(*source)
    elif isinstance(source.problem, Hull):
        making = source.call or 'polyproj.read("hull.ext")  # the file that you opened'
    else:
        making = source.call or 'polyproj.read("problem.npz")  # from the button above'
    options = {}
    for name, values in {"point": request.point, "weights": request.weights}.items():
        if values is None:
            continue
        if (text := written(values)) is None:
            files[f"{name}.txt"], options[name] = values, f'np.loadtxt("{name}.txt")'
        elif values.ndim == 2:
            options[name] = repr(values.tolist())
        else:
            options[name] = f"[{text}]" if "," in text else f"np.full({len(values)}, {text})"
    if not isinstance(source, Recipe) and isinstance(source.problem, Hull):
        point = options.get("point", "problem.point")
        call = f"project_hull(problem.points, {point}, rays=problem.rays or None)"
    else:
        options |= {"tolerance": repr(request.tolerance)} if request.tolerance is not None else {}
        options |= {"rule": f'"{request.rule}"'} if request.rule else {}
        given = "".join(f", {name}={value}" for name, value in options.items())
        call = f'project(problem{given}, method="{request.method}")'
    imports = ["import numpy as np"] * ("np." in call) + ["import polyproj", ""]
    lines = [*imports, f"problem = {making}", f"result = polyproj.{call}", "print(result)"]
    return "\n".join(lines), files
