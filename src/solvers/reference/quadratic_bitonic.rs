//! A shortest bitonic tour by the textbook O(n²) program.

use crate::geometry::{Points, tour};
use crate::solvers::limits::{Budget, Limit};

/// The points are in order, and at least three.
pub fn solve(points: &Points, budget: Budget) -> Result<Vec<usize>, Limit> {
    let n = points.len();
    let mut lengths = vec![points.distance(0, 1)];
    let mut joined_to = vec![0; n];
    for (next, joined) in joined_to.iter_mut().enumerate().skip(2) {
        budget.check(0)?;
        budget.advance(1);
        let via = lengths
            .iter()
            .enumerate()
            .map(|(site, length)| (length + points.distance(site, next), site));
        let (shortest, site) = via.fold((f64::INFINITY, 0), |best, other| {
            if other.0 < best.0 { other } else { best }
        });
        let step = points.distance(next - 1, next);
        lengths.iter_mut().for_each(|length| *length += step);
        lengths.push(shortest);
        *joined = site;
    }
    Ok(unwind(&joined_to))
}

/// `joined_to[i]` is the best site for point i. The last point closes the tour through its own.
pub fn unwind(joined_to: &[usize]) -> Vec<usize> {
    let n = joined_to.len();
    let mut edges = Vec::with_capacity(n);
    edges.push((n - 2, n - 1));
    let mut next = n - 1;
    while next >= 1 {
        // The points between the site and `next` form a run of the other path.
        let site = joined_to[next];
        edges.push((site, next));
        edges.extend((site + 2..next).map(|point| (point - 1, point)));
        next = if next == 1 { 0 } else { site + 1 };
    }
    tour::from_edges(n, edges)
}
