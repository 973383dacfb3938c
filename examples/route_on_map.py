"""Draw the shortest route through the places of a GeoDataFrame.

pip install ./python geopandas matplotlib
python examples/route_on_map.py route.png
"""

import sys

import geopandas
from shapely import LineString, Point

import strip_tsp

# Towns on the Danube, as longitude and latitude. `geopandas.read_file` gives such a frame too.
TOWNS = {
    "Belgrade": (20.46, 44.82),
    "Budapest": (19.04, 47.50),
    "Galați": (28.01, 45.44),
    "Linz": (14.29, 48.31),
    "Regensburg": (12.10, 49.01),
    "Ruse": (25.95, 43.85),
    "Ulm": (9.99, 48.40),
    "Vidin": (22.88, 43.99),
    "Vienna": (16.37, 48.21),
    "Vukovar": (19.00, 45.35),
}


def main(picture: str) -> None:
    """Solve, print the stops, and save the map under the name `picture`."""
    places = [Point(place) for place in TOWNS.values()]
    towns = geopandas.GeoDataFrame({"name": list(TOWNS)}, geometry=places, crs="EPSG:4326")

    # The reference system is in degrees, so the distances are along the globe, in km.
    solution = strip_tsp.solve(towns, path=True, start="Ulm", time_limit=10)
    stops = towns.iloc[solution.tour]
    verdict = "optimal" if solution.optimal else f"within {solution.gap:.1%} of optimal"
    title = f"{solution.length:.0f} km, {verdict}"
    print(f"{', '.join(stops['name'])}: {title}")

    route = geopandas.GeoSeries([LineString(list(stops.geometry))], crs=towns.crs)
    axes = route.plot(figsize=(9, 4.5))
    stops.plot(ax=axes, color="black", zorder=3)
    for name, place in zip(stops["name"], stops.geometry, strict=True):
        label = axes.annotate(name, (place.x, place.y), xytext=(5, 6), textcoords="offset points")
        label.set_bbox({"color": "white", "alpha": 0.8, "pad": 0})
    axes.margins(0.1)
    axes.set(title=title, xlabel="longitude", ylabel="latitude")
    axes.figure.savefig(picture)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "route.png")
