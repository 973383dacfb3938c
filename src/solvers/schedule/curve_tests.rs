//! The order along the curve is a guess, so the result has to be right for any order and any shape.

use rand::Rng;
use rayon::prelude::*;

use super::portfolio::{Portfolio, RoundEnd};
use super::solve;
use super::testing::{Task, bounds_at_once, plain, shuffled_nodes};
use crate::geometry::{Metric, Points};
use crate::instances::Kind;
use crate::solvers::curve::Curve;
use crate::solvers::limits::Limit;
use crate::solvers::model::incumbent::Incumbent;
use crate::solvers::model::tuning::Tuning;
use crate::solvers::spatial::neighbours::Neighbours;
use crate::solvers::sweep::SweepState;
use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

/// With the sweep along the strip out of the game, so that the proof comes from the curve's methods.
fn solved_along(task: &Task, curve: &Curve, optimum: f64, seed: u64) -> f64 {
    let (problem, sweep) = (task.problem(), SweepState::Stopped(Limit::Memory));
    let mut portfolio = Portfolio::new(&problem, curve, Some(sweep), bounds_at_once());
    let mut incumbent = Incumbent::default();
    loop {
        let end = portfolio.round(&mut incumbent, budget());
        let bound = curve.costs.true_bound(incumbent.bound);
        assert!(
            bound <= optimum,
            "seed {seed}: the bound {bound} is above {optimum}"
        );
        match end {
            RoundEnd::Open => {}
            RoundEnd::Proved(tour) => {
                return task.length(&problem.route(curve.in_strip_order(&tour)));
            }
            RoundEnd::Stopped(limit) => panic!("{seed}: {limit}"),
        }
    }
}

#[test]
fn a_shuffled_order_still_equals_held_karp() {
    rounds(1000).into_par_iter().for_each(|seed| {
        let task = Task::new(&any_set(seed, 4..=12), seed);
        let costs = task.problem().costs();
        if costs.len() > 3 {
            let neighbours = Neighbours::new(&costs, costs.places(), budget()).unwrap();
            let curve = Curve::in_order(&costs, &neighbours, shuffled_nodes(&costs, seed));
            let optimum = task.by_held_karp();
            assert_close(solved_along(&task, &curve, optimum, seed), optimum, seed);
        }
    });
}

/// A hairpin, a spiral, a curve that crosses itself, a ring or a fork. Each is flat enough for the
/// sweep along the strip. It lies in the plane, with true or rounded distances, in space, or on the
/// sphere.
fn winding(seed: u64, n: usize) -> Points {
    let mut rng = rng(seed);
    let (length, height) = (n as f64 / 4.0, rng.random_range(1.0..4.0));
    let metric = [
        Metric::Euclidean,
        Metric::Rounded,
        Metric::Euclidean,
        Metric::GreatCircle,
    ][seed as usize / 5 % 4];
    let mut coordinates = Vec::new();
    for point in 0..n {
        let share = (point as f64 + rng.random::<f64>()) / n as f64;
        let turns = |count: f64| (std::f64::consts::TAU * count * share).sin_cos();
        let [x, y] = match seed % 5 {
            0 => [turns(1.5).1, 2.0 * share],
            1 => [share * turns(2.0).1, share * turns(2.0).0],
            2 => [turns(1.0).1, turns(3.0).0],
            3 => [turns(1.0).1, turns(1.0).0],
            _ => [
                2.0 * share,
                (share - 0.5).max(0.0) * if point % 2 == 0 { 3.0 } else { -3.0 },
            ],
        };
        let scale = match metric {
            Metric::Rounded => 20.0,
            Metric::GreatCircle => 0.1,
            _ => 1.0,
        };
        coordinates.extend([
            scale * length * x,
            scale * (height * y + 0.3 * rng.random::<f64>()),
        ]);
        if seed / 5 % 4 == 2 {
            coordinates.push(share);
        }
    }
    Points::new(coordinates.len() / n, coordinates, metric).unwrap()
}

#[test]
fn hairpins_spirals_and_crossings_equal_the_straight_sweep() {
    rounds(100).into_par_iter().for_each(|seed| {
        let task = Task::new(&winding(seed, 60), seed);
        let curve = Curve::find(&task.problem(), budget()).unwrap();
        let optimum = task.solved(plain());
        assert_close(solved_along(&task, &curve, optimum, seed), optimum, seed);
    });
}

#[test]
fn along_curves_every_stop_has_the_optimum_between_bound_and_length() {
    let estimates = rounds(20).into_par_iter().map(|seed| {
        let task = Task::new(&winding(seed, 45), seed);
        task.stop_everywhere(bounds_at_once(), task.solved(plain()), seed)
    });
    assert!(estimates.sum::<usize>() > 40);
}

/// Coarse rounding gives many shortest tours, so the same length would not give the same tour.
#[test]
fn the_optimal_route_does_not_depend_on_the_threads() {
    for seed in rounds(8) {
        let kind = [Kind::Trail, Kind::Carriageways][seed as usize % 2];
        let points = generated(kind, 200, 3.0, seed);
        let coarse = points
            .iter()
            .flatten()
            .map(|value| (value * 10.0).round())
            .collect();
        let task = Task::new(&Points::new(2, coarse, Metric::Rounded).unwrap(), seed);
        let [one, two, five] = [1, 2, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            let tuning = Tuning::default().with_head_start(0);
            pool.unwrap()
                .install(|| solve(&task.problem(), tuning, budget()).ok().unwrap())
        });
        assert!(one == two && one == five, "{seed}");
    }
}
