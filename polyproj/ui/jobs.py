"""Long work in background threads, which take turns so that the server stays responsive."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from polyproj.ui.markdown import plain

AT_ONCE = 2
"""How many jobs may compute at the same time, over all sessions."""
GRACE = 20.0
"""For how many seconds a job outlives its tab's connection."""
POLL = 0.4
REDRAW = 3.0
"""The seconds between drawings of partial results, which take time from the job itself."""

# The first AT_ONCE jobs in the line are computing, and the others wait.
_line: list["Job"] = []
_moved = threading.Condition()


class Cancelled(Exception):
    """Ends a job's work early."""


class Job:
    """Runs `work(job)`, which computes inside `with job.turn()` and heeds `job.should_stop()`."""

    def __init__(self, work: Callable[["Job"], None], connected: Callable[[], bool] = lambda: True):
        self.message = "Starting…"
        self.share: float | None = None
        """How much of the work is done, if that can be known."""
        self.error: str | None = None
        self.cancelled = False
        self.finished = threading.Event()
        self._connected, self._seen = connected, monotonic()
        threading.Thread(target=self._run, args=(work,), daemon=True).start()

    def cancel(self) -> None:
        self.cancelled = True

    def hand_over(self, connected: Callable[[], bool]) -> None:
        """To the session that a reload of its tab has made."""
        self._connected = connected

    def should_stop(self) -> bool:
        if self._connected():
            self._seen = monotonic()
        elif monotonic() - self._seen > GRACE:
            self.cancel()
        return self.cancelled

    @property
    def place(self) -> int:
        """1 if this job is the next to have a turn, and 0 if it is not waiting."""
        with _moved:
            return max(0, _line.index(self) + 1 - AT_ONCE) if self in _line else 0

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Wait for a turn. Work that takes several lets other jobs in between them."""
        try:
            with _moved:
                _line.append(self)
                while not self.should_stop() and self.place:
                    _moved.wait(POLL)
            if self.cancelled:
                raise Cancelled
            yield
        finally:
            with _moved:
                _line.remove(self)
                _moved.notify_all()

    def _run(self, work: Callable[["Job"], None]) -> None:
        try:
            work(self)
        except Cancelled:
            pass
        except ValueError as error:
            self.error = str(error)
        except MemoryError:
            self.error = "the server does not have enough memory"
        except Exception as error:
            logging.getLogger(__name__).exception("A job failed")
            self.error = f"there is a fault in polyproj ({type(error).__name__}: {error})"
        finally:
            self.finished.set()


def busy(key: str) -> bool:
    """Whether this session's job of that name is unfinished."""
    return key in st.session_state and not st.session_state[key].finished.is_set()


def start(key: str, work: Callable[[Job], None]) -> None:
    """Start a job for this session, unless its last one of that name is unfinished."""
    context = get_script_run_ctx()
    assert context is not None
    server, session = runtime.get_instance(), context.session_id
    if not busy(key):
        st.session_state[key] = Job(work, lambda: server.is_active_session(session))


def watch(key: str, running: bool) -> None:
    """Show a job's progress with Cancel, and rerun the page when the job ends.

    `running` is what `busy` said before the page drew anything that depends on the job.
    """
    job: Job | None = st.session_state.get(key)

    @st.fragment(run_every=POLL)
    def poll(job: Job) -> None:
        if job.finished.is_set():
            st.rerun()
        _progress(job, key)

    if job and running:
        poll(job)
    elif job and job.error:
        st.error(plain(f"This could not be finished: {job.error}"))
    elif job and job.cancelled:
        st.warning("Cancelled. Whatever was done by then is kept.")


def growing(draw: Callable[[], None], running: bool) -> None:
    """Draw a job's results, and again now and then for as long as it runs."""
    st.fragment(draw, run_every=REDRAW if running else None)()


def _progress(job: Job, key: str) -> None:
    message = plain(job.message)
    if job.cancelled:
        message = "Cancelling…"
    elif place := job.place:
        message = (
            f"The server is busy with other large solves. Yours is number {place} in the queue, "
            "and starts by itself."
        )
    with st.container(horizontal=True, vertical_alignment="center", key=f"{key}_progress"):
        if job.share is None:
            st.info(message, icon="spinner")
        else:
            st.progress(job.share, message)
        st.button("Cancel", key=f"{key}_cancel", on_click=job.cancel)
