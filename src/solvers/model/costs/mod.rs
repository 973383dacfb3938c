//! Points in order along the strip, with integer edge costs. `sweep` and `bitonic` minimise these
//! costs exactly, so their comparisons have no rounding error. docs/solvers.md has the guarantee.

mod capsules;
mod frame;
mod hub;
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

pub type Cost = i64;

/// Adding this to a double in [0, 2^52) rounds it to an integer, found in the low bits.
const ROUNDER: f64 = (1u64 << 52) as f64;

/// Multipliers are multiples of 2^−shift, and should be finer than 1 / n for small n too.
const LEAST_SHIFT: u32 = 18;

pub struct Costs {
    /// Each coordinate of all points. Under true distances they are scaled to a diagonal in [2^50,
    /// 2^51).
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
            libm::scalbn(1.0, 50 - libm::ilogb(diagonal))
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
        let noise_in_units = 4.0 * (d + 2) as f64 * if metric.is_spherical() { 2.0 } else { 1.0 };
        let on_sphere = |radius: f64| {
            let sine = points.diagonal() / (2.0 * radius);
            // Near the antipodes the slope has no bound, and that turns the rules for chords off.
            let slope = if sine < 0.74 {
                (1.0 + 1e-12) / (1.0 - sine * sine).sqrt()
            } else {
                1e30
            };
            (radius * points.unit() * stretch, slope)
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
                noise_in_units * diagonal.max(1.0) / (1u64 << 50) as f64
            },
            is_lattice: matches!(metric, Metric::Rounded | Metric::Ceiling)
                && diagonal < 1.6e7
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
        // Like every length it has no low bits, which `without_rewards` would round up.
        let far = self.whole(self.longest() + 4.0) + 4 * self.triangle_slack();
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
        extents.fold(0.0, libm::hypot) * if self.sphere.is_some() { 1.6 } else { 1.0 }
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

    /// At most the `length` of any edge between places whose `square` is at least this.
    #[inline]
    pub fn length_at_least(&self, square: f64) -> Cost {
        // An arc is no shorter than its chord, but its rounding may be.
        let shrink = if self.sphere.is_some() {
            1.0 - 1e-14
        } else {
            1.0
        };
        self.whole(self.metric.of_square(square * shrink))
    }

    /// A factor and a loss: the `length` of an edge between places is at least the factor times its
    /// `distance`, less the loss. Rounding takes off at most half a unit, and an arc is no shorter
    /// than its chord.
    #[inline]
    pub fn length_per_distance(&self) -> (f64, f64) {
        let unit = (1u64 << (self.shift & 63)) as f64;
        (unit * self.metric_factor(), unit * (0.5 + self.noise))
    }

    /// What the metric multiplies distances by, before it rounds them.
    #[inline]
    fn metric_factor(&self) -> f64 {
        if self.metric == Metric::Att {
            0.1f64.sqrt()
        } else {
            1.0
        }
    }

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

    /// Given |aq| − |bq| ≥ `bound`, a lower bound on cost(a, q) − cost(b, q), where q does not
    /// follow a directly. Rounding commutes with adding an integer, so a rounded metric loses under
    /// one unit.
    #[inline]
    pub fn difference_at_least(&self, bound: f64) -> Cost {
        let bound = bound - self.noise;
        let bound = match self.sphere {
            // An arc grows at least as fast as its chord, and at most `slope` times as fast. No arc
            // reaches 2^52, nor 2^15 km.
            Some((_, slope)) if bound < 0.0 => (bound * slope).max(if self.is_rounded() {
                -32768.0
            } else {
                -ROUNDER
            }),
            _ => bound * self.metric_factor(),
        };
        (bound.floor() as Cost) << self.shift
    }

    /// `difference_at_least` for many bounds, or a little less, in vector code.
    pub fn fill_differences_at_least(&self, bounds: &[f64], least: &mut [Cost]) {
        if self.sphere.is_some() {
            return least
                .iter_mut()
                .zip(bounds)
                .for_each(|(least, &bound)| *least = self.difference_at_least(bound));
        }
        let factor = self.metric_factor();
        // Halves of bounds are within ±2^51, where this rounder works for either sign.
        let (rounder, halving) = (1.5 * ROUNDER, u32::from(self.metric == Metric::Euclidean));
        let (factor, shift) = (factor / f64::from(1 + halving), (self.shift + halving) & 63);
        for (least, bound) in least.iter_mut().zip(bounds) {
            let whole = ((bound - self.noise) * factor).floor() + rounder;
            *least = (whole.to_bits().wrapping_sub(rounder.to_bits()) << shift) as Cost;
        }
    }

    /// The same for |pq| + |p'q'| − |qq'|, which has one more rounded term. The last is at most
    /// `width` longer than the longer of the others, which bounds what its arc can gain on theirs.
    pub fn detour_at_least(&self, bound: f64, width: f64) -> Cost {
        let bend = self
            .sphere
            .map_or(0.0, |(_, slope)| (slope - 1.0) * (width + self.noise));
        self.difference_at_least(bound - bend - self.noise) - (1 << self.shift)
    }

    /// `difference_at_least` for every q, by the triangle inequality.
    #[inline]
    pub fn triangle_bound(&self, a: usize, b: usize) -> Cost {
        if let (Some(Hub::Joins { far, .. }), true) = (self.hub, self.touches_hub(a, b)) {
            return -far;
        }
        let distance = self.distance(a, b);
        if self.is_lattice || self.is_rounded() && self.coincide(a, b) {
            return -(distance.ceil() as Cost) << self.shift;
        }
        match self.sphere {
            Some((radius, _)) => {
                ((-self.arc(radius, a, b) - self.noise).floor() as Cost) << self.shift
            }
            None => self.difference_at_least(-distance),
        }
    }

    fn coincide(&self, a: usize, b: usize) -> bool {
        self.columns.iter().all(|column| column[a] == column[b])
    }

    /// The first q from `from` on at which `point` is not shown to lose to a rival, in at most
    /// `effort` steps. It loses to (b, lead) where cost(point, q) − cost(b, q) > lead. `from` is
    /// past `point + 1`.
    pub fn first_unbeaten(
        &self,
        point: usize,
        rivals: &[(usize, Cost)],
        from: usize,
        effort: usize,
    ) -> Option<usize> {
        self.capsules
            .get_or_init(|| Capsules::new(self))
            .first_unbeaten(self, point, rivals, from, effort)
    }
}
