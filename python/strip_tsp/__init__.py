"""Exact shortest tours and paths of long thin point sets, and a checked proof about them.

>>> import strip_tsp
>>> solution = strip_tsp.solve([(0, 0), (4, 3), (4, 0), (0, 3)])
>>> solution.tour.tolist(), solution.length, solution.optimal
([0, 2, 1, 3], 14.0, True)
"""

from ._core import VERSION as _VERSION
from ._files import read
from ._points import Metric, Points, ReadWarning
from ._progress import Progress
from ._proof import NotProved, Rejected, Spacing, Verified, check, prove
from ._solution import Solution, Solver
from ._solve import LimitWarning, solve

__version__: str = _VERSION
__all__ = [
    "LimitWarning",
    "Metric",
    "NotProved",
    "Points",
    "Progress",
    "ReadWarning",
    "Rejected",
    "Solution",
    "Solver",
    "Spacing",
    "Verified",
    "check",
    "prove",
    "read",
    "solve",
]

# Pickles and tracebacks then name the package, whichever file holds the class.
for _class in (LimitWarning, NotProved, Points, Progress, ReadWarning, Rejected, Solution, Verified):
    _class.__module__ = __name__
