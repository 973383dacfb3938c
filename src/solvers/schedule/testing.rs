//! For the solvers' tests: a tour or path to be found, and several ways to find it.

use std::sync::atomic::AtomicIsize;

use rand::seq::SliceRandom;

use crate::geometry::{Points, RouteKind, tour};
use crate::solvers::model::costs::Costs;
use crate::solvers::model::problem::Problem;
use crate::solvers::model::tuning::Tuning;
use crate::solvers::reference::held_karp;
use crate::solvers::schedule::{Stopped, solve};
use crate::solvers::{Arranged, PathEnds};
use crate::testing::samples::{any_ends, assert_close, budget};
use crate::testing::seeded::rng;

pub struct Task {
    pub arranged: Arranged,
    pub ends: Option<PathEnds>,
}

impl Task {
    pub fn new(points: &Points, seed: u64) -> Self {
        Self {
            arranged: Arranged::new(points, None).unwrap(),
            ends: any_ends(seed, points.len()),
        }
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem::new(&self.arranged.sorted, &self.arranged.strip, self.ends)
    }

    /// Also requires the route to be whole, with the right ends.
    #[track_caller]
    pub fn length(&self, route: &[usize]) -> f64 {
        let PathEnds([start, end]) = self.ends.unwrap_or_default();
        assert!(tour::is_tour(self.arranged.sorted.len(), route));
        assert!(
            start.is_none_or(|start| start == route[0])
                && end.is_none_or(|end| end == route[route.len() - 1])
        );
        RouteKind::of(self.ends.is_some()).length(&self.arranged.sorted, route)
    }

    pub fn by_held_karp(&self) -> f64 {
        let sorted = &self.arranged.sorted;
        self.length(
            &self
                .ends
                .map_or_else(
                    || held_karp::solve(sorted, budget()),
                    |ends| held_karp::path(sorted, ends, budget()),
                )
                .unwrap(),
        )
    }

    pub fn solved(&self, tuning: Tuning) -> f64 {
        self.length(&solve(&self.problem(), tuning, budget()).ok().unwrap())
    }

    /// Stops a run at ever later checks, and requires bound ≤ optimum ≤ length at each. Returns how
    /// many stops had a tour.
    pub fn stop_everywhere(&self, tuning: Tuning, optimum: f64, seed: u64) -> usize {
        let (mut checks, mut estimates) = (1, 0);
        loop {
            let (left, mut budget) = (AtomicIsize::new(checks), budget());
            budget.checks_left = Some(&left);
            match solve(&self.problem(), tuning, budget) {
                Ok(route) => {
                    assert_close(self.length(&route), optimum, seed);
                    return estimates;
                }
                Err(Stopped { best: None, .. }) => {}
                Err(Stopped {
                    best: Some(best), ..
                }) => {
                    let bound = best.lower_bound;
                    assert!(
                        bound <= optimum,
                        "seed {seed}: the bound {bound} is above {optimum}"
                    );
                    assert!(
                        optimum <= self.length(&best.route) * (1.0 + 1e-12),
                        "seed {seed}: a route is shorter than {optimum}"
                    );
                    estimates += 1;
                }
            }
            checks = checks * 3 / 2 + 1;
        }
    }
}

/// Only the sweep along the strip.
pub fn plain() -> Tuning {
    Tuning::default().with_head_start(usize::MAX)
}

/// The rounds start at once, with caps so low that they bite on small sets too.
pub fn bounds_at_once() -> Tuning {
    Tuning {
        hull: false,
        first_cap: 1,
        least_kicked_nodes: 1,
        ..Tuning::default().with_head_start(0)
    }
}

/// The nodes in a random order, but for the hub.
pub fn shuffled_nodes(costs: &Costs, seed: u64) -> Vec<usize> {
    let mut order: Vec<usize> = (0..costs.len()).collect();
    order[costs.places()].shuffle(&mut rng(seed));
    order
}
