from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from polyproj import project
from polyproj.solver.linalg.threads import MANY_ENTRIES, chosen_threads


def threads():
    return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}


@pytest.fixture(autouse=True)
def three_threads():
    with threadpool_limits(3, "blas"):
        if not threads():
            pytest.skip("this BLAS has no threads to choose")
        yield
        assert threads() == {3}


def test_solves_that_overlap_leave_the_callers_setting():
    began, ended, seen = Event(), Event(), []

    def outlast(_):
        began.set()
        assert ended.wait(30)
        seen.append(threads())

    def start_another(now):
        if not began.is_set():
            later.append(pool.submit(project, [[1]], [-1], callback=outlast))
            assert began.wait(30)

    with ThreadPoolExecutor() as pool:
        later = []
        project([[1]], [-1], callback=start_another)
        ended.set()
        assert later[0].result().status == "optimal"
    assert seen[-1] == {1}


def test_an_error_leaves_it_too():
    with pytest.raises(ZeroDivisionError):
        project([[1]], [-1], callback=lambda _: 1 / 0)


def test_only_a_large_solve_has_several_threads():
    with chosen_threads(2 * MANY_ENTRIES):
        assert threads() == {3}
    with chosen_threads(MANY_ENTRIES / 2):
        assert threads() == {1}
