"""What the paper page says at each position of its sliders."""

import numpy as np

from polyproj.paper.bisection import Phase
from polyproj.site_files import asset
from polyproj.views.notation import decimal, vector
from polyproj.views.route import Route, rounded


def section_text(name: str, route: Route) -> str:
    if route.answer is None:
        case = "Your X is empty: no γ is enough, the minimiser stays outside, and t = 0."
    elif not route.threshold:
        case = "Your p is in X already, so Γ = 0 and u* = 1. For more, drag p out on Explore."
    else:
        case = f"Here x* = {_point(route, route.answer)} and Γ = {decimal(route.threshold)}."
    return asset(f"paper/{name}.md").format(
        case=case,
        gamma=decimal(route.gamma),
        t=decimal(route.parabola.t),
        probes=len(route.probes),
        wolfe=sum(probe.nearest.iterations for probe in route.probes),
        walk=route.parabola.iterations,
    )


def penalty_words(route: Route, k: int) -> str:
    worst = route.violations[k]
    verdict = f"It violates a row by {decimal(worst)}." if worst else "It is in X, so it is x*."
    where = _point(route, route.minimisers[k])
    return f"With γ = {decimal(route.gammas[k])} the minimiser is {where}. {verdict}"


def slide_words(route: Route, k: int) -> str:
    found = route.slide[k]
    if np.isclose(found.slope, 1):
        verdict = f"This is u*, and y gives the minimiser {_minimiser(route)}."
    else:
        verdict = f"The graph {'falls' if found.slope < 1 else 'rises'} here."
    y = vector(rounded(found.y, found.u))
    return f"At u = {decimal(found.u)}, y = {y} and φ(u) = {decimal(found.phi)}. {verdict}"


def bisection_words(route: Route, k: int) -> str:
    probe, found = route.probes[k], route.probes[k].nearest
    bracket = f"[{decimal(probe.low)}, {decimal(probe.high)}]" if probe.high < np.inf else ""
    choice = {
        Phase.BRACKET: "No upper end is known yet, so double to" if k else "Begin at",
        Phase.BISECT: f"Take the middle of {bracket},",
        Phase.INTERPOLATE: f"On {bracket} the slope is a straight line. Interpolate to",
    }[probe.phase]
    if probe is route.probes[-1]:
        verdict = f"this is u*, and y gives the minimiser {_minimiser(route)}"
    else:
        verdict = f"u* lies {'above' if found.slope < 1 else 'below'}"
    return f"{choice} u = {decimal(found.u)}. The slope is {decimal(found.slope)}, so {verdict}."


def parabola_words(route: Route, k: int) -> str:
    gamma = route.gammas[k]
    reach = route.parabola.reach(gamma)
    if reach == np.inf:
        return "The point is in X, so φ is the parabola for every γ."
    start = f"With γ = {decimal(gamma)}, φ is the parabola up to u = {decimal(reach)}."
    if route.answer is None:
        return f"{start} The parabola is flat, so its slope is never 1: that shows X to be empty."
    verdict = "includes" if reach >= route.best.u * (1 - 1e-9) else "falls short of"
    return f"{start} That {verdict} u* = {decimal(route.best.u)}."


def _minimiser(route: Route) -> str:
    return _point(route, route.point - route.best.y[:-1])


def _point(route: Route, x: np.ndarray) -> str:
    return vector(rounded(x, np.abs([x, route.point]).max()))
