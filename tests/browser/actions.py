from benchmarks.driver import STAGE
from polyproj.teaching.exercises import own_exercise
from polyproj.views.stage.questions import questions
from polyproj.views.stage.story import Story

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
STRICT = "strict/course.html"
"""Where `site` has the course file under a policy that refuses its worker."""
HELD_BACK = """const post = Worker.prototype.postMessage, held = [];
Worker.prototype.postMessage = function (message) { held.push([this, message]); };
window.release = () => {
  Worker.prototype.postMessage = post;
  for (const [worker, message] of held) worker.postMessage(message);
};"""
"""Keeps a course file's Python from starting, until `release()`."""
HANDLES = {"tip": "The tip of z", "q": "The point q"}


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def downloaded(page, name, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def fill_in(form, *answers):
    form.get_by_role("textbox").first.wait_for()
    for field, answer in zip(form.get_by_role("textbox").all(), answers, strict=True):
        field.fill(answer)
    press(form, "Check")


def work_own_exercise(stage_element, student):
    choices = stage_element.get_by_role("group", name="Your answer")
    story = Story(own_exercise(student))
    choices.get_by_role("button").first.wait_for()
    for k in range(1, len(story.moves)):
        for question in questions(story, k):
            if not choices.get_by_role("button").count():
                press(stage_element, "Next step")
            if "blanks" in question:
                fill_in(choices, *(f"{value:.8f}" for value in question["blanks"]["values"]))
            else:
                right = next(each[0] for each in question["choices"] if each.right)
                press(choices, right if isinstance(right, str) else f"Row {right + 1}")


def handle_of(stage, name):
    return stage.page.get_by_role("button", name=HANDLES[name])


def drag_to_best(stage, name, drop=True):
    """Drag a handle of the proof to a few pixels from its best place."""
    places = stage.page.evaluate(f"(({{ at, best }}) => [at, best])({STAGE}.pictures.lamp.handles)")
    start, (x, y) = (stage.pixel(place[name], "cone") for place in places)
    stage.page.mouse.move(*start)
    stage.page.mouse.down()
    stage.page.mouse.move(x + 2, y + 2, steps=4)
    if drop:
        stage.page.mouse.up()
