import pickle
import re
import subprocess
import sys

import geopandas as gpd
import pandas as pd
import polars as pl
import pytest
from shapely import LineString, MultiPoint, Point

from strip_tsp import ReadWarning, read, solve

NAMES = ["a", "b", "c"]
LON, LAT = [10.5, -11.75, 3.25], [61.25, -3.5, 20.0]
ON_THE_GLOBE = solve(list(zip(LON, LAT, strict=True)), sphere=True).length
IN_THE_PLANE = solve(list(zip(LON, LAT, strict=True))).length


def places(crs, **columns):
    return gpd.GeoDataFrame(columns, geometry=gpd.points_from_xy(LON, LAT), crs=crs)


def test_geometry_is_taken_by_its_reference_system_and_other_columns_never():
    decoys = {"x": [1, 2, 3], "y": [5, 5, 5], "lat": [0, 0, 1], "lon": [0, 1, 1]}
    frame = places(4326, **decoys)
    for given in (
        frame,
        frame.geometry,
        frame.geometry.values,
        frame.rename_geometry("g"),
        frame.force_3d(9),
    ):
        assert solve(given).length == ON_THE_GLOBE
    assert solve(frame, sphere=False).length == IN_THE_PLANE
    assert solve(places(3857, **decoys)).length == IN_THE_PLANE
    assert solve(frame.to_crs(4807)).length == pytest.approx(ON_THE_GLOBE, rel=1e-3)
    assert solve(gpd.GeoSeries([Point(0, 0, 0), MultiPoint([(2, 3, 6)])], crs=32632)).length == 14


def test_geometry_without_a_reference_system_is_a_plane_with_a_warning():
    with pytest.warns(ReadWarning, match="sphere=True"):
        assert solve(places(None)).length == IN_THE_PLANE
    assert solve(places(None), sphere=False).length == IN_THE_PLANE
    assert solve(places(None), sphere=True).length == ON_THE_GLOBE
    with pytest.raises(ValueError, match="to_crs"):
        solve(places(3857), sphere=True)


@pytest.mark.parametrize(
    ("second", "phrase"),
    [
        (None, "row 1 has no place"),
        (Point(), "row 1 has no place"),
        (LineString([(0, 0), (1, 1)]), "row 1 is a LineString"),
        (MultiPoint([(0, 0), (1, 1)]), "row 1 is a MultiPoint"),
        (Point(1, 1, 1), "row 0 has no z"),
    ],
)
def test_other_geometry_is_refused_by_its_row(second, phrase):
    with pytest.raises(ValueError, match=phrase):
        solve(gpd.GeoSeries([Point(0, 0), second], crs=3857))


def test_geopandas_is_not_imported():
    code = "import sys, strip_tsp; strip_tsp.solve([(0, 0), (1, 1)]); sys.exit('geopandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame({"kind": ["p", "p", "q"], "name": NAMES, "x": LON, "y": LAT}),
        pd.DataFrame({"x": LON, "y": LAT}, index=NAMES),
        pd.DataFrame({"town": NAMES, "x": LON, "y": LAT}, index=["p", "q", "r"]),
        pl.DataFrame({"lat": LAT, "lon": LON, "town": NAMES}),
        places(4326, town=NAMES),
        places(4326, town=NAMES).set_index("town").geometry,
    ],
)
def test_a_frames_names_serve_as_ends(frame):
    assert solve(frame, path=True, start="c", end="a").tour.tolist() == [2, 1, 0]
    with pytest.raises(ValueError, match="no point has the name 'd'"):
        solve(frame, start="d")


def test_a_frame_is_read_by_its_cells_as_a_file_is():
    counts = {"racks": [1, 2, 3], "spaces": [7, 5, 9]}
    signed = {"lat": map(abs, LAT), "NS": list("NSN"), "lon": map(abs, LON), "EW": list("EWE")}
    assert solve(pd.DataFrame({key: list(column) for key, column in signed.items()})).length == ON_THE_GLOBE
    written = {"lat": ["61°15'N", "3°30'S", "20°N"], "lon": ["10°30'E", "11°45'W", "3°15'E"]}
    assert solve(pl.DataFrame(written | counts)).length == ON_THE_GLOBE
    assert solve(pd.DataFrame({"x": LON, "y": LAT} | counts)).length == IN_THE_PLANE

    shapes = pd.DataFrame({"shape": list(map(Point, LON, LAT))} | counts)
    assert solve(shapes, sphere=True).length == ON_THE_GLOBE
    with pytest.warns(ReadWarning, match="sphere=True"):
        assert solve(shapes).length == IN_THE_PLANE
    for columns, phrase in [
        ({"at": list(zip(LAT, LON, strict=True))} | counts, "holds places"),
        ({"lat": [61, 3], "lat_min": [15, 30], "lon": [10, 11], "lon_min": [30, 45]}, "minutes"),
        ({"shape": ["POINT (1 2)", None]}, "row 1: a coordinate is missing"),
    ]:
        with pytest.raises(ValueError, match=phrase):
            solve(pd.DataFrame(columns))


def test_skipped_rows_lead_back_to_the_file(tmp_path):
    file = tmp_path / "stops.txt"
    file.write_text("name,x,y\na,,\nb,0,0\nc,2,0\nd,NA,NA\ne,1,0\n")
    with pytest.raises(ValueError, match=r"stops.txt: line 2: .*pass skip_missing=True"):
        read(file)
    with pytest.warns(ReadWarning, match="skipped 2 rows"):
        points = read(file, skip_missing=True)
    found = pickle.loads(pickle.dumps(solve(points, path=True, start="c", sphere=False)))
    assert found.points.rows[found.tour].tolist() == [2, 4, 1]


def test_the_arguments_in_a_refusal_read_the_file(tmp_path):
    file = tmp_path / "racks.csv"
    file.write_text('racks,spaces,at\n1,2,"(61.25, 10.5)"\n')
    with pytest.raises(ValueError, match=re.escape('pass sphere=True, columns="at:2,at:1"')):
        read(file)
    assert read(file, sphere=True, columns="at:2,at:1").coordinates.tolist() == [[10.5, 61.25]]
