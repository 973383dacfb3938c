"""Tables whose columns have headings. These say which columns are coordinates, as they do in a file."""

import json
from collections.abc import Iterable, Set
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._coordinates import Coordinates, from_columns

if TYPE_CHECKING:
    from ._points import Metric

# The columns are told from this many rows.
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


class Table:
    """Columns with headings, of which the library chooses as it does in a file."""

    def __init__(self, columns: list[tuple[str, NDArray[Any]]]) -> None:
        self.headings = [heading for heading, _ in columns]
        self.columns = [column for _, column in columns]

    def first_rows(self) -> list[list[str]]:
        """As text."""
        first = [_texts(column[:_SAMPLE_ROWS]) for column in self.columns]
        return [list(row) for row in zip(*first, strict=True)]

    def plain_coordinates(self, sphere: bool) -> "tuple[Coordinates, Metric] | None":
        """The coordinates and their distance, unless they are written as text, such as WKT."""
        try:
            chosen, _, metric = _core.find_columns(self.headings, self.first_rows(), sphere, [])
        except ValueError as refusal:
            self._require_header()
            raise ValueError(f"the columns are {self.headings}: {refusal}. {_REMEDY}") from None
        # Beside x and y, headings such as years do no harm.
        if chosen is None or any(_is_number(self.headings[at]) for at in chosen):
            self._require_header()
        if chosen is None or not all(_is_numeric(self.columns[at]) for at in chosen):
            return None
        return from_columns([self.columns[at] for at in chosen]), metric

    def _require_header(self) -> None:
        headings = self.headings
        if sum(map(_is_number, headings)) >= 2 and headings != list(map(str, range(len(headings)))):
            raise ValueError(f"the headings {headings} are numbers: was the first point taken for a header?")

    def as_records(self) -> str:
        """A list in JSON, with one record on each line."""
        # Headings that repeat would lose a column, and the library trims the blanks off again.
        keys = [heading + " " * self.headings[:at].count(heading) for at, heading in enumerate(self.headings)]
        rows = zip(*map(_texts, self.columns), strict=True)
        return "[" + ",\n".join(json.dumps(dict(zip(keys, row, strict=True))) for row in rows) + "]"

    def names(self) -> tuple[str, ...] | None:
        """The column that a file's names would come from."""
        # The library wants coordinates, and a GeoDataFrame has none among its columns.
        rows = [[*row, "0", "0"] for row in self.first_rows()]
        last_two = [str(len(self.headings) + number) for number in (1, 2)]
        _, name, _ = _core.find_columns([*self.headings, "x", "y"], rows, False, last_two)
        return None if name is None else tuple(_texts(self.columns[name]))


def names_in(frame: object, wanted: Set[str]) -> tuple[str, ...] | None:
    """A frame's index if that holds the wanted names, and otherwise its column of names."""
    index = getattr(frame, "index", None)
    if isinstance(index, Iterable) and wanted <= set(index):
        return tuple(map(str, index))
    columns = headed_columns(frame)
    return Table(columns).names() if columns else None


def _texts(column: NDArray[Any]) -> list[str]:
    return [str(value) for value in (column.tolist() if column.dtype.kind in "iuf" else column)]


def _is_number(heading: str) -> bool:
    # pandas tells a repeated 0 apart as 0.1, and Polars as 0_duplicated_0.
    return heading.lstrip("+-.")[:1].isdigit()


def _is_numeric(column: NDArray[Any]) -> bool:
    if column.dtype != object:
        return column.dtype.kind in "iuf"
    # pandas writes missing text as NaN.
    return any(isinstance(value, Real | Decimal) and value == value for value in column[:_SAMPLE_ROWS])
