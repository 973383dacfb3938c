"""The package beside the Rust library, OR-Tools and python-tsp. docs/performance.md has the command."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

import strip_tsp

Array = NDArray[np.float64]
Result = TypeVar("Result")

TURNS = 7
PEER_SECONDS = 10
# OR-Tools takes whole numbers.
SCALE = 10**6


def strip(n: int, delta: float, whole_x: bool = False) -> Array:
    points = np.random.default_rng(1).random((n, 2)) * (n, delta)
    if whole_x:
        points[:, 0] = np.arange(n)
    return points


def timed(work: Callable[..., Result], *arguments: object) -> tuple[float, Result]:
    started = time.perf_counter()
    result = work(*arguments)
    return time.perf_counter() - started, result


def overhead(program: str, points: Array, as_list: bool) -> tuple[float, float]:
    """The median seconds of a call, and its median ratio to the library's, taken in turns."""
    turns = []
    given = points.tolist() if as_list else points
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "points.csv")
        np.savetxt(file, points, delimiter=",", header="x,y", comments="")
        for _ in range(TURNS):
            library, length = map(float, subprocess.check_output([program, file]).split())
            seconds, solution = timed(strip_tsp.solve, given)
            assert solution.length == length
            turns.append((seconds, seconds / library))
    return statistics.median(turn[0] for turn in turns), statistics.median(turn[1] for turn in turns)


def distances(points: Array) -> Array:
    return np.asarray(np.linalg.norm(points[:, None] - points, axis=2))


def by_or_tools(points: Array, guided: bool) -> list[int]:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    manager = pywrapcp.RoutingIndexManager(len(points), 1, 0)
    model = pywrapcp.RoutingModel(manager)
    costs = np.rint(distances(points) * SCALE).astype(int).tolist()
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(costs))
    search = pywrapcp.DefaultRoutingSearchParameters()
    if guided:
        search.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
        search.time_limit.seconds = PEER_SECONDS
    found = model.SolveWithParameters(search)
    stops = [model.Start(0)]
    while not model.IsEnd(stop := found.Value(model.NextVar(stops[-1]))):
        stops.append(stop)
    return [manager.IndexToNode(stop) for stop in stops]


def by_python_tsp(points: Array) -> list[int]:
    from python_tsp.heuristics import solve_tsp_local_search

    # From its default, a random tour, it gets nowhere in this time.
    along = np.argsort(points[:, 0]).tolist()
    out_and_back = along[::2] + along[1::2][::-1]
    return list(solve_tsp_local_search(distances(points), out_and_back, max_processing_time=PEER_SECONDS)[0])


def main(library_time: str) -> None:
    print("| 10⁶ points | seconds | times the library's |\n| --- | --: | --: |")
    sets = [("uniform", 2, False), ("uniform", 8, False), ("integer x", 2, False), ("uniform", 2, True)]
    for name, delta, as_list in sets:
        seconds, ratio = overhead(library_time, strip(10**6, delta, name == "integer x"), as_list)
        print(f"| {name}, δ = {delta}{', as a list' if as_list else ''} | {seconds:.2f} | {ratio:.2f} |")

    points = strip(1000, 8)
    optimum = strip_tsp.solve(points).length
    solvers: dict[str, Callable[[], Sequence[int]]] = {
        "strip_tsp": lambda: strip_tsp.solve(points).tour.tolist(),
        "OR-Tools routing, defaults": lambda: by_or_tools(points, guided=False),
        "OR-Tools routing, guided local search for 10 s": lambda: by_or_tools(points, guided=True),
        "python-tsp, 2-opt from an out-and-back tour for 10 s": lambda: by_python_tsp(points),
    }
    print("\n| 1,000 points at δ = 8 | seconds | length | above the optimum |\n| --- | --: | --: | --: |")
    for name, solver in solvers.items():
        seconds, tour = timed(solver)
        assert sorted(tour) == list(range(len(points)))
        length = distances(points)[tour, np.roll(tour, 1)].sum()
        print(f"| {name} | {seconds:.3g} | {length:.1f} | {abs(length / optimum - 1):.1%} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
