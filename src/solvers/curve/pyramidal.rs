//! The shortest tour that is bitonic in the order of the nodes, a *pyramidal* tour, and multipliers
//! from the same program. One strand of such a tour follows the curve and the other takes the short
//! cuts, which local moves and small steps find badly.

use super::jumps::Jumps;
use crate::geometry::tour;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;

/// A curve needs far less flattening than this for each node. An area would take quadratic time.
const FLATTENING_PER_NODE: usize = 200;

/// It is the path through all nodes, changed by the best chain of jumps to the last. There are at least
/// four nodes.
pub fn tour(costs: &Costs, budget: Budget) -> Result<Vec<usize>, Limit> {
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
pub fn multipliers(costs: &Costs, budget: Budget) -> Result<Vec<f64>, Limit> {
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
