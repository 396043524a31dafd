from streamlit.testing.v1 import AppTest

from polyproj.site_files import SITE


def open_page():
    return AppTest.from_file(SITE / "pages" / "large.py", default_timeout=60).run()


def finish(app):
    assert app.session_state["large_job"].finished.wait(60)
    assert not app.run().exception


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def run(app):
    press(app, "Run")
    finish(app)
