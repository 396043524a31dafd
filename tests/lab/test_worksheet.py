"""The lab in docs/example.ipynb, as it is handed out and as a student mends it stage by stage."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]
DROPS = """while trial_weights.min() < -TOLERANCE:
            k, share = ratio_test(weights, trial_weights)
            weights = np.delete(weights + share * (trial_weights - weights), k)
            del active[k]
            yield active, shadow(e + weights @ D[active], p)
            trial_weights = trial(D[active], e)"""
RATIOS = """falling = np.flatnonzero(trial_weights < -TOLERANCE)
    k = falling[(weights[falling] / (weights - trial_weights)[falling]).argmin()]"""
MENDS = {
    "entering": ("scores.argmax()", "scores.argmin()"),
    "trial": (
        "np.full(len(generators), 0.1)",
        "np.linalg.solve(generators @ generators.T, -generators @ e)",
    ),
    "ratio-test": ("k = trial_weights.argmin()", RATIOS),
    "walk": ("# Your drops go here.", DROPS),
}


def said(cell):
    return "".join(output.get("text") or output.data["text/plain"] for output in cell.outputs)


def test_each_check_fails_until_its_own_stage_is_mended():
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    given = {cell.id: cell for cell in notebook.cells if cell.cell_type == "code"}
    assert not any(cell.outputs for cell in given.values()), "store the lab without its outputs"

    def appended(source):
        notebook.cells.append(cell := nbformat.v4.new_code_cell(source))
        return cell

    before, after = {}, {}
    for stage, (wrong, right) in MENDS.items():
        before[stage] = appended(given[f"check-{stage}"].source)
        appended(given[stage].source.replace(wrong, right))
        after[stage] = appended(given[f"check-{stage}"].source)
    race = appended(given["check-race"].source)
    # A right walk on a wrong ratio test is caught too.
    appended(given["ratio-test"].source)
    hidden = appended(given["check-walk"].source)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT}}).execute()

    for stage in MENDS:
        assert said(before[stage]).startswith(("Not yet", "Move")), stage
        assert said(after[stage]).startswith(("Right", "Every move is right")), stage
    assert "you dropped no row" in said(before["walk"]) and "reaches 0 first" in said(hidden)
    assert "<iframe" in hidden.outputs[0].data["text/html"]
    assert said(given["check-race"]).startswith("Not yet") and said(race).startswith("Right")
    twin, widget = given["show-walk"].outputs
    assert twin.data["text/html"].startswith("<iframe")
    assert "application/vnd.jupyter.widget-view+json" in widget.data
