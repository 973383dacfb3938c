"""Point files."""

import os
import stat
import warnings
from collections.abc import Sequence
from typing import Literal

from . import _core
from ._points import Points, ReadWarning


def read(
    path: str | os.PathLike[str],
    *,
    columns: Sequence[str | int] = (),
    name_column: str | int | None = None,
    sphere: bool = False,
    layout: Literal["rows", "columns", "pairs"] | None = None,
    skip_first_row: bool = False,
    skip_missing: bool = False,
    take: Literal["points", "lines"] | None = None,
    decimal_comma: bool = False,
    encoding: str | None = None,
) -> Points:
    """Read a table such as CSV, a TSPLIB file or a map, just as the command line does.

    The arguments are needed only where the file could be read in two ways, and the error then names one.

    Args:
        path: The file.
        columns: The coordinates' columns, by heading or by number from 1; or one string, such as "x,y".
            "4:2" is the second number in column 4, and "2+3+4" joins degrees, minutes and seconds.
        name_column: The column of names, in the same way.
        sphere: The coordinates are a longitude and a latitude, in this order.
        layout: How a file of bare numbers holds its points: in "rows", in "columns", or as "pairs" x y x y.
        skip_first_row: The first row of numbers is no point.
        skip_missing: Leave out the rows and features that have no place. `Points.rows` then leads back
            to the file's own rows.
        take: Which part of a map to visit: its "points", or the vertices of its "lines".
        decimal_comma: Read 1,234 as 1.234.
        encoding: The code page of a file that is not Unicode; windows-1252 by default.

    Raises:
        OSError: The file cannot be opened.
        ValueError: It cannot be read as points. The message has the file, the line and the cause.
    """
    path = os.fsdecode(path)
    # Python's own errors tell the causes apart. A pipe can be opened only once.
    if not stat.S_ISFIFO(os.stat(path).st_mode):
        open(path, "rb").close()
    options = {
        "columns": columns.split(",") if isinstance(columns, str) else [str(column) for column in columns],
        "name_column": None if name_column is None else str(name_column),
        "sphere": sphere,
        "layout": layout,
        "skip_first_row": skip_first_row,
        "skip_missing": skip_missing,
        "take": take,
        "decimal_comma": decimal_comma,
        "encoding": encoding,
    }
    points, notes = Points._of_read(*_core.read(path, options))
    for note in notes:
        warnings.warn(f"{path}: {note}", ReadWarning, stacklevel=2)
    return points
