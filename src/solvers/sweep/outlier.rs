//! A narrow strip and one far outlier, as a method of the scheduler. With the outlier as its hub, the
//! sweep along the strip takes linear time, where a bounded sweep would have ever more edges to list.

use itertools::Itertools;

use super::{Reached, Sides, Sweep};
use crate::geometry::Strip;
use crate::solvers::curve::Curve;
use crate::solvers::model::costs::Costs;
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::problem::Problem;
use crate::solvers::model::tuning::Tuning;

pub struct OutlierSweep<'a> {
    problem: &'a Problem<'a>,
    curve: &'a Curve,
    tuning: Tuning,
}

impl<'a> OutlierSweep<'a> {
    pub fn new(problem: &'a Problem, curve: &'a Curve, tuning: Tuning) -> Self {
        Self {
            problem,
            curve,
            tuning,
        }
    }

    /// The problem's nodes with the outlier first and the others along their own strip, and their
    /// sides. `None` if no point is an outlier.
    fn around_outlier(&self) -> Option<(Vec<usize>, Sides)> {
        // A path needs the hub for its ends.
        if self.problem.ends().is_some() {
            return None;
        }
        let Curve {
            costs,
            neighbours,
            order,
        } = self.curve;
        let isolation = |&node: &usize| {
            neighbours
                .of(node)
                .map(|other| costs.length(node, other))
                .min()
        };
        let outlier = order[costs.places().max_by_key(isolation)?];
        let points = self.problem.points();
        let others = (0..points.len())
            .filter(|&point| point != outlier)
            .collect_vec();
        let rest = points.select(&others);
        let strip = Strip::fit(&rest);
        if self.tuning.outlier_widening * strip.width >= self.problem.strip.width {
            return None;
        }
        let along = strip.order(&rest).into_iter().map(|rank| others[rank]);
        let order = [outlier].into_iter().chain(along).collect_vec();
        let costs = Costs::new(&points.select(&order)).with_outlier_first();
        let sides = Sides::new(costs, &points.select(&order[1..]), &strip);
        Some((order, sides))
    }
}

impl Method for OutlierSweep<'_> {
    /// Each turn starts anew, which at most doubles the work.
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let Some((order, sides)) = self.around_outlier() else {
            return Report::new(Pause::Done);
        };
        let work = sides.work_limit(turn.effort, &self.tuning);
        turn.budget.restart_count();
        match Sweep::new(&sides, self.tuning).advance(work, turn.budget) {
            Ok(Reached::End(tour)) => {
                let tour = tour.into_iter().map(|rank| order[rank]).collect_vec();
                Report::new(Pause::Proved).with_tour(self.curve.in_curve_order(&tour))
            }
            Ok(Reached::Pause(_)) => Report::new(Pause::Working),
            Err(limit) if limit.ends_the_run() => limit.into(),
            Err(_) => Report::new(Pause::Done),
        }
    }
}
