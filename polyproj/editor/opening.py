"""A problem from a file, as the stage takes it."""

from dataclasses import replace

from polyproj.core.objective import Objective
from polyproj.core.problem import Problem, objective_of
from polyproj.files import as_rows
from polyproj.files.numbers import written
from polyproj.files.report import Report
from polyproj.geometry.hull import dimension
from polyproj.geometry.sketch import Sketch, check_drawable

NO_POINT = "The file has no point, so p is the origin. Saving as CSV or .ine loses p."


def stage_report() -> Report:
    """One that refuses typed rows which are too many for the stage, before they are made."""
    return Report(check_rows=lambda count: check_drawable(count, 0))


def for_the_stage(problem: Problem) -> tuple[Sketch, Problem]:
    """Also the problem as plain rows, whose notes say what that changed."""
    check_drawable(0, dimension(problem))  # Before a large hull's facets are listed.
    rows = as_rows(problem)
    if problem.point is None:
        rows = replace(rows, notes=(NO_POINT, *rows.notes))
    if note := plain_objective_note(objective_of(problem)):
        rows = replace(rows, notes=(*rows.notes, note))
    return Sketch.from_problem(rows), rows


def plain_objective_note(objective: Objective | None) -> str:
    """The stage keeps only the centre of an objective with no weights. This says what is lost."""
    if objective is None or objective.weights is not None or objective.root:
        return ""
    scale, constant = objective.scale, objective.at_point
    if (scale, constant) == (1, 0):
        return ""
    f = f"{written(scale)}·½‖x − p‖²"
    if constant:
        f += f" {'+' if constant > 0 else '-'} {written(abs(constant))}"
    said = f"The objective is {f.replace('-', '−')}, and the stage works with ½‖x − p‖²."
    if abs(scale) != 1:
        said += f" So the objective's multipliers are {written(abs(scale))} times those shown."
    return said
