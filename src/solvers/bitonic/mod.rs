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

use crate::geometry::{Metric, Points, Strip};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Costs, Frame};
use crate::solvers::reference::quadratic_bitonic::unwind;
use short_list::ListRun;
use sleepers::Sleepers;
use terrain::Terrain;

/// A short list of sites is quickest on most sets. Where it grows long, the stacks take over in the
/// Euclidean plane. Their argument needs edges that cross, and true lengths, so elsewhere sites are
/// put to sleep.
pub fn fast(points: &Points, strip: &Strip, budget: Budget) -> Result<Vec<usize>, Limit> {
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
    budget.report_work(work);
    Ok(unwind(&joined_to))
}
