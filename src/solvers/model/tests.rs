//! Sets on which rounding makes it pay to visit one place many times.

use std::f64::consts::TAU;

use itertools::Itertools;
use rand::Rng;
use rayon::prelude::*;

use crate::testing::seeded::{rng, rounds};
use crate::{Metric, Options, Points, Solver, solve};

fn length(points: &Points, solver: Solver, path: bool, [start, end]: [Option<usize>; 2]) -> f64 {
    let options = Options {
        solver,
        path,
        start,
        end,
        ..Options::default()
    };
    let solution = solve(points, &options).unwrap();
    assert!(solution.optimal && start.is_none_or(|start| solution.tour[0] == start));
    assert!(end.is_none_or(|end| solution.tour.last() == Some(&end)));
    solution.length
}

/// Copies of the origin, and then points around it that are free to reach from there alone.
fn star(copies: usize, tips: &[Vec<f64>]) -> Points {
    let dimension = tips[0].len();
    let coordinates = [vec![0.0; copies * dimension], tips.concat()].concat();
    let points = Points::new(dimension, coordinates, Metric::Rounded).unwrap();
    let tips = copies..points.len();
    let is_star = tips.clone().all(|tip| points.distance(0, tip) == 0.0)
        && (tips.tuple_combinations()).all(|(a, b)| points.distance(a, b) == 1.0);
    assert!(is_star);
    points
}

/// Six tips fit only where the doubles round in their favour, as they do for these.
fn hexagon(copies: usize) -> Points {
    let half = [
        [0.2824380042753772, 0.4125878981998162],
        [-0.21609259899738012, 0.4508924357965627],
        [-0.49853060327275733, 0.03830453759674644],
    ];
    let tips = half
        .into_iter()
        .flat_map(|[x, y]| [vec![x, y], vec![-x, -y]]);
    star(copies, &tips.collect_vec())
}

fn icosahedron(copies: usize) -> Points {
    let golden = (1.0 + 5f64.sqrt()) / 2.0;
    let scale = 0.49 / golden.hypot(1.0);
    let mut tips = Vec::new();
    for (short, long) in [scale, -scale]
        .into_iter()
        .cartesian_product([golden, -golden])
    {
        for turn in 0..3 {
            tips.push(vec![0.0, short, long * scale]);
            tips.last_mut().unwrap().rotate_left(turn);
        }
    }
    star(copies, &tips)
}

#[test]
fn a_path_returns_to_the_centre_of_a_star_after_every_tip() {
    for points in [hexagon(7), hexagon(9), icosahedron(13), icosahedron(15)] {
        let last_copy = (0..points.len()).rfind(|&point| points.point(point) == points.point(0));
        for ends in [[Some(0), Some(1)], [last_copy, Some(2)], [Some(0), None]] {
            assert_eq!(length(&points, Solver::Sweep, true, ends), 0.0);
        }
    }
}

/// A few places about ½ apart, one of them with many copies.
fn crowded(seed: u64) -> Points {
    let mut rng = rng(seed);
    let dimension = rng.random_range(2..=3);
    let metrics = [
        (Metric::Rounded, 0.5),
        (Metric::Rounded, 0.5),
        (Metric::Ceiling, 1.0),
        (Metric::Att, 10f64.sqrt()),
        (Metric::Euclidean, 1.0),
    ];
    let (metric, step) = metrics[rng.random_range(0..metrics.len())];
    let mut rows = vec![vec![0.0; dimension]; rng.random_range(2..=8)];
    let tips = rng.random_range(3..=6);
    for tip in 0..tips {
        let angle = TAU * (f64::from(tip) + rng.random_range(0.0..0.1)) / f64::from(tips);
        let radius = step * [0.97, 0.999, 1.0, 1.01, 2.9][rng.random_range(0..5)];
        let mut row = vec![radius * angle.cos(), radius * angle.sin()];
        row.resize(dimension, 0.0);
        row.rotate_left(rng.random_range(0..dimension - 1));
        rows.push(row);
    }
    while rows.len() < 11 {
        rows.push(rows[rng.random_range(0..rows.len())].clone());
    }
    Points::new(dimension, rows.concat(), metric).unwrap()
}

#[test]
fn routes_through_many_copies_equal_held_karp() {
    rounds(600).into_par_iter().for_each(|seed| {
        let points = match seed % 20 {
            0 => hexagon(5 + seed as usize / 20 % 4),
            _ => crowded(seed),
        };
        let other = rng(!seed).random_range(2..points.len());
        let (path, ends) = match seed % 7 {
            0 => (false, [None, None]),
            1 => (true, [None, None]),
            2 => (true, [None, Some(other)]),
            3 => (true, [Some(other), Some(1)]),
            _ => (true, [Some(0), Some(1)]),
        };
        let [found, optimum] =
            [Solver::Sweep, Solver::HeldKarp].map(|solver| length(&points, solver, path, ends));
        assert!((found - optimum).abs() <= 1e-11 * optimum, "{seed}");
    });
}
