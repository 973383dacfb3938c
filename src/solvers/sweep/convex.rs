//! No tour is shorter than the convex hull, so points in convex position need no search.

use itertools::Itertools;

use crate::geometry::{Metric, Points, tour};

/// The share of the diagonal by which the tour may exceed the hull, for each point. It is a few roundings
/// of a distance. A tour is at least the diagonal long, so this is well within the 10⁻¹³ a point that
/// docs/solver-internals.md allows.
const TOLERANCE: f64 = 1e-15;

/// The tour out above the chord between the ends and back below it, if that is as short as the hull
/// to within rounding.
pub fn tour_along_hull(sorted: &Points) -> Option<Vec<usize>> {
    if sorted.dimension() != 2 || sorted.metric() != Metric::Euclidean {
        return None;
    }
    let last = sorted.len() - 1;
    let turn = |a: usize, b: usize, c: usize| {
        let from_a = |to: usize, axis: usize| {
            (sorted.point(to)[axis] - sorted.point(a)[axis]) * sorted.unit()
        };
        from_a(b, 0) * from_a(c, 1) - from_a(b, 1) * from_a(c, 0)
    };
    let tolerance = TOLERANCE * sorted.diagonal();
    // Each chain from the first point to the last, and the sign of its turns.
    let chain = |sign: f64| {
        let is_own = move |&point: &usize| (turn(0, last, point) >= 0.0) == (sign < 0.0);
        [0].into_iter()
            .chain((1..last).filter(is_own))
            .chain([last])
    };
    let is_dented = |sign: f64| {
        let detour =
            |a, b, c| sorted.distance(a, b) + sorted.distance(b, c) - sorted.distance(a, c);
        chain(sign)
            .tuple_windows()
            .any(|(a, b, c)| sign * turn(a, b, c) < 0.0 && detour(a, b, c) > tolerance)
    };
    if is_dented(-1.0) || is_dented(1.0) {
        return None;
    }
    // Many shallow dents can add up, so the lengths are compared too.
    let hull_of = |sign: f64| {
        chain(sign).fold(Vec::new(), |mut hull: Vec<usize>, point| {
            while matches!(hull[..], [.., a, b] if sign * turn(a, b, point) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
            hull
        })
    };
    let closed = |out: Vec<usize>, back: Vec<usize>| {
        out.into_iter()
            .chain(back[1..back.len() - 1].iter().rev().copied())
            .collect_vec()
    };
    let (found, hull) = (
        closed(chain(-1.0).collect(), chain(1.0).collect()),
        closed(hull_of(-1.0), hull_of(1.0)),
    );
    (tour::length(sorted, &found) - tour::length(sorted, &hull) <= tolerance * last as f64)
        .then_some(found)
}
