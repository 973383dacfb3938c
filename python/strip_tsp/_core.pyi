from collections.abc import Callable, Mapping
from typing import Any

from ._points import Metric, Points
from ._proof import Spacing

__all__ = [
    "VERSION",
    "check",
    "find_columns",
    "plain_rows",
    "plot",
    "prove",
    "read",
    "read_records",
    "solve",
    "validate",
]

VERSION: str

# The coordinates, their dimension, the metric, the names, the rows and the notes.
_Read = tuple[bytes, int, Metric, list[str] | None, bytes | None, list[str]]

def plain_rows(rows: list[object], width: int) -> bytes | None: ...
def validate(points: Points) -> None: ...
def read(path: str, given: Mapping[str, object]) -> _Read: ...
def read_records(lines: str, sphere: bool) -> _Read: ...
def find_columns(
    headings: list[str], rows: list[list[str]], sphere: bool, columns: list[str]
) -> tuple[list[int] | None, int | None, Metric]: ...
def solve(
    points: Points,
    given: Mapping[str, object],
    progress: Callable[[float | None, float, int], object] | None,
) -> tuple[dict[str, Any] | None, str | None, BaseException | None]: ...
def plot(
    points: Points, tour: list[int], path: bool, axis: int | None, caption: str, names: tuple[str, ...] | None
) -> str: ...
def prove(tonicity: int, spacing: str, delta: str, cylinder: bool) -> str: ...
def check(text: str) -> tuple[int, Spacing, str, int, int, int, bool]: ...
