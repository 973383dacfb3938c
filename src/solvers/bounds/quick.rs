//! A weak lower bound in one pass over the sorted points, for when there is no time for more.

use crate::geometry::{Points, RouteKind, Strip};

/// Each point is compared with this many on either side.
const REACH: usize = 6;

/// Each point has two edges, so a tour is at least half the sum of each point's two shortest. Under
/// true distances it also runs the length of the set twice. A path lacks two of those ends, and one
/// of those runs.
pub fn lower_bound(sorted: &Points, strip: &Strip, kind: RouteKind) -> f64 {
    let (n, is_path) = (sorted.len(), kind == RouteKind::Path);
    if n < 3 {
        return kind.length(sorted, &[0, 1][..n]);
    }
    let (along, noise) = (
        |point: usize| strip.along(sorted.point(point)),
        strip.noise(sorted),
    );
    let (mut sum, mut longest) = (0.0, 0.0f64);
    // The distances from the last few points, by their number modulo `REACH`, to those after them.
    let mut onward = [[f64::INFINITY; REACH]; REACH];
    for point in 0..n {
        let beyond = [
            point.checked_sub(REACH + 1),
            Some(point + REACH + 1).filter(|&other| other < n),
        ];
        let run = beyond
            .into_iter()
            .flatten()
            .map(|other| (along(other) - along(point)).abs())
            .fold(f64::INFINITY, f64::min);
        let earlier: [f64; REACH] =
            std::array::from_fn(|back| onward[(point + REACH - 1 - back) % REACH][back]);
        onward[point % REACH] = std::array::from_fn(|ahead| {
            if point + 1 + ahead < n {
                sorted.distance(point, point + 1 + ahead)
            } else {
                f64::INFINITY
            }
        });
        let mut two = [sorted.distance_at_least(run - noise); 2];
        for distance in earlier.into_iter().chain(onward[point % REACH]) {
            two = [two[0].min(distance), two[1].min(two[0].max(distance))];
        }
        (sum, longest) = (sum + two[0] + two[1], longest.max(two[1]));
    }
    let by_neighbours = sum / 2.0 - if is_path { longest } else { 0.0 };
    let span = if sorted.metric().is_rounded() {
        0.0
    } else {
        sorted.distance(0, n - 1)
    };
    // Far more than the rounding of the distances and of their sum.
    let error = sum * (n + 256) as f64 * f64::EPSILON + span * 512.0 * f64::EPSILON;
    let bound = (by_neighbours.max(if is_path { span } else { 2.0 * span }) - error).max(0.0);
    if sorted.metric().is_rounded() {
        bound.ceil()
    } else {
        bound
    }
}
