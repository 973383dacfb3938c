//! Instances that come close to the theorems' limits, which uniform ones almost never do.

use itertools::Itertools;

use crate::geometry::{Metric, Points};
use crate::instances::{Draws, Kind, Recipe};

/// The heights, as shares of δ, of the paper's scenarios B (its counterexample) and A.
pub const TIGHT_SCENARIOS: [&[f64]; 2] =
    [&[0.0, 1.0, 0.5, 0.0, 1.0], &[0.0, 1.0, 4.0 / 7.0, 1.0, 0.0]];
/// The extremal configuration for tonicity 4.
pub const TIGHT_FOR_FOUR: [&[f64]; 1] = [&[0.0, 1.0, 0.498364, 0.332259, 0.604612, 1.0, 0.0]];

pub fn planar(points: impl IntoIterator<Item = [f64; 2]>) -> Points {
    Points::new(2, points.into_iter().flatten().collect(), Metric::Euclidean)
        .expect("drawn points are finite")
}

pub fn pick<T: Copy>(draws: &mut Draws, options: &[T]) -> T {
    options[draws.below(options.len())]
}

/// On one of the strip's edges half of the time.
fn height(draws: &mut Draws) -> f64 {
    (2.0 * draws.uniform() - 0.5).clamp(0.0, 1.0)
}

/// At least 1. A real one is a multiple of 2^-20, so that sums of gaps are exact.
pub fn gap(draws: &mut Draws, is_real: bool) -> f64 {
    let extra = pick(draws, &[0.0, 0.0, 0.0, 0.0, 0.01, 1.5, 3.0]) * draws.uniform();
    let grain = if is_real { f64::from(1 << 20) } else { 1.0 };
    1.0 + (extra * grain).round() / grain
}

/// Up to 12 points in shuffled order. Most hold one of the `patterns`, slightly moved.
pub fn near_the_bound(draws: &mut Draws, patterns: &[&[f64]], delta: f64, is_real: bool) -> Points {
    let is_planted = draws.below(4) > 0;
    let pattern = if is_planted {
        pick(draws, patterns)
    } else {
        &[]
    };
    let (before, after) = if is_planted {
        (pick(draws, &[0, 0, 1, 2]), pick(draws, &[0, 0, 1, 2]))
    } else {
        (4 + draws.below(9), 0)
    };
    let (noise, is_flipped, direction) = (
        pick(draws, &[0.0, 1e-9, 1e-4, 1e-2]),
        draws.below(2) == 0,
        pick(draws, &[1.0, -1.0]),
    );
    let (mut points, mut x) = (Vec::new(), 0.0);
    for index in 0..before + pattern.len() + after {
        let planted = index.checked_sub(before).and_then(|at| pattern.get(at));
        x += match planted {
            Some(_) if index > before && !(is_real && draws.below(4) == 0) => 1.0,
            None if is_planted && draws.below(2) == 0 => 100.0,
            _ => gap(draws, is_real),
        };
        let t = planted.map_or(height(draws), |t| {
            (t + noise * (draws.uniform() - 0.5)).clamp(0.0, 1.0)
        });
        points.push([direction * x, delta * if is_flipped { 1.0 - t } else { t }]);
    }
    planar(
        draws
            .shuffled(points.len())
            .into_iter()
            .map(|index| points[index]),
    )
}

/// `n` points in shuffled order, with gaps of at least 1.
pub fn spaced(draws: &mut Draws, n: usize, delta: f64, is_real: bool) -> Points {
    let points = (0..n).scan(0.0, |x, _| {
        *x += gap(draws, is_real);
        Some([*x, delta * height(draws)])
    });
    let points = points.collect_vec();
    planar(draws.shuffled(n).into_iter().map(|index| points[index]))
}

pub fn generated(
    draws: &mut Draws,
    kinds: &[Kind],
    n: usize,
    deltas: &[f64],
    dimension: usize,
) -> Points {
    let recipe = Recipe::new(
        pick(draws, kinds),
        n,
        pick(draws, deltas),
        draws.below(1 << 40) as u64,
    );
    Recipe {
        dimension,
        count: 1 + draws.below(3),
        ..recipe
    }
    .generate()
    .expect("drawn points are finite")
}

/// A wall, or a lone point, between two arches that would like one long edge beneath them.
pub fn obstacle_between_arches(draws: &mut Draws, is_wall: bool) -> Points {
    let (delta, count, middle) = (
        0.2 + 2.0 * draws.uniform(),
        4 + draws.below(5),
        1.01 + draws.uniform(),
    );
    let (low, step) = (
        0.49 * draws.uniform(),
        delta * delta / 2.0 + draws.uniform() + 0.3,
    );
    let mut points = (0..count)
        .map(|i| {
            [
                i as f64 * step,
                delta * (i as f64 / (count - 1) as f64).sqrt(),
            ]
        })
        .collect_vec();
    let x = points[count - 1][0]
        + if is_wall {
            7.01 * middle
        } else {
            4.0 * delta * draws.uniform()
        };
    let obstacle = if is_wall {
        vec![[x, delta * low], [x + middle, delta * (low + 0.51)]]
    } else {
        vec![[x, delta * height(draws)]]
    };
    let span = x + obstacle[obstacle.len() - 1][0];
    points.extend(
        points
            .clone()
            .into_iter()
            .map(|[x, y]| [span - x, y])
            .chain(obstacle),
    );
    planar(points)
}

/// An arch of over 20k² points between a few low ones, with at most k points in a drum. The edge
/// beneath it is short enough for A2 alone, or needs A3.
pub fn arch_between_plains(draws: &mut Draws, k: usize) -> Points {
    let delta = k as f64 * (0.6 + 0.39 * draws.uniform());
    let (before, count, after) = (
        draws.below(6),
        20 * k * k + 4 + draws.below(24),
        draws.below(6),
    );
    let mut x = 0.0;
    planar((0..=before + count + after).map(|index| {
        x += 1.0 + 0.3 * draws.uniform();
        let share = index
            .checked_sub(before)
            .filter(|&at| at <= count)
            .map(|at| at as f64 / count as f64);
        [
            x,
            delta
                * share.map_or_else(
                    || draws.uniform() / 8.0,
                    |share| 4.0 * share * (1.0 - share),
                ),
        ]
    }))
}
