"""The manual's examples run, and print what it says they print."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import polyproj
from polyproj.site_files import SITE

PAGES = [SITE / "README.md", *sorted((SITE / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(python|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run_console(block):
    """`$ cat FILE` writes what follows it. After `$ polyproj`, each whole line must be printed,
    and the exit code must be 0.
    """
    for exchange in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, shown = exchange.partition("\n")
        program, *arguments = shlex.split(command)
        if program == "cat":
            Path(arguments[0]).write_text(shown, "utf-8")
            continue
        assert program == "polyproj"
        python = [sys.executable, "-X", "utf8", "-m", program]
        done = subprocess.run([*python, *arguments], capture_output=True, encoding="utf-8")
        printed = done.stdout + done.stderr
        assert done.returncode == 0, printed
        for line in shown.splitlines():
            assert "…" in line or "..." in line or line.strip() in printed, command


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=lambda page: page.name
)
def test_examples_run(page, tmp_path, monkeypatch, capsys):
    """A Python example shows all that it prints, in lines that begin with `# >`."""
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(block, names)
            assert capsys.readouterr().out.splitlines() == re.findall(r"(?m)^# > (.*)", block)
        else:
            run_console(block)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_citation_and_the_command_give_this_version():
    command = [sys.executable, "-m", "polyproj", "--version"]
    assert subprocess.check_output(command, text=True).split() == ["polyproj", polyproj.__version__]
    assert f"\nversion: {polyproj.__version__}\n" in (SITE / "CITATION.cff").read_text("utf-8")
