use super::distant::Distant;
use super::front::Front;
use super::state::pair_of;
use crate::geometry::{Strip, tour};
use crate::instances::{Kind, Recipe};
use crate::solvers::Arranged;
use crate::solvers::model::costs::{Costs, Frame};
use crate::solvers::model::problem::Problem;
use crate::solvers::model::tuning::Tuning;
use crate::solvers::schedule;
use crate::{Metric, Points, Solver};
use itertools::Itertools;
use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

fn swept(points: &Points, tuning: Tuning) -> f64 {
    let Arranged { sorted, strip, .. } = Arranged::new(points, None).unwrap();
    // The bounds would hide a wrong rule, and have tests of their own.
    let tuning = tuning.with_head_start(usize::MAX);
    let found = schedule::solve(&Problem::new(&sorted, &strip, None), tuning, budget())
        .ok()
        .unwrap();
    assert!(tour::is_tour(points.len(), &found));
    tour::length(&sorted, &found)
}

#[test]
fn held_karp_equals_brute_force() {
    for seed in rounds(300) {
        let points = assorted(seed, 1..=7, &[1.0, 8.0], &ALL_METRICS);
        let lengths = (0..points.len())
            .permutations(points.len())
            .map(|order| tour::length(&points, &order));
        assert_close(
            solved(&points, Solver::HeldKarp).length,
            lengths.fold(f64::MAX, f64::min),
            seed,
        );
    }
}

#[test]
fn all_rules_together_equal_held_karp() {
    rounds(30_000).into_par_iter().for_each(|seed| {
        let points = assorted(seed, 4..=12, &[0.0, 0.3, 1.0, 3.0, 6.0, 12.0], &ALL_METRICS);
        let optimum = solved(&points, Solver::HeldKarp).length;
        for window in [None, Some(1), Some(2), Some(3)] {
            let tuning = Tuning {
                window,
                hull: window.is_none(),
                two_sided: Some(seed % 2 == 0),
                ..Tuning::default()
            };
            assert_close(swept(&points, tuning), optimum, (seed, tuning));
        }
    });
}

#[test]
fn each_rule_alone_equals_held_karp() {
    rounds(10_000).into_par_iter().for_each(|seed| {
        let points = assorted(!seed, 4..=9, &[0.0, 1.0, 3.0, 6.0, 12.0], &ALL_METRICS);
        let optimum = solved(&points, Solver::HeldKarp).length;
        for rule in 0..5 {
            let [envelope, history, look_ahead, reduce] = [0, 1, 2, 3].map(|own| own == rule);
            let window = [None, Some(2), Some(3)][seed as usize % 3];
            let tuning = Tuning {
                hull: rule == 4,
                envelope,
                history,
                look_ahead,
                reduce,
                window,
                two_sided: Some(seed % 2 == 0),
                ..Tuning::default()
            };
            assert_close(swept(&points, tuning), optimum, (seed, tuning));
        }
    });
}

#[test]
fn the_window_and_the_direction_do_not_change_larger_optima() {
    rounds(100).into_par_iter().for_each(|seed| {
        let kind = [
            Kind::Uniform,
            Kind::Exponential,
            Kind::Integer,
            Kind::Clusters,
            Kind::Sparse,
        ][seed as usize % 5];
        let recipe = Recipe {
            dimension: 2 + seed as usize % 3,
            ..Recipe::new(kind, 300, [0.5, 2.0, 4.0, 3.0][seed as usize % 4], seed)
        };
        let points = recipe.generate().unwrap();
        let optimum = swept(
            &points,
            Tuning {
                window: Some(63),
                two_sided: Some(false),
                ..Tuning::default()
            },
        );
        assert_close(
            swept(
                &points,
                Tuning {
                    window: Some(14),
                    two_sided: Some(true),
                    ..Tuning::default()
                },
            ),
            optimum,
            seed,
        );
    });
}

#[test]
fn length_survives_shuffling_mirroring_rotating_and_scaling() {
    rounds(60).into_par_iter().for_each(|seed| {
        let kind = [
            Kind::Uniform,
            Kind::Grid,
            Kind::Arc,
            Kind::Lines,
            Kind::Clusters,
        ][seed as usize % 5];
        let points = generated(kind, 500, 1.0 + (seed % 3) as f64, seed);
        let optimum = solved(&points, Solver::Sweep).length;
        let mut rng = rng(seed);
        let mut order = (0..points.len()).collect_vec();
        order.shuffle(&mut rng);
        let (sin, cos) = rng.random_range(0.0..6.3f64).sin_cos();
        let images = [
            (points.select(&order), 1.0),
            (mapped(&points, |p| [-p[0], p[1]]), 1.0),
            (mapped(&points, |p| [p[1], p[0]]), 1.0),
            (
                mapped(&points, |p| {
                    [cos * p[0] - sin * p[1] + 1e4, sin * p[0] + cos * p[1]]
                }),
                1.0,
            ),
            (mapped(&points, |p| [p[0] * 1e-200, p[1] * 1e-200]), 1e-200),
            (mapped(&points, |p| [p[0] * 7e120, p[1] * 7e120]), 7e120),
        ];
        for (index, (image, scale)) in images.iter().enumerate() {
            assert_close(
                solved(image, Solver::Sweep).length / scale,
                optimum,
                (seed, index),
            );
        }
    });
}

#[test]
fn degenerate_sets_have_their_known_optima() {
    let n = 20_000;
    let last = (n - 1) as f64;
    assert_close(
        solved(&generated(Kind::Integer, n, 0.0, 0), Solver::Sweep).length,
        2.0 * last,
        "collinear",
    );
    assert_close(
        solved(&generated(Kind::Grid, n / 10, 3.0, 0), Solver::Sweep).length,
        (n / 10) as f64,
        "grid",
    );
    let arc = generated(Kind::Arc, n, 50.0, 0);
    let hull = tour::length(&arc, &(0..n).collect_vec());
    assert!(
        (swept(
            &arc,
            Tuning {
                hull: false,
                ..Tuning::default()
            }
        ) - hull)
            .abs()
            < 1e-9 * hull
    );
    assert_close(solved(&arc, Solver::Sweep).length, hull, "arc");
    for metric in [Metric::Euclidean, Metric::Rounded] {
        let repeats = Points::new(
            2,
            (0..3000).flat_map(|i| [(i % 2 * 5) as f64, 1.0]).collect(),
            metric,
        )
        .unwrap();
        assert_eq!(solved(&repeats, Solver::Sweep).length, 10.0);
        let line = Points::new(2, (0..n).flat_map(|i| [i as f64, 7.0]).collect(), metric).unwrap();
        assert_eq!(solved(&line, Solver::Sweep).length, 2.0 * last);
    }
}

#[test]
fn rounding_is_tsplibs() {
    let distance = |metric, x| {
        Points::new(2, vec![0.0, 0.0, x, 0.0], metric)
            .unwrap()
            .distance(0, 1)
    };
    assert_eq!(
        [
            distance(Metric::Rounded, 2.5),
            distance(Metric::Rounded, 2.49),
            distance(Metric::Ceiling, 2.01),
            distance(Metric::Att, 10.0)
        ],
        [3.0, 2.0, 3.0, 4.0]
    );
    // The short hops round to nothing, so the two equal points must be visited apart.
    let hops = Points::new(
        2,
        vec![0.0, 0.0, 0.4, 0.0, 0.4, 0.0, 0.8, 0.0],
        Metric::Rounded,
    )
    .unwrap();
    assert_eq!(solved(&hops, Solver::Sweep).length, 0.0);
}

/// The step that is worked in mod.rs.
#[test]
fn the_worked_step() {
    let points = planar([[0.0, 0.0], [3.0, 4.0], [6.0, 0.0], [9.0, 4.0], [12.0, 0.0]]);
    let costs = Costs::new(&points);
    let frame = Frame::new(&points, &Strip::along_axis(&points, 0), &costs);
    let states_with = |envelope| {
        let tuning = Tuning {
            envelope,
            history: false,
            look_ahead: false,
            reduce: false,
            ..Tuning::default()
        };
        let mut front = Front::new(&costs, Distant::InCone(&frame), 8, tuning);
        (0..3).for_each(|_| front.step(budget()).unwrap());
        let Front { layer, .. } = &front;
        let ends = |state| {
            layer
                .paths_of(state)
                .iter()
                .map(pair_of)
                .sorted()
                .map(|(a, b)| format!("{a}-{b}"))
                .join(" ")
        };
        let cost = |state: usize| (layer.states[state].cost as f64 / costs.scaled(1.0)).round();
        layer
            .alive()
            .map(|state| format!("{} at {}", ends(state), cost(state)))
            .sorted()
            .collect_vec()
    };
    let survivors = ["0-0 1-2 at 5", "0-1 2-2 at 5", "0-2 1-1 at 6", "1-2 at 11"];
    assert_eq!(
        states_with(false),
        survivors
            .into_iter()
            .chain(["0-1 at 11", "0-2 at 10"])
            .sorted()
            .collect_vec()
    );
    assert_eq!(states_with(true), survivors);
}
