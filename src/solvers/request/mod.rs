//! Picks a solver, and says what its tour is worth.

pub mod error;
pub mod options;
#[cfg(test)]
mod published;
pub mod solution;

use std::borrow::Borrow;
use std::time::Duration;

use crate::geometry::{Points, RouteKind, Strip, tour};
use crate::solvers::bounds::quick;
use crate::solvers::limits::{Budget, Footprint, Limit, Progress, Reporter};
use crate::solvers::local_search::snake;
use crate::solvers::model::costs::PathEnds;
use crate::solvers::model::problem::{Problem, with_ends};
use crate::solvers::model::tuning::Tuning;
use crate::solvers::paper::{self, Variant};
use crate::solvers::reference::{held_karp, quadratic_bitonic};
use crate::solvers::schedule::{self, Estimate, Stopped};
use crate::solvers::{Arranged, Options, Solution, SolveError, SolveErrorKind, Solver, bitonic};

/// A solver that stops with no tour gets this long to find one.
const GRACE: Duration = Duration::from_millis(250);

/// One solver's tour of the sorted points.
pub fn run(
    sorted: &Points,
    strip: &Strip,
    solver: Solver,
    budget: Budget,
) -> Result<Vec<usize>, Limit> {
    let papers = |variant| paper::solve(sorted, strip, variant, budget).map(|(tour, _)| tour);
    match solver {
        _ if sorted.len() <= 3 => Ok((0..sorted.len()).collect()),
        Solver::Auto | Solver::Sweep => schedule::solve(
            &Problem::new(sorted, strip, None),
            Tuning::default(),
            budget,
        )
        .map_err(|stop| stop.limit),
        Solver::Bitonic => bitonic::fast(sorted, strip, budget),
        Solver::BitonicReference => quadratic_bitonic::solve(sorted, budget),
        Solver::HeldKarp => held_karp::solve(sorted, budget),
        Solver::Blocks => papers(Variant::Basic),
        Solver::BlocksRandom => papers(Variant::Random),
        Solver::BlocksV2 => papers(Variant::Sparse),
    }
}

/// What was asked for, in terms of the sorted points.
struct Request<'a> {
    arranged: &'a Arranged,
    solver: Solver,
    /// `None` for a tour.
    ends: Option<PathEnds>,
    /// The input's index of the point at which a tour begins.
    start: Option<usize>,
}

/// The best route within the options' limits.
pub fn answer(
    points: impl Borrow<Points>,
    options: &Options,
    callback: &(dyn Fn(Progress) + Sync),
) -> Result<Solution, SolveError> {
    let footprint = Footprint::of(points.borrow());
    let reporter = Reporter::new(footprint.count, callback);
    let budget = Budget::new(options.time_limit, options.memory_limit)
        .interrupted_by(options.interrupt.as_deref())
        .reported_to(&reporter);
    if footprint.least() > options.memory_limit {
        let sufficient_memory = footprint.sufficient(options.solver.is_bitonic());
        let limit = Limit::PointCount { sufficient_memory };
        return Err(SolveError::stopped(limit, None));
    }
    let arranged = Arranged::new(points.borrow(), options.axis)?;
    drop(points);
    let mut solution = Request::new(&arranged, options)?.answer(footprint, budget);
    solution.work = reporter.work.get().cloned().unwrap_or_default();
    let is_complete = solution.limit.is_none();
    reporter.finish(solution.length, solution.lower_bound, is_complete);
    Ok(solution)
}

impl<'a> Request<'a> {
    fn new(
        arranged: &'a Arranged,
        &Options {
            solver,
            path,
            start,
            end,
            ..
        }: &Options,
    ) -> Result<Self, SolveError> {
        let (n, is_spherical) = (
            arranged.sorted.len(),
            arranged.sorted.metric().is_spherical(),
        );
        let refuse = |cause: &str| Err(SolveError::refusal(SolveErrorKind::InvalidEnds, cause));
        match (start, end) {
            _ if start.max(end) >= Some(n) => {
                return refuse(&format!(
                    "no such point to start or end at: there are {n}, counted from 0"
                ));
            }
            (_, Some(_)) if !path => return refuse("only a path has an end"),
            (Some(_), _) if start == end && n > 1 => {
                return refuse("a path that ends where it starts is a tour");
            }
            _ => {}
        }
        let solver = match solver {
            Solver::Auto if arranged.meets_hypothesis && !path => Solver::Bitonic,
            Solver::Auto => Solver::Sweep,
            chosen => chosen,
        };
        if (path || is_spherical) && !matches!(solver, Solver::Sweep | Solver::HeldKarp) {
            let task = if path {
                "find a path"
            } else {
                "work on the sphere"
            };
            return Err(SolveError::refusal(
                SolveErrorKind::Unsupported,
                format!("{solver} cannot {task}; sweep and held-karp can"),
            ));
        }
        let rank = |point| {
            arranged
                .order
                .iter()
                .position(|&other| other == point)
                .expect("the order has every point")
        };
        let ends = path.then(|| PathEnds([start, end.filter(|_| n > 1)]).renamed(rank));
        Ok(Self {
            arranged,
            solver,
            ends,
            start,
        })
    }

    fn kind(&self) -> RouteKind {
        RouteKind::of(self.ends.is_some())
    }

    fn problem(&self) -> Problem<'a> {
        Problem::new(&self.arranged.sorted, &self.arranged.strip, self.ends)
    }

    fn answer(&self, footprint: Footprint, budget: Budget) -> Solution {
        let fixed = match self.solver {
            Solver::Sweep => footprint.least() + footprint.mirrored(),
            _ => footprint.least(),
        };
        let rest = budget.share(fixed, 1);
        let found = match budget.check(fixed) {
            Ok(()) => self.run(rest),
            Err(limit) => Err(limit.into()),
        };
        let Stopped { mut limit, best } = match found {
            Ok(route) => return self.finished(route),
            Err(stopped) => stopped,
        };
        let best = best.or_else(|| schedule::salvage(&self.problem(), rest.after(limit, GRACE)));
        let is_bitonic = self.solver.is_bitonic();
        if limit == Limit::Memory && footprint.linear(is_bitonic) > budget.memory() {
            let sufficient_memory = footprint.sufficient(is_bitonic);
            limit = Limit::PointCount { sufficient_memory };
        }
        self.unfinished(best, limit)
    }

    fn run(&self, budget: Budget) -> Result<Vec<usize>, Stopped> {
        let Arranged { sorted, strip, .. } = self.arranged;
        match (self.solver, self.ends) {
            (Solver::Sweep, _) => schedule::solve(&self.problem(), Tuning::default(), budget),
            (_, Some(ends)) => Ok(held_karp::path(sorted, ends, budget)?),
            (solver, None) => Ok(run(sorted, strip, solver, budget)?),
        }
    }

    fn finished(&self, route: Vec<usize>) -> Solution {
        let Arranged {
            sorted,
            strip,
            meets_hypothesis,
            ..
        } = self.arranged;
        let (optimal, reason) = match self.solver {
            _ if sorted.len() <= 3 && self.ends.is_none() => (true, "there is only one tour"),
            Solver::Bitonic | Solver::BitonicReference
                if *meets_hypothesis && sorted.dimension() > 2 =>
            {
                (
                    true,
                    "the points lie in a cylinder of diameter 2.5037 times the smallest gap, so a shortest bitonic tour \
                 is a shortest tour (certificate checked)",
                )
            }
            Solver::Bitonic | Solver::BitonicReference if *meets_hypothesis => (
                true,
                "the width is at most 2√2 times the smallest gap, so a shortest bitonic tour is a shortest tour \
                 (certificate checked)",
            ),
            Solver::Bitonic | Solver::BitonicReference => (
                false,
                "it is a shortest bitonic tour, but the theorem needs Euclidean distances and a width of at most 2√2 \
                 times the smallest gap, or 2.5037 times above two dimensions",
            ),
            Solver::HeldKarp => (true, "every subset of the points was covered"),
            _ => (
                true,
                "a partial tour was discarded only where another is proved as good",
            ),
        };
        self.solution(
            route,
            (!optimal).then(|| quick::lower_bound(sorted, strip, self.kind())),
            reason,
        )
    }

    /// The best of an estimate and of what takes no time.
    fn unfinished(&self, best: Option<Estimate>, limit: Limit) -> Solution {
        let Arranged {
            sorted,
            strip,
            order,
            ..
        } = self.arranged;
        let difficulty = best.as_ref().map(|best| best.difficulty);
        let bound = quick::lower_bound(sorted, strip, self.kind())
            .max(best.as_ref().map_or(0.0, |best| best.lower_bound));
        let winding = with_ends(
            snake::tour(sorted, strip, self.ends.is_some()),
            self.ends.unwrap_or_default(),
        );
        let length = |route: &[usize]| self.kind().length(sorted, route);
        let route = best
            .map(|best| best.route)
            .filter(|route| length(route) < length(&winding))
            .unwrap_or(winding);
        Solution {
            limit: Some(limit),
            difficulty: difficulty.map(|difficulty| difficulty.renamed(|rank| order[rank])),
            ..self.solution(route, Some(bound), limit.reason())
        }
    }

    /// A route with no `lower_bound` is optimal.
    fn solution(
        &self,
        route: Vec<usize>,
        lower_bound: Option<f64>,
        reason: &'static str,
    ) -> Solution {
        let Arranged {
            sorted,
            strip,
            order,
            ..
        } = self.arranged;
        assert!(
            tour::is_tour(sorted.len(), &route),
            "{} returned no tour",
            self.solver
        );
        let (length, tonicity) = (
            self.kind().length(sorted, &route),
            self.kind().tonicity(sorted, strip, &route),
        );
        let mut tour: Vec<usize> = route.into_iter().map(|rank| order[rank]).collect();
        match self.ends {
            None => tour::canonicalise(&mut tour, self.start.unwrap_or(0)),
            Some(PathEnds([None, None])) if tour.first() > tour.last() => tour.reverse(),
            Some(_) => {}
        }
        let (optimal, lower_bound) = (lower_bound.is_none(), lower_bound.unwrap_or(length));
        let gap = if length == lower_bound {
            0.0
        } else {
            length / lower_bound - 1.0
        };
        Solution {
            tour,
            length,
            tonicity,
            width: strip.width,
            optimal,
            lower_bound,
            gap,
            solver: self.solver,
            reason,
            limit: None,
            difficulty: None,
            direction: strip.direction_name(),
            work: Vec::new(),
        }
    }
}
