//! Seeded point sets, and the solvers as plain functions.

use crate::geometry::tour;
use crate::instances::{Kind, Recipe};
use crate::solvers::PathEnds;
use crate::solvers::limits::Budget;
use crate::{Metric, Options, Points, Solution, Solver, solve};
use clap::ValueEnum;
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::testing::seeded::rng;

pub fn budget() -> Budget<'static> {
    Budget::new(None, 1 << 31)
}

pub fn generated(kind: Kind, n: usize, delta: f64, seed: u64) -> Points {
    Recipe::new(kind, n, delta, seed).generate().unwrap()
}

pub fn planar(points: impl IntoIterator<Item = [f64; 2]>) -> Points {
    Points::new(2, points.into_iter().flatten().collect(), Metric::Euclidean).unwrap()
}

pub fn mapped(points: &Points, map: impl FnMut(&[f64]) -> [f64; 2]) -> Points {
    planar(points.iter().map(map))
}

/// A set of any kind, dimension and metric. Some are snapped to a coarse grid, for ties and
/// duplicates, and some are tilted.
pub fn assorted(
    seed: u64,
    sizes: std::ops::RangeInclusive<usize>,
    widths: &[f64],
    metrics: &[Metric],
) -> Points {
    let mut rng = rng(seed);
    let kind = *Kind::value_variants().choose(&mut rng).unwrap();
    let dimension = *[2, 2, 3, 4].choose(&mut rng).unwrap();
    let n = rng.random_range(sizes);
    let n = if kind == Kind::Stingray { n.min(11) } else { n };
    let recipe = Recipe {
        dimension,
        count: rng.random_range(1..4),
        ..Recipe::new(kind, n, *widths.choose(&mut rng).unwrap(), seed)
    };
    let mut coordinates: Vec<f64> = recipe
        .generate()
        .unwrap()
        .iter()
        .flatten()
        .copied()
        .collect();
    let metric = *metrics.choose(&mut rng).unwrap();
    let scale = if metric == Metric::Euclidean {
        1.0
    } else {
        *[1.0, 3.0, 100.0].choose(&mut rng).unwrap()
    };
    let (style, angle) = (rng.random_range(0..5), rng.random_range(0.0..6.3f64));
    for point in coordinates.chunks_mut(dimension) {
        point.iter_mut().for_each(|value| *value *= scale);
        match style {
            0 => point.iter_mut().for_each(|value| *value = value.round()),
            1 => point
                .iter_mut()
                .for_each(|value| *value += 0.2 * rng.random::<f64>()),
            2 => {
                (point[0], point[1]) = (
                    point[0] * angle.cos() - point[1] * angle.sin(),
                    point[0] * angle.sin() + point[1] * angle.cos(),
                )
            }
            _ => {}
        }
    }
    Points::new(dimension, coordinates, metric).unwrap()
}

/// Places on the sphere: a patch of any size, anywhere, with poles, the date line and repeats.
pub fn places(seed: u64, sizes: std::ops::RangeInclusive<usize>) -> Points {
    let mut rng = rng(seed);
    let reach: f64 = *[1e-4, 0.5, 5.0, 40.0, 180.0].choose(&mut rng).unwrap();
    let across = reach * *[0.0, 0.05, 1.0].choose(&mut rng).unwrap();
    let spans = if rng.random() {
        [reach, across]
    } else {
        [across, reach]
    };
    let centre = [
        *[0.0, 180.0, -73.0].choose(&mut rng).unwrap(),
        *[0.0, 90.0, -45.0].choose(&mut rng).unwrap(),
    ];
    let (grain, metric) = (
        *[4.0, 1e6].choose(&mut rng).unwrap(),
        *[Metric::GreatCircle, Metric::GreatCircle, Metric::Geo]
            .choose(&mut rng)
            .unwrap(),
    );
    let place = |_| {
        let [longitude, latitude]: [f64; 2] = [0, 1].map(|axis| {
            centre[axis] + spans[axis] * (rng.random_range(-1.0..1.0f64) * grain).round() / grain
        });
        let latitude = latitude.clamp(-90.0, 90.0);
        if metric == Metric::Geo {
            [latitude, longitude]
        } else {
            [longitude, latitude]
        }
    };
    Points::new(
        2,
        (0..crate::testing::seeded::rng(!seed).random_range(sizes))
            .flat_map(place)
            .collect(),
        metric,
    )
    .unwrap()
}

/// `assorted` sets and `places` in turn.
pub fn any_set(seed: u64, sizes: std::ops::RangeInclusive<usize>) -> Points {
    if seed % 4 == 3 {
        places(seed, sizes)
    } else {
        assorted(seed, sizes, &[0.0, 1.0, 3.0, 6.0, 12.0], &ALL_METRICS)
    }
}

/// A tour, or a path with no, one or two fixed ends.
pub fn any_ends(seed: u64, n: usize) -> Option<PathEnds> {
    let mut rng = rng(seed ^ 0x5eed);
    let (start, step) = (rng.random_range(0..n), rng.random_range(1..n.max(2)));
    let ends = [start, (start + step) % n].map(|end| rng.random::<bool>().then_some(end));
    rng.random::<bool>()
        .then_some(PathEnds(if n == 1 { [ends[0], None] } else { ends }))
}

pub const ALL_METRICS: [Metric; 6] = [
    Metric::Euclidean,
    Metric::Euclidean,
    Metric::Euclidean,
    Metric::Rounded,
    Metric::Ceiling,
    Metric::Att,
];

pub fn solved(points: &Points, solver: Solver) -> Solution {
    let solution = solve(
        points,
        &Options {
            solver,
            ..Options::default()
        },
    )
    .unwrap();
    assert!(tour::is_tour(points.len(), &solution.tour));
    assert_close(
        tour::length(points, &solution.tour),
        solution.length,
        "the stated length",
    );
    solution
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, context: impl std::fmt::Debug) {
    assert!(
        (found - expected).abs() <= 1e-11 * expected,
        "{found} is not {expected}: {context:?}"
    );
}
