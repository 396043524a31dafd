"""A problem from a file, as the stage takes it."""

from dataclasses import replace

from polyproj.core.problem import Problem
from polyproj.files import as_rows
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
    return Sketch.from_problem(rows), rows
