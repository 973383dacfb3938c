//! A narrow strip and one far outlier, as a method of the scheduler. With the outlier as its hub, the
//! sweep along the strip takes linear time, where a bounded sweep would have ever more edges to list.

use itertools::Itertools;

use super::strip_shape::StripShape;
use super::{Reached, Sweep};
use crate::solvers::curve::Curve;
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
}

impl Method for OutlierSweep<'_> {
    /// Each turn starts anew, which at most doubles the work.
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let points = self.problem.points();
        let shape = StripShape::new(self.problem, &points, self.curve, &self.tuning);
        if shape.outlier.is_none() {
            return Report::new(Pause::Done);
        }
        let (sides, nodes) = shape.sides(&points, &shape.line);
        let work = sides.work_limit(turn.effort, &self.tuning);
        turn.budget.restart_count();
        match Sweep::new(&sides, self.tuning).advance(work, turn.budget) {
            Ok(Reached::End(tour)) => {
                let tour = tour.into_iter().map(|rank| nodes[rank]).collect_vec();
                Report::new(Pause::Proved).with_tour(self.curve.in_curve_order(&tour))
            }
            Ok(Reached::Pause(_)) => Report::new(Pause::Working),
            Err(limit) if limit.ends_the_run() => limit.into(),
            Err(_) => Report::new(Pause::Done),
        }
    }
}
