"""The walk as a textbook tabulates Goldfarb and Idnani's dual active-set method.

With t the last coordinate of z, the multipliers are u = λ / t. A suitable trial is a full step, and
a drop is a partial one. The length τ of either is what the entering row's multiplier gains.
"""

from fractions import Fraction
from typing import NamedTuple, TypedDict

import numpy as np

from polyproj.core.steps import Kind, shift_of
from polyproj.views.notation import badge, number, vector
from polyproj.views.stage.story import Story, unsuitable, weights_of


class DualIterate(NamedTuple):
    """The method at its start, or after a full or a partial step."""

    step: int
    """That of the stage."""
    iteration: int
    x: np.ndarray
    multipliers: dict[int, Fraction]
    """Of the working set. After a partial step that includes the row which is being added."""
    objective: Fraction
    """Half the squared distance from p."""
    dual_value: Fraction


class Conditions(TypedDict):
    """Karush, Kuhn and Tucker's."""

    stationarity: bool
    signs: bool
    complementarity: bool
    feasibility: bool


class TableLine(TypedDict):
    step: int
    cells: list[str]
    """For all headings but the last."""
    next: list[tuple[int, str]]
    """The parts of the last cell, each with the step that shows it."""
    conditions: Conditions
    dual: str


class Table(TypedDict):
    headings: tuple[str, ...]
    lines: list[TableLine]
    stationarity: str
    """That condition as a formula."""
    dual: str
    """What the dual value is."""
    unbounded: str
    """Where that goes if X is empty."""


def dual_iterates(story: Story) -> list[DualIterate]:
    iterates, iteration = [], 0
    for step, move in enumerate(story.moves):
        iteration += move.kind == Kind.ENTER
        is_move = move.kind in (Kind.START, Kind.TRIAL, Kind.DROP) and not unsuitable(move)
        if is_move and (shift := shift_of(move.z)) is not None:
            u = {row: weight / move.z[-1] for row, weight in weights_of(move).items()}
            objective = Fraction(shift @ story.gradient(shift)) / 2
            dual = objective - sum(u[row] * _slack(story, row, shift) for row in u)
            iterates.append(DualIterate(step, iteration, story.point + shift, u, objective, dual))
    return iterates


def table(story: Story) -> Table:
    f, gradient = ("f", "W·(x − p)") if story.objective else ("½‖x − p‖²", "x − p")
    is_maximum = story.objective is not None and story.objective.sign < 0
    sign, best = ("−", "greatest") if is_maximum else ("+", "least")
    return {
        "headings": ("Iteration", "Working set", "x", "Multipliers u", f, "Next"),
        "lines": _lines(story),
        "stationarity": f"{gradient} + Σ uⱼaⱼ = 0",
        "dual": f"{f} {sign} Σ uⱼ(aⱼ·x − bⱼ), which never passes the {best} {f} over X",
        "unbounded": "−∞" if is_maximum else "∞",
    }


def _lines(story: Story) -> list[TableLine]:
    iterates = dual_iterates(story)
    return [
        {
            "step": now.step,
            "cells": [
                str(now.iteration),
                " ".join(map(badge, now.multipliers)) or "none",
                vector(now.x),
                ", ".join(map(number, now.multipliers.values())),
                number(story.value(now.objective)),
            ],
            "next": _next(story, now, after),
            "conditions": _conditions(story, now),
            "dual": number(story.value(now.dual_value)),
        }
        for now, after in zip(iterates, [*iterates[1:], None], strict=True)
    ]


def step_length(story: Story, now: DualIterate, after: DualIterate) -> Fraction:
    entering = next(move for move in story.moves[after.step :: -1] if move.kind == Kind.ENTER)
    row = entering.active[-1]
    return after.multipliers[row] - now.multipliers.get(row, 0)


def _slack(story: Story, row: int, shift: np.ndarray) -> Fraction:
    return story.generators[row, -1] - story.generators[row, :-1] @ shift


def _conditions(story: Story, now: DualIterate) -> Conditions:
    shift, u = now.x - story.point, now.multipliers
    pull = sum(u[row] * story.generators[row, :-1] for row in u)
    return {
        "stationarity": not (story.gradient(shift) + pull).any(),
        "signs": all(value >= 0 for value in u.values()),
        "complementarity": not any(u[row] * _slack(story, row, shift) for row in u),
        "feasibility": not story.cone.violations(story.moves[now.step].z),
    }


def _next(story: Story, now: DualIterate, after: DualIterate | None) -> list[tuple[int, str]]:
    parts: list[tuple[int, str]] = []
    for step in range(now.step + 1, after.step + 1 if after else len(story.moves)):
        move, colon = story.moves[step], ": " if parts else ""
        if move.kind == Kind.ENTER:
            parts.append((step, f"add {badge(move.active[-1])}"))
        elif move.kind == Kind.OPTIMAL:
            parts.append((step, "stop: optimal"))
        elif move.kind == Kind.EMPTY:
            parts.append((step, f"{colon}no step can meet it, so X is empty"))
        elif after and step == after.step:
            length = f"τ = {number(step_length(story, now, after))}"
            done = f"full step, {length}"
            if move.row is not None:
                done = f"partial step, {length}, drop {badge(move.row)}"
            parts.append((step, colon + done))
    return parts
