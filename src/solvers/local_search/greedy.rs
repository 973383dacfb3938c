//! A first tour from the shortest edges that fit.

use itertools::Itertools;

use crate::geometry::{Edge, tour};
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::Costs;
use crate::solvers::spatial::components::Components;
use crate::solvers::spatial::neighbours::Neighbours;

/// The `favoured` edges are tried before all others.
pub fn tour(
    costs: &Costs,
    neighbours: &Neighbours,
    mut favoured: &[Edge],
    budget: Budget,
) -> Result<Vec<usize>, Limit> {
    let (n, places) = (costs.len(), costs.places());
    let (mut degrees, mut paths, mut edges) =
        (vec![0u8; n], Components::new(n), Vec::with_capacity(n));
    let mut among_ends: Option<Neighbours> = None;
    loop {
        let first = std::mem::take(&mut favoured)
            .iter()
            .map(|&(a, b)| (false, a as u32, b as u32));
        let offered = first.chain(
            among_ends
                .as_ref()
                .unwrap_or(neighbours)
                .edges()
                .map(|(a, b)| (true, a, b)),
        );
        let rated =
            offered.map(|(is_other, a, b)| (is_other, costs.length(a as usize, b as usize), a, b));
        for (.., a, b) in rated.sorted_unstable() {
            let (a, b) = (a as usize, b as usize);
            if places.contains(&a) && degrees[a] < 2 && degrees[b] < 2 && paths.join(a, b) {
                edges.push((a, b));
                (degrees[a], degrees[b]) = (degrees[a] + 1, degrees[b] + 1);
            }
        }
        let ends = places
            .clone()
            .filter(|&point| degrees[point] < 2)
            .collect_vec();
        if edges.len() + 1 == places.len() {
            edges.extend(if costs.has_hub() {
                vec![(0, ends[0]), (0, ends[1])]
            } else {
                vec![(ends[0], ends[1])]
            });
            return Ok(tour::from_edges(n, edges));
        }
        // Each end has several nearest ones, and only one of them is on its own path.
        among_ends = Some(Neighbours::new(costs, ends, budget)?);
    }
}
