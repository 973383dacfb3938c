//! Leaves out the copies of a point that a shortest tour can visit together.

use std::borrow::Cow;

use crate::geometry::{Metric, Points, RouteKind};
use crate::solvers::limits::Limit;
use crate::solvers::model::costs::PathEnds;

/// The most separate visits to one place that some shortest tour or path needs, beside those at
/// fixed ends.
///
/// Take a shortest route with the fewest visits, and two visits to v that leave for a and for b.
/// Reversing the stretch between them replaces va and vb with ab and an edge of no length. That
/// merges the visits and keeps a path's ends, so ab must be longer than va and vb together.
///
/// True distances rule that out. Rounding keeps the order of lengths, so under it ab is the longest
/// side of the triangle, and the angle at v is at least 60°. The kissing number, 6 in the plane
/// and 12 in space, thus bounds the visits that *leave*. One more direction would bring an angle
/// down to 52° or 58°, which no error of the arithmetic makes up for.
///
/// The last visit of a path does not leave, so a path can have one more. Under true distances it
/// is skipped at no cost, unless it is a fixed end.
fn most_visits(points: &Points, kind: RouteKind) -> usize {
    let leaving = match (points.metric(), points.dimension()) {
        (Metric::Euclidean | Metric::GreatCircle, _) => return 1,
        // There a copy costs 1 like any short edge, so it is no copy.
        (Metric::Geo, _) => return usize::MAX,
        (_, 2) => 6,
        (_, 3) => 12,
        _ => return usize::MAX,
    };
    leaving + usize::from(kind == RouteKind::Path)
}

/// The sorted points that are needed, unless all are.
pub struct Distinct {
    kept: Option<Vec<usize>>,
    all: usize,
}

impl Distinct {
    /// `ends` is `None` for a tour. The fixed ends of a path stay too.
    pub fn new(sorted: &Points, ends: Option<PathEnds>) -> Self {
        let visits = most_visits(sorted, RouteKind::of(ends.is_some()));
        let (all, ends) = (sorted.len(), ends.unwrap_or_default());
        // Equal points are neighbours in the order.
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

    /// The inverse of `rank`.
    pub fn unranked(&self, rank: usize) -> usize {
        self.kept.as_ref().map_or(rank, |kept| kept[rank])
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
    solve: impl FnOnce(Cow<Points>) -> Result<Vec<usize>, Limit>,
) -> Result<Vec<usize>, Limit> {
    let distinct = Distinct::new(sorted, None);
    if distinct.len() <= 3 {
        return Ok((0..sorted.len()).collect());
    }
    Ok(distinct.expanded(solve(distinct.points(sorted))?))
}
