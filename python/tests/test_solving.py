import datetime
import doctest
import itertools
import math
import pickle
import typing
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import strip_tsp
from strip_tsp import LimitWarning, Points, Solver, solve


def haversine(a, b):
    (lon_a, lat_a), (lon_b, lat_b) = np.radians(a), np.radians(b)
    across = math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_a - lon_b) / 2) ** 2
    return 2 * 6371.0088 * math.asin(math.sqrt(math.sin((lat_a - lat_b) / 2) ** 2 + across))


@pytest.mark.parametrize("seed", range(48))
def test_equals_brute_force(seed):
    rng = np.random.default_rng(seed)
    sphere, path = seed % 2 == 0, seed % 3 > 0
    n = int(rng.integers(2, 8))
    points = rng.uniform(-80, 80, (n, 2 if sphere else int(rng.integers(2, 4))))
    start, end = [None, 1][seed // 6 % 2], [None, 0][seed // 12 % 2] if path else None
    table = [[(haversine if sphere else math.dist)(a, b) for a in points] for b in points]

    def length(order):
        return sum(table[a][b] for a, b in itertools.pairwise([*order] + ([] if path else [order[0]])))

    orders = itertools.permutations(range(n))
    allowed = [order for order in orders if start in (None, order[0]) and end in (None, order[-1])]
    found = solve(points, sphere=sphere, path=path, start=start, end=end)
    assert tuple(found.tour) in allowed
    assert found.length == pytest.approx(min(map(length, allowed))) == length(found.tour)
    assert (found.optimal, found.lower_bound, found.gap, found.path) == (True, found.length, 0, path)


def test_floats_are_not_rounded(strip):
    assert solve(strip * 2.0**-40).length == solve(strip).length * 2.0**-40
    assert solve(Points([(0, 0), (0, 2.4)], "rounded")).length == 4


@pytest.mark.parametrize("solver", typing.get_args(Solver))
def test_every_solver_runs(solver):
    found = solve([(x, x * x % 3) for x in range(9)], solver=solver, axis=0, threads=1)
    assert found.solver == ("bitonic" if solver == "auto" else solver)
    assert found.length == pytest.approx(solve(found.points, solver="held-karp").length)


@pytest.mark.parametrize(
    "limit", [{"time_limit": 0.2}, {"time_limit": datetime.timedelta(seconds=0.2)}, {"memory_limit": 2**21}]
)
def test_a_limit_gives_the_best_tour_and_a_warning(square, limit):
    with pytest.warns(LimitWarning, match="limit") as warned:
        found = solve(square, **limit)
    assert warned[0].filename == __file__
    assert sorted(found.tour) == list(range(len(square)))
    assert not found.optimal and 0 < found.lower_bound < found.length
    assert found.gap == found.length / found.lower_bound - 1
    assert "not known to be shortest" in found.to_svg()


def test_points_past_the_memory_limit_are_refused(square):
    with pytest.raises(MemoryError, match=r"memory_limit=\d+ \* 2\*\*20"):
        solve(square, memory_limit=1000)


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        ({"time_limit": 0}, "time_limit"),
        ({"time_limit": math.nan}, "time_limit"),
        ({"memory_limit": -1}, "memory_limit"),
        ({"time_limit": "10"}, "time_limit"),
        ({"memory_limit": 0.5}, "memory_limit"),
        ({"threads": 0}, "threads"),
        ({"axis": 2}, "no such axis"),
        ({"solver": "best"}, "must be one of auto, sweep"),
        ({"solver": "bitonic", "path": True}, "cannot find a path"),
        ({"end": 1}, "only a path"),
        ({"start": 600}, "no row 600"),
        ({"start": "Arica"}, "no point has the name"),
    ],
)
def test_bad_arguments(strip, arguments, phrase):
    with pytest.raises(ValueError, match=phrase):
        solve(strip, **arguments)


def test_ends_by_name_and_from_the_back():
    points = Points([(0, 0), (1, 0), (2, 0), (3, 0)], names=["a", "\u00e9", "a", "d"])
    assert solve(points, path=True, start="e\u0301", end=-1).tour.tolist() == [1, 0, 2, 3]
    with pytest.raises(ValueError, match="rows 0 and 2"):
        solve(points, start="a")


def test_a_solution_pickles_and_plots_its_own_copy_of_the_points(strip):
    found = solve(strip, time_limit=math.inf)
    svg = found._repr_svg_()
    strip[:] = 0
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found != solve(strip) and copy.to_svg() == svg
    assert "600 points" in "".join(ElementTree.fromstring(svg).itertext())


def test_the_examples_run():
    page = str(Path(__file__).parents[1] / "README.md")
    in_readme = doctest.testfile(page, module_relative=False, encoding="utf-8")
    for result in [doctest.testmod(strip_tsp), in_readme]:
        assert result.attempted > 0 and result.failed == 0
