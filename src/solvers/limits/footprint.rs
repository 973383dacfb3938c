//! The memory that a point set takes by its size alone, however narrow its strip.

use crate::geometry::{Points, least_per_point};
use crate::solvers::Solver;

/// The trail of a sweep has up to two steps for each point.
const TRAIL_BYTES: usize = 48;
/// Ample for the states of a narrow strip.
const STATE_BYTES: usize = 16 << 20;

#[derive(Debug, Clone, Copy)]
pub struct Footprint {
    pub count: usize,
    pub dimension: usize,
    /// What the caller holds beside the points, such as their names.
    pub other_bytes: usize,
}

impl Footprint {
    pub fn of(points: &Points, other_bytes: usize) -> Self {
        let dimension = if points.metric().is_spherical() {
            3
        } else {
            points.dimension()
        };
        Self {
            count: points.len(),
            dimension,
            other_bytes,
        }
    }

    /// What is in use before `solver` builds a table.
    pub fn fixed(&self, solver: Solver) -> usize {
        // A sweep holds the coordinates once more, from the other end.
        let mirrored = if matches!(solver, Solver::Sweep | Solver::Auto) {
            8 * self.dimension
        } else {
            0
        };
        self.count * (least_per_point(self.dimension) + mirrored) + self.other_bytes
    }

    /// With the part of the tables that grows with the number of points.
    pub fn linear(&self, solver: Solver) -> usize {
        let is_bitonic = matches!(solver, Solver::Bitonic | Solver::BitonicReference);
        self.fixed(solver)
            + if is_bitonic {
                0
            } else {
                self.count * TRAIL_BYTES
            }
    }

    /// A memory limit in MiB under which these many points in a narrow strip are solved.
    pub fn sufficient_mebibytes(&self, solver: Solver) -> usize {
        (self.linear(solver) + STATE_BYTES).div_ceil(1 << 20)
    }
}
