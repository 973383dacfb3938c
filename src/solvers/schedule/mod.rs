//! `sweep` as a whole: a shortest tour if it can be had, and otherwise a good one with a lower
//! bound.
//!
//! A narrow strip needs only the plain sweep. Once its front grows, `rounds` shares the time among
//! local search, the ascent, bounded sweeps and the plain sweep, until the bound meets the tour.

mod race;
mod rounds;
mod standing;
mod strip_shape;
#[cfg(test)]
mod tests;

use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;
use crate::solvers::model::problem::Problem;
use crate::solvers::sweep::{Course, Patience, Reached, Sweep, Tuning, convex};
use standing::Standing;

/// From this size on, even a sweep with a thin front can miss a time limit.
const LONG: usize = 20_000;
/// Past this crowding the plain sweep hardly ever finishes, so it gets little time while the others
/// gain.
const WIDE: usize = 100;

/// A tour or path of the sorted points that is not known to be shortest.
pub struct Estimate {
    pub route: Vec<usize>,
    pub lower_bound: f64,
    pub difficulty: Option<crate::solvers::model::difficulty::Difficulty>,
}

pub struct Stopped {
    pub limit: Limit,
    pub best: Option<Estimate>,
}

impl From<Limit> for Stopped {
    fn from(limit: Limit) -> Self {
        Self { limit, best: None }
    }
}

/// The plain sweep's share before anything else starts: about the work of starting the rest.
fn first_patience(course: &Course) -> usize {
    let nodes = course.costs().len();
    if course.crowding > WIDE {
        (3 * nodes).min(50_000)
    } else {
        (150 * nodes).min(300_000)
    }
}

fn estimate(problem: &Problem, costs: &Costs, standing: Standing) -> Option<Estimate> {
    let lower_bound = costs.true_bound(standing.bound);
    (!standing.tour.is_empty()).then(|| Estimate {
        route: problem.route(standing.tour),
        lower_bound,
        difficulty: None,
    })
}

/// A shortest tour or path of the sorted points.
pub fn solve(problem: &Problem, tuning: Tuning, budget: Budget) -> Result<Vec<usize>, Stopped> {
    if problem.nodes() <= 3 {
        return Ok(problem.route((0..problem.nodes()).collect()));
    }
    let points = problem.points();
    if let Some(tour) = (tuning.hull && problem.ends().is_none())
        .then(|| convex::tour_along_hull(&points))
        .flatten()
    {
        return Ok(problem.route(tour));
    }
    let course = Course::new(
        Costs::new(&points).for_path(problem.ends()),
        points,
        problem.strip,
    );
    let (costs, bytes) = (course.costs(), rounds::bytes(problem));
    let has_room = bytes <= budget.memory();
    let states = if has_room {
        tuning.patience.unwrap_or(first_patience(&course))
    } else {
        usize::MAX
    };
    let paused = match Sweep::new(&course, tuning).advance(
        Patience {
            states,
            watches_pace: costs.len() > LONG,
        },
        budget,
    ) {
        Ok(Reached::End(tour)) => return Ok(problem.route(tour)),
        Ok(Reached::Pause(sweep)) if sweep.bytes() + bytes <= budget.memory() => Ok(sweep),
        Ok(Reached::Pause(_)) => Err(Limit::Memory),
        Err(limit @ (Limit::Memory | Limit::OpenPaths)) if has_room => Err(limit),
        Err(limit) => return Err(limit.into()),
    };
    let mut standing = Standing::default();
    let closed = match rounds::close(problem, costs, paused, tuning, &mut standing, budget) {
        // The plain sweep may yet finish in the memory that the rounds held.
        Err(Limit::Memory) if bytes > budget.memory() / 8 => {
            let rest = budget.share(size_of_val(&standing.tour[..]), 1).uncounted();
            Sweep::new(&course, tuning)
                .finish(rest)
                .map(|tour| standing.tour = tour)
        }
        closed => closed,
    };
    match closed {
        Ok(()) => Ok(problem.route(standing.tour)),
        Err(limit) => Err(Stopped {
            limit,
            best: estimate(problem, costs, standing),
        }),
    }
}

/// The best that local search and the ascent find within the budget, for a solver that has stopped
/// with nothing.
pub fn salvage(problem: &Problem, budget: Budget) -> Option<Estimate> {
    let can_start = problem.nodes() > 3 && budget.check(rounds::bytes(problem)).is_ok();
    let (costs, mut standing) = (can_start.then(|| problem.costs())?, Standing::default());
    // Whatever ends it, the standing holds.
    let _ = rounds::narrow(problem, &costs, &mut standing, budget);
    estimate(problem, &costs, standing)
}
