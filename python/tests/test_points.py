import io
import math
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pytest

from strip_tsp import Points, ReadWarning, read, solve

BOX = np.array([(0, 0), (4, 3), (4, 0), (0, 3)])
AWKWARD = Path(__file__).parents[2] / "tests" / "awkward"


@pytest.mark.parametrize(
    "points",
    [
        *(BOX.astype(dtype) for dtype in [*np.typecodes["AllInteger"], *np.typecodes["Float"], ">f8", "O"]),
        np.asfortranarray(BOX),
        np.repeat(BOX, 2, axis=1).astype(float)[::-1, ::2],
        np.frombuffer(b"\0" + BOX.astype(float).tobytes(), offset=1).reshape(4, 2),
        np.ma.array(BOX),
        BOX.tolist(),
        list(BOX),
        [(Fraction(int(x)), Decimal(int(y))) for x, y in BOX],
        zip(*BOX.T, strict=True),
        memoryview(BOX),
        np.rec.fromarrays([BOX[:, 1], BOX[:, 0]], names="y,x"),
        pd.DataFrame(BOX, columns=["x", "y"]).itertuples(),
        pd.DataFrame(BOX[:, ::-1], columns=pd.MultiIndex.from_tuples([("p", "y"), ("p", "x")])),
        pd.DataFrame(BOX),
        pd.DataFrame(BOX, columns=["a", "b"], dtype="Int64"),
        pd.DataFrame({"id": [9, 1, 5, 7], "y": BOX[:, 1], "town": list("abcd"), "x": BOX[:, 0]}),
        pl.DataFrame({"name": list("abcd"), "x": BOX[:, 0], "y": BOX[:, 1]}),
    ],
)
def test_any_form_of_the_same_points(points):
    found = solve(points)
    assert found.length == 14
    assert sorted(found.points.coordinates.tolist()) == sorted(BOX.tolist())


@pytest.mark.parametrize(
    ("points", "phrase"),
    [
        ([(0, 0), (1, math.nan)], "row 1"),
        (np.array([(0, 0), (1, 1), (math.inf, 0)]), "row 2"),
        ([(0, 0), (1, 1), (2,)], "row 2 has 1 coordinates"),
        ([(0, 0), (1, None)], "row 1"),
        ([(0, 0), (1, "2")], "row 1"),
        ([(0, 0), (1, np.str_("2"))], "row 1"),
        ([(0, 0), (1, np.complex128(1j))], "row 1"),
        ([(0, 0), (1, 10**400)], "row 1"),
        ([(0, 0), "12"], "row 1"),
        ([(0, 0), {0: 1, 1: 2}], "row 1"),
        ([(0, 0), (1, (2, 3))], "row 1"),
        ([1, 2, 3], "row 0 is 1"),
        (np.arange(4), "row 0 has the shape ()"),
        (np.zeros((4, 2, 2)), "row 0 has the shape (2, 2)"),
        (np.zeros((4, 1)), "row 0 has 1"),
        (np.zeros((4, 101)), "row 0 has 101"),
        (np.ones((2, 50)), "transposed"),
        (BOX * 1j, "row 0 holds complex128"),
        (BOX.astype(str), "row 0 holds"),
        (np.ma.masked_equal(BOX, 3), "row 1 has a masked value"),
        (np.linalg.norm(BOX[:, None] - BOX, axis=2), "distance matrix"),
        (np.linalg.norm(BOX[:, None] - BOX, axis=2) + 9999 * np.eye(4), "distance matrix"),
        (pd.read_csv(io.StringIO("0,0\n4,3\n4,0\n0,3")), "taken for a header"),
        ([], "no points"),
        (np.zeros((0, 2)), "no points"),
        ({(0, 0), (1, 1)}, "in order"),
        ("towns.csv", "`read` takes"),
        (None, "NoneType"),
        (pd.DataFrame({"x": [0, 1, None], "y": [0, 1, 2]}, dtype="Float64"), "row 2"),
        (pd.DataFrame({"x": [0, "n/a", 2], "y": [0, 1, 2]}), "row 1"),
        (pd.DataFrame({"x": [0, 1], "y": [0, 1], "height": [5, 6]}), "may be a coordinate"),
        (pd.DataFrame({"lat": [0, 91], "lon": [0, 1]}), "latitude of row 1"),
    ],
)
def test_bad_points_name_their_row(points, phrase):
    with pytest.raises(ValueError, match=re.escape(phrase)):
        solve(points)


def test_points_settle_a_doubt():
    assert solve(Points(np.eye(2, 50))).length == 2 * math.sqrt(2)
    assert solve([(0, 0, 0), (3, 0, 0), (0, 4, 0)]).length == 12
    with pytest.raises(ValueError, match="reads no headings"):
        Points(pd.DataFrame({"lat": [1, 2], "lon": [3, 4]}), "great-circle")


def test_a_frames_headings_put_it_on_the_globe():
    frame = pd.DataFrame({"Latitude": [60, 60], "Longitude": [0, 180], "population": [5, 6]})
    assert solve(frame, path=True).length == pytest.approx(6371.0088 * math.pi / 3)
    assert solve(frame, path=True, sphere=False).length == 180


@pytest.mark.parametrize(
    ("name", "text", "length", "names"),
    [
        ("a.csv", "name;x;y\np;0;0\nq;0;2,5\n", 5, ("p", "q")),
        (
            "a.tsp",
            "EDGE_WEIGHT_TYPE: CEIL_2D\nDIMENSION: 2\nNODE_COORD_SECTION\n7 0 0\n3 0 20.1\n",
            42,
            ("7", "3"),
        ),
        ("a.geojson", '{"type":"MultiPoint","coordinates":[[0,0],[0,90]]}', 20015.114, None),
        ("a.gpx", '<gpx version="1.1"><wpt lat="0" lon="0"/><wpt lat="90" lon="0"/></gpx>', 20015.114, None),
    ],
)
def test_every_format_is_read(tmp_path, name, text, length, names):
    (tmp_path / name).write_text(text)
    points = read(tmp_path / name)
    assert (solve(points).length, points.names) == (pytest.approx(length), names)


def test_each_argument_of_read_counts(tmp_path):
    file = tmp_path / "points"
    for content, arguments, first in [
        (b"1 2 3 4 5 6", {"layout": "pairs"}, [1, 2]),
        (b"a,b,c\n1,2,3\n4,5,6", {"columns": ["c", 1]}, [3, 1]),
        (b"7,7\n1,2\n3,4", {"skip_first_row": True}, [1, 2]),
        (b"x y\n1,500 2,250\n3,125 4,000", {"decimal_comma": True}, [1.5, 2.25]),
    ]:
        file.write_bytes(content)
        assert read(file, **arguments).coordinates[0].tolist() == first
    file.write_bytes("k,n,lon,lat\na,Омск,73,55\n".encode("cp1251"))
    assert read(file, encoding="windows-1251", name_column="n").names == ("Омск",)
    assert read(file, encoding="windows-1251", columns=[3, 4], sphere=True).metric == "great-circle"
    with pytest.warns(ReadWarning, match="sphere=True"):
        assert read(file, encoding="windows-1251", columns=[3, 4]).metric == "euclidean"
    with pytest.raises(ValueError, match="only a map"):
        read(file, take="lines")


def test_a_bad_file_is_refused_in_pythons_terms(tmp_path):
    with pytest.raises(FileNotFoundError):
        read(tmp_path / "missing.csv")
    with pytest.raises(ValueError, match=r'line.txt: line 1: .*layout="pairs"'):
        read(AWKWARD / "pairs-on-one-line.txt")
