"""The problem that a command's FILE and --point describe."""

import os
import re
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from polyproj.cli.terminal import warn
from polyproj.core.problem import Problem
from polyproj.files import limits, read_bytes
from polyproj.files.foreign import is_sheet
from polyproj.files.messages import at
from polyproj.files.pair import File, read_pair
from polyproj.files.paths import read_file
from polyproj.files.point import parse_point
from polyproj.files.report import Choices, Report
from polyproj.files.text import decode
from polyproj.files.vectors import parse_weights, read_weights
from polyproj.geometry.hull import dimension
from polyproj.solver.model.metric import metric_of

LOOKED_AT = 10**7
"""Bytes. It is far more than a sheet may have, so that a huge one is refused as a sheet."""


def protect(source: str, output: Path | None) -> None:
    if output and output.exists() and output.samefile(source):
        raise ValueError(f"the output would overwrite {source}; choose another name")


def holds_a_sheet(file: str) -> bool:
    if not os.path.isfile(file):
        return False
    with open(file, "rb") as stream:
        start = stream.read(LOOKED_AT)
    # In every encoding that is read, a fence is ASCII once the zeros are gone.
    return is_sheet(start.replace(b"\0", b"").decode("latin-1").replace("\r", "\n"))


def load(options: Namespace) -> Problem:
    """Its warnings are printed here, whatever the command."""
    choices = Choices(options.columns, options.header, options.sense, options.hull)
    report = Report(objective=options.objective)
    if options.rhs:
        protect(options.rhs, options.output)
    if options.file == "-":
        piped = File(limits.read_limited(sys.stdin.buffer), "")
        if options.rhs:
            problem = read_pair(piped, File.at(Path(options.rhs)), choices, report)
        else:
            problem = read_bytes(*piped, choices, report)
    else:
        protect(options.file, options.output)
        with at(options.file):
            problem = read_file(Path(options.file), choices, options.rhs, options.objective)
    warn(*(f"warning: {warning}" for warning in problem.warnings))
    if (text := options.point) is None:
        return problem
    if problem.point is not None and (problem.warnings or problem.weights is not None):
        warn("warning: --point takes the place of the point in the file.")
    with at("--point"):
        if not re.fullmatch(r"[\d.]+", text) and os.path.isfile(text):
            text = decode(File.at(Path(text)).data)[0]
        return replace(problem, point=parse_point(text, dimension(problem)))


def point_source(options: Namespace, problem: Problem) -> str:
    """Where the point of a loaded problem comes from."""
    if options.point is not None:
        return "option"
    return "origin" if problem.point is None else "file"


def with_weights(options: Namespace, problem: Problem) -> Problem:
    if (text := options.weights) is None:
        return problem
    n = dimension(problem)
    with at("--weights"):
        if not re.search(r"[^][\d\s.,;/eE+-]", text) and not os.path.isfile(text):
            weights = parse_weights(text, n)
        else:
            protect(text, options.output)
            weights, doubts = read_weights(*File.at(Path(text)), n, problem.variables)
            warn(*(f"warning: {text}: {doubt}" for doubt in doubts))
        metric_of(weights, n)
    if problem.weights is not None:
        warn("warning: --weights takes the place of the weights in the file.")
    return replace(problem, weights=weights)
