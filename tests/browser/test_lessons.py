"""Every task of every lesson, done by hand and by Show me."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.driver import STAGE, Driver
from polyproj.teaching.lessons import Place, lessons
from polyproj.teaching.pages import page_data
from tests.browser.actions import (
    HELD_BACK,
    PHONE,
    STRICT,
    drag_to_best,
    fill_in,
    press,
    work_own_exercise,
)

LESSONS = range(len(lessons()))
WITHOUT_PYTHON = [1, 2, 3, 6, 7]
"""These are done by hand in the course file, and the others in the app."""


def typed(*answers):
    return lambda stage, task: fill_in(task, *answers)


def chosen(answer):
    return lambda stage, task: press(task, answer)


def best(*handles):
    return lambda stage, task: [drag_to_best(stage, handle) for handle in handles]


def pressed(*names):
    return lambda stage, task: stage.press(*names)


def worked(*moves):
    """A walk in predict mode. A move is a button under the pictures, or numbers to type."""

    def work(stage, task):
        choices = stage.element.get_by_role("group", name="Your answer")
        for move in moves:
            if not choices.get_by_role("button").count():
                stage.press("Next step")
            if move[0].isalpha():
                press(choices, move)
                stage.settle()
            else:
                fill_in(choices, *move.split())

    return work


def slid(row, *keys):
    def slide(stage, task):
        for key in keys:
            stage.page.get_by_role("slider", name=f"The weight of row {row}").press(key)

    return slide


def compare_the_walks(stage, task):
    slider, counts = stage.page.get_by_role("slider", name="Iteration"), {}
    for radio in stage.element.get_by_role("radio").all():
        radio.click()
        slider.press("End")
        expect(stage.page.locator(".pp.large .unrolled .dot.answer")).to_be_visible()
        counts[radio.inner_text()] = int(slider.input_value())
    press(task, max(counts, key=counts.get))


def work_the_own_exercise(stage, task):
    stage.page.get_by_role("textbox", name="Your name").fill("A. Student")
    press(stage.page, "Use it")
    stage.page.wait_for_function(f"{STAGE}.data.student === 'A. Student'")
    work_own_exercise(stage.element, "A. Student")
    expect(task).to_have_attribute("data-outcome", "solved")


def choose_row_2_first(stage, task):
    worked("Row 2")(stage, task)
    stage.press("Next step", "Next step")


def narrow_the_wedge(stage, task):
    stage.page.get_by_role("slider", name="The wedge's angle").press("Home")


TWO_DROPS = (
    "Row 2, 2/29, Row 1, 1/15 1/30, Row 4, -1/5 -4/15 5/3, 1/9, -1/33 19/33, .55, 0.5, None, 1 0"
)
BY_HAND = [
    [
        [typed("4"), lambda stage, task: stage.drag((0, 0), (2, 3))],
        [typed("2", "1"), chosen("(−1, 2)")],
        [slid(1, *["ArrowRight"] * 6), slid(2, "Home")],
        [chosen("1/√2")],
        [slid(1, *["ArrowRight"] * 6)],
    ],
    [
        [best("tip", "q")],
        [typed("1", "4"), typed("2")],
        [best("q", "tip")],
        [typed("1"), chosen("z is in the cone and q is in X")],
        [chosen("x* is in X"), best("q")],
        [typed("3")],
    ],
    [
        [typed("-3", "−1", "6"), worked("Row 1")],
        [worked("3/14")],
        [worked("Row 2", "1/6 1/6", "None", "1 1"), chosen("On it, and ever higher")],
    ],
    [
        [worked("-1/9 7/9"), chosen("In their plane, but not between them")],
        [worked("18/35"), worked("1/2", "None", "1 0")],
        [choose_row_2_first, chosen("z shortens, so no set of rows returns")],
        [worked(*TWO_DROPS.split(", "))],
    ],
    [
        [typed("1/2", "1", "1/2"), pressed(*["Next step"] * 7)],
        [lambda stage, task: stage.drag((0.7, 1), (0.7, -0.6))],
    ],
    [
        [chosen("Only at the last trial")],
        [compare_the_walks],
        [chosen("It stays the same"), chosen("It lets in rows that must leave again")],
    ],
    [
        [narrow_the_wedge],
        [chosen("Alternating")],
        [chosen("When rows meet at narrow angles")],
        [chosen("Stationarity and u ≥ 0")],
        [typed("3", "1"), typed("1", "0")],
        [chosen("It keeps x in X, and seeks u ≥ 0")],
    ],
    [[typed("2", "1")], [typed("2", "5", "5")], [typed("0", "0.4", "0.6")], [typed("1/2", "3/2")]],
    [[work_the_own_exercise], []],
]


def light_each_term(stage, heading):
    for term in stage.page.locator(".article .term[data-tie]").all():
        stage.settle()
        term.dispatch_event("pointermove")
        lit = stage.page.locator("figure:visible svg :is(.pointed, .lit)")
        expect(lit, f"{heading}: {term.inner_text()}").not_to_have_count(0, timeout=3000)
        term.dispatch_event("pointerleave")
        stage.page.get_by_role("heading", level=2).dispatch_event("pointermove")


def go_through(stage, lesson, actions, tick="Done", lights_terms=True):
    page = stage.page
    for number, on_page in enumerate(actions):
        heading = page_data(Place(lesson, number))["heading"]
        expect(page.get_by_role("heading", level=2)).to_have_text(heading)
        tasks = stage.settle().page.locator(".task").all() if on_page else []
        if lights_terms:
            light_each_term(stage, heading)
        for task, action in zip(tasks, on_page, strict=True):
            expect(task).to_have_attribute("data-done", "false")
            action(stage, task)
            expect(task).to_have_attribute("data-done", "true")
        page.locator(".lesson > footer > *").click()
    if lesson + 1 in LESSONS:
        tabs = page.get_by_role("radiogroup", name="Lesson").get_by_role("radio")
        expect(tabs.nth(lesson + 1)).to_be_checked()
        expect(tabs.nth(lesson)).to_have_accessible_description(tick)
    else:
        expect(page.get_by_role("button", name="Problem")).to_be_visible()


@pytest.fixture
def student(new_page):
    """In a browser of their own, with no progress yet."""
    return Driver(new_page(reduced_motion="reduce"))


@pytest.mark.parametrize("lesson", [k for k in LESSONS if k not in WITHOUT_PYTHON])
def test_each_task_is_marked_when_it_is_done_by_hand(student, lesson):
    student.page.goto(f"/learn?lesson={lesson + 1}")
    go_through(student, lesson, BY_HAND[lesson])


@pytest.mark.parametrize("lesson", LESSONS)
def test_show_me_does_each_task_on_a_phone_with_no_python(visit, site, lesson):
    actions = [[chosen("Show me") for _ in page.tasks] for page in lessons()[lesson].pages]
    stage = visit(f"{site}/{STRICT}#lesson={lesson + 1}", **PHONE)
    go_through(stage, lesson, actions, "Done, with Show me", lights_terms=False)


@pytest.mark.parametrize("lesson", WITHOUT_PYTHON)
def test_handles_walks_picks_and_the_slider_work_before_python_starts(visit, site, lesson):
    stage = visit(f"{site}/course.html#lesson={lesson + 1}", HELD_BACK, reduced_motion="reduce")
    go_through(stage, lesson, BY_HAND[lesson])


def test_a_wrong_answer_leaves_the_task_open_and_names_the_slip(student):
    student.page.goto("/learn")
    task = student.page.locator(".task").first
    fill_in(task, "-4")
    expect(task).to_contain_text("Not so. The sign is turned round")
    fill_in(task, "4.1")
    expect(task).to_contain_text("Not so. Put x")
    fill_in(task, "four")
    expect(task).to_contain_text("Type a number for slack")
    expect(task).to_have_attribute("data-done", "false")


def test_the_browser_remembers_the_page_and_the_progress(student):
    page, tasks = student.page, student.page.locator(".task")
    page.goto("/learn?lesson=2+The+lift")
    press(page, "Page 2")
    expect(page).to_have_url(re.compile("page=2"))
    fill_in(tasks.last, "2")
    page.reload()
    expect(tasks.last).to_have_attribute("data-done", "true")
    expect(tasks.first).to_have_attribute("data-done", "false")


def test_learn_goes_on_from_the_page_and_the_step_where_it_was_left(student, visit, site):
    def leave_and_return(stage, start, return_to):
        page = stage.page
        page.goto(f"{start}lesson=4&page=4")
        worked("Row 2", "2/29")(stage.settle(), None)
        page.goto("about:blank")
        return_to(page)
        expect(page.get_by_role("heading", level=2)).to_have_text("All of it by hand")
        expect(page).to_have_url(re.compile("page=4"))
        assert stage.settle().page.evaluate(f"{STAGE}.step") == 2

    def follow_the_link(page, address):
        page.goto(address)
        page.get_by_role("link", name="Learn").first.click()

    leave_and_return(student, "/learn?", lambda page: page.goto("/learn"))
    follow_the_link(student.page, "/")
    expect(student.page.get_by_role("heading", level=2)).to_have_text("All of it by hand")
    course = f"{site}/{STRICT}"
    leave_and_return(visit(course), f"{course}#", lambda page: follow_the_link(page, course))


def test_a_walk_that_another_tab_cleared_is_not_ticked_again(visit, site):
    stage = visit(f"{site}/{STRICT}#lesson=3&page=2")
    worked("3/14")(stage.settle(), None)
    other = stage.page.context.new_page()
    other.goto(stage.page.url)
    press(other, "Start again")
    press(other, "Clear this lesson's ticks")
    expect(stage.page.get_by_role("group", name="Your answer")).to_contain_text("Show me")
    expect(stage.page.locator(".task")).to_have_attribute("data-outcome", "open")


def test_a_show_me_in_mid_walk_can_be_found_and_a_new_name_warns(student):
    page = student.page
    page.goto("/learn?lesson=9")
    page.wait_for_function(f"document.querySelector('.pp.stage') && {STAGE}.data.student")
    first = student.settle().page.evaluate(f"{STAGE}.data.student")
    press(page.get_by_role("group", name="Your answer"), "Show me")
    for mark in page.get_by_role("radio", name="9 Your turn"), page.get_by_label("Page 1"):
        expect(mark).to_have_accessible_description("Begun, with Show me")
    expect(page.get_by_role("button", name="Try it yourself")).to_be_visible()

    page.get_by_role("textbox", name="Your name").fill("A")
    press(page, "Use it")
    expect(page.get_by_text("A new name makes a new exercise")).to_be_visible()
    assert page.evaluate(f"{STAGE}.data.student") == first
    press(page, "Use it")
    page.wait_for_function(f"{STAGE}.data.student === 'A'")


def test_a_page_whose_tasks_need_its_numbers_is_locked(student):
    page = student.page
    for address in "1&page=3", "4&page=3":
        page.goto(f"/learn?lesson={address}")
        link = student.settle().page.evaluate(f"{STAGE}.data.link")
        student.drag((0, 0), (0.5, 0.5))
        assert student.settle().page.evaluate(f"{STAGE}.data.link") == link
        expect(page.get_by_role("button", name="Draw")).to_be_hidden()
        expect(page.locator("figure.polyhedron .canvas")).to_have_css("touch-action", "pan-y")

    page.goto("/learn?lesson=7")
    narrow_the_wedge(student.settle(), None)
    expect(page.locator(".task")).to_have_attribute("data-done", "true")
    expect(page.get_by_text("You have changed the problem")).to_be_hidden()


def test_progress_of_version_1_is_read_and_can_be_forgotten(student):
    page = student.page
    page.add_init_script("""localStorage.setItem("polyproj-progress-1", '["0.0.0","0.0.1"]')""")
    page.goto("/learn")
    expect(page.locator('.task[data-done="true"]')).to_have_count(2)
    press(page, "Start again")
    expect(page.locator('.task[data-done="true"]')).to_have_count(2)
    press(page, "Clear this lesson's ticks")
    expect(page.locator('.task[data-done="false"]')).to_have_count(2)


def test_what_was_shown_can_be_practised_and_the_printed_record_says_so(visit, site):
    page = visit(f"{site}/{STRICT}#lesson=3&page=2").page
    task, answer = page.locator(".task"), page.get_by_role("group", name="Your answer")
    press(answer, "Show me")
    expect(task).to_have_attribute("data-outcome", "shown")
    press(task, "Try it yourself")
    expect(task).to_have_attribute("data-done", "false")
    fill_in(answer, "3/14")
    expect(task).to_have_attribute("data-outcome", "practised")

    page.evaluate("() => { window.print = () => {}; location.hash = 'lesson=9&page=2'; }")
    page.get_by_role("textbox", name="Your name").fill("<i>A</i>")
    press(page, "Print")
    page.emulate_media(media="print")
    expect(page.locator(".printout")).to_contain_text("<i>A</i>, ")
    line = page.get_by_role("row").filter(has_text="Entering")
    expect(line.get_by_role("cell")).to_have_text(["0", "1", "0", "4"])
    expect(page.locator(".printout")).to_contain_text("Tasks solved: 0%")


def test_a_walk_with_predict_off_is_shown_and_another_walk_does_not_count(student):
    page, tasks = student.page, student.page.locator(".task")
    page.goto("/learn?lesson=4&page=2")
    student.settle().press("Predict", "Next step")
    student.to_end()
    expect(page.locator('.task[data-outcome="shown"]')).to_have_count(2)

    page.goto("/learn?lesson=3")
    student.settle().press(re.compile("^First"))
    press(page.get_by_role("group", name="Your answer"), "Row 1")
    expect(page.get_by_text("You have changed the problem")).to_be_visible()
    expect(tasks.last).to_have_attribute("data-done", "false")


def test_tasks_are_marked_where_the_browser_stores_nothing(student):
    refuse = """for (const name of ["getItem", "setItem"]) {
      const usual = Storage.prototype[name];
      Storage.prototype[name] = function (key, value) {
        if (key.startsWith("polyproj")) throw new DOMException("denied", "SecurityError");
        return usual.call(this, key, value);
      };
    }"""
    student.page.add_init_script(refuse)
    student.page.goto("/learn")
    fill_in(task := student.page.locator(".task").first, "4")
    expect(task).to_have_attribute("data-done", "true")


def test_nothing_moves_under_a_finger_and_the_product_is_in_view(visit, site):
    stage = visit(f"{site}/{STRICT}#lesson=2", **PHONE).settle()
    page, picture = stage.page, stage.page.locator("figure.cone .canvas")
    page.locator(".notice").evaluate("notice => { notice.hidden = true; }")
    expect(page.locator(".reading")).to_be_in_viewport(ratio=1)
    picture.scroll_into_view_if_needed()
    drag_to_best(stage, "tip")
    before = picture.bounding_box()
    drag_to_best(stage, "q", drop=False)
    expect(page.locator(".reading strong")).to_have_text("1")
    assert picture.bounding_box() == before
    page.mouse.up()
    expect(page.locator(".task")).to_have_attribute("data-done", "true")
    assert picture.bounding_box() == pytest.approx(before, abs=1)


def test_the_next_page_has_its_own_camera_after_half_a_construction(visit, site):
    wanted = visit(f"{site}/{STRICT}#lesson=3").settle().camera("cone")
    stage = visit(f"{site}/{STRICT}#lesson=2").settle()
    stage.page.get_by_role("article").get_by_role("button", name="Build it").click()
    press(stage.page, "3 Entering", "radio")
    expect(stage.page.get_by_role("group", name="Your answer")).to_be_visible()
    assert stage.camera("cone") == wanted


def test_no_other_exercise_is_offered_while_the_own_one_is_made(visit, site):
    page = visit(f"{site}/course.html#lesson=9", HELD_BACK).page
    expect(page.locator(".notice")).to_contain_text("which takes some seconds")
    expect(page.get_by_role("heading", level=2)).to_have_text("An exercise of your own")
    expect(page.locator("figure:visible")).to_have_count(0)


def test_a_new_address_is_followed_even_if_the_old_one_is_just_being_written(visit, site):
    page = visit(f"{site}/{STRICT}#lesson=3").settle().page
    page.evaluate("location.hash = 'lesson=5'; history.replaceState(null, '', '#lesson=3')")
    expect(page.get_by_role("heading", level=2)).to_have_text("When there is no point")


def test_an_edited_lesson_offers_its_own_numbers_back(student):
    student.page.goto("/learn?lesson=1&page=2")
    student.settle().drag((0, 0), (2, 3))
    expect(student.status).to_contain_text("the nearest point is (3, 2)")
    press(student.page, "Back to the lesson's numbers")
    expect(student.status).to_contain_text("the nearest point is (2, 1)")


@pytest.mark.parametrize(
    "address", ["1", "1&page=3", "1&page=4", "2", "2&page=3", "3&page=2", "5&page=2"]
)
def test_a_phone_has_a_task_and_its_picture_on_one_screen(new_page, address):
    stage = Driver(new_page(**PHONE))
    stage.page.goto(f"/learn?lesson={address}")
    task = stage.settle().page.locator(".task").first.bounding_box()
    picture = stage.page.locator("figure:visible").last.bounding_box()
    assert picture["y"] + picture["height"] - task["y"] < PHONE["viewport"]["height"] - 50
