//! Walls (Section 5): four consecutive points through which no long edge of a shortest tour passes.

use super::cylinder::Cylinder;
use crate::geometry::Metric;

pub struct Walls<'a> {
    cylinder: &'a Cylinder<'a>,
    /// The first point of each wall.
    starts: Vec<usize>,
}

/// Whether the points `i` to `i + 3` are a wall. The lemma's gain can be tiny, so a rounded metric has none.
pub fn is_wall(cylinder: &Cylinder, i: usize) -> bool {
    let Cylinder { points, strip, x, delta, slack } = cylinder;
    let [before, middle, after] = [i, i + 1, i + 2].map(|at| x[at + 1] - x[at]);
    let offsets = strip.residual(points.point(i + 1)).zip(strip.residual(points.point(i + 2)));
    points.metric() == Metric::Euclidean
        && middle > 1.0 + slack
        && before.min(after) > 7.0 * middle + slack
        && offsets.map(|(a, b)| a - b).fold(0.0, libm::hypot) > delta / 2.0 + slack
}

impl<'a> Walls<'a> {
    /// The paper looks at every fourth point only, for the sake of its analysis.
    pub fn find(cylinder: &'a Cylinder) -> Self {
        Self {
            cylinder,
            starts: (0..cylinder.n().saturating_sub(3)).filter(|&i| is_wall(cylinder, i)).collect(),
        }
    }

    pub fn none(cylinder: &'a Cylinder) -> Self {
        Self { cylinder, starts: Vec::new() }
    }

    /// The first point that no edge from `x` or before can reach: it lies δ² past a wall that starts δ² past `x`.
    pub fn reach(&self, x: f64) -> usize {
        let Cylinder { x: positions, delta, slack, .. } = self.cylinder;
        let margin = delta * delta + slack;
        let wall = self.starts.get(self.starts.partition_point(|&i| positions[i] <= x + margin));
        wall.map_or(self.cylinder.n(), |&i| self.cylinder.first_beyond(positions[i + 3] + margin))
    }
}
