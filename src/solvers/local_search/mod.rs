//! The upper side of a gap: tours that get shorter with time. Nothing here proves anything.

pub mod greedy;
mod moves;
mod rope;
pub mod snake;
#[cfg(test)]
mod tests;
mod turns;

use itertools::Itertools;

use crate::instances::Draws;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, Total};
use crate::solvers::spatial::neighbours::Neighbours;
use moves::Mover;
pub use turns::Improver;

/// A kick cuts four edges, each at the end of a random walk of up to this many steps among
/// neighbours.
const WALK: usize = 30;
/// A kick itself takes as long as trying this many moves.
const MOVES_PER_KICK: usize = 20;

/// Iterated local search: kick the tour, repair it, and keep the result unless it is longer.
pub struct LocalSearch<'a> {
    costs: &'a Costs,
    neighbours: &'a Neighbours,
    mover: Mover<'a>,
    pub length: Total,
    draws: Draws,
    /// Kicks move along the points, which keeps them in the cache.
    next_kick: usize,
}

impl<'a> LocalSearch<'a> {
    pub fn new(costs: &'a Costs, neighbours: &'a Neighbours, tour: &[usize]) -> Self {
        let mut mover = Mover::new(costs, neighbours, tour);
        tour.iter().for_each(|&point| mover.wake(point));
        Self {
            costs,
            neighbours,
            mover,
            length: costs.total(tour),
            draws: Draws::new(1),
            next_kick: 0,
        }
    }

    pub fn seed(&mut self, seed: u64) {
        self.draws = Draws::new(seed);
    }

    pub fn restart_from(&mut self, tour: &[usize]) {
        (self.mover.rope, self.length) = (rope::Rope::new(tour), self.costs.total(tour));
    }

    pub fn tour(&self) -> Vec<usize> {
        self.mover.rope.tour()
    }

    /// Reaches a local optimum, and then kicks it until it has tried this many more moves. At a limit, the
    /// tour is the best so far.
    pub fn improve(&mut self, moves: usize, budget: Budget) -> Result<(), Limit> {
        while let Some(gain) = self.mover.try_next() {
            self.length -= Total::from(gain);
            self.mover.journal.clear();
            budget.check(0)?;
        }
        let enough = self.mover.tried.get() + moves;
        while self.mover.tried.get() < enough {
            self.mover.tried.update(|tried| tried + MOVES_PER_KICK);
            budget.check(0)?;
            let gain = self.kick()
                + std::iter::from_fn(|| self.mover.try_next())
                    .map(Total::from)
                    .sum::<Total>();
            if gain < 0 {
                self.mover.undo_to(0);
            }
            self.length -= gain.max(0);
            self.mover.journal.clear();
        }
        Ok(())
    }

    fn walk_from(&mut self, start: usize) -> usize {
        (0..=self.draws.below(WALK)).fold(start, |at, _| {
            let choice = self.draws.below(self.neighbours.of(at).count());
            self.neighbours.of(at).nth(choice).unwrap_or(start)
        })
    }

    /// A double bridge, which no chain of moves undoes at once. Returns its gain.
    fn kick(&mut self) -> Total {
        self.next_kick = (self.next_kick + 1 + self.draws.below(8)) % self.costs.len();
        let start = self.next_kick;
        let mut cuts = [
            start,
            self.walk_from(start),
            self.walk_from(start),
            self.walk_from(start),
        ];
        cuts.sort_unstable_by_key(|&point| self.mover.rope.position(point));
        if cuts.iter().tuple_windows().any(|(a, b)| a == b) {
            return 0;
        }
        let ([a, b, c, d], [a2, b2, c2, d2]) =
            (cuts, cuts.map(|point| self.mover.rope.step(point, true)));
        // The three stretches from a2 to d come in the opposite order, each as it ran before.
        for points in [[a, a2, d, d2], [a, d, c2, c], [d, c, b2, b], [c, b, a2, d2]] {
            self.mover.exchange(points);
        }
        [a, a2, b, b2, c, c2, d, d2]
            .into_iter()
            .for_each(|point| self.mover.wake(point));
        let sum = |edges: [(usize, usize); 4]| {
            edges
                .map(|(from, to)| Total::from(self.costs.length(from, to)))
                .iter()
                .sum::<Total>()
        };
        sum([(a, a2), (b, b2), (c, c2), (d, d2)]) - sum([(a, c2), (d, b2), (c, a2), (b, d2)])
    }
}
