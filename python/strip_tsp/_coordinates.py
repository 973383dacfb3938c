"""Turns arrays, rows and columns into an array of doubles, or says which row is at fault."""

import array
import itertools
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core

Coordinates = NDArray[np.float64]

_SHAPE = "expected one row of coordinates for each point"
_MAX_DIMENSION = 100


def from_columns(columns: Sequence[NDArray[Any]]) -> Coordinates:
    """Put a frame's columns side by side."""
    if all(column.dtype.kind in "iuf" for column in columns):
        return _from_array(np.stack(columns, axis=1))
    return _from_rows(list(zip(*columns, strict=True)))


def as_coordinates(points: object) -> Coordinates:
    """Copy the points into an (n, d) array."""
    values = _converted(points)
    if not 2 <= values.shape[1] <= _MAX_DIMENSION:
        hint = ": is it transposed?" if values.shape[1] > len(values) else ""
        raise ValueError(
            f"a point needs 2 to {_MAX_DIMENSION} coordinates, and row 0 has {values.shape[1]}{hint}"
        )
    return values


def _converted(points: object) -> Coordinates:
    if hasattr(points, "__array__") or isinstance(points, memoryview):
        return _from_array(np.asanyarray(points))
    if not isinstance(points, Iterable) or isinstance(points, str | bytes | Mapping | Set):
        hint = (
            "; `read` takes a file's name" if isinstance(points, str) or hasattr(points, "__fspath__") else ""
        )
        raise ValueError(f"{_SHAPE}, in order, but got a {type(points).__name__}{hint}")
    return _from_rows(list(points))


def _from_array(values: NDArray[Any]) -> Coordinates:
    if np.ma.is_masked(values):
        raise ValueError(f"row {np.argwhere(np.ma.getmaskarray(values))[0, 0]} has a masked value")
    if values.dtype == object and values.ndim > 0:
        return _from_rows(values.tolist())
    if values.ndim != 2:
        row = f": row 0 has the shape {values.shape[1:]}" if values.ndim > 0 and values.size > 0 else ""
        raise ValueError(f"{_SHAPE}, but the array has the shape {values.shape}{row}")
    if values.dtype.kind not in "biuf":
        raise ValueError(f"row 0 holds {values.dtype} values, not real numbers")
    # What is too large for a double becomes infinite, and is refused with its row.
    with np.errstate(over="ignore"):
        return np.array(values, dtype=np.float64, order="C")


def _is_row_type(kind: type) -> bool:
    return issubclass(kind, Sequence | np.ndarray) and not issubclass(kind, str | bytes | bytearray)


def _doubles(values: Iterable[Any]) -> "array.array[float]":
    """Unlike NumPy, this takes no text and no None for a number."""
    values = list(values)
    if any(issubclass(kind, np.complexfloating | np.flexible) for kind in set(map(type, values))):
        raise TypeError
    return array.array("d", values)


def _from_rows(rows: list[Any]) -> Coordinates:
    if not rows:
        raise ValueError("there are no points")
    if isinstance(rows[0], list | tuple) and (plain := _core.plain_rows(rows, len(rows[0]))):
        return np.frombuffer(plain).reshape(len(rows), -1)
    try:
        if all(map(_is_row_type, set(map(type, rows)))) and len(set(map(len, rows))) == 1:
            values = _doubles(itertools.chain.from_iterable(rows))
            return np.frombuffer(values).reshape(len(rows), len(rows[0]))
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(next(filter(None, (_fault(rows, index) for index in range(len(rows)))), _SHAPE))


def _fault(rows: list[Any], index: int) -> str | None:
    row = rows[index]
    if not _is_row_type(type(row)) or getattr(row, "ndim", 1) != 1:
        return f"{_SHAPE}, but row {index} is {row!r:.60}"
    if len(row) != len(rows[0]):
        return f"row {index} has {len(row)} coordinates, and row 0 has {len(rows[0])}"
    try:
        _doubles(row)
    except (TypeError, ValueError, OverflowError):
        return f"row {index} holds something other than real numbers within ±1e150: {row!r:.60}"
    return None
