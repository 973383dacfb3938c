"""Shortest tours and paths."""

import time
import warnings
from datetime import timedelta
from typing import SupportsFloat, SupportsIndex

import numpy as np

from . import _core
from ._frames import Frame
from ._points import Points, Rows, as_points, index_of
from ._progress import Callback, listener
from ._solution import Solution, Solver


class LimitWarning(RuntimeWarning):
    """A limit was reached, so the tour is not known to be shortest."""


def solve(
    points: Points | Frame | Rows,
    *,
    time_limit: float | timedelta | None = None,
    memory_limit: int | None = None,
    path: bool = False,
    start: SupportsIndex | str | None = None,
    end: SupportsIndex | str | None = None,
    sphere: bool | None = None,
    solver: Solver = "auto",
    axis: int | None = None,
    threads: int | None = None,
    progress: Callback | bool | None = None,
) -> Solution:
    """Find a shortest tour or path. At a limit, return the best one so far and issue a `LimitWarning`.

    Other threads run meanwhile. Ctrl-C raises KeyboardInterrupt; `getattr(error, "solution", None)` is
    then the best tour so far, if there is one.

    Args:
        points: An (n, d) array, a list of rows, `Points`, or a data frame. A frame's coordinates are
            found by their headings, as in a file. A GeoDataFrame or a GeoSeries is taken by its geometry.
            Values are taken as the nearest doubles.
        time_limit: In seconds. There is none by default.
        memory_limit: In bytes; 1 GiB by default. A point of a narrow strip takes up to 160.
        path: Find a path, which does not return.
        start: Where the path starts, or the tour begins: a row, or a name among `Points.names` or in
            a frame's index or column of names. Negative rows count from the end.
        end: Where the path ends.
        sphere: Whether the points are a longitude and a latitude in degrees, under great-circle distance.
            By default they are only if a frame's headings, its reference system or `Points.metric` say so.
        solver: The algorithm. The two bitonic ones are optimal only where the theorem applies.
        axis: The coordinate that runs along the strip, from 0. By default the direction is found.
        threads: One for each core by default. An optimal result is the same for any number.
        progress: True shows a bar on stderr, also in a notebook. A function is called on this thread with a
            `Progress`, last with the result. What it raises stops the run, just as Ctrl-C does.

    Raises:
        ValueError: A row is at fault, or the arguments do not fit the points.
        MemoryError: `memory_limit` is too small even to put the points in order.
    """
    started = time.monotonic()
    seconds = time_limit.total_seconds() if isinstance(time_limit, timedelta) else time_limit
    if seconds is not None and not (isinstance(seconds, SupportsFloat) and seconds > 0):
        raise ValueError(f"time_limit must be a number of seconds above zero, not {time_limit!r}")
    points = as_points(points, sphere, (start, end))
    options = {
        "solver": solver,
        "memory_limit": _within("memory_limit", memory_limit, 1, 2**63),
        "axis": _within("axis", axis, 0, 99),
        "threads": _within("threads", threads, 1, 1024) or 0,
        "path": bool(path),
        "start": index_of(points, "start", start),
        "end": index_of(points, "end", end),
        "time_limit": None if seconds is None else max(0.0, seconds - (time.monotonic() - started)),
    }
    with listener(progress, len(points.coordinates)) as callback:
        found, limit, raised = _core.solve(points, options, callback)
    solution = None
    if found is not None:
        found["tour"] = np.frombuffer(found["tour"], dtype=np.int64)
        solution = Solution(**found, path=bool(path), points=points, axis=axis)
    if raised is not None:
        vars(raised)["solution"] = solution
        raise raised
    assert solution is not None
    if limit is not None:
        warnings.warn(limit, LimitWarning, stacklevel=2)
    return solution


def _within(argument: str, value: int | None, least: int, most: int) -> int | None:
    if value is None:
        return None
    if not (isinstance(value, SupportsFloat) and least <= value <= most and value == int(value)):
        raise ValueError(f"{argument} must be a whole number from {least} to {most}, not {value!r}")
    return int(value)
