use itertools::Itertools;
use rand::Rng;
use rayon::prelude::*;

use super::testing::{Task, bounds_at_once, plain};
use crate::geometry::{Metric, Points};
use crate::instances::Kind;
use crate::solvers::PathEnds;
use crate::solvers::model::tuning::Tuning;
use crate::solvers::sweep::{Reached, Sides, Sweep, WorkLimit};
use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

#[test]
fn held_karps_paths_equal_brute_force() {
    for seed in rounds(400) {
        let task = Task::new(&any_set(seed, 1..=7), seed);
        let (n, Some(PathEnds([start, end]))) = (task.arranged.sorted.len(), task.ends) else {
            continue;
        };
        let allowed = (0..n).permutations(n).filter(|path| {
            start.is_none_or(|start| start == path[0]) && end.is_none_or(|end| end == path[n - 1])
        });
        assert_close(
            task.by_held_karp(),
            allowed
                .map(|path| task.length(&path))
                .fold(f64::MAX, f64::min),
            seed,
        );
    }
}

#[test]
fn plain_sweeps_of_paths_and_places_equal_held_karp() {
    rounds(12_000).into_par_iter().for_each(|seed| {
        let task = Task::new(&any_set(seed, 3..=11), seed);
        let optimum = task.by_held_karp();
        for window in [None, Some(1), Some(3)] {
            let tuning = Tuning {
                window,
                two_sided: Some(seed % 3 == 0),
                ..plain()
            };
            assert_close(task.solved(tuning), optimum, (seed, tuning));
        }
    });
}

#[test]
fn the_rounds_equal_held_karp() {
    rounds(1000).into_par_iter().for_each(|seed| {
        let task = Task::new(&any_set(seed, 4..=12), seed);
        assert_close(task.solved(bounds_at_once()), task.by_held_karp(), seed);
    });
}

/// A strip with knots, and perhaps an outlier in any direction.
pub fn knotted(seed: u64, n: usize, knot: usize) -> Points {
    let mut rng = rng(seed);
    let mut points = generated(Kind::Uniform, n, 4.0, seed)
        .iter()
        .map(|point| [point[0], point[1]])
        .collect_vec();
    for _ in 0..2 {
        let x = rng.random_range(0.0..n as f64);
        points.extend((0..knot).map(|_| {
            [
                x + rng.random_range(0.0..0.4),
                2.0 + rng.random_range(0.0..0.4),
            ]
        }));
    }
    points.extend(
        (!seed.is_multiple_of(3)).then(|| [0, 1].map(|_| n as f64 * rng.random_range(-1.0..2.0))),
    );
    let (scale, metric) = [(1.0, Metric::Euclidean), (20.0, Metric::Rounded)][seed as usize % 2];
    Points::new(
        2,
        points
            .into_iter()
            .flatten()
            .map(|value| value * scale)
            .collect(),
        metric,
    )
    .unwrap()
}

#[test]
fn at_every_stop_the_optimum_lies_between_bound_and_length() {
    let estimates = rounds(48).into_par_iter().map(|seed| {
        let points = match seed % 3 {
            0 => any_set(seed, 12..=14),
            1 => generated(Kind::Uniform, 40, 30.0, seed),
            _ => knotted(seed / 3, 20, 22),
        };
        let task = Task::new(&points, seed);
        let optimum = if points.len() <= 14 {
            task.by_held_karp()
        } else {
            task.solved(plain())
        };
        task.stop_everywhere(bounds_at_once(), optimum, seed)
    });
    assert!(estimates.sum::<usize>() > 100);
}

#[test]
fn an_outlier_as_the_hub_changes_no_optimum() {
    rounds(600).into_par_iter().for_each(|seed| {
        let task = Task {
            ends: None,
            ..Task::new(&knotted(seed, 11, 0), seed)
        };
        let tuning = Tuning {
            window: Some(2),
            two_sided: Some(seed % 4 < 2),
            ..bounds_at_once()
        };
        assert_close(task.solved(tuning), task.by_held_karp(), seed);
    });
}

#[test]
fn long_paths_agree_between_the_plain_and_the_bounded_sweep() {
    rounds(24).into_par_iter().for_each(|seed| {
        let task = Task::new(
            &generated(
                Kind::Uniform,
                150,
                [1.0, 4.0, 10.0][seed as usize % 3],
                seed,
            ),
            seed,
        );
        let optimum = task.solved(Tuning {
            two_sided: Some(true),
            ..plain()
        });
        assert_close(task.solved(bounds_at_once()), optimum, seed);
    });
}

/// Two rows favour a tour and one row a path, so where they alternate the path's ends may lie
/// anywhere.
fn stretches(seed: u64) -> Points {
    let mut rng = rng(seed);
    let (mut x, mut coordinates) = (0.0, Vec::new());
    let (scale, metric) = [(1.0, Metric::Euclidean), (3.0, Metric::Rounded)][seed as usize % 2];
    while coordinates.len() < 2 * 44 {
        let (apart, step) = (
            [0.0, 3.0, 6.0][rng.random_range(0..3)],
            rng.random_range(0.3..2.0),
        );
        for row in 0..rng.random_range(4..30) {
            x += step
                * if rng.random_range(0..25) == 0 {
                    8.0
                } else {
                    rng.random::<f64>()
                };
            coordinates.extend([
                x * scale,
                (apart * f64::from(row % 2) + rng.random::<f64>()) * scale,
            ]);
        }
    }
    Points::new(2, coordinates, metric).unwrap()
}

#[test]
fn a_wager_changes_no_path_whether_won_or_lost() {
    let on_one_side = rounds(600).into_par_iter().filter(|&seed| {
        let task = Task {
            ends: Some(PathEnds::default()),
            ..Task::new(&stretches(seed), seed)
        };
        let problem = task.problem();
        let sides = Sides::new(problem.costs(), problem.points(), problem.strip);
        // The few sets with a crowded front would take all the time.
        let path = |wager| {
            let tuning = Tuning {
                wager,
                two_sided: Some(true),
                window: Some(16),
                ..plain()
            };
            let reached = Sweep::new(&sides, tuning).advance(WorkLimit::of(1), budget());
            if let Ok(Reached::End(tour)) = reached {
                Some(problem.route(tour))
            } else {
                None
            }
        };
        let Some(shortest) = path(None) else {
            return false;
        };
        for found in [i32::MIN, 2]
            .into_iter()
            .filter_map(|lead| path(Some(lead)))
        {
            assert_close(task.length(&found), task.length(&shortest), seed);
        }
        let side = |point: usize| 2 * point < shortest.len();
        side(shortest[0]) == side(shortest[shortest.len() - 1])
    });
    assert!(on_one_side.count() > 50);
}
