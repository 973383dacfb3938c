"""Point sets."""

import operator
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from typing import Literal, Self, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._coordinates import Coordinates, as_coordinates
from ._frames import Frame, Table, headed_columns, names_in
from ._geometry import geometry_of, places_in

Metric = Literal["euclidean", "great-circle", "rounded", "ceiling", "att", "geo"]
Rows = ArrayLike | Iterable[Iterable[float]]


class ReadWarning(UserWarning):
    """A file or a frame was read in a way that you may not expect."""


class Points:
    """One or more points in 2 to 100 dimensions, with their distance.

    Args:
        coordinates: One row for each point. Every column is a coordinate.
        metric: "great-circle" takes a longitude and a latitude in degrees, and gives km. "rounded",
            "ceiling", "att" and "geo" are TSPLIB's EUC_2D, CEIL_2D, ATT and GEO.
        names: One for each point, for `start` and `end`.

    Attributes:
        coordinates: A read-only (n, d) array of doubles.
        metric: The kind of distance.
        names: A tuple with one name for each point, or None.
        rows: Each point's row in its file, from 0, after `read` with `skip_missing`, and None otherwise.
            `points.rows[solution.tour]` is then the tour in the file's rows.

    Raises:
        ValueError: A row is at fault, and the message says which.
    """

    coordinates: Coordinates
    metric: Metric
    names: tuple[str, ...] | None
    rows: NDArray[np.int64] | None = None

    def __init__(
        self, coordinates: Rows, metric: Metric = "euclidean", names: Iterable[str] | None = None
    ) -> None:
        if hasattr(coordinates, "columns") and headed_columns(coordinates):
            raise ValueError("Points reads no headings: pass frame[[...]].to_numpy(), in the metric's order")
        self._hold(as_coordinates(coordinates), metric, None if names is None else tuple(map(str, names)))
        _core.validate(self)
        if self.names is not None and len(self.names) != len(self):
            raise ValueError(f"there are {len(self.names)} names for {len(self)} points")

    def _hold(self, coordinates: Coordinates, metric: Metric, names: tuple[str, ...] | None) -> None:
        coordinates.flags.writeable = False
        self.coordinates, self.metric, self.names = coordinates, metric, names

    @classmethod
    def _unchecked(
        cls, coordinates: Coordinates, metric: Metric, names: tuple[str, ...] | None = None
    ) -> Self:
        """Without a copy. The library checks the points whenever it takes them."""
        points = cls.__new__(cls)
        points._hold(coordinates, metric, names)
        return points

    @classmethod
    def _of_read(
        cls,
        values: bytes,
        dimension: int,
        metric: Metric,
        names: list[str] | None,
        rows: bytes | None,
        notes: list[str],
    ) -> tuple[Self, list[str]]:
        coordinates = np.frombuffer(values).reshape(-1, dimension)
        points = cls._unchecked(coordinates, metric, None if names is None else tuple(names))
        if rows is not None:
            points.rows = np.frombuffer(rows, dtype=np.int64)
        return points, notes

    def __len__(self) -> int:
        return len(self.coordinates)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Points):
            return NotImplemented
        is_alike = (self.metric, self.names) == (other.metric, other.names)
        return is_alike and np.array_equal(self.coordinates, other.coordinates)

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...], dict[str, object]]:
        return type(self), (self.coordinates, self.metric, self.names), {"rows": self.rows}

    def __repr__(self) -> str:
        return f"<Points: {len(self)} in {self.coordinates.shape[1]} dimensions, {self.metric}>"


def index_of(points: Points, argument: str, point: SupportsIndex | str | None) -> int | None:
    """The row of a point that is given by its name or its row."""
    if point is None:
        return None
    if not isinstance(point, str):
        row = operator.index(point)
        if not -len(points) <= row < len(points):
            raise ValueError(f"{argument}: there is no row {row} among {len(points)}, counted from 0")
        return row % len(points)
    wanted = unicodedata.normalize("NFC", point)
    rows = [
        row for row, name in enumerate(points.names or ()) if unicodedata.normalize("NFC", name) == wanted
    ]
    if not rows:
        raise ValueError(f"{argument}: no point has the name {point!r}")
    if len(rows) > 1:
        raise ValueError(f"{argument}: rows {rows[0]} and {rows[1]} are both named {point!r}; give the row")
    return rows[0]


def as_points(given: Points | Frame | Rows, sphere: bool | None, ends: Iterable[object] = ()) -> Points:
    """What `solve` was given. Whatever could be meant in two ways is refused.

    A frame's names are looked up only if one of `ends` is a name.
    """
    if isinstance(given, Iterator):
        given = list(given)
    if isinstance(given, Points):
        points = given
    else:
        points, notes = _converted(given, sphere)
        # A caller who has said whether these are degrees needs no note on that.
        for note in notes if sphere is None else []:
            warnings.warn(note, ReadWarning, stacklevel=3)
        if wanted := {end for end in ends if isinstance(end, str)}:
            points.names = names_in(given, wanted)
    if sphere is None:
        return points
    if points.metric not in ("euclidean", "great-circle"):
        raise ValueError(f"sphere does not apply: these points have the metric {points.metric!r}")
    placed = Points._unchecked(points.coordinates, "great-circle" if sphere else "euclidean", points.names)
    placed.rows = points.rows
    return placed


def _converted(given: Frame | Rows, sphere: bool | None) -> tuple[Points, list[str]]:
    """The points, and the notes on whether they may be degrees."""
    if (geometry := geometry_of(given)) is not None:
        coordinates, is_spherical, notes = places_in(geometry, sphere)
        return Points._unchecked(coordinates, "great-circle" if is_spherical else "euclidean"), notes
    if columns := headed_columns(given):
        table = Table(columns)
        if (plain := table.plain_coordinates(bool(sphere))) is not None:
            return Points._unchecked(*plain), []
        return Points._of_read(*_core.read_records(table.as_records(), bool(sphere)))
    points = Points._unchecked(as_coordinates(given), "euclidean")
    _refuse_lookalikes(points.coordinates)
    return points, []


def _refuse_lookalikes(values: Coordinates) -> None:
    rows, columns = values.shape
    remedy = "If its rows are points, pass strip_tsp.Points(...)"
    if rows in (2, 3) and columns > 3:
        raise ValueError(f"row 0 has {columns} coordinates, in only {rows} rows: is it transposed? {remedy}")
    if rows != columns or rows < 3 or not values.any() or not (values >= 0).all():
        return
    # Three points in space are common, so there it takes both signs.
    signs = [np.allclose(values, values.T, rtol=1e-9, atol=0), not values.diagonal().any()]
    if any(signs) if rows > 3 else all(signs):
        raise ValueError(f"this looks like a distance matrix, and strip_tsp needs coordinates. {remedy}")
