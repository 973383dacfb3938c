use crate::geometry::{Strip, tour};
use crate::instances::Kind;
use crate::proof::kernel::checker::counterexample::{tonicity_of, tours};
use crate::solvers::bitonic::stacks;
use crate::solvers::bitonic::terrain::{FineLength, GRID_STEP, LENGTH_ERROR, Terrain};

use crate::solvers::model::costs::Costs;
use crate::solvers::model::hypothesis::largest_within;
use crate::solvers::reference::quadratic_bitonic;
use crate::solvers::{Arranged, bitonic};
use crate::{Metric, Points, Solver};
use rand::Rng;
use rayon::prelude::*;

use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

#[test]
fn the_reference_equals_brute_force() {
    for seed in rounds(300) {
        let sorted = Arranged::new(&assorted(seed, 4..=7, &[1.0, 8.0], &ALL_METRICS), None)
            .unwrap()
            .sorted;
        let bitonic = tours(sorted.len()).filter(|tour| tonicity_of(tour) == 2);
        let best = bitonic
            .map(|found| tour::length(&sorted, &found))
            .fold(f64::MAX, f64::min);
        assert_close(
            tour::length(
                &sorted,
                &quadratic_bitonic::solve(&sorted, budget()).unwrap(),
            ),
            best,
            seed,
        );
    }
}

#[test]
fn the_fast_form_equals_the_reference() {
    rounds(1500).into_par_iter().for_each(|seed| {
        let mut rng = rng(seed);
        let (height, period) = (
            10f64.powf(rng.random_range(-2.0..3.0)),
            rng.random_range(3.0..200.0),
        );
        let wave = (0..500).map(f64::from).map(|x| {
            [
                x,
                height * ((x / period).sin() + 0.01 * (seed % 2) as f64 * rng.random::<f64>()),
            ]
        });
        let points = if seed % 3 == 0 {
            planar(wave)
        } else {
            assorted(seed, 4..=400, &[0.0, 2.0, 30.0, 400.0], &ALL_METRICS)
        };
        let fast = solved(&points, Solver::Bitonic);
        assert!(fast.tonicity <= 2);
        assert_close(
            fast.length,
            solved(&points, Solver::BitonicReference).length,
            seed,
        );
    });
}

/// The sum of the counts that `--stats` shows.
fn work(points: &Points) -> usize {
    let options = crate::Options::default()
        .with_solver(Solver::Bitonic)
        .with_axis(0);
    let work = crate::solve(points, &options).unwrap().work;
    assert!(!work.is_empty());
    work.iter().map(|&(_, count)| count).sum()
}

#[test]
fn work_is_near_linear_on_waves_of_growing_period() {
    // The height from the phase and √n.
    let shapes: [fn(f64, f64) -> f64; 4] = [
        |phase, root| root * phase.sin(),
        |phase, root| root * (phase % 4.0 - 2.0).abs(),
        |phase, root| root * root * phase.sin(),
        |phase, root| root * phase * phase.sin(),
    ];
    for shape in shapes {
        let [small, large] = [5000, 50_000].map(|n| {
            let root = f64::from(n).sqrt();
            work(&planar(
                (0..n).map(f64::from).map(|x| [x, shape(x / root, root)]),
            ))
        });
        assert!(large < 14 * small, "{small} and {large}");
    }
}

/// Requires the reference's length of the stacks alone, and returns their count of redraws.
fn redraws(
    points: &Points,
    axis: Option<usize>,
    discounts: impl FnMut() -> FineLength,
    seed: u64,
) -> usize {
    let Arranged { sorted, strip, .. } = Arranged::new(points, axis).unwrap();
    let (terrain, mut joined_to) = (
        Terrain::new(&sorted, &strip, &Costs::new(&sorted)),
        vec![0; sorted.len()],
    );
    let [_, (_, redraws)] =
        stacks::answer_queries(&terrain, discounts, &mut joined_to, (budget(), 0)).unwrap();
    let (found, reference) = (
        bitonic::unwind(&joined_to),
        quadratic_bitonic::solve(&sorted, budget()).unwrap(),
    );
    assert_close(
        tour::length(&sorted, &found),
        tour::length(&sorted, &reference),
        seed,
    );
    redraws
}

#[test]
fn the_stacks_equal_the_reference() {
    rounds(1200).into_par_iter().for_each(|seed| {
        let mut rng = rng(seed);
        // Hills on hills, so that sites stay useful for long and ridges hide them from later
        // points.
        let waves = [(); 3].map(|()| {
            (
                10f64.powf(rng.random_range(-3.0..1.0)),
                10f64.powf(rng.random_range(0.0..2.3)),
            )
        });
        let height = |x: f64| {
            waves
                .iter()
                .map(|(slope, period)| slope * period * (x / period).sin())
                .sum::<f64>()
        };
        let hills = planar(
            (0..rng.random_range(4..400))
                .map(f64::from)
                .map(|x| [x, height(x)]),
        );
        let points = match seed % 4 {
            0 => mapped(
                &assorted(seed, 4..=200, &[0.0, 2.0, 30.0], &[Metric::Euclidean]),
                |p| [p[0], p[1]],
            ),
            1 => mapped(&hills, |p| [(p[0] / 3.0).round(), (p[1] / 3.0).round()]),
            _ => hills,
        };
        redraws(
            &points,
            (seed % 3 > 0).then_some(0),
            stacks::random_discounts(),
            seed,
        );
    });
}

#[test]
fn a_tie_on_the_stacks_draws_the_discount_again() {
    let all = rounds(200).map(|seed| {
        let mut rng = rng(seed);
        let lattice = planar((0..60).map(|x| [f64::from(x), f64::from(rng.random_range(0..3))]));
        // Sums of these few values often tie.
        redraws(
            &lattice,
            Some(0),
            || GRID_STEP + rng.random_range(0..16) * (GRID_STEP / 16),
            seed,
        )
    });
    assert!(all.sum::<usize>() > 0);
}

#[test]
fn fine_lengths_are_within_their_error() {
    let mut rng = rng(1);
    for _ in rounds(2000) {
        // 3-4-5 triangles of every size, beside a point that fixes the scale.
        let size = rng.random_range(0..1i64 << 47) >> rng.random_range(0..47);
        let points = planar([
            [0.0, 0.0],
            [3.0 * size as f64, 4.0 * size as f64],
            [2f64.powi(50), 0.0],
            [size as f64; 2],
        ]);
        let terrain = Terrain::new(
            &points,
            &Strip::along_axis(&points, 0),
            &Costs::new(&points),
        );
        assert!(
            (terrain.length(0, 1) - 5 * FineLength::from(size) * GRID_STEP).abs() < LENGTH_ERROR
        );
        // ⌊√2·2⁹⁶⌋, in two halves so that the products fit.
        let root = 0x1_6a09_e667_f3bc_c908_b2fb_1366_i128;
        let [high, low] =
            [root / GRID_STEP, root % GRID_STEP].map(|half| half * FineLength::from(size));
        assert!((terrain.length(0, 3) - (high + low / GRID_STEP)).abs() <= LENGTH_ERROR);
    }
}

/// Many sites sleep here, beside neighbours that tie with them or nearly do.
#[test]
fn sleeping_loses_no_winner() {
    rounds(96).into_par_iter().for_each(|seed| {
        let mut rng = rng(seed);
        let (metric, dimension) = (
            ALL_METRICS[seed as usize % 6],
            2 + usize::from(seed % 6 < 3 || seed % 5 == 0),
        );
        let (step, period) = (
            10f64.powf(rng.random_range(0.0..4.0)),
            rng.random_range(10.0..150.0),
        );
        let height = step * period * 10f64.powf(rng.random_range(-6.0..1.0));
        let wave = (0..1200).flat_map(|i| {
            let x = f64::from(if seed % 7 == 0 { i / 2 * 2 } else { i });
            let (sin, cos) = (x / period).sin_cos();
            let y =
                height * [sin, sin.abs(), sin.asin(), (8.0 * sin).round()][seed as usize / 6 % 4];
            [step * x, y, height * cos].into_iter().take(dimension)
        });
        let points = Points::new(dimension, wave.collect(), metric).unwrap();
        assert_close(
            solved(&points, Solver::Bitonic).length,
            solved(&points, Solver::BitonicReference).length,
            seed,
        );
    });
}

#[test]
fn optimality_is_claimed_exactly_up_to_the_bound() {
    let bound = largest_within(&"2sqrt2".parse().unwrap());
    assert_eq!(bound.next_up(), 8f64.sqrt());
    let five = |delta| generated(Kind::Counterexample, 5, delta, 0);
    assert!(solved(&five(bound), Solver::Bitonic).optimal);
    assert!(!solved(&five(bound.next_up()), Solver::Bitonic).optimal);
    assert_eq!(
        solved(&five(bound.next_up()), Solver::Auto).solver,
        Solver::Sweep
    );
    // One gap short of 1 by far less than the rounding of its subtraction.
    let tight = |first: f64| {
        mapped(&five(2.0), |p| {
            [if p[0] == 0.0 { first } else { p[0] }, p[1]]
        })
    };
    let gap = |points: &Points| {
        let arranged = Arranged::new(points, Some(0)).unwrap();
        crate::solvers::model::hypothesis::width_and_gap(&arranged.sorted, &arranged.strip).1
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
        (
            mapped(&points, |p| {
                [0.6 * p[0] - 0.8 * p[1], 0.8 * p[0] + 0.6 * p[1]]
            }),
            1.0,
        ),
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
        Points::new(
            dimension,
            (0..6 * dimension).map(|i| (i / dimension) as f64).collect(),
            metric,
        )
        .unwrap()
    };
    assert!(solved(&line(2, Metric::Euclidean), Solver::Bitonic).optimal);
    assert!(!solved(&line(2, Metric::Rounded), Solver::Bitonic).optimal);
    assert!(solved(&line(3, Metric::Euclidean), Solver::Bitonic).optimal);
    assert!(!solved(&line(3, Metric::Rounded), Solver::Bitonic).optimal);
    assert!(!solved(&generated(Kind::Grid, 12, 1.0, 0), Solver::Bitonic).optimal);
}
