import os
import threading
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from polyproj import project
from polyproj.site_files import SITE
from polyproj.solver.linalg.threads import MANY_ENTRIES, _lock, chosen_threads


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


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*multi-threaded")
def test_a_child_that_is_forked_while_another_thread_holds_the_lock_finds_it_free():
    _lock.acquire()
    threading.Timer(0.2, _lock.release).start()
    if not (child := os.fork()):
        os._exit(int(_lock.locked()))
    assert os.waitpid(child, 0)[1] == 0


def test_no_lazy_value_of_the_solver_has_a_lock_that_a_fork_would_inherit():
    sources = (SITE / "polyproj" / "solver").rglob("*.py")
    imports = [line for path in sources for line in path.read_text("utf-8").splitlines()]
    lazy = [line for line in imports if "import" in line and "cached_property" in line]
    assert set(lazy) == {"from polyproj.core.lazy import cached_property"}
