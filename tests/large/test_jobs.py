import threading
import time

import pytest

from polyproj.ui import jobs
from polyproj.ui.jobs import AT_ONCE, Job


def until(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


@pytest.fixture
def endless():
    """Starts a job that holds its turn until it is stopped, and waits until it is in the line."""
    made = []

    def make(**options):
        began = threading.Event()

        def work(job):
            with job.turn():
                began.set()
                until(job.should_stop)

        made.append(job := Job(work, **options))
        until(lambda: began.is_set() or job.place)
        return job, began

    yield make
    for job in made:
        job.cancel()
    assert all(job.finished.wait(20) for job in made)


def test_jobs_past_the_limit_wait_in_order(endless):
    computing = [endless()[0] for _ in range(AT_ONCE)]
    (first, first_began), (second, second_began) = endless(), endless()
    assert [job.place for job in (*computing, first, second)] == [0] * AT_ONCE + [1, 2]
    assert not first_began.is_set()

    computing[0].cancel()
    assert first_began.wait(20)
    assert (second.place, second_began.is_set()) == (1, False)


def test_a_job_cancelled_in_the_queue_never_computes(endless):
    *_, (job, began) = [endless() for _ in range(AT_ONCE + 1)]
    job.cancel()
    assert job.finished.wait(20)
    assert not began.is_set() and job.error is None and job.place == 0


def test_a_job_of_many_turns_lets_another_in(endless):
    for _ in range(AT_ONCE - 1):
        endless()
    order, go = [], threading.Event()

    def work(name, turns):
        def run(job):
            for _ in range(turns):
                with job.turn():
                    order.append(name)
                    go.wait(20)

        return run

    long = Job(work("long", 2))
    until(lambda: order)
    short = Job(work("short", 1))
    until(lambda: short.place)
    go.set()
    assert long.finished.wait(20) and order == ["long", "short", "long"]


def test_a_job_outlives_a_short_disconnection_but_not_a_closed_tab(endless, monkeypatch):
    job, _ = endless(connected=lambda: False)
    assert not job.should_stop()
    monkeypatch.setattr(jobs, "GRACE", 0)
    assert job.finished.wait(20) and job.cancelled


@pytest.mark.parametrize(
    ("fault", "told"),
    [(ValueError("b is NaN"), "b is NaN"), (MemoryError(), "memory"), (KeyError(1), "KeyError")],
)
def test_a_failed_job_says_why_and_gives_up_its_turn(fault, told):
    def work(job):
        with job.turn():
            raise fault

    for _ in range(AT_ONCE + 1):
        job = Job(work)
        assert job.finished.wait(20) and told in job.error
