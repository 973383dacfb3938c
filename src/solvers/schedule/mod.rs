//! `sweep` as a whole: a shortest tour if it can be had, and otherwise a good one with a lower
//! bound.
//!
//! A narrow strip needs only the sweep along it. Once that sweep's front grows, the points are put
//! in order along their curve, and the methods of the `portfolio` take turns until the bound meets
//! the tour. `Phase` has the states of a run.
//!
//! # Adding a method
//!
//! 1. Implement `model::method::Method`, beside its kin or in a folder of its own, which
//!    `solvers/mod.rs` then declares. `local_search/turns.rs` offers tours, and `bounds/ascent.rs`
//!    offers bounds. The least that one can write is:
//!
//!    ```text
//!    impl Method for InOrder<'_> {
//!        fn take_turn(&mut self, _: &Turn) -> Report {
//!            Report::new(Pause::Done).with_tour((0..self.curve.costs.len()).collect())
//!        }
//!    }
//!    ```
//!
//! 2. Import it in `portfolio.rs`, and add one line to `stages` there.
//! 3. Give each of its numbers a field and a default in `model::tuning::Tuning`, and give the method
//!    a row in the table of docs/solver-internals.md.
//! 4. Run `cargo test --lib schedule`. It finds the method in `stages`, drives it through several
//!    rounds, and checks each report against the optimum.

#[cfg(test)]
mod curve_tests;
#[cfg(test)]
mod method_tests;
mod portfolio;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;

use crate::solvers::curve::Curve;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::difficulty::Difficulty;
use crate::solvers::model::incumbent::Incumbent;
use crate::solvers::model::problem::Problem;
use crate::solvers::model::tuning::Tuning;
use crate::solvers::sweep::{Reached, Sides, Sweep, SweepState, WorkLimit, convex};
use portfolio::{Portfolio, RoundEnd};

/// A tour or path of the sorted points that is not known to be shortest.
pub struct Estimate {
    pub route: Vec<usize>,
    pub lower_bound: f64,
    pub difficulty: Difficulty,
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

enum Phase<'a> {
    /// The sweep along the strip has a head start.
    SweepAlone(&'a Sides),
    /// The curve is found, and the methods are set up. The sweep joins them, if there is one.
    FindCurve(Option<SweepState<'a>>),
    /// Each method takes a turn.
    Round(Box<Portfolio<'a>>),
    /// The rounds ran out of memory. The sweep may yet finish in what they held.
    SweepAgain(&'a Sides),
    /// A shortest tour of the problem's nodes.
    Proved(Vec<usize>),
    Stopped(Limit),
}

struct Scheduler<'a> {
    problem: &'a Problem<'a>,
    /// `None` if sweeps are left out.
    sides: Option<&'a Sides>,
    /// It is filled in `FindCurve`. The incumbent is in terms of its nodes.
    curve: &'a OnceCell<Curve>,
    incumbent: Incumbent,
    tuning: Tuning,
    budget: Budget<'a>,
}

/// A shortest tour or path of the sorted points.
pub fn solve(problem: &Problem, tuning: Tuning, budget: Budget) -> Result<Vec<usize>, Stopped> {
    if problem.nodes() <= 3 {
        return Ok(problem.route((0..problem.nodes()).collect()));
    }
    let points = problem.points();
    if tuning.hull
        && problem.ends().is_none()
        && let Some(tour) = convex::tour_along_hull(&points)
    {
        return Ok(problem.route(tour));
    }
    let sides = Sides::new(problem.costs_of(&points), points, problem.strip);
    let curve = OnceCell::new();
    Scheduler::new(problem, Some(&sides), &curve, tuning, budget).run(Phase::SweepAlone(&sides))
}

/// The best that the methods other than sweeps find within the budget, for a solver that has stopped
/// with nothing.
pub fn salvage(problem: &Problem, budget: Budget) -> Option<Estimate> {
    let curve = OnceCell::new();
    let mut scheduler = Scheduler::new(problem, None, &curve, Tuning::default(), budget);
    if problem.nodes() <= 3 || budget.check(scheduler.bytes_of_rounds()).is_err() {
        return None;
    }
    match scheduler.run(Phase::FindCurve(None)) {
        Ok(_) => scheduler.estimate(),
        Err(stopped) => stopped.best,
    }
}

impl<'a> Scheduler<'a> {
    fn new(
        problem: &'a Problem,
        sides: Option<&'a Sides>,
        curve: &'a OnceCell<Curve>,
        tuning: Tuning,
        budget: Budget<'a>,
    ) -> Self {
        Self {
            problem,
            sides,
            curve,
            incumbent: Incumbent::default(),
            tuning,
            budget,
        }
    }

    fn run(&mut self, mut phase: Phase<'a>) -> Result<Vec<usize>, Stopped> {
        loop {
            phase = match phase {
                Phase::SweepAlone(sides) => self.sweep_alone(sides),
                Phase::FindCurve(sweep) => self.find_curve(sweep),
                Phase::Round(portfolio) => self.round(portfolio),
                Phase::SweepAgain(sides) => self.sweep_again(sides),
                Phase::Proved(tour) => return Ok(self.problem.route(tour)),
                Phase::Stopped(limit) => {
                    let best = self.estimate();
                    return Err(Stopped { limit, best });
                }
            }
        }
    }

    fn sweep_alone(&self, sides: &'a Sides) -> Phase<'a> {
        let spare = self.budget.memory().checked_sub(self.bytes_of_rounds());
        let mut work = match spare {
            Some(_) => sides.work_limit(0, &self.tuning),
            // With no room for the rounds, there is nothing to pause for.
            None => WorkLimit::ENDLESS,
        };
        work.watches_pace = self.problem.nodes() > self.tuning.paced_nodes;
        let sweep = match Sweep::new(sides, self.tuning).advance(work, self.budget) {
            Ok(Reached::End(tour)) => return Phase::Proved(tour),
            Ok(Reached::Pause(sweep)) if Some(sweep.bytes()) <= spare => SweepState::Paused(sweep),
            Ok(Reached::Pause(_)) => SweepState::Stopped(Limit::Memory),
            Err(limit) if limit.ends_the_run() || spare.is_none() => return Phase::Stopped(limit),
            Err(limit) => SweepState::Stopped(limit),
        };
        Phase::FindCurve(Some(sweep))
    }

    fn find_curve(&self, sweep: Option<SweepState<'a>>) -> Phase<'a> {
        match Curve::find(self.problem, self.budget) {
            Ok(curve) => {
                let curve = self.curve.get_or_init(|| curve);
                Phase::Round(Box::new(Portfolio::new(
                    self.problem,
                    curve,
                    sweep,
                    self.tuning,
                )))
            }
            Err(limit) => Phase::Stopped(limit),
        }
    }

    fn round(&mut self, mut portfolio: Box<Portfolio<'a>>) -> Phase<'a> {
        let held = self.bytes_of_rounds();
        let is_worth_freeing = held as f64 > self.tuning.retry_share * self.budget.memory() as f64;
        let end = portfolio.round(&mut self.incumbent, self.budget.share(held, 1));
        match (end, self.sides) {
            (RoundEnd::Open, _) => Phase::Round(portfolio),
            (RoundEnd::Proved(tour), _) => Phase::Proved(portfolio.curve.in_strip_order(&tour)),
            (RoundEnd::Stopped(Limit::Memory), Some(sides)) if is_worth_freeing => {
                Phase::SweepAgain(sides)
            }
            (RoundEnd::Stopped(limit), _) => Phase::Stopped(limit),
        }
    }

    fn sweep_again(&mut self, sides: &'a Sides) -> Phase<'a> {
        self.incumbent.tree = None;
        let held = self.curve.get().map_or(0, Curve::bytes) + size_of_val(&self.incumbent.tour[..]);
        match Sweep::new(sides, self.tuning).finish(self.budget.share(held, 1).uncounted()) {
            Ok(tour) => Phase::Proved(tour),
            Err(limit) => Phase::Stopped(limit),
        }
    }

    /// The memory that the rounds hold, beside that of the sweeps.
    fn bytes_of_rounds(&self) -> usize {
        let coordinates = self.problem.strip.direction.len();
        let each = self.tuning.bytes_per_node + self.tuning.bytes_per_coordinate * coordinates;
        self.problem.nodes() * each
    }

    /// `None` before the first tour.
    fn estimate(&self) -> Option<Estimate> {
        let curve = self.curve.get()?;
        if !self.incumbent.has_tour() {
            return None;
        }
        let difficulty = curve.difficulty();
        Some(Estimate {
            route: (self.problem).route(curve.in_strip_order(&self.incumbent.tour)),
            lower_bound: curve.costs.true_bound(self.incumbent.bound),
            difficulty: difficulty.renamed(|node| self.problem.point_of(curve.order[node])),
        })
    }
}
