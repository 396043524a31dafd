import ast
import subprocess
import sys
from pathlib import Path

import polyproj

ORDER = (
    *("site_files", "solver", "paper", "uses", "peers", "rivals", "geometry", "files"),
    *("views", "teaching", "written", "editor", "notebook", "ui", "cli"),
)


def test_solving_loads_no_interface():
    program = "import sys, polyproj; polyproj.project([[1]], [-1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "numpy" in loaded and not {"streamlit", "plotly"} & set(loaded)


def test_each_part_imports_only_those_before_it():
    root = Path(polyproj.__file__).parent
    for path in root.rglob("*.py"):
        part = path.relative_to(root).parts[0].removesuffix(".py")
        if not part.startswith("__"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.ImportFrom):
                    assert not node.level, path
                    modules = [f"{node.module}.{alias.name}" for alias in node.names]
                else:
                    modules = [a.name for a in node.names] if isinstance(node, ast.Import) else []
                used = {name.split(".")[1] for name in modules if name.startswith("polyproj.")}
                assert used <= {*ORDER[: ORDER.index(part) + 1]}, path
