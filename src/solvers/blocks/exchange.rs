//! The exchange arguments that stand in for the Packing Property. Each shows a strict gain, so it holds
//! for every shortest tour.

use itertools::{Itertools, izip};

use crate::geometry::{Edge, Metric, Points};

/// Whether `new` is below `old` by more than the rounding of a few distances and their sum.
pub fn is_shorter(points: &Points, new: f64, old: f64) -> bool {
    new < old * (1.0 - (points.dimension() + 8) as f64 * f64::EPSILON) - f64::MIN_POSITIVE
}

/// The paper's observation on swapping edges: a tour with q1→q2 and r1→r2 can take q1r1 and q2r2 instead.
fn swap_gains(points: &Points, (q1, q2): Edge, (r1, r2): Edge) -> bool {
    let length = |a, b| points.distance(a, b);
    is_shorter(points, length(q1, r1) + length(q2, r2), length(q1, q2) + length(r1, r2))
}

/// The exchange in the lemma on two long edges, with true lengths: a tour with q1→q2 and r1→r2 in opposite
/// directions can close a loop at either end, and send the other two ends to a point z between them.
/// Which end depends on where z is in the tour, so both must gain. Each loses at most |z·| at z's old edge.
fn detour_gains(points: &Points, (q1, q2): Edge, (r1, r2): Edge) -> bool {
    let (start, end) = (q1.min(q2).max(r1.min(r2)), q1.max(q2).min(r1.max(r2)));
    if (q1 < q2) == (r1 < r2) || end < start + 2 {
        return false;
    }
    let length = |a, b| points.distance(a, b);
    // Rounded distances can break the triangle inequality by 1.
    let old = length(q1, q2) + length(r1, r2) - f64::from(points.metric() != Metric::Euclidean);
    let (first_loop, second_loop) = (length(q1, r2), length(q2, r1));
    let middle = start.midpoint(end);
    ((start + 1).max(middle.saturating_sub(1))..end.min(middle + 3)).any(|z| {
        is_shorter(points, first_loop + length(z, q2) + length(z, r1), old)
            && is_shorter(points, second_loop + length(z, q1) + length(z, r2), old)
    })
}

/// No shortest tour has both directed edges.
pub fn clash(points: &Points, edge: Edge, other: Edge) -> bool {
    edge.0 == other.0
        || edge.1 == other.1
        || swap_gains(points, edge, other)
        || detour_gains(points, edge, other)
}

/// No shortest tour has both of two different edges, whichever way it runs through them.
pub fn exclude_each_other(points: &Points, edge: Edge, (r1, r2): Edge) -> bool {
    clash(points, edge, (r1, r2)) && clash(points, edge, (r2, r1))
}

/// Whether r lies on the edge, in the one case that floating point decides exactly: parallel to an axis.
/// Unless all points are collinear, a shortest tour never touches itself: one of the two passes can be
/// cut short where the passes part.
pub fn runs_through(points: &Points, (p, q): Edge, r: usize) -> bool {
    let varying =
        izip!(points.point(p), points.point(r), points.point(q)).filter(|(p, r, q)| p != r || r != q);
    points.metric() == Metric::Euclidean
        && varying.exactly_one().is_ok_and(|(p, r, q)| p.min(*q) < *r && *r < p.max(*q))
        && points.bounds().iter().filter(|[min, max]| min < max).count() > 1
}

/// Whether edges across one separator can be given directions in which no swap gains.
pub fn can_be_directed(points: &Points, crossing: &[Edge]) -> bool {
    let are_opposed = |a: Edge, b: Edge| clash(points, a, b);
    let mut is_rightward: Vec<Option<bool>> = vec![None; crossing.len()];
    let mut queue = Vec::new();
    while let Some(start) = is_rightward.iter().position(Option::is_none) {
        is_rightward[start] = Some(true);
        queue.push((start, true));
        while let Some((edge, direction)) = queue.pop() {
            for other in 0..crossing.len() {
                if other != edge
                    && is_rightward[other] != Some(!direction)
                    && are_opposed(crossing[edge], crossing[other])
                {
                    if is_rightward[other].replace(!direction).is_some() {
                        return false;
                    }
                    queue.push((other, !direction));
                }
            }
        }
    }
    true
}
