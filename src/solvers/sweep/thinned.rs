//! A long narrow strip with a few knots, as a method of the scheduler. Leaving points out makes no tour
//! longer, so a shortest tour of the set with its knots thinned gives a bound. With the points put back
//! it is also a good tour. On 10⁵ points the other methods take far longer to get as close.

use itertools::Itertools;

use super::strip_shape::StripShape;
use super::{Reached, Sweep};
use crate::geometry::Points;
use crate::solvers::curve::Curve;
use crate::solvers::limits::Budget;
use crate::solvers::local_search::LocalSearch;
use crate::solvers::model::costs::Total;
use crate::solvers::model::method::{Method, Pause, Report, Turn};
use crate::solvers::model::problem::Problem;
use crate::solvers::model::tuning::Tuning;

/// The typical crowding is the median at about this many points.
const SAMPLES: usize = 256;
/// A sweep needs this many points.
const LEAST_KEPT: usize = 5;

pub struct ThinnedSweep<'a> {
    problem: &'a Problem<'a>,
    curve: &'a Curve,
    tuning: Tuning,
}

#[derive(Default)]
struct Thinning {
    kept: Vec<usize>,
    /// A kept point, and one near it that is left out.
    dropped: Vec<(usize, usize)>,
}

impl<'a> ThinnedSweep<'a> {
    pub fn new(problem: &'a Problem, curve: &'a Curve, tuning: Tuning) -> Self {
        Self {
            problem,
            curve,
            tuning,
        }
    }

    /// Thins each knot to about the density of the strip. Any choice of points would be sound.
    fn thin(&self, points: &Points, shape: &StripShape) -> Thinning {
        let (line, width) = (&shape.line, shape.strip.width);
        let along = |&point: &usize| shape.strip.along(points.point(point));
        let along = line.iter().map(along).collect_vec();
        let crowding = |rank: usize| {
            along.partition_point(|&x| x <= along[rank] + width / 2.0)
                - along.partition_point(|&x| x < along[rank] - width / 2.0)
        };
        let samples = (0..line.len()).step_by(line.len() / SAMPLES + 1);
        let samples = samples.map(crowding).sorted().collect_vec();
        let typical = samples[samples.len() / 2];
        let mut thinning = Thinning::default();
        if typical > self.tuning.thinned_crowding {
            return thinning;
        }
        // Half the typical spacing, where a drum counts as holding at least a 2 × 2 grid.
        let radius = width / (typical.max(4) as f64).sqrt() / 2.0;
        for (rank, &point) in line.iter().enumerate() {
            let is_in_knot = crowding(rank) > 2 * typical + self.tuning.knot_excess;
            let may_go = is_in_knot && !shape.ends.is_some_and(|ends| ends.holds(point));
            let is_near = |&&other: &&usize| points.straight_distance(other, point) <= radius;
            // A thinned drum holds up to four times the typical number of points.
            let mut recent = (thinning.kept.iter().rev()).take(4 * self.tuning.thinned_crowding);
            match may_go.then(|| recent.find(is_near)).flatten() {
                Some(&near) => thinning.dropped.push((near, point)),
                None => thinning.kept.push(point),
            }
        }
        thinning
    }

    /// `shortest` is the sweep's tour of the kept points, in terms of the problem's nodes.
    fn report(&self, shortest: &[usize], dropped: &[(usize, usize)], budget: Budget) -> Report {
        let costs = &self.curve.costs;
        // Each short cut past a dropped point may be longer than its two edges, by rounding.
        let slack = dropped.len() as Total * Total::from(costs.triangle_slack());
        let length = costs.total(&self.curve.in_curve_order(shortest));
        let first_place = costs.places().start;
        let as_nodes = |&(near, point): &(usize, usize)| (near + first_place, point + first_place);
        let followers = dropped.iter().map(as_nodes).into_group_map();
        let mut whole = Vec::with_capacity(costs.len());
        for node in shortest {
            whole.push(*node);
            whole.extend(followers.get(node).into_iter().flatten());
        }
        let whole = self.curve.in_curve_order(&whole);
        let mut search = LocalSearch::new(costs, &self.curve.neighbours, &whole);
        let pause = match search.improve(0, budget) {
            Err(limit) if limit.ends_the_run() => Pause::Stopped(limit),
            _ => Pause::Done,
        };
        Report::new(pause)
            .with_bound(length - costs.sweep_error() - slack)
            .with_tour(search.tour())
    }
}

impl Method for ThinnedSweep<'_> {
    /// Each turn starts anew, which at most doubles the work.
    fn take_turn(&mut self, turn: &Turn) -> Report {
        let points = self.problem.points();
        let shape = StripShape::new(self.problem, &points, self.curve, &self.tuning);
        let Thinning { kept, dropped } = self.thin(&points, &shape);
        if dropped.is_empty() || kept.len() < LEAST_KEPT {
            return Report::new(Pause::Done);
        }
        let (sides, nodes) = shape.sides(&points, &kept);
        let work = sides.work_limit(turn.effort, &self.tuning);
        match Sweep::new(&sides, self.tuning).advance(work, turn.budget.uncounted()) {
            Ok(Reached::End(tour)) => {
                let tour = tour.into_iter().map(|rank| nodes[rank]).collect_vec();
                self.report(&tour, &dropped, turn.budget)
            }
            Ok(Reached::Pause(_)) => Report::new(Pause::Stalled),
            Err(limit) if limit.ends_the_run() => limit.into(),
            Err(_) => Report::new(Pause::Done),
        }
    }
}
