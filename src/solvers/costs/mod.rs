//! Points in order along the strip, with integer edge costs. `sweep` and `bitonic` minimise these
//! costs exactly, so their comparisons have no rounding error. docs/solvers.md has the guarantee.

mod capsules;
mod frame;

use std::sync::OnceLock;

use crate::geometry::{Metric, Points};
use capsules::Capsules;
pub use frame::{Cones, Frame};

pub type Cost = i64;

/// Adding this to a double in [0, 2^52) rounds it to an integer, found in the low bits.
const ROUNDER: f64 = (1u64 << 52) as f64;

pub struct Costs {
    /// Each coordinate of all points. Euclidean ones are scaled to a diagonal in [2^50, 2^51).
    columns: Vec<Vec<f64>>,
    metric: Metric,
    /// What the coordinates were multiplied by, in two exact steps.
    scales: [f64; 2],
    /// A rounded distance is shifted left by this much, to lie above the sum of all rewards.
    shift: u32,
    /// Taken off the edges between neighbours in the order. It settles ties, as among collinear
    /// points, in the same way for every rule.
    reward: Cost,
    /// More than the rounding error of a geometric bound and of the distances that it is about.
    pub noise: f64,
    /// The coordinates are small integers, so no distance is misrounded.
    is_lattice: bool,
    capsules: OnceLock<Capsules>,
}

impl Costs {
    /// The points are in order.
    pub fn new(points: &Points) -> Self {
        let (d, metric) = (points.dimension(), points.metric());
        let is_euclidean = metric == Metric::Euclidean;
        let diagonal =
            points.bounds().iter().map(|[min, max]| (max - min) * points.unit()).fold(0.0, libm::hypot);
        let stretch =
            if is_euclidean && diagonal > 0.0 { libm::scalbn(1.0, 50 - libm::ilogb(diagonal)) } else { 1.0 };
        let column = |(axis, [min, max]): (usize, &[f64; 2])| {
            // A constant coordinate may be too large to scale.
            let scaled = |point: &[f64]| if min == max { 0.0 } else { point[axis] * points.unit() * stretch };
            points.iter().map(scaled).collect()
        };
        let noise_in_units = 4.0 * (d + 2) as f64;
        Self {
            columns: points.bounds().iter().enumerate().map(column).collect(),
            metric,
            scales: [points.unit(), stretch],
            shift: if is_euclidean { 0 } else { points.len().ilog2() + 1 },
            reward: if is_euclidean { noise_in_units as Cost + 8 } else { 1 },
            noise: if is_euclidean {
                noise_in_units
            } else {
                noise_in_units * diagonal.max(1.0) / (1u64 << 50) as f64
            },
            is_lattice: !is_euclidean
                && diagonal < 1.6e7
                && points.iter().flatten().all(|value| value.fract() == 0.0),
            capsules: OnceLock::new(),
        }
    }

    /// The same points and costs, from the other end.
    pub fn reversed(&self) -> Self {
        let columns = self.columns.iter().map(|column| column.iter().rev().copied().collect()).collect();
        Self { columns, capsules: OnceLock::new(), ..*self }
    }

    pub fn len(&self) -> usize {
        self.columns[0].len()
    }

    /// Costs this close may be equal in truth.
    pub fn tie_margin(&self) -> Cost {
        if self.metric == Metric::Euclidean { 2 * self.noise as Cost } else { 0 }
    }

    /// A length between the original points, in scaled coordinates.
    pub fn scaled(&self, length: f64) -> f64 {
        length * self.scales[0] * self.scales[1]
    }

    #[inline(always)]
    fn square(&self, a: usize, b: usize) -> f64 {
        let term = |column: &Vec<f64>| (column[a] - column[b]) * (column[a] - column[b]);
        match &self.columns[..] {
            [x, y] => term(x) + term(y),
            columns => columns.iter().fold(0.0, |sum, column| sum + term(column)),
        }
    }

    /// The Euclidean distance, in scaled coordinates.
    #[inline]
    pub fn distance(&self, a: usize, b: usize) -> f64 {
        self.square(a, b).sqrt()
    }

    #[inline(always)]
    fn cost_of(&self, metric: Metric, square: f64) -> Cost {
        (((metric.of_square(square) + ROUNDER).to_bits() ^ ROUNDER.to_bits()) << (self.shift & 63)) as Cost
    }

    #[inline(always)]
    pub fn cost(&self, a: usize, b: usize) -> Cost {
        self.cost_of(self.metric, self.square(a, b)) - if a.abs_diff(b) == 1 { self.reward } else { 0 }
    }

    /// The costs from `point` to `first` and the points after it, bit for bit as `cost` gives them.
    /// `squares` is scratch space.
    pub fn fill_costs(&self, point: usize, first: usize, row: &mut [Cost], squares: &mut Vec<f64>) {
        squares.clear();
        squares.resize(row.len().min(self.len() - first), 0.0);
        for column in &self.columns {
            let own = column[point];
            squares
                .iter_mut()
                .zip(&column[first..])
                .for_each(|(sum, other)| *sum += (own - other) * (own - other));
        }
        // A constant metric lets each loop compile to vector code.
        macro_rules! fill {
            ($metric:expr) => {
                row.iter_mut()
                    .zip(&*squares)
                    .for_each(|(cost, &square)| *cost = self.cost_of($metric, square))
            };
        }
        match self.metric {
            Metric::Euclidean => fill!(Metric::Euclidean),
            Metric::Rounded => fill!(Metric::Rounded),
            other => fill!(other),
        }
        for neighbour in [point.wrapping_sub(1), point + 1] {
            if let Some(cost) = row.get_mut(neighbour.wrapping_sub(first)) {
                *cost -= self.reward;
            }
        }
    }

    /// Given |aq| − |bq| ≥ `bound`, a lower bound on cost(a, q) − cost(b, q), where q does not follow a
    /// directly. Rounding commutes with adding an integer, so a rounded metric loses under one unit.
    #[inline]
    pub fn difference_at_least(&self, bound: f64) -> Cost {
        let bound = (bound - self.noise) * if self.metric == Metric::Att { 0.1f64.sqrt() } else { 1.0 };
        (bound.floor() as Cost) << self.shift
    }

    /// `difference_at_least` for many bounds, or a little less, in vector code.
    pub fn fill_differences_at_least(&self, bounds: &[f64], least: &mut [Cost]) {
        let factor = if self.metric == Metric::Att { 0.1f64.sqrt() } else { 1.0 };
        // Halves of bounds are within ±2^51, where this rounder works for either sign.
        let (rounder, halving) = (1.5 * ROUNDER, u32::from(self.metric == Metric::Euclidean));
        let (factor, shift) = (factor / f64::from(1 + halving), (self.shift + halving) & 63);
        for (least, bound) in least.iter_mut().zip(bounds) {
            let whole = ((bound - self.noise) * factor).floor() + rounder;
            *least = (whole.to_bits().wrapping_sub(rounder.to_bits()) << shift) as Cost;
        }
    }

    /// The same for |pq| + |p'q'| − |qq'|, which has one more rounded term.
    pub fn detour_at_least(&self, bound: f64) -> Cost {
        self.difference_at_least(bound - self.noise) - (1 << self.shift)
    }

    /// `difference_at_least` for every q, by the triangle inequality.
    #[inline]
    pub fn triangle_bound(&self, a: usize, b: usize) -> Cost {
        let distance = self.distance(a, b);
        if self.metric != Metric::Att && self.is_lattice
            || self.metric != Metric::Euclidean && self.coincide(a, b)
        {
            return -(distance.ceil() as Cost) << self.shift;
        }
        self.difference_at_least(-distance)
    }

    fn coincide(&self, a: usize, b: usize) -> bool {
        self.columns.iter().all(|column| column[a] == column[b])
    }

    /// The first q from `from` on at which `point` is not shown to lose to a rival, in at most `effort`
    /// steps. It loses to (b, lead) where cost(point, q) − cost(b, q) > lead. `from` is past `point + 1`.
    pub fn first_unbeaten(
        &self,
        point: usize,
        rivals: &[(usize, Cost)],
        from: usize,
        effort: usize,
    ) -> Option<usize> {
        self.capsules.get_or_init(|| Capsules::new(self)).first_unbeaten(self, point, rivals, from, effort)
    }
}
