//! Local search as a method of the scheduler: first tours, and then kicks.

use super::{LocalSearch, greedy, snake};
use crate::solvers::curve::{Curve, pyramidal};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::problem::{Problem, with_ends};
use crate::solvers::model::tuning::Tuning;

pub struct Improver<'a> {
    problem: &'a Problem<'a>,
    curve: &'a Curve,
    tuning: Tuning,
    /// The search with the shortest tour so far.
    search: Option<LocalSearch<'a>>,
}

impl<'a> Improver<'a> {
    pub fn new(problem: &'a Problem, curve: &'a Curve, tuning: Tuning) -> Self {
        Self {
            problem,
            curve,
            tuning,
            search: None,
        }
    }

    /// Searches from `start`, and goes on with the result if it is the shortest so far.
    fn try_start(&mut self, start: &[usize], budget: Budget) -> Result<(), Limit> {
        let mut search = LocalSearch::new(&self.curve.costs, &self.curve.neighbours, start);
        let outcome = search.improve(0, budget);
        if (self.search.as_ref()).is_none_or(|best| search.length < best.length) {
            self.search = Some(search);
        }
        outcome
    }

    /// Local moves keep a tour's shape at large, so each likely shape gets a start of its own.
    fn try_first_tours(&mut self, budget: Budget) -> Result<(), Limit> {
        let Curve {
            costs, neighbours, ..
        } = self.curve;
        let greedy = greedy::tour(costs, neighbours, &[], budget)?;
        let longest = self.tuning.start_tolerance * costs.total(&greedy) as f64;
        let winding = winding_tour(self.problem, self.curve);
        let mut try_if_short = |start: Vec<usize>| {
            if costs.total(&start) as f64 <= longest {
                self.try_start(&start, budget)?;
            }
            Ok(())
        };

        try_if_short(winding)?;
        try_if_short(greedy)?;
        try_if_short(pyramidal::tour(costs, budget)?)
    }

    fn work(&mut self, turn: &Turn) -> Result<(), Limit> {
        let (costs, incumbent) = (&self.curve.costs, turn.incumbent);
        let Some(search) = &mut self.search else {
            return self.try_first_tours(turn.budget);
        };
        if incumbent.length < search.length {
            search.restart_from(&incumbent.tour);
        }
        let nodes = costs.len().max(self.tuning.least_kicked_nodes);
        search.improve(
            turn.effort * nodes * self.tuning.moves_per_effort,
            turn.budget,
        )?;
        Ok(())
    }
}

impl Method for Improver<'_> {
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let outcome = self.work(turn);
        let gain = (self.search.as_ref()).map_or(0, |search| turn.incumbent.length - search.length);
        let pause = match outcome {
            Err(limit) => Pause::Stopped(limit),
            Ok(()) if turn.round == 0 => Pause::Working,
            Ok(()) => Pause::after_gain(gain, turn, &self.tuning),
        };
        Report {
            tour: self.search.as_ref().map(LocalSearch::tour),
            ..Report::new(pause)
        }
    }
}

/// It suits a straight band, where the greedy tour ends in one long edge that no local move removes.
fn winding_tour(problem: &Problem, curve: &Curve) -> Vec<usize> {
    let ends = problem.ends();
    let mut tour = snake::tour(&problem.points(), problem.strip, ends.is_some());
    if let Some(ends) = ends {
        let path = with_ends(tour, ends).into_iter().map(|point| point + 1);
        tour = [0].into_iter().chain(path).collect();
    }
    curve.in_curve_order(&tour)
}
