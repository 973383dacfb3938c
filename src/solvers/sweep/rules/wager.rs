//! A wager, for a path with free ends: that they do not both lie in this sweep's half of the strip.
//!
//! It saves the states that have passed both ends. Unlike a rule it can be wrong, so it is settled
//! when the sweeps meet, and a lost wager costs a second sweep.
//!
//! Let a state S put its second end at the next point. The rest R of that path, with one edge in
//! place of each of S's paths, is a cycle through the points ahead and S's ends. Add any cycle C
//! through the passed points, and skip the repeats: that is a tour of all points. So the path costs
//! at least
//!
//! ```text
//! shortest tour − gain,    where gain = C + the edges in place of S's paths − S.
//! ```
//!
//! Each skip may cost a `triangle_slack`, and there are at most two for each of S's paths. The
//! wager is won if the path found costs no more than this bound, for every state that was refused.
//! Some shortest path survives or extends a refused state, so the one found is then as short.
//!
//! The shortest tour comes at no cost, since the states that have passed neither end are those of a
//! sweep for tours. Only `envelope` compares them with others, and only to clear the hub's targets.
//! A hub without an edge keeps its distant lane, so that kills none of them.

use super::hub;
use crate::solvers::model::costs::{Cost, Total};
use crate::solvers::sweep::state::{Layer, NONE, Path, State};
use crate::solvers::sweep::window::Window;

pub struct Wager {
    /// It is made only where a path leads a tour by this many mean edges.
    least_lead: i32,
    /// The most that a refused state could gain on the shortest tour.
    gain: Option<Cost>,
}

impl Wager {
    pub fn new(least_lead: i32) -> Self {
        Self {
            least_lead,
            gain: None,
        }
    }

    /// Whether any state was refused.
    pub fn is_made(&self) -> bool {
        self.gain.is_some()
    }

    /// `saving` is what the path found saves on the shortest tour.
    pub fn is_won(&self, saving: Cost) -> bool {
        self.gain.is_none_or(|gain| gain <= saving)
    }

    /// `base` is what the layer's costs are relative to.
    pub fn prune(&mut self, window: &mut Window, base: Total, layer: &mut Layer) {
        let costs = window.costs;
        window.spared = NONE;
        let mut cheapest: [Option<(Cost, usize)>; 3] = [None; 3];
        for state in layer.alive() {
            let (least, own) = (
                &mut cheapest[hub::open_ends(layer, state)],
                (layer.states[state].cost, state),
            );
            *least = Some(least.map_or(own, |other| own.min(other)));
        }
        let [_, Some((of_path, _)), Some((of_tour, closed))] = cheapest else {
            return;
        };
        if Total::from(of_tour - of_path) * (window.first as Total)
            < base.abs() * Total::from(self.least_lead)
        {
            return;
        }
        // The wager and the hub's own rule now clear what the other rules would.
        window.spared = 0;
        // Its first path is the hub. The others are chained.
        let paths = &layer.paths_of(closed)[1..];
        let links = paths.iter().zip(paths.iter().cycle().skip(1));
        let cycle = of_tour
            + links
                .map(|(path, next)| costs.length(path[1].point as usize, next[0].point as usize))
                .sum::<Cost>();
        for state in 0..layer.states.len() {
            let (
                paths,
                State {
                    is_alive,
                    path_of_zero,
                    ..
                },
            ) = (layer.paths_of(state), layer.states[state]);
            let through_hub = &paths[usize::from(path_of_zero)];
            let side = usize::from(through_hub[1].point == 0);
            if !is_alive || hub::open_ends(layer, state) != 1 || through_hub[side].targets & 1 == 0
            {
                continue;
            }
            let shortcut = |path: &Path| {
                let [a, b] = path.map(|end| {
                    if end.point == 0 {
                        window.first
                    } else {
                        end.point as usize
                    }
                });
                costs.length(a, b) + 2 * costs.triangle_slack()
            };
            let gain = cycle + paths.iter().map(shortcut).sum::<Cost>() - layer.states[state].cost;
            self.gain = self.gain.max(Some(gain));
            layer.restrict(state, path_of_zero.into(), side, !1);
        }
    }
}
