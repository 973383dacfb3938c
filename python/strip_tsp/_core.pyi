from collections.abc import Callable, Mapping
from typing import Any

from ._points import Metric, Points
from ._proof import Spacing

__all__ = [
    "VERSION",
    "Refusal",
    "check",
    "coordinate_columns",
    "plain_rows",
    "plot",
    "prove",
    "read",
    "solve",
    "validate",
]

VERSION: str

class Refusal(ValueError): ...

def plain_rows(rows: list[object], width: int) -> bytes | None: ...
def validate(points: Points) -> None: ...
def read(
    path: str, given: Mapping[str, object]
) -> tuple[bytes, int, Metric, list[str] | None, list[str]]: ...
def coordinate_columns(headings: list[tuple[str, bool]], sphere: bool) -> tuple[list[int], bool]: ...
def solve(
    points: Points,
    given: Mapping[str, object],
    progress: Callable[[float | None, float, int], object] | None,
) -> tuple[dict[str, Any] | None, str | None, BaseException | None]: ...
def plot(points: Points, tour: list[int], path: bool, axis: int | None, caption: str) -> str: ...
def prove(tonicity: int, spacing: str, delta: str) -> str: ...
def check(text: str) -> tuple[int, Spacing, str, int, int, int]: ...
