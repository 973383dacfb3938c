//! Leaves out the copies of a point that a shortest tour can visit together.

use std::borrow::Cow;

use crate::geometry::{Metric, Points};
use crate::solvers::limits::budget::Exhausted;
use crate::solvers::model::costs::PathEnds;

/// The most separate visits to one place that some shortest tour needs.
///
/// Two visits to v, leaving for a and b, can be merged by 2-opt unless ab is longer than va and vb
/// together. That takes rounded distances, and an angle above 60° at v. So the kissing number
/// bounds the visits.
fn most_visits(points: &Points) -> usize {
    match (points.metric(), points.dimension()) {
        (Metric::Euclidean | Metric::GreatCircle, _) => 1,
        // There a copy costs 1 like any short edge, so it is no copy.
        (Metric::Geo, _) => usize::MAX,
        (_, 2) => 6,
        (_, 3) => 12,
        _ => usize::MAX,
    }
}

/// The sorted points that are needed, unless all are.
pub struct Distinct {
    kept: Option<Vec<usize>>,
    all: usize,
}

impl Distinct {
    /// The fixed ends of a path stay too.
    pub fn new(sorted: &Points, ends: PathEnds) -> Self {
        let (all, visits) = (sorted.len(), most_visits(sorted));
        let is_needed = |&point: &usize| {
            point < visits
                || sorted.point(point - visits) != sorted.point(point)
                || ends.holds(point)
        };
        Self {
            kept: (0..all)
                .any(|point| !is_needed(&point))
                .then(|| (0..all).filter(is_needed).collect()),
            all,
        }
    }

    pub fn len(&self) -> usize {
        self.kept.as_ref().map_or(self.all, Vec::len)
    }

    pub fn points<'a>(&self, sorted: &'a Points) -> Cow<'a, Points> {
        self.kept.as_ref().map_or(Cow::Borrowed(sorted), |kept| {
            Cow::Owned(sorted.select(kept))
        })
    }

    /// A needed point's index among `points`.
    pub fn rank(&self, point: usize) -> usize {
        self.kept
            .as_ref()
            .map_or(point, |kept| kept.partition_point(|&other| other < point))
    }

    /// A route through `points`, with the others put back.
    pub fn expanded(&self, route: Vec<usize>) -> Vec<usize> {
        let Some(kept) = &self.kept else { return route };
        route
            .into_iter()
            .flat_map(|at| kept[at]..kept.get(at + 1).copied().unwrap_or(self.all))
            .collect()
    }
}

/// Calls `solve` on four or more of the sorted points, and puts the others back into its tour.
pub fn solve_without(
    sorted: &Points,
    solve: impl FnOnce(Cow<Points>) -> Result<Vec<usize>, Exhausted>,
) -> Result<Vec<usize>, Exhausted> {
    let distinct = Distinct::new(sorted, PathEnds::default());
    if distinct.len() <= 3 {
        return Ok((0..sorted.len()).collect());
    }
    Ok(distinct.expanded(solve(distinct.points(sorted))?))
}
