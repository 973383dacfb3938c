"""Find one route for each group of a large table, on Dask workers.

pip install ./python "dask[dataframe,distributed]"
python examples/routes_with_dask.py [SCHEDULER]

Without a scheduler's address, it starts two workers on this machine. On a cluster, each worker
needs strip_tsp installed, and room for its largest group.
"""

import sys

import dask.dataframe as dd
import numpy as np
import pandas as pd
from dask.distributed import Client

import strip_tsp

ROADS = 40
STOPS_PER_ROAD = 2000
# Dask has to know the columns of the result before any worker has run.
ROUTE_COLUMNS = {"stop": "int64", "visit": "int64", "length": "float64", "optimal": "bool"}


def made_up_table() -> pd.DataFrame:
    """Scatter stops along roads. Real work would start from `dd.read_parquet`."""
    random = np.random.default_rng(1)
    count = ROADS * STOPS_PER_ROAD
    columns = {
        "stop": np.arange(count),
        "road": random.integers(ROADS, size=count),
        "x": random.uniform(0, STOPS_PER_ROAD, count),
        "y": random.uniform(0, 4, count),
    }
    return pd.DataFrame(columns)


def route(stops: pd.DataFrame) -> pd.DataFrame:
    """Put one group's stops in the order of a shortest tour."""
    # Dask already keeps every core busy, so each call takes one thread.
    solution = strip_tsp.solve(stops[["x", "y"]], threads=1, time_limit=60)
    columns = {
        "stop": stops["stop"].to_numpy()[solution.tour],
        "visit": np.arange(len(stops)),
        "length": solution.length,
        "optimal": solution.optimal,
    }
    return pd.DataFrame(columns)


def connect(scheduler: str | None) -> Client:
    """Join a cluster, or start a local one."""
    if scheduler is not None:
        return Client(scheduler)
    return Client(n_workers=2, threads_per_worker=1, dashboard_address=None)


def main(scheduler: str | None) -> None:
    """Route every road, and print a summary."""
    with connect(scheduler):
        table = dd.from_pandas(made_up_table(), npartitions=8)
        by_road = table.groupby("road")[["stop", "x", "y"]]
        # For a result too large for one machine, call `to_parquet` in place of `compute`.
        routes = by_road.apply(route, meta=ROUTE_COLUMNS).compute()

    summary = routes.groupby("road")[["length", "optimal"]].first()
    print(summary.head())
    print(f"{summary['optimal'].sum()} of {len(summary)} routes are optimal.")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else None)
