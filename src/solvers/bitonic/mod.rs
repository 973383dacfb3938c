//! A shortest bitonic tour of three or more points in order.
//!
//! Consider two paths from point 0 that cover 0..=i. One ends at i, and the other at a *site* j < i. Point
//! i + 1 either extends the first, which adds the same to every site, or is joined to the best site and
//! makes i a site. With the common part taken out, that is one additively weighted nearest-neighbour
//! query for each point (de Berg, Buchin, Jansen and Woeginger).

#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::budget::{Budget, Exhausted};
use super::costs::{Cost, Costs, Frame};
use crate::geometry::{Points, Strip, tour};

/// The awake sites are thinned out once in this many queries, and put to sleep if more than `MAX_AWAKE` stay.
const INTERVAL: usize = 8;
const MAX_AWAKE: usize = 24;
const SEARCH_EFFORT: usize = 4096;

/// A point and its weight. Weights can be as far apart as a tour is long, which need not fit a `Cost`.
type Site = (usize, i128);

/// The textbook O(n²) program, as the reference.
pub fn quadratic(points: &Points, budget: Budget) -> Result<Vec<usize>, Exhausted> {
    let n = points.len();
    let mut lengths = vec![points.distance(0, 1)];
    let mut joined_to = vec![0; n];
    for (next, joined) in joined_to.iter_mut().enumerate().skip(2) {
        budget.check(0)?;
        budget.advance(1);
        let via =
            lengths.iter().enumerate().map(|(site, length)| (length + points.distance(site, next), site));
        let (shortest, site) =
            via.fold((f64::INFINITY, 0), |best, other| if other.0 < best.0 { other } else { best });
        let step = points.distance(next - 1, next);
        lengths.iter_mut().for_each(|length| *length += step);
        lengths.push(shortest);
        *joined = site;
    }
    Ok(unwind(&joined_to))
}

/// Answers the queries from a short list of awake sites. A site is dropped once the triangle inequality or
/// the cone of the remaining points shows that it never wins. If many stay, each sleeps until the first
/// query at which it might beat the present winner.
pub fn fast(points: &Points, strip: &Strip, budget: Budget) -> Result<Vec<usize>, Exhausted> {
    let (n, costs) = (points.len(), Costs::new(points));
    let frame = Frame::new(points, strip, &costs);
    let mut awake: Vec<Site> = vec![(0, 0)];
    let mut asleep: BinaryHeap<Reverse<(usize, Site)>> = BinaryHeap::new();
    let mut joined_to = vec![0; n];
    // An earlier winner sees the remaining points in a narrower cone than the present one does.
    let mut earlier: Site = (0, 0);
    // A site that only ties with the winner sleeps too. One that has stood in for others must truly lose, so
    // that each query is off by one margin at most.
    let mut has_stood_in = vec![false; n];
    for (next, joined) in joined_to.iter_mut().enumerate().skip(2) {
        while asleep.peek().is_some_and(|Reverse((wake, _))| *wake == next) {
            awake.extend(asleep.pop().map(|Reverse((_, site))| site));
        }
        let via = awake.iter().map(|&site| (site.1 + i128::from(costs.cost(site.0, next)), site));
        let (shortest, winner) = via.min_by_key(|&(length, _)| length).expect("the last winner stays awake");
        *joined = winner.0;
        if next % INTERVAL == 0 && next + 1 < n {
            let lead = |rival: Site, site: Site| {
                (rival.1 - site.1).clamp(Cost::MIN.into(), Cost::MAX.into()) as Cost
            };
            let always_loses = |site: Site| {
                costs.triangle_bound(site.0, winner.0) > lead(winner, site)
                    || site.0 < earlier.0
                        && frame.least_difference(&costs, site.0, earlier.0, next + 1) > lead(earlier, site)
            };
            awake.retain(|&site| site == winner || !always_loses(site));
            if awake.len() > MAX_AWAKE {
                for site in awake.extract_if(.., |site| *site != winner) {
                    let lead = lead(winner, site).saturating_sub(if has_stood_in[site.0] {
                        0
                    } else {
                        costs.tie_margin()
                    });
                    let wake = costs.first_unbeaten(site.0, &[(winner.0, lead)], next + 1, SEARCH_EFFORT);
                    asleep.extend(wake.map(|wake| Reverse((wake, site))));
                }
                budget.check(asleep.capacity() * size_of::<(usize, Site)>())?;
            }
            earlier = winner;
            has_stood_in[winner.0] = true;
        }
        awake.push((next - 1, shortest - i128::from(costs.cost(next - 1, next))));
        if next % 4096 == 0 {
            budget.check(0)?;
            budget.advance(4096);
        }
    }
    drop((costs, frame, asleep));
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
