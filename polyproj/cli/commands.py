"""The short commands: the app, `export` and `generate`."""

from argparse import Namespace

from polyproj.cli.source import load
from polyproj.cli.terminal import Exit, say
from polyproj.files import as_rows, write_bytes
from polyproj.geometry.hull import dimension
from polyproj.geometry.sketch import Sketch
from polyproj.paper.generator import random_polyhedron


def serve(options: Namespace) -> int:
    from polyproj.ui.launch import launch  # Streamlit is slow to import

    return launch(options.host, options.port, not options.no_browser)


def export(options: Namespace) -> int:
    from polyproj.views.stage.handout import handout_html

    problem = load(options)
    if (n := dimension(problem)) > 3:
        raise ValueError(f"the stage draws up to 3 variables, not {n:,}; use `polyproj solve`")
    rows = as_rows(problem)
    options.output.write_text(handout_html(Sketch.from_problem(rows)), encoding="utf-8")
    say(*rows.notes, f"Wrote {options.output}. Open it in a browser.")
    return Exit.DONE


def generate(options: Namespace) -> int:
    problem = random_polyhedron(options.n, options.m, options.r, options.seed)
    options.output.write_bytes(write_bytes(problem, options.output.suffix))
    say(f"Wrote {options.output}: n = {options.n}, m = {options.m}, r = {options.r:g}.")
    return Exit.DONE
