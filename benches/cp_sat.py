"""Prints the length of a shortest tour of an EUC_2D TSPLIB file, by CP-SAT on the complete graph."""

import math
import sys
from pathlib import Path

from ortools.sat.python import cp_model

Point = tuple[float, float]


def read_points(path: Path) -> list[Point]:
    section = path.read_text().split("NODE_COORD_SECTION")[1]
    rows = [line.split() for line in section.splitlines()]
    return [(float(row[1]), float(row[2])) for row in rows if len(row) == 3]


def shortest_tour(points: list[Point]) -> int:
    model = cp_model.CpModel()
    nodes = range(len(points))
    arcs = [(a, b, model.new_bool_var("")) for a in nodes for b in nodes if a != b]
    model.add_circuit(arcs)
    model.minimize(sum(int(math.dist(points[a], points[b]) + 0.5) * used for a, b, used in arcs))
    solver = cp_model.CpSolver()
    # Subtour cuts in the LP; the default on few cores has none, and is many times slower.
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    if solver.solve(model) != cp_model.OPTIMAL:
        sys.exit("CP-SAT proved no optimum")
    return round(float(solver.objective_value))


if __name__ == "__main__":
    print(f"Optimal Solution: {shortest_tour(read_points(Path(sys.argv[1])))}")
