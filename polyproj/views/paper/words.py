"""What the paper page says at each position of its sliders."""

import numpy as np

from polyproj.site_files import asset
from polyproj.solver.methods.bisection import Phase
from polyproj.views.notation import decimal, tie, vector
from polyproj.views.paper.derivation import Derivation, rounded


def section_text(name: str, derivation: Derivation) -> str:
    if derivation.answer is None:
        case = "Your X is empty: no γ is enough, the minimiser stays outside, and t = 0."
    elif not derivation.threshold:
        case = "Your p is in X already, so Γ = 0 and u* = 1. For more, drag p out on Explore."
    else:
        answer = _point(derivation, derivation.answer)
        case = f"Here [x* = {answer}](x) and Γ = {decimal(derivation.threshold)}."
    return asset(f"paper/{name}.md").format(
        case=case,
        gamma=decimal(derivation.gamma),
        t=decimal(derivation.parabola.t),
        probes=len(derivation.probes),
        wolfe=sum(probe.nearest.iterations for probe in derivation.probes),
        walk=derivation.parabola.iterations,
    )


def penalty_words(derivation: Derivation, k: int) -> str:
    worst = derivation.violations[k]
    verdict = f"It violates a row by {decimal(worst)}." if worst else "It is in X, so it is x*."
    where = tie(_point(derivation, derivation.minimisers[k]), "minimiser")
    return f"With γ = {decimal(derivation.gammas[k])} the minimiser is {where}. {verdict}"


def slide_words(derivation: Derivation, k: int) -> str:
    found = derivation.slide[k]
    if np.isclose(found.slope, 1):
        verdict = f"This is u*, and y lands on the minimiser {_minimiser(derivation)}."
    else:
        side, trend = ("above", "falls") if found.slope < 1 else ("under", "rises")
        verdict = f"Here y is {side} the floor, and φ(u) − u {trend}."
    y = tie(f"y = {vector(rounded(found.y, found.u))}", "y")
    return f"At u = {decimal(found.u)}, {y} and φ(u) = {decimal(found.phi)}. {verdict}"


def bisection_words(derivation: Derivation, k: int) -> str:
    probe, found = derivation.probes[k], derivation.probes[k].nearest
    bracket = f"[{decimal(probe.low)}, {decimal(probe.high)}]" if probe.high < np.inf else ""
    choice = {
        Phase.BRACKET: "No upper end is known yet, so double to" if k else "Begin at",
        Phase.BISECT: f"Take the middle of {bracket},",
        Phase.INTERPOLATE: f"On {bracket} the slope is a straight line. Interpolate to",
    }[probe.phase]
    if probe is derivation.probes[-1]:
        verdict = f"this is u*, and y lands on the minimiser {_minimiser(derivation)}"
    else:
        verdict = f"u* lies {'above' if found.slope < 1 else 'below'}"
    return f"{choice} u = {decimal(found.u)}. The slope is {decimal(found.slope)}, so {verdict}."


def parabola_words(derivation: Derivation, k: int) -> str:
    gamma = derivation.gammas[k]
    reach = derivation.parabola.reach(gamma)
    if reach == np.inf:
        return "The point is in X, so φ is the parabola for every γ."
    start = f"With γ = {decimal(gamma)}, φ is the parabola up to u = {decimal(reach)}."
    if derivation.answer is None:
        return f"{start} The parabola is flat, so its slope is never 1: that shows X to be empty."
    verdict = "includes" if reach >= derivation.best.u * (1 - 1e-9) else "falls short of"
    return f"{start} That {verdict} u* = {decimal(derivation.best.u)}."


def _minimiser(derivation: Derivation) -> str:
    return tie(_point(derivation, derivation.point - derivation.best.y[:-1]), "y")


def _point(derivation: Derivation, x: np.ndarray) -> str:
    return vector(rounded(x, np.abs([x, derivation.point]).max()))
