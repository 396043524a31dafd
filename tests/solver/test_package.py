import subprocess
import sys


def test_solving_loads_no_interface():
    program = "import sys, polyproj; polyproj.project([[1]], [-1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "numpy" in loaded and not {"streamlit", "plotly"} & set(loaded)
