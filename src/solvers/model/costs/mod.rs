//! Points in order along the strip, with integer edge costs. `sweep` and `bitonic` minimise these
//! costs exactly, so their comparisons have no rounding error. docs/solver-internals.md has the
//! error that this allows.

mod capsules;
mod frame;
mod hub;
mod lower_bounds;
mod totals;

use std::ops::Range;
use std::sync::OnceLock;

use itertools::Itertools;

use crate::geometry::{Metric, Points, sphere};
use capsules::Capsules;
pub use frame::{Cones, Frame};
use hub::Hub;
pub use hub::PathEnds;
pub use totals::Total;

/// No edge costs as much as 2⁵⁵. A true distance is below 2⁵². A rounded one is below 2³¹ and, by
/// `Points`, below 2⁵³ / n; it is multiplied by 2¹⁸ or by at most 2n + 2.
pub type Cost = i64;

/// Adding this to a double in [0, 2⁵²) rounds it to an integer, found in the low bits.
const ROUNDER: f64 = (1u64 << 52) as f64;
/// True distances are scaled to a diagonal in [2⁵⁰, 2⁵¹). That is as fine as can be, while an arc, of
/// up to `ARC_PER_CHORD` diagonals, stays below the `ROUNDER`.
const DIAGONAL_BITS: i32 = 50;
/// An arc is at most π/2 times its chord.
const ARC_PER_CHORD: f64 = 1.6;
/// Multipliers are multiples of 2^−shift, and should be finer than 1 / n for small n too.
const LEAST_SHIFT: u32 = 18;
/// The squares of integer distances below this are exact. The root of an integer is whole, or at least
/// 1 / (8k + 8) > 7·10⁻⁹ away from k, k + ½ and k + 1. Doubles this large are 2·10⁻⁹ apart, so no
/// distance is rounded the wrong way.
const LATTICE_DIAGONAL: f64 = 1.6e7;
/// From a sine of 0.75 on, `sphere::arc` reads more than the chord, so a bound on chords says nothing.
/// This stays clear of that. Below it an arc grows at most 1 / √(1 − 0.74²) < 1.5 times as fast as its
/// chord.
const MOST_SINE: f64 = 0.74;

/// More than the error, in units of 2⁻⁵⁰ diagonals or less, of a bound on a difference of two costs.
///
/// One rounding of a value no greater than the diagonal is under ¼ unit. A distance has (d + 4) / 2 of
/// them, and is then rounded to a whole unit, so two costs are off by at most d / 4 + 2. A bound is a
/// dot product of a vector between points with a unit vector, both in the strip's frame. That takes at
/// most 7d + 16 roundings. The sum, 2d + 6, is nearly doubled here. On a sphere the slope of the arc
/// multiplies every error by less than 1.5, and the arcsine adds a few roundings.
fn noise_in_units(dimension: usize, metric: Metric) -> f64 {
    4.0 * (dimension + 2) as f64 * if metric.is_spherical() { 2.0 } else { 1.0 }
}

/// The most that an arc grows by with its chord, among points within this diagonal.
fn steepest_slope(diagonal: f64, radius: f64) -> f64 {
    let sine = diagonal / (2.0 * radius);
    if sine >= MOST_SINE {
        // That turns the rules for chords off.
        return f64::INFINITY;
    }
    // The derivative of the arcsine, raised by far more than its own few roundings.
    (1.0 + 1e-12) / (1.0 - sine * sine).sqrt()
}

/// The nodes of a tour, with the same integer length for an edge in either direction and in any order
/// of the nodes. Lengths keep the triangle inequality only to within `triangle_slack`.
pub struct Costs {
    /// Each coordinate of all points. Under true distances they are scaled by a power of two, which is exact.
    columns: Vec<Vec<f64>>,
    metric: Metric,
    /// What the coordinates were multiplied by, in two exact steps.
    scales: [f64; 2],
    /// A rounded distance is shifted left by this much. A tour has fewer than n rewards of 1, and
    /// 2^shift > n, so they never outweigh one unit of distance.
    shift: u32,
    /// Taken off the edges between neighbours in the order. It settles ties, as among collinear
    /// points, in the same way for every rule. Under true distances it has to exceed the `noise`, or the
    /// rules could not see it. No rule is wrong for any value; a tour only loses up to this much an edge.
    reward: Cost,
    /// `noise_in_units`, in the units of the `columns`.
    pub noise: f64,
    /// The coordinates are small integers, so no distance is misrounded.
    is_lattice: bool,
    /// On a sphere, its radius, and the most that an arc grows by with its chord.
    sphere: Option<(f64, f64)>,
    /// It is node 0.
    hub: Option<Hub>,
    /// Edges among the nodes from this one on are straight: they touch no hub, and follow no
    /// sphere.
    first_straight: usize,
    capsules: OnceLock<Capsules>,
}

fn extent(column: &[f64]) -> f64 {
    column
        .iter()
        .minmax()
        .into_option()
        .map_or(0.0, |(min, max)| max - min)
}

impl Costs {
    /// The points are in order.
    pub fn new(points: &Points) -> Self {
        let (d, metric) = (points.dimension(), points.metric());
        let is_true = !metric.is_rounded();
        let diagonal = points
            .bounds()
            .iter()
            .map(|[min, max]| (max - min) * points.unit())
            .fold(0.0, libm::hypot);
        let stretch = if is_true && diagonal > 0.0 {
            libm::scalbn(1.0, DIAGONAL_BITS - libm::ilogb(diagonal))
        } else {
            1.0
        };
        let column = |(axis, [min, max]): (usize, &[f64; 2])| {
            // A constant coordinate may be too large to scale.
            let is_idle = min == max && !metric.is_spherical();
            points
                .iter()
                .map(|point| {
                    if is_idle {
                        0.0
                    } else {
                        point[axis] * points.unit() * stretch
                    }
                })
                .collect()
        };
        let noise_in_units = noise_in_units(d, metric);
        let on_sphere = |radius: f64| {
            (
                radius * points.unit() * stretch,
                steepest_slope(points.diagonal(), radius),
            )
        };
        Self {
            columns: points.bounds().iter().enumerate().map(column).collect(),
            metric,
            scales: [points.unit(), stretch],
            shift: if is_true {
                0
            } else {
                LEAST_SHIFT.max((points.len() + 1).ilog2() + 1)
            },
            reward: if is_true {
                noise_in_units as Cost + 8
            } else {
                1
            },
            noise: if is_true {
                noise_in_units
            } else {
                noise_in_units * diagonal.max(1.0) / (1u64 << DIAGONAL_BITS) as f64
            },
            is_lattice: matches!(metric, Metric::Rounded | Metric::Ceiling)
                && diagonal < LATTICE_DIAGONAL
                && points.iter().flatten().all(|value| value.fract() == 0.0),
            sphere: sphere::radius(metric).map(on_sphere),
            hub: None,
            first_straight: if metric.is_spherical() { usize::MAX } else { 0 },
            capsules: OnceLock::new(),
        }
    }

    /// With a hub before the points, if there are `ends`.
    pub fn for_path(mut self, ends: Option<PathEnds>) -> Self {
        let Some(ends) = ends else { return self };
        self.columns
            .iter_mut()
            .for_each(|column| column.insert(0, column[0]));
        // Moving a fixed end from inside a path to its end adds one edge, and one short cut that costs
        // at most a `triangle_slack`. Rounding adds at most 1 to that edge, and rewards less than another
        // slack. The fours leave room to spare.
        let far = self.whole(self.longest() + 4.0) + 4 * self.triangle_slack();
        // Like every length it has no low bits, which `without_rewards` would round up.
        let far = self.without_rewards(far.into()) as Cost;
        self.with_hub(Hub::Joins {
            ends: ends.renamed(|point| point + 1),
            far,
        })
    }

    /// With the first point as the hub.
    pub fn with_outlier_first(self) -> Self {
        self.with_hub(Hub::Outlier)
    }

    fn with_hub(self, hub: Hub) -> Self {
        Self {
            hub: Some(hub),
            first_straight: self.first_straight.max(1),
            ..self
        }
    }

    /// No edge between two points is longer, but for rounding.
    fn longest(&self) -> f64 {
        let extents = self.columns.iter().map(|column| extent(column));
        extents.fold(0.0, libm::hypot)
            * if self.sphere.is_some() {
                ARC_PER_CHORD
            } else {
                1.0
            }
    }

    /// Node i is what `order(i)` was. The hub stays first.
    fn permuted(&self, order: impl Fn(usize) -> usize) -> Self {
        let nodes = 0..self.len();
        let columns = self
            .columns
            .iter()
            .map(|column| nodes.clone().map(|node| column[order(node)]).collect());
        let rank = |end: usize| {
            nodes
                .clone()
                .position(|node| order(node) == end)
                .expect("it is a permutation")
        };
        let hub = match self.hub {
            Some(Hub::Joins { ends, far }) => Some(Hub::Joins {
                ends: ends.renamed(rank),
                far,
            }),
            other => other,
        };
        Self {
            columns: columns.collect(),
            hub,
            capsules: OnceLock::new(),
            ..*self
        }
    }

    pub fn reordered(&self, order: &[usize]) -> Self {
        self.permuted(|node| order[node])
    }

    /// Only these nodes, in this order. None of them is the hub.
    pub fn of_places(&self, places: &[usize]) -> Self {
        let chosen = |column: &Vec<f64>| places.iter().map(|&node| column[node]).collect();
        Self {
            columns: self.columns.iter().map(chosen).collect(),
            hub: None,
            first_straight: if self.sphere.is_some() { usize::MAX } else { 0 },
            capsules: OnceLock::new(),
            ..*self
        }
    }

    /// The same points and costs, from the other end.
    pub fn reversed(&self) -> Self {
        self.permuted(|node| self.mirrored(node))
    }

    /// A node's number from the other end.
    #[inline]
    pub fn mirrored(&self, node: usize) -> usize {
        let places = self.places();
        if node < places.start {
            node
        } else {
            places.start + places.end - 1 - node
        }
    }

    pub fn len(&self) -> usize {
        self.columns[0].len()
    }

    /// The nodes but the hub.
    #[inline]
    pub fn places(&self) -> Range<usize> {
        usize::from(self.has_hub())..self.len()
    }

    #[inline(always)]
    pub fn has_hub(&self) -> bool {
        self.hub.is_some()
    }

    #[inline(always)]
    pub fn touches_hub(&self, a: usize, b: usize) -> bool {
        self.has_hub() && a.min(b) == 0
    }

    /// The fixed ends as nodes, if this is a path.
    pub fn path_ends(&self) -> Option<PathEnds> {
        if let Some(Hub::Joins { ends, .. }) = self.hub {
            Some(ends)
        } else {
            None
        }
    }

    #[inline]
    pub fn columns(&self) -> &[Vec<f64>] {
        &self.columns
    }

    /// The two coordinates in which the points spread most.
    pub fn widest_axes(&self) -> [usize; 2] {
        let extents = self
            .columns
            .iter()
            .map(|column| extent(column))
            .collect_vec();
        let axes = (0..extents.len())
            .sorted_by(|&a, &b| extents[b].total_cmp(&extents[a]))
            .collect_vec();
        [axes[0], axes[1]]
    }

    pub fn is_rounded(&self) -> bool {
        self.metric.is_rounded()
    }

    /// Costs this close may be equal in truth.
    pub fn tie_margin(&self) -> Cost {
        if self.is_rounded() {
            0
        } else {
            2 * self.noise as Cost
        }
    }

    /// A length between the original points, in scaled coordinates.
    pub fn scaled(&self, length: f64) -> f64 {
        length * self.scales[0] * self.scales[1]
    }

    #[inline(always)]
    pub fn square(&self, a: usize, b: usize) -> f64 {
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

    /// A length in scaled coordinates, rounded to a cost.
    #[inline(always)]
    fn whole(&self, length: f64) -> Cost {
        (((length + ROUNDER).to_bits() ^ ROUNDER.to_bits()) << (self.shift & 63)) as Cost
    }

    fn arc(&self, radius: f64, a: usize, b: usize) -> f64 {
        let sum = || {
            self.columns
                .iter()
                .map(|column| (column[a] + column[b]).powi(2))
                .sum::<f64>()
                .sqrt()
        };
        sphere::arc(radius, self.distance(a, b), sum)
    }

    /// An edge's cost without its reward, which does not depend on the order of the points.
    #[inline(always)]
    pub fn length(&self, a: usize, b: usize) -> Cost {
        if a.min(b) < self.first_straight {
            self.unusual_length(a, b)
        } else {
            self.straight_length(a, b)
        }
    }

    #[inline(always)]
    fn straight_length(&self, a: usize, b: usize) -> Cost {
        let square = self.square(a, b);
        // The usual metric is spared the choice among all of them.
        self.whole(if self.shift == 0 {
            square.sqrt()
        } else {
            self.metric.of_square(square)
        })
    }

    fn unusual_length(&self, a: usize, b: usize) -> Cost {
        let joined = self
            .hub
            .filter(|_| self.touches_hub(a, b))
            .and_then(|hub| hub.length_to(a + b));
        joined.unwrap_or_else(|| match self.sphere {
            Some((radius, _)) => self.whole(self.metric.of_arc(self.arc(radius, a, b))),
            None => self.straight_length(a, b),
        })
    }

    /// An edge's length less its reward, which only sweeps use. Totals and bounds count `length`.
    #[inline(always)]
    pub fn cost(&self, a: usize, b: usize) -> Cost {
        let reward = if a.abs_diff(b) == 1 { self.reward } else { 0 };
        if a.min(b) < self.first_straight {
            return self.unusual_length(a, b) - if self.touches_hub(a, b) { 0 } else { reward };
        }
        self.straight_length(a, b) - reward
    }

    /// The costs from `point` to `first` and the points after it, bit for bit as `cost` gives them.
    /// `squares` is scratch space.
    pub fn fill_costs(&self, point: usize, first: usize, row: &mut [Cost], squares: &mut Vec<f64>) {
        if point < self.first_straight {
            return row
                .iter_mut()
                .zip(first..self.len())
                .for_each(|(cost, other)| *cost = self.cost(point, other));
        }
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
                    .for_each(|(cost, &square)| *cost = self.whole($metric.of_square(square)))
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
}
