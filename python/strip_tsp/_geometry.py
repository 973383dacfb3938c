"""The geometry of a GeoDataFrame or a GeoSeries. GeoPandas is never imported here."""

import math
import sys
from typing import Any

import numpy as np

from ._coordinates import Coordinates

# The library's sphere, in metres. Every ellipsoid for the Earth is within a hundredth of it.
_EARTH_RADIUS = 6_371_008.8


def geometry_of(given: object) -> Any:  # noqa: ANN401
    """A GeoSeries, or None for anything that is not of GeoPandas."""
    # Whoever has such an object has imported the package.
    geopandas = sys.modules.get("geopandas")
    if geopandas is None:
        return None
    if isinstance(given, geopandas.array.GeometryArray):
        return geopandas.GeoSeries(given)
    if not isinstance(given, geopandas.GeoDataFrame | geopandas.GeoSeries):
        return None
    try:
        return given.geometry
    except AttributeError:
        raise ValueError("the GeoDataFrame has no active geometry; call set_geometry") from None


def places_in(geometry: Any, sphere: bool | None) -> tuple[Coordinates, bool, list[str]]:  # noqa: ANN401
    """The coordinates, whether they are places on the globe, and notes on that."""
    _require_points(geometry)
    system = geometry.crs
    is_geographic = system is not None and system.is_geographic
    if sphere and system is not None and not is_geographic:
        raise ValueError(f"{system.name} is not in degrees; call to_crs(4326) for the globe")
    is_spherical = is_geographic if sphere is None else sphere
    has_z = np.asarray(geometry.has_z)
    # Heights do not count on the globe, nor beside degrees that are taken as a plane.
    takes_z = bool(has_z.any()) and not is_spherical and not is_geographic
    if takes_z and not has_z.all():
        raise ValueError(f"row {has_z.argmin()} has no z, and row {has_z.argmax()} has one; call force_2d")
    coordinates = np.array(geometry.get_coordinates(include_z=takes_z), dtype=np.float64, order="C")
    if is_geographic and is_spherical:
        if not math.isclose(system.ellipsoid.semi_major_metre, _EARTH_RADIUS, rel_tol=0.01):
            raise ValueError(f"{system.name} is not on the Earth, whose radius the distances take")
        # Some systems count in grads. Degrees are left as they are, to the last digit.
        degrees_per_unit = math.degrees(system.axis_info[0].unit_conversion_factor)
        if not math.isclose(degrees_per_unit, 1):
            coordinates *= degrees_per_unit
    notes = []
    if system is None and _may_be_degrees(coordinates[:, :2]):
        notes.append(
            "the geometry has no reference system, so it was read as a plane; "
            "if these are degrees, pass sphere=True, and otherwise sphere=False"
        )
    return coordinates, is_spherical, notes


def _require_points(geometry: Any) -> None:  # noqa: ANN401
    if len(geometry) == 0:
        raise ValueError("there are no points")
    types = np.asarray(geometry.geom_type, dtype=object)
    is_missing = np.array([not isinstance(name, str) for name in types]) | np.asarray(geometry.is_empty)
    if is_missing.any():
        raise ValueError(f"row {is_missing.argmax()} has no place; leave out such rows")
    is_point = np.isin(types, ["Point", "MultiPoint"]) & (np.asarray(geometry.count_coordinates()) == 1)
    if not is_point.all():
        row = is_point.argmin()
        raise ValueError(f"row {row} is a {types[row]}, not one point; call explode or representative_point")


def _may_be_degrees(coordinates: Coordinates) -> bool:
    return bool((np.abs(coordinates) <= (180, 90)).all() and (coordinates % 1 != 0).any())
