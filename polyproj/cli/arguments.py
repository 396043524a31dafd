"""The commands and their options."""

import re
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from polyproj import __version__
from polyproj.cli import commands
from polyproj.cli.reproduce import reproduce
from polyproj.cli.solve import solve
from polyproj.core.rules import RULES
from polyproj.files.relations import sense_of
from polyproj.files.report import ROLES
from polyproj.paper.experiment import INFERRED_R
from polyproj.solver.plans import METHODS
from polyproj.uses import USES

EXIT_CODES = "exit codes: 0 solved, 2 bad input, 3 the set is empty, 4 not finished"
R_HELP = "the radius of the inscribed ball, as a share of its distance (default: %(default)s)"


def parse(argv: Sequence[str]) -> Namespace:
    words: list[str] = []
    for word in argv:  # argparse would take the -1,2 of `--point -1,2` for an option
        if words[-1:] == ["--point"] and re.match(r"-[\d.]", word):
            word = f"{words.pop()}={word}"
        words.append(word)
    parser = _parser()
    options, rest = parser.parse_known_args(words)
    if rest:
        is_second_file = hasattr(options, "rhs") and not rest[0].startswith("-")
        hint = "; if it holds b, put --rhs before it" if is_second_file else ""
        parser.error(f"unrecognized arguments: {' '.join(rest)}{hint}")
    return options


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="polyproj",
        description="Project a point onto a polyhedron. With no command, start the app.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--version", action="version", version=f"polyproj {__version__}")
    add("--port", type=_whole(1, 65535), metavar="N", help="default: the first free one from 8501")
    add("--host", default="127.0.0.1", metavar="H", help="listen here (default: %(default)s)")
    add("--no-browser", action="store_true", help="do not open the app in a browser")
    parser.set_defaults(run=commands.serve)
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", prog="polyproj")
    for run, declare, summary in (
        (solve, _solve, "find the nearest point of the polyhedron in a file"),
        (commands.export, _export, "write the walk as one offline HTML file, or a sheet as LaTeX"),
        (commands.course, _course, "write the lessons, or a sheet, as HTML or for SCORM"),
        (commands.generate, _generate, "write a random problem: the paper's, or one of four uses"),
        (reproduce, _reproduce, "repeat the paper's experiment and compare the results"),
    ):
        command = subparsers.add_parser(
            run.__name__, help=summary, description=summary, allow_abbrev=False
        )
        command.set_defaults(run=run)
        declare(command)
    return parser


def _problem(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the polyhedron, or - for standard input")
    parser.add_argument(
        "--point",
        metavar="1,2",
        help="its coordinates, or a file that lists them (default: FILE's point, or the origin)",
    )
    parser.add_argument("--rhs", metavar="FILE", help="b, if the first FILE has A alone")
    parser.add_argument(
        "--objective", action="store_true", help="take FILE's quadratic objective, such as P and q"
    )
    add = parser.add_argument_group("how to read a table").add_argument
    add("--columns", metavar="name,x*,b", help=f"each one's role: {', '.join(ROLES)}; * repeats")
    add("--header", action=BooleanOptionalAction, help="whether the first line names the columns")
    add("--sense", type=_sense, metavar="ge", help="le, ge or eq, for rows without their own")
    add("--hull", action="store_true", help="the rows are the corners of a convex hull")


def _output(parser: ArgumentParser, help: str, required: bool = True) -> None:
    parser.add_argument("-o", "--output", type=_path, metavar="OUT", required=required, help=help)


def _rule(parser: ArgumentParser, remark: str = "") -> None:
    parser.add_argument("--rule", choices=RULES, help=f"which violated row enters{remark}")


def _solve(parser: ArgumentParser) -> None:
    _problem(parser)
    parser.epilog = EXIT_CODES
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print the whole answer as JSON")
    form.add_argument("--steps", action="store_true", help="print each step of the paper's walk")
    _output(parser, "write x here, one coordinate a line, or as an array if OUT is .npy", False)
    add = parser.add_argument
    add("--points", metavar="FILE", help="project each row of this table or .npy array")
    add("--weights", metavar="FILE", help="of the distance: a column or a matrix, or a list: 1,4")
    add("--method", choices=METHODS, help="default: auto, the fastest")
    _rule(parser, "; it selects the method walk")
    add("--tolerance", type=float, metavar="D", help="a distance by which a row may be violated")
    add("--max-iterations", type=_whole(0), metavar="N", help="stop after this many")
    add("--time-limit", type=float, metavar="SECONDS", help="stop after this long")
    add("--verbose", action="store_true", help="say which of the solver's stages are tried")


def _export(parser: ArgumentParser) -> None:
    _problem(parser)
    _rule(parser)
    _output(parser, "the HTML file to write, or for a sheet the .tex file")
    add = parser.add_argument_group("for a sheet").add_argument
    add("--variants", type=_whole(1), metavar="N", help="so many papers (default: 1)")
    add("--key", action="store_true", help="add the answers, and the table of each walk")


def _course(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="a sheet, or problems to head the examples"
    )
    _output(parser, "the HTML file to write, or with .zip the package")


def _generate(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--kind", choices=("paper", *USES), default="paper", help="default: %(default)s")
    add("--n", type=_whole(1), help="variables, or a table's columns (default for paper: 1000)")
    add("--m", type=_whole(1), help="inequalities, or a table's rows (default for paper: 1500)")
    add("--r", type=float, help=R_HELP % {"default": INFERRED_R})
    add("--seed", type=_whole(0), default=0, help="default: %(default)s")
    _output(parser, "the file to write: .json, .csv, .ine or .npz")


def _reproduce(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--quick", action="store_true", help="one run of each size instead of ten")
    add("--r", type=float, default=INFERRED_R, help=R_HELP)
    add("--table", type=_path, metavar="OUT", help="write the table as CSV")
    add("--figure", type=_path, metavar="OUT", help="write the figure's curves as CSV")


def _whole(least: int, most: int | None = None) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= (most or int(text)):
            span = f"from {least} to {most}" if most else f"of {least} or more"
            raise ArgumentTypeError(f"{text!r} is not a whole number {span}")
        return int(text)

    return convert


def _sense(text: str) -> str:
    if sense := sense_of(text):
        return sense
    raise ArgumentTypeError(f"{text!r} is not one of le, ge and eq")


def _path(text: str) -> Path:
    """A place to write to. It is checked now, so that no long run ends with nowhere to go."""
    path = Path(text)
    if path.is_dir():
        raise ArgumentTypeError(f"{text!r} is a folder; name a file")
    if not path.parent.is_dir():
        raise ArgumentTypeError(f"there is no folder {str(path.parent)!r}")
    return path
