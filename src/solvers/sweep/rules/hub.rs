//! Rule: the state has used the hub's two edges too early or too late.

use crate::solvers::costs::{Cost, Costs};
use crate::solvers::sweep::state::Layer;

/// The nodes before `first` have been passed.
pub fn prune(costs: &Costs, first: usize, layer: &mut Layer) {
    let Some(ends) = costs.path_ends() else { return };
    let (ahead, free) = (ends.fixed().filter(|&end| end >= first).count(), 2 - ends.fixed().count());
    let open = |layer: &Layer, state| {
        layer.paths_of(state).as_flattened().iter().filter(|end| end.point == 0).count()
    };
    // The cheapest state that is one path from the hub, and that path's other end.
    let single = (0..layer.states.len())
        .filter(|&state| layer.paths_of(state).len() == 1 && open(layer, state) == 1)
        .map(|state| {
            (
                layer.states[state].cost,
                layer.paths_of(state)[0].iter().map(|end| end.point as usize).sum::<usize>(),
            )
        })
        .min();
    for state in 0..layer.states.len() {
        // Every shortest tour joins the hub to each fixed end.
        let skips_fixed_end =
            ends.holds(first - 1) && layer.states[state].links.iter().all(|link| link.end != 0);
        // With no edge of the hub left, the rest of the tour is some paths that each come back. The single path can
        // take them one after another, and end after the last. By the triangle inequality, each costs at most one
        // more edge among the ends.
        let is_beaten = |(cost, end): (Cost, usize)| {
            let paths = layer.paths_of(state);
            let reach = paths
                .as_flattened()
                .iter()
                .map(|own| costs.length(own.point as usize, end))
                .max()
                .unwrap_or(0);
            let closing = costs.length(0, first);
            cost + closing + paths.len() as Cost * (2 * reach + 3 * costs.triangle_slack())
                < layer.states[state].cost
        };
        let open = open(layer, state);
        if skips_fixed_end
            || !(ahead..=ahead + free).contains(&open)
            || open == 0 && single.is_some_and(is_beaten)
        {
            layer.states[state].is_alive = false;
        }
    }
}
