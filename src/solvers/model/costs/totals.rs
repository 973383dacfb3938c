//! Lengths of whole tours in the units of `Costs`, and what a bound on them says in the points'
//! own.

use super::hub::Hub;
use super::{Cost, Costs};
use crate::geometry::tour;

/// It holds the sum of 2⁶⁴ costs.
pub type Total = i128;

impl Costs {
    pub fn total(&self, tour: &[usize]) -> Total {
        tour::edges(tour)
            .map(|(a, b)| Total::from(self.length(a, b)))
            .sum()
    }

    /// What the hub's edges add to every path with the right ends.
    fn surcharge(&self) -> Total {
        match self.hub {
            Some(Hub::Joins { ends, far }) if ends.fixed().count() == 1 => far.into(),
            _ => 0,
        }
    }

    /// The least total that a cost with rewards taken off can stand for.
    pub fn without_rewards(&self, cost: Total) -> Total {
        -(-cost >> self.shift) << self.shift
    }

    /// A tour of this total is a shortest one if none lies below the ceiling. Rounded lengths are
    /// whole numbers. True ones count as tied within four times the noise for each node, which is above
    /// `sweep_error`, so that a sweep can always reach the ceiling.
    pub fn ceiling(&self, total: Total) -> Total {
        total
            - if self.is_rounded() {
                (1 << self.shift) - 1
            } else {
                4 * self.noise as Total * self.len() as Total
            }
    }

    /// The most by which one edge is longer than two edges that lead the same way, with or without
    /// rewards. The two may each have a reward. Rounding loses one unit, by `lower_bounds`, and three true
    /// distances are each off by less than the noise.
    pub fn triangle_slack(&self) -> Cost {
        2 * self.reward
            + if self.is_rounded() {
                1 << self.shift
            } else {
                3 * self.noise as Cost
            }
    }

    /// The most by which the sweep's tour of some of the points is longer than the shortest, in
    /// their units or these. Each of its edges may have had a reward, and each edge of both tours is off
    /// by less than the noise.
    pub fn sweep_error(&self) -> Total {
        if self.is_rounded() {
            0
        } else {
            (self.reward + 2 * self.noise as Cost) as Total * self.len() as Total
        }
    }

    /// Length over bound, less 1.
    pub fn gap(&self, total: Total, bound: Total) -> f64 {
        (total - bound) as f64 / (bound - self.surcharge()).max(1) as f64
    }

    /// A total in the points' own units, to within rounding.
    pub fn true_length(&self, total: Total) -> f64 {
        ((total - self.surcharge()) >> self.shift) as f64 / self.scales[1] / self.scales[0]
    }

    /// A lower bound on totals as one on true lengths, rounded down.
    pub fn true_bound(&self, bound: Total) -> f64 {
        let bound = (bound - self.surcharge() - self.sweep_error()).max(0);
        if self.is_rounded() {
            return (self.without_rewards(bound) >> self.shift) as f64;
        }
        ((bound as f64).next_down() / self.scales[1] / self.scales[0])
            .next_down()
            .max(0.0)
    }
}
