"""`polyproj course` and `polyproj export` on a sheet."""

import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

from polyproj.cli import main
from polyproj.sheets import tex
from polyproj.sheets.formulas import mathml
from polyproj.site_files import asset

SAMPLE = str(Path(__file__).with_name("version-1.md"))
PROBLEM = "\n\n## A\n\n```problem\nżyto + 2 α <= -1\n```\n\n1. B {ask=point}\n"
HOSTILE = r"""# A & B <c> 100% ~ ^_^ \input{x}

$\input{/dev/null} \text{a_b & \write18 ^^5c} 5% # é ≤ α$ `\end{document}` [a](http://a.b/#c_%20)
Þórður, Ştefan, Győző, Ħaż-Żebbuġ, Əliyev, dəniz, coŀlecció, Việt Nam, ưởng, « x₁² ≥ π »

$$\begin{aligned} a &= \begin{pmatrix} 1 \\ 2 \end{pmatrix} \\ b &= 3 \end{aligned}$$
"""
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")


def written(tmp_path, text):
    (path := tmp_path / "sheet.md").write_text(text, "utf-8")
    return str(path)


def compiled(path):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name]
    done = subprocess.run(
        command, cwd=path.parent, capture_output=True, errors="replace", text=True
    )
    assert done.returncode == 0, done.stdout[-2000:]
    return done.stdout


def test_a_package_is_one_small_page_under_its_own_title(tmp_path, capsys):
    sheet = written(tmp_path, asset("example-sheet.md").replace("Homework 1", "A & <B>"))
    output = tmp_path / "hw.zip"
    assert main(["course", sheet, "-o", str(output)]) == 0
    with zipfile.ZipFile(output) as package:
        assert package.namelist() == ["imsmanifest.xml", "index.html"]
        manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
        assert manifest.findtext(".//{*}title") == "A & <B>"
        assert "<title>A &amp; &lt;B&gt;" in package.read("index.html").decode()
    assert output.stat().st_size < 10**6 and " variants." in capsys.readouterr().out


@needs_latex
def test_four_papers_and_their_key_compile(tmp_path):
    output = tmp_path / "papers.tex"
    assert main(["export", SAMPLE, "-o", str(output), "--variants", "4", "--key"]) == 0
    pages = output.read_text("utf-8").split(r"\newpage")
    assert len(set(pages)) == 8
    assert ["Working set" in page for page in pages] == [False] * 4 + [True] * 4
    assert r"$x = \tfrac{11}{5}$;\quad $y = \tfrac{8}{5}$" in pages[4]
    assert "Overfull" not in compiled(output)


@needs_latex
def test_markup_and_every_latin_letter_and_command_compile_as_text(tmp_path, capsys):
    letters = " ".join(filter(tex._BY_PDFLATEX.match, map(chr, range(0xA1, 0x2200))))
    commands = " ".join(line for line in asset("latex-commands.txt").splitlines() if line[0] != "#")
    special = {"left": r"\left( x \right)", "right": "x", "limits": r"\sum\limits_1"}
    special |= {name: rf"\{name}(" for name in commands.split() if name[:3] in ("big", "Big")}
    formulas = [special.get(name, rf"\{name}{{a}}{{b}}") for name in commands.split()]
    assert not [
        each for each in formulas if "\\\\" in str(mathml(each)) and "backslash" not in each
    ]
    text = f"{HOSTILE}\n{letters}\n\n${'$ $'.join(formulas)}${PROBLEM}"
    output = tmp_path / "a.tex"
    assert main(["export", written(tmp_path, text), "-o", str(output), "--key"]) == 0
    latex = output.read_text("utf-8")
    assert r"\input" not in latex and r"\write" not in latex and latex.count(r"\end{document}") == 1
    assert "żyto" in latex and "with pdflatex" in capsys.readouterr().out
    compiled(output)


def test_another_script_is_told_what_it_needs(tmp_path, capsys):
    sheet = written(tmp_path, "# Задание" + PROBLEM)
    assert main(["export", sheet, "-o", str(tmp_path / "a.tex")]) == 0
    assert "Cyrillic letters, which pdflatex cannot set" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (
            ["export", "-o", "a.tex", "--variants", "51"],
            "sheet.md: line 13: 51 variants were asked",
        ),
        (["export", "-o", "a.html"], "a sheet is exported as .tex"),
        (["course", SAMPLE, "-o", "a.zip"], "a sheet is a course of its own"),
        (["solve"], "this is a sheet"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, monkeypatch, capsys, words, said):
    monkeypatch.chdir(tmp_path)
    assert main([words[0], written(tmp_path, asset("example-sheet.md")), *words[1:]]) == 2
    assert said in capsys.readouterr().err and len([*tmp_path.iterdir()]) == 1
