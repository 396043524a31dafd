"""`polyproj course` and `polyproj export`, where their file is a sheet."""

from argparse import Namespace
from pathlib import Path

from polyproj.cli.output import write_file
from polyproj.cli.source import protect
from polyproj.cli.terminal import Exit, printable, say, warn
from polyproj.files.messages import at, counted
from polyproj.files.pair import File
from polyproj.sheets.online import sheet_content, sheet_html, sheet_zip
from polyproj.sheets.printed import papers
from polyproj.sheets.sheet import Sheet, read_sheet

USUAL_UPLOAD = 2 * 2**20
"""PHP's limit, unless a platform's administrator has raised it."""


def course_of_sheet(file: str, output: Path, is_package: bool) -> bytes:
    content = sheet_content(_read(file, output))
    made = sheet_zip(content) if is_package else sheet_html(content).encode()
    if is_package and len(made) > USUAL_UPLOAD:
        warn("warning: many platforms take only 2 MB; if yours refuses this, split the sheet.")
    return made


def export_sheet(options: Namespace) -> int:
    file, output, count = options.file, options.output, options.variants or 1
    if output.suffix.lower() != ".tex":
        raise ValueError("a sheet is exported as .tex; for .html or .zip, use polyproj course")
    for name in ("rule", "point", "rhs"):
        if getattr(options, name):
            raise ValueError(f"--{name} cannot go with a sheet, which has its own problems")
    sheet = _read(file, output)
    with at(file):
        latex, warnings = papers(sheet, count, options.key)
    write_file(output, latex)
    warn(*(f"warning: {output}: {warning}" for warning in warnings))
    what = counted(count, "paper") + ", and the key" * options.key
    say(f"Wrote {output}: {what}." + " Compile it with pdflatex." * (not warnings))
    return Exit.DONE


def _read(file: str, output: Path) -> Sheet:
    protect(file, output)
    with at(file):
        sheet = read_sheet(File.at(Path(file)).data, Path(file).stem)
    warn(*(f"warning: {file}: {printable(warning)}" for warning in sheet.warnings))
    say(*map(printable, sheet.summary()))
    return sheet
