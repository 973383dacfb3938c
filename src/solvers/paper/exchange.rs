//! The exchange arguments that stand in for the Packing Property. Each shows a strict gain, so it
//! holds for every shortest tour.

use itertools::{Itertools, izip};
use smallvec::{SmallVec, smallvec};

use super::cylinder::RESOLUTION;
use super::matching::Matching;
use crate::geometry::{Edge, Metric, Points};

/// Whether `new` is below `old` by more than the rounding of a few distances and their sum.
pub fn is_shorter(points: &Points, new: f64, old: f64) -> bool {
    let gain =
        old * (1.0 - (points.dimension() + 8) as f64 * f64::EPSILON) - f64::MIN_POSITIVE - new;
    gain * points.unit() > 4.0 * RESOLUTION
}

/// The paper's observation on swapping edges: a tour with q1→q2 and r1→r2 can take q1r1 and q2r2
/// instead.
fn swap_gains(points: &Points, (q1, q2): Edge, (r1, r2): Edge) -> bool {
    let new = points.distance(q1, r1) + points.distance(q2, r2);
    is_shorter(
        points,
        new,
        points.distance(q1, q2) + points.distance(r1, r2),
    )
}

/// The exchange in the lemma on two long edges, with true lengths: a tour with q1→q2 and r1→r2 in
/// opposite directions can close a loop at either end, and send the other two ends to a point z
/// between them. Which end depends on where z is in the tour, so both must gain. Each loses at most
/// |z·| at z's old edge.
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

/// Whether r lies on the edge, in the one case that floating point decides exactly: parallel to an
/// axis. Unless all points are collinear, a shortest tour never touches itself: one of the two
/// passes can be cut short where the passes part.
pub fn runs_through(points: &Points, (p, q): Edge, r: usize) -> bool {
    let varying = izip!(points.point(p), points.point(r), points.point(q))
        .filter(|(p, r, q)| p != r || r != q);
    points.metric() == Metric::Euclidean
        && varying
            .exactly_one()
            .is_ok_and(|(p, r, q)| p.min(*q) < *r && *r < p.max(*q))
        && points
            .bounds()
            .iter()
            .filter(|[min, max]| min < max)
            .count()
            > 1
}

/// Whether the paths can be given directions in which no two edges that cross the separator the
/// same way clash. Each path has one edge in either direction. The bound on the running time in
/// docs/paper.md rests on this test.
pub fn can_be_directed(points: &Points, matching: &Matching) -> bool {
    let paths = matching.pairs();
    // Whether the two paths can run the same way, from their first ends or with one of them turned.
    let agree = |one: usize, other: usize, is_turned: bool| {
        (0..2).all(|side| {
            let edges = paths[one][side]
                .edge()
                .zip(paths[other][side ^ usize::from(is_turned)].edge());
            edges.is_none_or(|(edge, other)| !clash(points, edge, other))
        })
    };
    // Each path's group of paths that decide each other's direction, and its direction within that.
    let mut groups: SmallVec<[(usize, bool); 8]> = smallvec![(0, false); paths.len()];
    for path in 1..paths.len() {
        groups[path].0 = path;
        for earlier in 0..path {
            let (as_is, turned) = (agree(earlier, path, false), agree(earlier, path, true));
            let ((group, direction), (own_group, own_direction)) = (groups[earlier], groups[path]);
            let must_turn = (direction != own_direction) != turned;
            match (as_is, turned) {
                (true, true) => {}
                (false, false) => return false,
                _ if group == own_group && must_turn => return false,
                _ => groups
                    .iter_mut()
                    .filter(|member| member.0 == own_group)
                    .for_each(|member| {
                        *member = (group, member.1 != must_turn);
                    }),
            }
        }
    }
    true
}
