"""Threads, processes, signals and silence. Each run here would never end, or be seen, if it misbehaved."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from strip_tsp import solve


def test_threads_agree(strip):
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda threads: solve(strip, threads=threads), [1, 2, 3, 4] * 4))
    assert all(each == found[0] for each in found)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_processes_agree_after_the_parent_has_solved(strip, method):
    expected = solve(strip)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(solve, [strip] * 4).get(120) == [expected] * 4


@pytest.fixture
def ctrl_c_raises():
    """Python keeps an ignored Ctrl-C ignored, and shells ignore it in background jobs."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("ctrl_c_raises")
def test_ctrl_c_from_another_thread_stops_the_work_and_keeps_the_tour(square):
    # The timer can only fire if the GIL is free.
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        solve(square, time_limit=120)
    for _ in range(100):
        before = time.process_time()
        time.sleep(0.1)
        if time.process_time() - before < 0.02:
            break
    else:
        pytest.fail("the solver still runs")
    best = raised.value.solution
    assert sorted(best.tour) == list(range(len(square)))
    assert best.reason == "the run was interrupted" and not best.optimal


def test_nothing_is_printed_or_written(tmp_path):
    script = """if True:
        import strip_tsp
        strip_tsp.solve([(x, x * x % 7) for x in range(999)]).to_svg()
        strip_tsp.check(strip_tsp.prove())"""
    home = {**os.environ, "HOME": str(tmp_path), "TMPDIR": str(tmp_path)}
    ran = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=home, capture_output=True)
    assert (ran.returncode, ran.stdout, ran.stderr, list(tmp_path.iterdir())) == (0, b"", b"", [])
