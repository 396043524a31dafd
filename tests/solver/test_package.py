import ast
import subprocess
import sys
from pathlib import Path

import pytest

import polyproj

ROOT = Path(polyproj.__file__).parent
ORDER = (
    *("__version__", "site_files", "core", "solver", "paper", "uses", "peers", "rivals"),
    *("geometry", "files", "views", "teaching", "editor"),
    *("course", "sheets", "lab", "notebook", "ui", "cli"),
)
SOLVER = (
    *("tolerances", "linalg", "model", "certify", "running", "methods", "plans", "runner"),
    *("solving", "shortcut", "project", "projector", "many", "hull", "trace"),
    *("walk_record", "history"),
)


def test_solving_loads_no_interface():
    program = "import sys, polyproj; polyproj.project([[1]], [-1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "numpy" in loaded and not {"streamlit", "plotly"} & set(loaded)


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, path
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize(("package", "order"), [("polyproj", ORDER), ("polyproj.solver", SOLVER)])
def test_each_part_imports_only_those_before_it(package, order):
    root = ROOT.parent.joinpath(*package.split("."))
    for path in root.rglob("*.py"):
        part = path.relative_to(root).parts[0].removesuffix(".py")
        if not part.startswith("__"):
            inside = (n.removeprefix(f"{package}.") for n in imports_of(path) if f"{package}." in n)
            assert {name.split(".")[0] for name in inside} <= {*order[: order.index(part) + 1]}, (
                path
            )


def test_no_algorithm_lives_in_an_init_file():
    for path in [*(ROOT / "solver").rglob("__init__.py"), ROOT / "core" / "__init__.py"]:
        [docstring] = ast.parse(path.read_text(encoding="utf-8")).body
        assert isinstance(docstring, ast.Expr), path
