use crate::geometry::tour;
use crate::instances::Kind;
use crate::proof::kernel::checker::counterexample::{tonicity_of, tours};
use crate::solvers::hypothesis::largest_within;
use crate::solvers::{Arranged, bitonic};
use crate::{Metric, Points, Solver};
use rand::Rng;
use rayon::prelude::*;

use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

#[test]
fn the_reference_equals_brute_force() {
    for seed in rounds(300) {
        let sorted = Arranged::new(&assorted(seed, 4..=7, &[1.0, 8.0], &ALL_METRICS), None).unwrap().sorted;
        let bitonic = tours(sorted.len()).filter(|tour| tonicity_of(tour) == 2);
        let best = bitonic.map(|found| tour::length(&sorted, &found)).fold(f64::MAX, f64::min);
        assert_close(tour::length(&sorted, &bitonic::quadratic(&sorted, budget()).unwrap()), best, seed);
    }
}

#[test]
fn the_fast_form_equals_the_reference() {
    rounds(1500).into_par_iter().for_each(|seed| {
        let mut rng = rng(seed);
        let (height, period) = (10f64.powf(rng.random_range(-2.0..3.0)), rng.random_range(3.0..200.0));
        let wave = (0..500)
            .map(f64::from)
            .map(|x| [x, height * ((x / period).sin() + 0.01 * (seed % 2) as f64 * rng.random::<f64>())]);
        let points = if seed % 3 == 0 {
            planar(wave)
        } else {
            assorted(seed, 4..=400, &[0.0, 2.0, 30.0, 400.0], &ALL_METRICS)
        };
        let fast = solved(&points, Solver::Bitonic);
        assert!(fast.tonicity <= 2);
        assert_close(fast.length, solved(&points, Solver::BitonicReference).length, seed);
    });
}

#[test]
fn optimality_is_claimed_exactly_up_to_the_bound() {
    let bound = largest_within(&"2sqrt2".parse().unwrap());
    assert_eq!(bound.next_up(), 8f64.sqrt());
    let five = |delta| generated(Kind::Counterexample, 5, delta, 0);
    assert!(solved(&five(bound), Solver::Bitonic).optimal);
    assert!(!solved(&five(bound.next_up()), Solver::Bitonic).optimal);
    assert_eq!(solved(&five(bound.next_up()), Solver::Auto).solver, Solver::Sweep);
    // One gap short of 1 by far less than the rounding of its subtraction.
    let tight = |first: f64| mapped(&five(2.0), |p| [if p[0] == 0.0 { first } else { p[0] }, p[1]]);
    let gap = |points: &Points| {
        let arranged = Arranged::new(points, Some(0)).unwrap();
        crate::solvers::hypothesis::width_and_gap(&arranged.sorted, &arranged.strip).1
    };
    assert!(gap(&tight(1e-30)) < gap(&tight(0.0)));
}

#[test]
fn auto_uses_the_theorem_under_scaling_and_turning() {
    let points = generated(Kind::Integer, 300, 2.5, 1);
    let optimum = solved(&points, Solver::Sweep).length;
    let images = [
        (mapped(&points, |p| [0.37 * p[0] + 5.0, 0.37 * p[1]]), 0.37),
        (mapped(&points, |p| [p[1], p[0]]), 1.0),
        (mapped(&points, |p| [0.6 * p[0] - 0.8 * p[1], 0.8 * p[0] + 0.6 * p[1]]), 1.0),
    ];
    for (image, scale) in images {
        let solution = solved(&image, Solver::Auto);
        assert!(
            solution.solver == Solver::Bitonic
                && solution.optimal
                && (solution.width / scale - 2.5).abs() < 0.05
        );
        assert_close(solution.length / scale, optimum, scale);
    }
}

#[test]
fn the_theorem_is_not_used_elsewhere() {
    let line = |dimension, metric| {
        Points::new(dimension, (0..6 * dimension).map(|i| (i / dimension) as f64).collect(), metric).unwrap()
    };
    assert!(solved(&line(2, Metric::Euclidean), Solver::Bitonic).optimal);
    assert!(!solved(&line(2, Metric::Rounded), Solver::Bitonic).optimal);
    assert!(!solved(&line(3, Metric::Euclidean), Solver::Bitonic).optimal);
    assert!(!solved(&generated(Kind::Grid, 12, 1.0, 0), Solver::Bitonic).optimal);
}
