"""The `progress` argument."""

import threading

import numpy as np
import pytest

from strip_tsp import Progress, solve

SQUARE = np.random.default_rng(1).random((3000, 2))


def test_the_callback_hears_true_bounds_on_the_calling_thread():
    heard = []
    solution = solve(SQUARE[:150], progress=lambda now: heard.append((now, threading.get_ident())))
    assert heard[-1][0] == Progress(solution.length, solution.length, 150, 150)
    for now, thread in heard:
        assert thread == threading.get_ident() and now.lower_bound <= solution.length
        assert now.length is None or now.length >= solution.length * (1 - 1e-12)


def test_what_the_callback_raises_stops_the_run_and_has_the_tour():
    def stop(now):
        if now.gap is not None:
            raise TimeoutError

    with pytest.raises(TimeoutError) as raised:
        solve(SQUARE, progress=stop)
    best = vars(raised.value)["solution"]
    assert sorted(best.tour) == list(range(3000)) and not best.optimal


def test_only_true_shows_a_bar(capfd):
    solve(SQUARE[:20])
    solve(SQUARE[:20], progress=False)
    assert capfd.readouterr() == ("", "")
    solve(SQUARE[:20], progress=True)
    out, err = capfd.readouterr()
    assert out == "" and "20/20 points" in err and err.endswith("gap 0.000%\n")


def test_a_word_is_no_callback():
    with pytest.raises(ValueError, match="progress must be"):
        solve(SQUARE[:5], progress="yes")  # type: ignore[arg-type]
