import csv
import re

import numpy as np
import pytest
from playwright.sync_api import expect

from polyproj import project, random_polyhedron, read
from polyproj.peers import installed
from polyproj.solver.history import fitted_rate, record
from tests.browser.actions import downloaded, press


def fill(page, **fields):
    for name, value in fields.items():
        field = page.locator(f".st-key-large_{name} input")
        field.fill(str(value))
        field.press("Enter")


def summary(page):
    return page.locator(".st-key-large_summary")


def solve(page, **fields):
    page.goto("/large")
    fill(page, **fields)
    press(page, "Run")
    expect(summary(page)).to_contain_text("optimal", timeout=90_000)


def test_the_papers_size_is_solved_plotted_downloaded_and_kept(page, tmp_path):
    problem = random_polyhedron(1000, 1500, 0.01, 0)
    history = record(problem, "walk")
    found, rate = history.projection, f"{fitted_rate(history.gaps):.4f}"
    solve(page)
    for figure in (f"Iterations {found.iterations}", f"{found.distance:.8g}", rate, "stationarity"):
        expect(summary(page)).to_contain_text(figure)
    plot = page.locator(".st-key-convergence .js-plotly-plot")
    expect(plot.locator(".legendtext")).to_contain_text([f"rate {rate}"])
    expect(plot.locator(".scatterlayer .trace")).to_have_count(5)
    expect(plot).to_be_in_viewport(ratio=1)
    scale, gaps = plot.evaluate("plot => [plot.layout.yaxis.type, plot.data[0].y]")
    assert scale == "log" and gaps[:-1] == pytest.approx(history.gaps[:-1], rel=1e-6)

    press(page, "Explore", "link")
    expect(summary(page)).to_have_count(0)
    press(page, "High dimensions", "link")
    expect(summary(page)).to_contain_text(f"{found.distance:.8g}")
    expect(plot).to_be_visible()

    press(page, "Downloads", "tab")
    x = np.loadtxt(downloaded(page, "Download x", tmp_path), skiprows=1)
    assert x == pytest.approx(found.x, abs=1e-9)
    with downloaded(page, "Download the history", tmp_path).open() as file:
        distances = [float(line["distance"]) for line in csv.DictReader(file)]
    assert distances == pytest.approx(history.distances)
    assert np.array_equal(read(downloaded(page, ".npz", tmp_path)).A, problem.A)


def test_a_long_run_shows_progress_survives_a_visit_and_a_reload_and_is_cancelled(page):
    page.goto("/large")
    fill(page, n=3000, m=8000, r=0.001)
    press(page, "Run")
    progress = page.locator(".st-key-large_job_progress")
    expect(progress).to_contain_text(re.compile(r"Iteration [1-9].*active rows"))
    press(page, "Explore", "link")
    expect(progress).to_have_count(0)
    press(page, "High dimensions", "link")
    expect(page.locator(".st-key-large_n input")).to_have_value("3000")
    page.reload()
    expect(progress).to_contain_text("active rows")
    press(page, "Cancel")
    expect(summary(page)).to_contain_text("stopped")
    expect(page.get_by_role("button", name="Run", exact=True)).to_be_enabled()


def test_a_size_past_the_limit_is_refused_without_a_run(page):
    page.goto("/large")
    fill(page, n=10_000, m=1_000_000)
    expect(page.get_by_role("alert")).to_contain_text("past the limit of 100,000,000")


def test_an_uploaded_file_is_explained_and_its_names_stay_plain(page):
    name = "<i>a</i> *b* :smile: $c$ www.d.test"
    table = f"name;x;y;b\n{name};-1;-1;-3\nsecond;-0,5;0,5;-0,5\nthird;1;0;6\n"
    table += "".join(f"far {k};0;1;{k + 9}\n" for k in range(200))  # too many rows for the stage
    page.goto("/large")
    page.get_by_text("Upload or paste").click()
    file = {"name": "wedge.csv", "mimeType": "text/csv", "buffer": table.encode()}
    page.locator(".st-key-large_upload_file input").set_input_files(file)
    expect(page.get_by_text("Read 203 inequalities in 2 variables.")).to_be_visible()
    page.get_by_text("Weights", exact=True).click()
    fill(page, weights=2)
    press(page, "Run")
    expect(summary(page)).to_contain_text("nearest point: (x = 2, y = 1)")
    press(page, "Step through", "tab")
    press(page, "Next step")
    events = page.locator(".pp.large").get_by_role("status")
    expect(events).to_contain_text("Row 1")
    assert name in events.inner_text().replace("\u2060", "")
    expect(events.locator("a, i, em, .katex")).to_have_count(0)


def test_two_files_are_solved_stepped_in_fractions_and_kept_over_a_reload(page):
    def upload(key, name, text):
        file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
        page.locator(f"[class*=st-key-large_{key}] input").set_input_files(file)

    page.goto("/large")
    page.get_by_text("Upload or paste").click()
    upload("upload_file", "A.csv", "-1,-1,-1,0\n0,0,0,-2")
    expect(page.get_by_text("Read 2 inequalities in 3 variables.")).to_be_visible()
    page.get_by_text("b is in a second file").click()
    upload("upload_rhs", "b.csv", "-3\n-1")
    expect(page.get_by_text("Read 2 inequalities in 4 variables.")).to_be_visible()
    press(page, "Run")
    expect(page.get_by_test_id("stDataFrame")).to_have_count(2)
    press(page, "Step through", "tab")
    page.get_by_role("slider", name="Step").press("End")
    expect(page.locator(".pp.stage").get_by_role("status")).to_contain_text(
        "point is (1, 1, 1, 1/2)"
    )
    press(page, "Downloads", "tab")
    expect(page.get_by_test_id("stCode")).to_contain_text("read('A.csv', rhs='b.csv')")

    upload("upload_file", "bad.txt", "x + <= 1")
    expect(page.get_by_text("Could not read bad.txt")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("button", name="Run", exact=True)).to_have_count(0)
    expect(page.get_by_text("b is in a second file")).to_be_visible()
    press(page, re.compile("Go back to A"))
    fill(page, point="0 0 0 -1")
    expect(page.get_by_text("Projects (0, 0, 0, -1)")).to_be_in_viewport()

    page.reload()
    expect(page.locator(".st-key-large_point input")).to_have_value("0 0 0 -1")
    expect(summary(page)).to_contain_text("nearest point: (1, 1, 1, 0.5)")
    expect(page.get_by_text("Read 2 inequalities in 4 variables.")).to_be_visible()
    page.get_by_text("Weights", exact=True).click()
    upload("weights_file", "w.csv", "1\n4\n4\n1")
    expect(page.get_by_text("the weights (1, 4, 4, 1) of w.csv")).to_be_visible()
    fill(page, weights=2)
    expect(page.get_by_text("both typed and in w.csv")).to_be_visible()
    fill(page, weights="")
    expect(page.get_by_text("the weights (1, 4, 4, 1) of w.csv")).to_be_visible()
    press(page, "Run")
    expect(summary(page)).to_contain_text("nearest point: (2, 0.5, 0.5, 0.5)")
    expect(summary(page)).to_contain_text("Weighted distance")


def test_on_a_phone_a_new_run_comes_into_view(new_page):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    solve(page, n=40, m=80)
    expect(summary(page)).to_be_in_viewport(ratio=1)


def test_a_shared_address_has_the_settings_but_not_the_runs(page, new_page):
    solve(page, n=40, m=80, seed=3)
    expect(page).to_have_url(re.compile(r"n=40&m=80&r=0.01&seed=3"))
    other = new_page()
    other.goto(page.url)
    expect(other.locator(".st-key-large_seed input")).to_have_value("3")
    expect(other.get_by_text("The same walk, in a thousand dimensions")).to_be_visible()


def test_methods_are_overlaid_and_compared_with_a_peer(page):
    problem = random_polyhedron(40, 80, 0.01, 0)
    solve(page, n=40, m=80)
    page.get_by_text("bisection", exact=True).click()
    press(page, "Run")
    legend = page.locator(".st-key-convergence .legendtext")
    expect(legend).to_have_text([re.compile("Run 1.*walk"), re.compile("Run 2.*bisection")])
    expect(summary(page)).to_contain_text(f"{project(problem.A, problem.b).distance:.8g}")
    press(page, "Forget the others")
    expect(legend).to_have_text([re.compile("Run 2")])

    press(page, "Other solvers", "tab")
    for peer in set(installed()) - {"SciPy nnls", "DAQP"}:
        page.get_by_text(peer, exact=True).click()
    press(page, "Compare")
    for solver in ("polyproj auto", "SciPy nnls", "DAQP"):
        line = page.get_by_role("row").filter(has_text=solver)
        expect(line).to_contain_text("right", timeout=90_000)
    expect(page.get_by_role("row")).to_have_count(5)
