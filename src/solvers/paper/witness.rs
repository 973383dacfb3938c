//! A directed path is in no shortest tour if some witness r has no possible passage a→r→b: the path
//! does not fit a→r or r→b, or moving r into it gains.

use std::ops::Range;

use itertools::Itertools;
use smallvec::SmallVec;

use super::allowance::Allowance;
use super::exchange::{clash, is_shorter, runs_through};
use crate::geometry::{Edge, Points};

/// Whether r, joined to two of `neighbours`, is a witness against the path. The path misses r and
/// some other point. Once the allowance is used up, nothing is a witness.
pub fn rules_out(
    points: &Points,
    path: &[usize],
    r: usize,
    neighbours: impl Iterator<Item = usize> + Clone,
    allowance: &Allowance,
) -> bool {
    if allowance.is_used_up() {
        return false;
    }
    let neighbours = neighbours.inspect(|_| allowance.spend(1));
    if edges(path).any(|edge| runs_through(points, edge, r)) {
        return true;
    }
    let after: SmallVec<[usize; 16]> = neighbours
        .clone()
        .filter(|&b| fits(points, path, (r, b)))
        .collect();
    if after.is_empty() {
        return true;
    }
    let (direct, through) = edges(path)
        .map(|(p, q)| {
            (
                points.distance(p, q),
                points.distance(p, r) + points.distance(r, q),
            )
        })
        .min_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
        .expect("a path has an edge");
    let can_stay = |a: usize, b: usize| {
        allowance.spend(1);
        let closes_cycle = (a, b) == (path[path.len() - 1], path[0]);
        let old = || direct + points.distance(a, r) + points.distance(r, b);
        a != b && !closes_cycle && !is_shorter(points, through + points.distance(a, b), old())
    };
    !neighbours
        .filter(|&a| fits(points, path, (a, r)))
        .any(|a| after.iter().any(|&b| can_stay(a, b)))
}

/// False if no shortest tour has both the path and this edge, which has an end off the path.
pub fn fits(points: &Points, path: &[usize], edge: Edge) -> bool {
    let stretch_moves = |(first, last): (usize, usize)| {
        let ([before, start], [end, after]) =
            ([path[first], path[first + 1]], [path[last - 1], path[last]]);
        let old = points.distance(before, start)
            + points.distance(end, after)
            + points.distance(edge.0, edge.1);
        let inserted = |(a, b): Edge| points.distance(a, start) + points.distance(end, b);
        is_shorter(
            points,
            points.distance(before, after) + inserted(edge).min(inserted((edge.1, edge.0))),
            old,
        )
    };
    // An edge at an inner point of the path clashes with one of that point's own.
    !edges(path).any(|own| clash(points, own, edge))
        && !(2..path.len()).any(|last| (0..last - 1).any(|first| stretch_moves((first, last))))
}

fn edges(path: &[usize]) -> impl Iterator<Item = Edge> + '_ {
    path.iter().copied().tuple_windows()
}

/// At most `count` points to try as witnesses, evenly through the range.
pub fn spread(range: Range<usize>, count: usize) -> impl Iterator<Item = usize> + Clone {
    range.clone().step_by(range.len().div_ceil(count).max(1))
}
