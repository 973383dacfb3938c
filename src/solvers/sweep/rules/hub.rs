//! Rule: the state has used the hub's two edges too early or too late, or costs more than a single
//! path would.

use crate::solvers::model::costs::{Cost, Costs};
use crate::solvers::sweep::state::{Layer, State};

/// The edges that the hub still lacks.
#[inline]
pub fn open_ends(layer: &Layer, state: usize) -> usize {
    let path = &layer.paths_of(state)[usize::from(layer.states[state].path_of_zero)];
    path.iter().filter(|end| end.point == 0).count()
}

/// The nodes before `first` have been passed.
pub fn prune(costs: &Costs, first: usize, layer: &mut Layer) {
    let Some(ends) = costs.path_ends() else {
        return;
    };
    let (ahead, free) = (
        ends.fixed().filter(|&end| end >= first).count(),
        2 - ends.fixed().count(),
    );
    // The cheapest state that is one path from the hub, and that path's other end.
    let single = (0..layer.states.len())
        .filter(|&state| layer.paths_of(state).len() == 1 && open_ends(layer, state) == 1)
        .map(|state| {
            (
                layer.states[state].cost,
                layer.paths_of(state)[0]
                    .iter()
                    .map(|end| end.point as usize)
                    .sum::<usize>(),
            )
        })
        .min();
    for state in 0..layer.states.len() {
        // Every shortest tour joins the hub to each fixed end.
        let skips_fixed_end =
            ends.holds(first - 1) && layer.states[state].links.iter().all(|link| link.end != 0);
        let open = open_ends(layer, state);
        // Put the single path in place of the one through the hub, and cut the other paths short.
        // If the hub has no edge left, stop one edge early. If it has both, this is for tours that
        // join it to the next point. By the triangle inequality, each path costs at most one edge
        // among the ends. Skipping its two ends takes two short cuts, of a `triangle_slack` each; the
        // third is to spare.
        let is_beaten = |(cost, end): (Cost, usize)| {
            let State {
                cost: own,
                path_of_zero,
                ..
            } = layer.states[state];
            let detours = (0..).zip(layer.paths_of(state)).map(|(number, path)| {
                let [a, b] = path.map(|own| own.point as usize);
                3 * costs.triangle_slack()
                    + match (number == path_of_zero, open) {
                        (false, _) => costs.length(a, b),
                        (true, 0) => {
                            costs.length(end, a).min(costs.length(end, b)) + costs.length(0, first)
                        }
                        (true, 1) => costs.length(end, a + b),
                        (true, _) => costs.length(end, first),
                    }
            });
            cost < own && cost + detours.sum::<Cost>() < own
        };
        if skips_fixed_end || !(ahead..=ahead + free).contains(&open) {
            layer.states[state].is_alive = false;
        } else if single.is_some_and(is_beaten) {
            match open {
                2 => layer.restrict(state, 0, 0, !1),
                _ => layer.states[state].is_alive = false,
            }
        }
    }
}
