"""Tables whose columns have headings. These say which columns are coordinates, as they do in a file."""

from collections.abc import Iterable
from decimal import Decimal
from numbers import Real
from typing import Any, Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._coordinates import Coordinates, from_columns

# A column counts as numeric if one of this many first values is a number.
_SAMPLE_ROWS = 500
_REMEDY = "Pass only the coordinates' columns, headed x and y or lon and lat; or pass an array of them"


class Frame(Protocol):
    """A data frame, such as those of pandas and Polars."""

    @property
    def columns(self) -> Iterable[object]:
        """The columns' labels."""

    def __getitem__(self, label: Any, /) -> object: ...  # noqa: ANN401


def headed_columns(table: Any) -> list[tuple[str, NDArray[Any]]]:  # noqa: ANN401
    """Those of a frame, a structured array or a list of named tuples. Anything else has none."""
    if isinstance(table, list | tuple):
        names = getattr(table[0], "_fields", ()) if table else ()
        if not names or len(set(map(type, table))) > 1:
            return []
        return [(name, np.fromiter((row[at] for row in table), object)) for at, name in enumerate(names)]
    is_array = isinstance(table, np.ndarray)
    labels = list(
        (table.dtype.names or ()) if is_array and table.ndim == 1 else getattr(table, "columns", ())
    )
    # A label of pandas may have several levels. A frame that was made from an array has only numbers.
    headings = [label[-1] if isinstance(label, tuple) else label for label in labels]
    if not any(isinstance(heading, str) for heading in headings):
        return []
    if len(set(labels)) < len(labels):
        raise ValueError(f"two columns have the same heading. {_REMEDY}")
    return [(str(heading), np.asarray(table[label])) for heading, label in zip(headings, labels, strict=True)]


def coordinates_among(
    columns: list[tuple[str, NDArray[Any]]], sphere: bool
) -> tuple[Coordinates, Literal["euclidean", "great-circle"]]:
    """The coordinates that the headings name, and their distance."""
    headings = [heading for heading, _ in columns]
    counted = [str(number) for number in range(len(headings))]
    if sum(map(_is_number, headings)) >= 2 and headings != counted:
        raise ValueError(f"the headings {headings} are numbers: was the first point taken for a header?")
    try:
        chosen, is_spherical = _core.coordinate_columns(
            [(heading, _is_numeric(column)) for heading, column in columns], sphere
        )
    except _core.Refusal as refusal:
        # The rest of the message is advice for the command line.
        raise ValueError(f"the columns are {headings}: {str(refusal).split(':')[0]}. {_REMEDY}") from None
    return from_columns([columns[at][1] for at in chosen]), "great-circle" if is_spherical else "euclidean"


def _is_number(heading: str) -> bool:
    # pandas tells a repeated 0 apart as 0.1, and Polars as 0_duplicated_0.
    return heading.lstrip("+-.")[:1].isdigit()


def _is_numeric(column: NDArray[Any]) -> bool:
    if column.dtype != object:
        return column.dtype.kind in "iuf"
    # pandas writes missing text as NaN.
    return any(isinstance(value, Real | Decimal) and value == value for value in column[:_SAMPLE_ROWS])
