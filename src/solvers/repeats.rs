//! Leaves out the copies of a point that a shortest tour can visit together.

use std::borrow::Cow;

use itertools::Itertools;

use super::budget::Exhausted;
use crate::geometry::{Metric, Points};

/// The most separate visits to one place that some shortest tour needs.
///
/// Two visits to v, leaving for a and b, can be merged by 2-opt unless ab is longer than va and vb together.
/// That takes rounded distances, and an angle above 60° at v. So the kissing number bounds the visits.
fn most_visits(points: &Points) -> usize {
    match (points.metric(), points.dimension()) {
        (Metric::Euclidean, _) => 1,
        (_, 2) => 6,
        (_, 3) => 12,
        _ => usize::MAX,
    }
}

/// Calls `solve` on four or more of the sorted points, and puts the others back into its tour.
pub fn solve_without(
    sorted: &Points,
    solve: impl FnOnce(Cow<Points>) -> Result<Vec<usize>, Exhausted>,
) -> Result<Vec<usize>, Exhausted> {
    let (n, visits) = (sorted.len(), most_visits(sorted));
    let is_needed = |&point: &usize| point < visits || sorted.point(point - visits) != sorted.point(point);
    match (0..n).filter(is_needed).count() {
        ..=3 => Ok((0..n).collect()),
        count if count == n => solve(Cow::Borrowed(sorted)),
        _ => {
            let kept = (0..n).filter(is_needed).collect_vec();
            let tour = solve(Cow::Owned(sorted.select(&kept)))?;
            Ok(tour.into_iter().flat_map(|at| kept[at]..kept.get(at + 1).copied().unwrap_or(n)).collect())
        }
    }
}
