"""A quadratic objective on the stage."""

import re

from playwright.sync_api import expect


def test_an_objective_is_typed_kept_over_a_reload_refused_if_flat_and_taken_away(stage):
    objective = stage.open("Vertex").element.get_by_label("The objective", exact=True)
    stretch = stage.element.get_by_role("button", name="Stretch it")
    expect(objective).to_be_hidden()
    expect(stretch).to_be_hidden()

    def enter(field, text):
        field.fill(text)
        field.press("Enter")
        stage.settle()

    # Along x1 + x2 = 3 this is least where x1 = 4·x2.
    enter(stage.page.locator(".list li:last-child textarea"), "min x1^2 + 4x2^2")
    expect(stage.rows).to_have_count(3)
    expect(stretch).to_be_visible()
    expect(stage.to_end()).to_contain_text("(12/5, 3/5)")
    expect(stage.page).to_have_url(re.compile("step=[1-9]"))
    stage.page.reload()
    expect(stage.settle().status).to_contain_text("(12/5, 3/5)")

    enter(objective, "min x1^2 - x2^2")
    expect(stage.element).to_contain_text("not strictly convex")
    enter(objective, "")
    expect(stretch).to_be_hidden()
    expect(stage.to_end()).to_contain_text("(2, 1)")
