"""How far a run has come, and a bar that shows it."""

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

_BAR_CELLS = 20


@dataclass(frozen=True)
class Progress:
    """What `solve` passes to its `progress` callback.

    Attributes:
        length: That of the best tour so far. A narrow strip has none until it is solved.
        lower_bound: No tour is shorter than this.
        points_done: The points that the current pass over the set has dealt with.
        points: The number of all points.
    """

    length: float | None
    lower_bound: float
    points_done: int
    points: int

    @property
    def gap(self) -> float | None:
        """`length / lower_bound - 1`, once there is a tour and a bound above zero."""
        if self.length is None or self.lower_bound <= 0:
            return None
        return max(0.0, self.length / self.lower_bound - 1)


Callback = Callable[[Progress], object]


class _Bar:
    """One line that rewrites itself. Terminals and notebooks both obey a carriage return."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._width = 0

    def show(self, now: Progress) -> None:
        bar = "#" * (_BAR_CELLS * now.points_done // now.points)
        seconds = time.monotonic() - self._started
        line = f"{seconds:.0f}s [{bar:<{_BAR_CELLS}}] {now.points_done}/{now.points} points"
        if now.gap is not None:
            # Rounded up, since a gap is a promise.
            line += f", length {now.length:.6g}, gap {math.ceil(now.gap * 1e5) / 1e3:.3f}%"
        self._width = max(self._width, len(line))
        print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._width:
            print(file=sys.stderr)


@contextmanager
def listener(
    progress: Callback | bool | None, points: int
) -> Iterator[Callable[[float | None, float, int], object] | None]:
    """What the library is to call, for the `progress` argument of `solve`."""
    if progress is None or progress is False:
        yield None
        return
    if progress is not True and not callable(progress):
        raise ValueError(f"progress must be True, False or a function, not {progress!r}")
    bar = _Bar()
    callback = bar.show if progress is True else progress
    try:
        yield lambda length, bound, done: callback(Progress(length, bound, done, points))
    finally:
        bar.close()
