use std::sync::atomic::AtomicIsize;

use itertools::Itertools;
use rand::Rng;
use rayon::prelude::*;

use super::{Stopped, solve};
use crate::geometry::{Metric, Points, RouteKind, tour};
use crate::instances::Kind;
use crate::solvers::bounds::{OneTree, Plausible};

use crate::solvers::model::problem::Problem;
use crate::solvers::reference::held_karp;
use crate::solvers::spatial::kd_tree::KdTree;
use crate::solvers::sweep::{Course, Patience, Reached, Sweep, Tuning, bounded};
use crate::solvers::{Arranged, PathEnds};
use crate::testing::samples::*;
use crate::testing::seeded::{rng, rounds};

struct Task {
    arranged: Arranged,
    ends: Option<PathEnds>,
}

impl Task {
    fn new(points: &Points, seed: u64) -> Self {
        Self {
            arranged: Arranged::new(points, None).unwrap(),
            ends: any_ends(seed, points.len()),
        }
    }

    fn problem(&self) -> Problem<'_> {
        Problem::new(&self.arranged.sorted, &self.arranged.strip, self.ends)
    }

    /// Also requires the route to be whole, with the right ends.
    #[track_caller]
    fn length(&self, route: &[usize]) -> f64 {
        let PathEnds([start, end]) = self.ends.unwrap_or_default();
        assert!(tour::is_tour(self.arranged.sorted.len(), route));
        assert!(
            start.is_none_or(|start| start == route[0])
                && end.is_none_or(|end| end == route[route.len() - 1])
        );
        RouteKind::of(self.ends.is_some()).length(&self.arranged.sorted, route)
    }

    fn by_held_karp(&self) -> f64 {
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

    fn solved(&self, tuning: Tuning) -> f64 {
        self.length(&solve(&self.problem(), tuning, budget()).ok().unwrap())
    }
}

fn plain() -> Tuning {
    Tuning {
        patience: Some(usize::MAX),
        ..Tuning::default()
    }
}

fn bounds_at_once() -> Tuning {
    Tuning {
        hull: false,
        patience: Some(0),
        first_cap: 1,
        ..Tuning::default()
    }
}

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

/// Local search would hide a wrong rule, by finding the optimum itself. So this gives the sweep no
/// good tour, and any multipliers and order.
#[test]
fn bounded_sweeps_find_the_optimum_or_stay_below_it() {
    let short = rounds(8000).into_par_iter().filter(|&seed| {
        let task = Task::new(&any_set(seed, 4..=10), seed);
        let (problem, mut rng) = (task.problem(), rng(seed));
        let (costs, n) = (problem.costs(), problem.nodes());
        if n < 4 {
            return false;
        }
        let best = held_karp::solve_by(n, |a, b| costs.length(a, b) as f64, budget()).unwrap();
        let optimum = costs.total(&best);
        let is_shuffled: bool = rng.random();
        let order = (0..n)
            .sorted_by_cached_key(|&node| {
                if is_shuffled && costs.places().contains(&node) {
                    rng.random_range(1..99)
                } else {
                    0
                }
            })
            .collect_vec();
        let costs = costs.reordered(&order);
        let size = optimum as f64 / n as f64 * [0.0, 0.1, 1.0][seed as usize % 3];
        let tree = OneTree::new(
            &costs,
            &KdTree::new(&costs, 1..n),
            (0..n).map(|_| size * rng.random_range(-1.0..1.0)),
            &[],
            budget(),
        )
        .unwrap();
        let ceiling = 2 * optimum - costs.ceiling(optimum)
            + 1
            + optimum / [3, 50, i128::MAX][rng.random_range(0..3)];
        let plausible = Plausible::new(&costs, &tree, ceiling, n, budget()).unwrap();
        let tuning = Tuning {
            window: [None, Some(1), Some(3)][rng.random_range(0..3)],
            ..Tuning::default()
        };
        let [capped, whole] = [rng.random_range(1..4), usize::MAX]
            .map(|cap| bounded::attempt(&costs, &plausible, cap, tuning, budget()));
        let length = task.by_held_karp();
        assert_close(
            task.length(
                &problem.route(
                    whole
                        .tour
                        .unwrap()
                        .into_iter()
                        .map(|node| order[node])
                        .collect(),
                ),
            ),
            length,
            seed,
        );
        assert!(
            whole.bound >= costs.ceiling(optimum) - costs.sweep_error(),
            "{seed}"
        );
        assert!(
            [whole.bound, capped.bound]
                .iter()
                .all(|&bound| costs.true_bound(bound) <= length),
            "{seed}"
        );
        capped.bound < whole.bound
    });
    assert!(short.count() > 500);
}

/// A strip with knots, and perhaps an outlier in any direction.
fn knotted(seed: u64, n: usize, knot: usize) -> Points {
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
        let mut estimates = 0;
        for checks in std::iter::successors(Some(1), |checks| Some(checks * 3 / 2 + 1)) {
            let (checks, mut budget) = (AtomicIsize::new(checks), budget());
            budget.checks_left = Some(&checks);
            match solve(&task.problem(), bounds_at_once(), budget) {
                Ok(route) => {
                    assert_close(task.length(&route), optimum, seed);
                    break;
                }
                Err(Stopped { best: None, .. }) => {}
                Err(Stopped {
                    best: Some(best), ..
                }) => {
                    assert!(
                        best.lower_bound <= optimum
                            && optimum <= task.length(&best.route) * (1.0 + 1e-12),
                        "{seed}"
                    );
                    estimates += 1;
                }
            }
        }
        estimates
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
        let course = Course::new(problem.costs(), problem.points(), problem.strip);
        // The few sets with a crowded front would take all the time.
        let path = |wager| {
            let tuning = Tuning {
                wager,
                two_sided: Some(true),
                window: Some(16),
                ..plain()
            };
            let reached = Sweep::new(&course, tuning).advance(
                Patience {
                    states: 1,
                    watches_pace: false,
                },
                budget(),
            );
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
