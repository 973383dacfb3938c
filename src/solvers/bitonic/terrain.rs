//! Planar points in order, on an integer grid in the strip's frame. Turns are exact, and lengths
//! are far finer than the grid.

use std::cmp::Ordering;

use crate::geometry::{Points, Strip};
use crate::solvers::model::costs::Costs;

pub type FineLength = i128;

/// One step of the grid, which is one unit of `Costs`.
pub const GRID_STEP: FineLength = 1 << 48;
/// No length is off by this much.
pub const LENGTH_ERROR: FineLength = 2;

pub struct Terrain(Vec<[i64; 2]>);

impl Terrain {
    pub fn new(points: &Points, strip: &Strip, costs: &Costs) -> Self {
        let place = |point: &[f64]| [strip.along(point), strip.across(point)];
        let origin = place(points.point(0));
        let on_grid = |place: [f64; 2]| {
            [0, 1].map(|axis| costs.scaled(place[axis] - origin[axis]).round() as i64)
        };
        Self(points.iter().map(place).map(on_grid).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    fn vector(&self, from: usize, to: usize) -> [i64; 2] {
        [0, 1].map(|axis| self.0[to][axis] - self.0[from][axis])
    }

    pub fn length(&self, from: usize, to: usize) -> FineLength {
        let [x, y] = self.vector(from, to);
        let root = (x as f64 * x as f64 + y as f64 * y as f64).sqrt();
        let whole = root as i64;
        // √s − w = (s − w²) / (√s + w). The squares overflow, but their difference is under 2^54.
        let excess = x
            .wrapping_mul(x)
            .wrapping_add(y.wrapping_mul(y))
            .wrapping_sub(whole.wrapping_mul(whole));
        let rest = excess as f64 / (root + whole as f64).max(1.0);
        FineLength::from(whole) * GRID_STEP + FineLength::from((rest * GRID_STEP as f64) as i64)
    }

    /// `Greater` if c is above the line from a on through b. Each point counts as moved to the
    /// right by its index times an infinitesimal, so no two share an x.
    #[inline]
    pub fn turn(&self, a: usize, b: usize, c: usize) -> Ordering {
        let ([bx, by], [cx, cy]) = (self.vector(a, b), self.vector(a, c));
        let compare = |bx: i64, cx: i64| {
            (i128::from(bx) * i128::from(cy)).cmp(&(i128::from(cx) * i128::from(by)))
        };
        compare(bx, cx).then_with(|| compare(b as i64 - a as i64, c as i64 - a as i64))
    }
}
