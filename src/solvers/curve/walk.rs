//! Orders from a spanning tree. The walk follows the tree's longest path, and finishes each side
//! branch as it passes.

use itertools::Itertools;

use crate::geometry::Edge;
use crate::solvers::model::costs::Costs;
use crate::solvers::spatial::components::Components;
use crate::solvers::spatial::neighbours::Neighbours;
use crate::solvers::spatial::rooted::Rooted;

/// The hub, if there is one, comes first.
pub fn along_spanning_tree(costs: &Costs, neighbours: &Neighbours) -> Vec<usize> {
    let (n, places) = (costs.len(), costs.places());
    // The edges between consecutive nodes make sure that the graph is connected.
    let consecutive = (places.start as u32..n as u32).tuple_windows();
    let mut edges = (neighbours.edges().chain(consecutive))
        .filter(|&(a, b)| !costs.touches_hub(a as usize, b as usize))
        .map(|(a, b)| (costs.length(a as usize, b as usize), a, b))
        .collect_vec();
    edges.sort_unstable();
    let mut joined = Components::new(n);
    let tree: Vec<Edge> = (edges.into_iter())
        .map(|(_, a, b)| (a as usize, b as usize))
        .filter(|&(a, b)| joined.join(a, b))
        .collect();
    let hung_from = |root| Rooted::new(n, tree.iter().copied(), root);
    let end = furthest(costs, &hung_from(places.start));
    let walk = short_branches_first(costs, &hung_from(end));
    (0..places.start).chain(walk).collect()
}

/// The node that is furthest from the root along the tree. It is an end of the longest path.
fn furthest(costs: &Costs, Rooted { downward, parents }: &Rooted) -> usize {
    let (mut depths, mut deepest) = (vec![0.0; parents.len()], downward[0]);
    for &node in &downward[1..] {
        depths[node] = depths[parents[node]] + costs.distance(node, parents[node]);
        if depths[node] > depths[deepest] {
            deepest = node;
        }
    }
    deepest
}

fn short_branches_first(costs: &Costs, Rooted { downward, parents }: &Rooted) -> Vec<usize> {
    // How far each node's branch reaches from its parent, and how many nodes it has.
    let (mut reaches, mut sizes) = (vec![0.0f64; parents.len()], vec![1; parents.len()]);
    for &node in downward[1..].iter().rev() {
        let parent = parents[node];
        reaches[node] += costs.distance(node, parent);
        reaches[parent] = reaches[parent].max(reaches[node]);
        sizes[parent] += sizes[node];
    }
    // Each branch starts this far after its parent, behind its shorter siblings.
    let (mut offsets, mut taken) = (vec![0; parents.len()], vec![1; parents.len()]);
    let by_reach = |a: &&usize, b: &&usize| reaches[**a].total_cmp(&reaches[**b]);
    for &node in downward[1..].iter().sorted_by(by_reach) {
        offsets[node] = taken[parents[node]];
        taken[parents[node]] += sizes[node];
    }
    let mut order = vec![downward[0]; downward.len()];
    for &node in &downward[1..] {
        offsets[node] += offsets[parents[node]];
        order[offsets[node]] = node;
    }
    order
}
