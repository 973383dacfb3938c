//! The memory that a point set takes by its size alone, however narrow its strip.

use crate::geometry::{Points, least_per_point};

/// The trail of a sweep has up to two steps for each point.
const TRAIL_BYTES: usize = 48;
/// Ample for the states of a narrow strip.
const STATE_BYTES: usize = 16 << 20;

#[derive(Debug, Clone, Copy)]
pub struct Footprint {
    pub count: usize,
    pub dimension: usize,
}

impl Footprint {
    pub fn of(points: &Points) -> Self {
        let is_spherical = points.metric().is_spherical();
        Self {
            count: points.len(),
            dimension: if is_spherical { 3 } else { points.dimension() },
        }
    }

    /// What it takes to put the points in order, and to return a tour.
    pub fn least(&self) -> usize {
        self.count.saturating_mul(least_per_point(self.dimension))
    }

    /// A sweep holds the coordinates once more, from the other end.
    pub fn mirrored(&self) -> usize {
        self.count.saturating_mul(size_of::<f64>() * self.dimension)
    }

    /// With the part of a solver's tables that grows with the number of points.
    pub fn linear(&self, is_bitonic: bool) -> usize {
        if is_bitonic {
            return self.least();
        }
        let trail = self.count.saturating_mul(TRAIL_BYTES);
        self.least()
            .saturating_add(self.mirrored())
            .saturating_add(trail)
    }

    /// A memory limit under which these many points in a narrow strip are solved.
    pub fn sufficient(&self, is_bitonic: bool) -> usize {
        self.linear(is_bitonic).saturating_add(STATE_BYTES)
    }
}
