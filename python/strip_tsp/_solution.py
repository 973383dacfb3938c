"""What `solve` returns."""

from dataclasses import dataclass, field, fields
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._points import Points

Solver = Literal[
    "auto", "sweep", "bitonic", "bitonic-reference", "held-karp", "blocks", "blocks-random", "blocks-v2"
]


@dataclass(frozen=True, eq=False)
class Solution:
    """A tour or a path, and what is known about it. A notebook shows its plot.

    Attributes:
        tour: The rows of the points, from 0, in the order of their visits. The first is not repeated.
        length: Its length; on the sphere, in km.
        optimal: Whether it is known to be a shortest one.
        lower_bound: None is shorter than this. It is `length` if the tour is optimal.
        gap: `length / lower_bound - 1`.
        tonicity: The most edges that cross one line across the strip.
        width: The width of the strip.
        solver: The algorithm that ran.
        reason: Why the tour is optimal, or why that is not known.
        path: Whether it is a path, which does not return.
        points: The points as they were solved, with their metric.
        axis: The coordinate along the strip, if one was given.
    """

    tour: NDArray[np.int64]
    length: float
    optimal: bool
    lower_bound: float
    gap: float
    tonicity: int
    width: float
    solver: Solver
    reason: str
    path: bool
    points: Points
    axis: int | None = field(repr=False)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Solution):
            return NotImplemented
        others = (each.name for each in fields(self) if each.name != "tour")
        is_alike = all(getattr(self, name) == getattr(other, name) for name in others)
        return is_alike and np.array_equal(self.tour, other.tour)

    def to_svg(self) -> str:
        """Draw the whole tour, with the names or indices of the points where they fit."""
        unit = " km" if self.points.metric in ("great-circle", "geo") else ""
        verdict = "optimal" if self.optimal else f"not known to be shortest: gap {self.gap:.3%}"
        caption = f"{len(self.points)} points, length {self.length:.10g}{unit}; {verdict}"
        return _core.plot(self.points, self.tour.tolist(), self.path, self.axis, caption, self.points.names)

    def _repr_svg_(self) -> str:
        return self.to_svg()
