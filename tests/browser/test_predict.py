"""Predict mode's questions, and what is on screen to answer them with."""

import re

from playwright.sync_api import expect

from tests.browser.actions import PHONE, downloaded, fill_in, press


def predicting(stage, example, step):
    stage.open(example, step).press("Predict")
    return stage.element.get_by_role("group", name="Your answer")


def test_wrong_choices_are_explained_and_ties_are_accepted(stage):
    choices = predicting(stage, "Drop, then a vertex", 0)

    def answer(name, feedback):
        press(choices, name)
        expect(stage.status).to_contain_text(feedback)

    expect(stage.page.locator(".scrubber li")).to_have_count(2)
    answer("Row 4", "Not so. The point x satisfies row 4: d4·z = 11")
    answer("Row 3", "another row scores −3")
    answer("Row 2", "Right. Row 2 has d2·z = −3. It ties with row 1")
    stage.press("Next step")
    answer("Suitable", "Right. The trial gives μ1 = 3/19")
    stage.press("Next step", "Show me", "Next step")
    answer("Suitable", "Not so. The trial gives μ1 = −3/20")
    answer("Not suitable", "Right")
    stage.press("Next step")
    answer("Row 2", "never falls to 0")
    answer("Row 1", "θ = 20/39")


def test_typed_numbers_are_marked_and_slips_are_named(stage):
    choices = predicting(stage, "Drop, then a vertex", 4)
    attempts = {"19/39": "the share of the way that is left", "1/4": "not 0", "40/78": "Right"}
    for answer, feedback in attempts.items():
        fill_in(choices, answer)
        expect(stage.status).to_contain_text(feedback)
    expect(stage.status).to_contain_text("Step 5")


def test_nothing_but_show_me_gives_the_answer_away(stage):
    choices = predicting(stage, "Vertex", 4)
    stage.press("Next step")
    stage.to_end()
    expect(stage.status).to_contain_text("Answer first, or press Show me")
    press(choices, "None")
    fill_in(choices, "-2", "-1")
    expect(stage.status).to_contain_text("The sign is turned round")
    expect(stage.page.locator("svg .answer")).to_have_count(0)
    stage.press("Show me")
    expect(stage.status).to_contain_text("(2, 1)")


def test_x_star_shows_during_a_first_drag_except_in_predict_mode(stage):
    faint = stage.page.locator(".polyhedron svg .ghost")
    stage.open("Vertex")
    expect(faint).to_have_count(0)
    stage.drag((0, 0), (0, 1), drop=False)
    expect(faint.first).to_be_visible()
    stage.page.mouse.up()
    stage.settle().press("Predict")
    stage.drag((0, 1), (0, 0), drop=False)
    expect(faint).to_have_count(0)


def test_present_has_a_questions_numbers_and_more_at_a_key(stage):
    formulas, row = stage.element.locator(".formulas"), stage.rows.first
    stage.open("Vertex", 2).press("Present")
    expect(formulas).to_be_hidden()
    stage.key("e", "r")
    expect(formulas).to_contain_text("11μ1 = 3", use_inner_text=True)
    expect(row).to_be_visible()
    stage.key("e", "r", "Escape")
    stage.press("Predict", "Present")
    expect(formulas.get_by_text("d2 = (−1, 1, −1)")).to_be_in_viewport(ratio=1)
    stage.key("r")
    press(stage.element.get_by_role("group", name="Your answer"), "Row 3")
    expect(formulas.get_by_text("z = (")).to_be_in_viewport(ratio=1)
    stage.key("s")
    expect(stage.status).to_contain_text("enters")


def test_an_exercises_handout_opens_in_predict_mode(stage, tmp_path):
    page = stage.open("Vertex").page
    press(stage.panel("Exercise"), "Make the exercise")
    page.goto(downloaded(page, "Handout", tmp_path).as_uri())
    expect(stage.status).to_contain_text("Which row enters")
    expect(page.locator(".scrubber li")).to_have_count(2)


def test_the_current_step_of_the_algorithm_is_lit(stage):
    steps = stage.open("One drop", 1).page.get_by_role("list", name="The algorithm")
    expect(steps.get_by_role("listitem")).to_have_count(4)
    for name in ("enter", "trial", "enter", "trial", "drop", "trial", "test"):
        lit = steps.locator('[aria-current="step"]')
        expect(lit).to_contain_text(re.compile(name, re.IGNORECASE))
        stage.key("ArrowRight")


def test_a_term_is_defined_for_the_pointer_and_for_a_finger(stage, new_page):
    stage.open("Vertex", 5).element.get_by_text("The proof").hover()
    expect(stage.page.get_by_role("tooltip")).to_contain_text("KKT conditions")
    phone = new_page(**PHONE)
    phone.goto("/learn?lesson=5")
    phone.get_by_role("article").get_by_text("certificate", exact=True).tap()
    expect(phone.get_by_role("tooltip")).to_contain_text("Farkas certificate")
