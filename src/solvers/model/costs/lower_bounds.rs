//! Geometric bounds, which are real numbers, as bounds on integer costs. Each is rounded down.
//!
//! Every rounded metric rounds by a rule r with r(x + 1) = r(x) + 1 that keeps the order of lengths. So
//! r(x) − r(y) ≥ ⌊x − y⌋, and r(x) + r(y) − r(z) ≥ ⌊x + y − z⌋ − 1.

use super::capsules::Capsules;
use super::hub::Hub;
use super::{Cost, Costs, ROUNDER};
use crate::geometry::Metric;

/// An arc is no shorter than its chord. As computed it may be, by a few roundings of 2⁻⁵³ each.
const CHORD_SHARE: f64 = 1.0 - 1e-14;
/// Half way round the globe is 20,038 km at most, so no `Geo` distance reaches this.
const LONGEST_GEO: f64 = 32768.0;

impl Costs {
    /// At most the `length` of any edge between places whose `square` is at least this.
    #[inline]
    pub fn length_at_least(&self, square: f64) -> Cost {
        let shrink = if self.sphere.is_some() {
            CHORD_SHARE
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

    /// What the metric multiplies distances by, before it rounds them. `Att` divides squares by 10.
    #[inline]
    fn metric_factor(&self) -> f64 {
        if self.metric == Metric::Att {
            0.1f64.sqrt()
        } else {
            1.0
        }
    }

    /// Given |aq| − |bq| ≥ `bound`, a lower bound on cost(a, q) − cost(b, q), where q does not
    /// follow a directly. The edge aq then has no reward, and one on bq only raises the difference.
    #[inline]
    pub fn difference_at_least(&self, bound: f64) -> Cost {
        let bound = bound - self.noise;
        let bound = match self.sphere {
            // An arc grows at least as fast as its chord, and at most `slope` times as fast. The slope
            // may be infinite, but no difference of arcs is greater than the longest.
            Some((_, slope)) if bound < 0.0 => (bound * slope).max(if self.is_rounded() {
                -LONGEST_GEO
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
        // These distances are rounded as if computed exactly, so no noise is taken off.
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
