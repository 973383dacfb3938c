//! The shortest tour that is bitonic in the order of the nodes, a *pyramidal* tour, and multipliers
//! from the same program. One strand of such a tour follows the curve and the other takes the short
//! cuts, which local moves and small steps find badly.
//!
//! A path follows the curve once between its ends. Past a fixed end it goes out and back, and each such
//! *tail* is treated as a tour of its own.

use itertools::Itertools;

use super::jumps::Jumps;
use crate::geometry::tour;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;

/// A curve needs far less flattening than this for each node. An area would take quadratic time.
const FLATTENING_PER_NODE: usize = 200;

/// The fewest nodes that the program takes.
const LEAST_NODES: usize = 4;

/// A tour of all nodes, with the hub if there is one.
pub fn tour(costs: &Costs, budget: Budget) -> Result<Vec<usize>, Limit> {
    let Some([first, last]) = tails(costs) else {
        return closed_tour(costs, budget);
    };
    let between = first[0] + 1..last[0];
    let (first, last) = (
        out_and_back(costs, first, budget)?,
        out_and_back(costs, last, budget)?,
    );
    Ok([0]
        .into_iter()
        .chain(first)
        .chain(between)
        .chain(last.into_iter().rev())
        .collect())
}

/// A first guess at good multipliers. Between a path's tails they are 0.
pub fn multipliers(costs: &Costs, budget: Budget) -> Result<Vec<f64>, Limit> {
    let Some(tails) = tails(costs) else {
        return closed_multipliers(costs, budget);
    };
    let mut all = vec![0.0; costs.len()];
    for tail in tails.iter().filter(|tail| tail.len() >= LEAST_NODES) {
        let own = closed_multipliers(&costs.of_places(tail), budget)?;
        // A tour's multipliers hold only up to a constant. Here they have to start from 0.
        for (&node, multiplier) in tail.iter().zip(&own).skip(1) {
            all[node] = multiplier - own[1];
        }
    }
    Ok(all)
}

/// The nodes from each end of a path outward. With one fixed end, the path first turns to the nearer
/// end of the curve. `None` for a tour.
fn tails(costs: &Costs) -> Option<[Vec<usize>; 2]> {
    let (fixed, last) = (costs.path_ends()?.fixed().collect_vec(), costs.len() - 1);
    let length = |from: usize, to: usize| {
        (from..to)
            .map(|node| costs.distance(node, node + 1))
            .sum::<f64>()
    };
    let (start, end) = match fixed[..] {
        [a, b] => (a.min(b), a.max(b)),
        [only] if only == 1 || length(1, only) < length(only, last) => (only, last),
        [only] => (1, only),
        _ => (1, last),
    };
    Some([(1..=start).rev().collect(), (end..=last).collect()])
}

/// From the tail's first node, through all others, and back to its second.
fn out_and_back(costs: &Costs, tail: Vec<usize>, budget: Budget) -> Result<Vec<usize>, Limit> {
    if tail.len() < LEAST_NODES {
        return Ok(tail);
    }
    let mut tour = closed_tour(&costs.of_places(&tail), budget)?;
    // That puts node 1, a neighbour of node 0 in every pyramidal tour, second.
    tour::canonicalise(&mut tour, 0);
    tour[1..].reverse();
    Ok(tour.into_iter().map(|rank| tail[rank]).collect())
}

/// It is the path through all nodes, changed by the best chain of jumps to the last.
fn closed_tour(costs: &Costs, budget: Budget) -> Result<Vec<usize>, Limit> {
    let (n, mut jumps) = (costs.len(), Jumps::new(costs, false));
    let mut starts = vec![0; n];
    for to in 2..n {
        budget.check(0)?;
        let (arrival, start) = jumps.next(starts[to - 1]);
        jumps.arrivals.push(arrival);
        starts[to] = start;
    }
    let (mut is_replaced, mut edges, mut to) = (vec![false; n], Vec::new(), n - 1);
    // The first jump replaces nothing, which gives node 0 its second edge.
    while starts[to] != 0 {
        edges.push((starts[to], to));
        (is_replaced[starts[to]], to) = (true, starts[to] + 1);
    }
    edges.push((0, to));
    edges.extend(
        (0..n - 1)
            .filter(|&node| !is_replaced[node])
            .map(|node| (node, node + 1)),
    );
    Ok(tour::from_edges(n, edges))
}

/// Multipliers under which the path through all nodes is nearly the lightest tree, with a bound near
/// the pyramidal tour's length.
///
/// Under the negated arrivals, no jump is lighter than the edge that it replaces. Nor is it lighter than
/// the others that it passes, if the arrivals never fall. So wherever the curve turns back and they do,
/// the earlier ones are lowered. From either end of the curve that leaves each node with a jump that
/// is only just heavy enough, so the result is the mean of both.
fn closed_multipliers(costs: &Costs, budget: Budget) -> Result<Vec<f64>, Limit> {
    let forward = rising_arrivals(costs, budget)?;
    let backward = rising_arrivals(&costs.reversed(), budget)?;

    // From the other end, a node's departure plays the part of its negated arrival.
    let departure =
        |node: usize| backward[costs.mirrored(node - 1)] - costs.length(node - 1, node) as f64;
    let mean = |node: usize| departure(node).midpoint(-forward[node]);
    Ok([0.0]
        .into_iter()
        .chain((1..costs.len()).map(mean))
        .collect())
}

fn rising_arrivals(costs: &Costs, budget: Budget) -> Result<Vec<f64>, Limit> {
    let (n, mut jumps) = (costs.len(), Jumps::new(costs, true));
    let (mut start, mut work) = (0, 0);
    for to in 2..n {
        budget.check(0)?;
        let mut next = jumps.next(start);
        let (before, last) = (jumps.arrivals[to - 2], jumps.arrivals[to - 1]);
        if before > last && next.0 >= last && work < FLATTENING_PER_NODE * n {
            work += jumps.flatten();
            next = jumps.next(next.1);
        }
        jumps.arrivals.push(next.0);
        start = next.1;
    }
    jumps.flatten();
    Ok(jumps.arrivals)
}
