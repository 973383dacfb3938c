//! Tour merging (Cook and Seymour), as a method of the scheduler. Each of a few good tours is best in
//! some stretches. A sweep over their edges alone finds the best way to combine them.

use super::bounded::{self, Goal};
use super::targets::TargetLists;
use crate::geometry::{Edge, tour};
use crate::instances::Draws;
use crate::solvers::curve::Curve;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::local_search::{LocalSearch, greedy};
use crate::solvers::model::incumbent::{Incumbent, OneTree};
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::tuning::Tuning;

pub struct TourMerging<'a> {
    curve: &'a Curve,
    tuning: Tuning,
    draws: Draws,
    /// The moves that earlier turns have left over.
    saved_moves: usize,
}

impl<'a> TourMerging<'a> {
    pub fn new(curve: &'a Curve, tuning: Tuning) -> Self {
        Self {
            curve,
            tuning,
            draws: Draws::new(1),
            saved_moves: 0,
        }
    }

    /// With good multipliers the 1-tree has the shape of a short tour, so a random part of it starts
    /// the search.
    fn fresh_tour(
        &mut self,
        tree: &OneTree,
        moves: usize,
        budget: Budget,
    ) -> Result<Vec<usize>, Limit> {
        let Curve {
            costs, neighbours, ..
        } = self.curve;
        let share = self.tuning.tree_share;
        let is_kept = |_: &Edge| self.draws.uniform() < share;
        let favoured: Vec<Edge> = tree.edges.iter().copied().filter(is_kept).collect();
        let start = greedy::tour(costs, neighbours, &favoured, budget)?;
        let mut search = LocalSearch::new(costs, neighbours, &start);
        search.seed(self.draws.below(usize::MAX) as u64);
        search.improve(moves, budget)?;
        Ok(search.tour())
    }

    fn merge(&self, other: Vec<usize>, tree: &OneTree, best: &mut Incumbent, budget: Budget) {
        let costs = &self.curve.costs;
        let targets = TargetLists::new(costs, tour::edges(&best.tour).chain(tour::edges(&other)));
        best.offer(costs, other);
        let goal = Goal {
            cap: self.tuning.merging_cap,
            ceiling: costs.ceiling(best.length),
            seeks_tour: true,
        };
        // These rules would drop a combination for a better tour that has other edges.
        let tuning = Tuning {
            envelope: false,
            history: false,
            look_ahead: false,
            ..self.tuning
        };
        // Its bound holds only among those edges.
        let attempt = bounded::attempt(costs, targets, &tree.multipliers, goal, tuning, budget);
        if let Some(tour) = attempt.tour {
            best.offer(costs, tour);
        }
    }

    fn work(&mut self, tree: &OneTree, best: &mut Incumbent, budget: Budget) -> Result<(), Limit> {
        let moves = self.curve.costs.len() * self.tuning.fresh_moves_per_node;
        // The start and the sweep take about as long again as the moves.
        while let Some(left) = self.saved_moves.checked_sub(2 * moves) {
            self.saved_moves = left;
            let other = self.fresh_tour(tree, moves, budget)?;
            self.merge(other, tree, best, budget);
            budget.check(0)?;
        }
        Ok(())
    }
}

impl Method for TourMerging<'_> {
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let (Some(tree), 2..) = (&turn.incumbent.tree, turn.round) else {
            return Report::new(Pause::Working);
        };
        self.saved_moves +=
            turn.effort * self.curve.costs.len() * self.tuning.merging_moves_per_effort;
        let mut best = turn.incumbent.without_tree();
        let pause = match self.work(tree, &mut best, turn.budget) {
            Ok(()) => Pause::after_gain(turn.incumbent.length - best.length, turn, &self.tuning),
            Err(limit) => Pause::Stopped(limit),
        };
        Report::new(pause).with_tour(best.tour)
    }
}
