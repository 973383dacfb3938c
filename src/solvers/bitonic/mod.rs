//! A shortest bitonic tour of three or more points in order.
//!
//! Consider two paths from point 0 that cover 0..=i. One ends at i, and the other at a *site* j <
//! i. Point i + 1 either extends the first, which adds the same to every site, or is joined to the
//! best site and makes i a site. With the common part taken out, that is one additively weighted
//! nearest-neighbour query for each point (de Berg, Buchin, Jansen and Woeginger).

mod hulls;
mod short_list;
mod sleepers;
mod stacks;
mod terrain;
#[cfg(test)]
mod tests;

use super::budget::{Budget, Exhausted};
use super::costs::{Costs, Frame};
use crate::geometry::{Metric, Points, Strip, tour};
use short_list::ListRun;
use sleepers::Sleepers;
use terrain::Terrain;

/// The textbook O(n²) program, as the reference.
pub fn quadratic(points: &Points, budget: Budget) -> Result<Vec<usize>, Exhausted> {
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

/// A short list of sites is quickest on most sets. Where it grows long, the stacks take over in the
/// Euclidean plane. Their argument needs edges that cross, and true lengths, so elsewhere sites are
/// put to sleep.
pub fn fast(points: &Points, strip: &Strip, budget: Budget) -> Result<Vec<usize>, Exhausted> {
    let (n, costs) = (points.len(), Costs::new(points));
    let frame = Frame::new(points, strip, &costs);
    let mut joined_to = vec![0; n];
    let is_plane = points.dimension() == 2 && points.metric() == Metric::Euclidean;
    let mut sleepers = (!is_plane).then(|| Sleepers::new(&costs, &frame));
    let ListRun {
        reached,
        sites_compared,
    } = short_list::answer_queries(&costs, &frame, sleepers.as_mut(), &mut joined_to, budget)?;
    let mut work = vec![("sites_compared", sites_compared)];
    work.extend(sleepers.into_iter().flat_map(Sleepers::into_counts));
    // Each of these takes the place of the one before it in memory.
    drop(frame);
    let terrain = (reached < n).then(|| Terrain::new(points, strip, &costs));
    drop(costs);
    if let Some(terrain) = terrain {
        let discounts = stacks::random_discounts();
        work.extend(stacks::answer_queries(
            &terrain,
            discounts,
            &mut joined_to,
            (budget, reached),
        )?);
    }
    budget.report(work);
    Ok(unwind(&joined_to))
}

/// `joined_to[i]` is the best site for point i. The last point closes the tour through its own.
fn unwind(joined_to: &[usize]) -> Vec<usize> {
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
