//! Joins a state of the sweep from the left to one of the sweep from the right.
//!
//! Both have passed the hub, if there is one, and must have used its two edges between them. If
//! each has used one, their two ends at the hub meet at no cost. If one has used none, its lone hub
//! is left out.

use super::front::Front;
use super::rules::wager::Wager;
use super::state::{End, MAX_WINDOW, Path, is_lone};
use crate::geometry::{Edge, tour};
use crate::solvers::model::costs::{Cost, Costs};

struct Meeting<'a> {
    costs: &'a Costs,
    /// The number of nodes behind each sweep.
    counts: [usize; 2],
    paths: [&'a [Path]; 2],
    /// Edges across, with both ends numbered from the left.
    edges: Vec<Edge>,
    states: [usize; 2],
    best: Option<(Cost, [usize; 2], Vec<Edge>)>,
    steps: usize,
    most_steps: usize,
}

/// The shortest tour made of one state of each sweep. `None` if that takes more than `most_steps`,
/// or if the sweeps have lost a wager.
pub fn best_joint(fronts: [&Front; 2], most_steps: usize) -> Option<Joint> {
    let best = cheapest(
        fronts,
        2 * fronts[0].window.costs.places().start,
        most_steps,
    )?;
    let wagers = || fronts.iter().filter_map(|front| front.wager.as_ref());
    if !wagers().any(Wager::is_made) {
        return Some(best);
    }
    let saving = cheapest(fronts, 4, most_steps)?.cost - best.cost;
    wagers().all(|wager| wager.is_won(saving)).then_some(best)
}

/// Among the states that have `open_at_hub` ends at the hub between them. With four, the tour
/// leaves the hub out.
fn cheapest(fronts: [&Front; 2], open_at_hub: usize, most_steps: usize) -> Option<Joint> {
    let (costs, counts) = (
        fronts[0].window.costs,
        fronts.map(|front| front.window.first),
    );
    let mut meeting = Meeting {
        costs,
        counts,
        paths: [&[]; 2],
        edges: Vec::new(),
        states: [0; 2],
        best: None,
        steps: 0,
        most_steps,
    };
    // Each live state with its paths, and its open ends at the hub.
    let [lefts, rights] = fronts.map(|Front { layer, .. }| {
        let at_hub = |end: &&End| costs.touches_hub(end.point as usize, end.point as usize);
        let described = |state: usize| {
            let paths = layer.paths_of(state);
            let joined = paths
                .iter()
                .filter(|path| !(is_lone(path) && at_hub(&&path[0])));
            (
                state,
                joined.copied().collect::<Vec<Path>>(),
                paths.as_flattened().iter().filter(at_hub).count(),
            )
        };
        layer.alive().map(described).collect::<Vec<_>>()
    });
    for &(left, ref left_paths, left_open) in &lefts {
        for &(right, ref right_paths, right_open) in &rights {
            (meeting.states, meeting.paths) = ([left, right], [&left_paths[..], right_paths]);
            meeting.steps += 1;
            if left_paths.len() == right_paths.len() && left_open + right_open == open_at_hub {
                let cost = fronts[0].layer.states[left].cost + fronts[1].layer.states[right].cost;
                meeting.extend(0, meeting.paths[0][0][1], [1, 0], cost);
            }
            if meeting.steps > most_steps {
                return None;
            }
        }
    }
    meeting.best.map(|(cost, states, across)| Joint {
        cost,
        states,
        across,
    })
}

/// A state of each sweep, and the edges between them.
pub struct Joint {
    /// Relative to the sweeps' bases.
    cost: Cost,
    states: [usize; 2],
    across: Vec<Edge>,
}

impl Joint {
    /// Takes the sweeps, so that all but their trails is freed before the tour is built.
    pub fn tour(self, [left, right]: [Front; 2]) -> Vec<usize> {
        let costs = left.window.costs;
        let sides = [(left, self.states[0]), (right, self.states[1])].map(|(front, state)| {
            (
                front.layer.states[state].step,
                front.window.first,
                front.trail,
            )
        });
        let [left, right] = sides
            .each_ref()
            .map(|(step, count, trail)| trail.edges(*step, *count));
        let across = self.across.into_iter().filter(|(a, b)| a != b);
        tour::from_edges(
            costs.len(),
            left.chain(across)
                .chain(right.map(|(a, b)| (costs.mirrored(a), costs.mirrored(b)))),
        )
    }
}

impl Meeting<'_> {
    /// The edge from an end on `side` to one on the other, if both still have it as a target.
    fn edge(&self, side: usize, from: End, to: End) -> Option<Edge> {
        if self
            .costs
            .touches_hub(from.point as usize, to.point as usize)
        {
            return (from.point == to.point).then_some((0, 0));
        }
        let allows = |end: End, other: End, others_side: usize| {
            end.targets >> (self.counts[others_side] - 1 - other.point as usize).min(MAX_WINDOW) & 1
                == 1
        };
        let (left, right) = if side == 0 { (from, to) } else { (to, from) };
        (allows(left, right, 1) && allows(right, left, 0)).then(|| {
            (
                left.point as usize,
                self.costs.mirrored(right.point as usize),
            )
        })
    }

    /// Goes on from `end`, on `side`, through the paths that are not yet `used`.
    fn extend(&mut self, side: usize, end: End, used: [u32; 2], cost: Cost) {
        self.steps += 1;
        let other = 1 - side;
        if used[other].count_ones() as usize == self.paths[other].len() {
            if let Some(edge) = self.edge(side, end, self.paths[0][0][0]) {
                let cost = cost + self.costs.cost(edge.0, edge.1);
                if self.best.as_ref().is_none_or(|best| cost < best.0) {
                    self.best = Some((cost, self.states, [&self.edges[..], &[edge]].concat()));
                }
            }
            return;
        }
        for (index, path) in self.paths[other]
            .iter()
            .enumerate()
            .filter(|(index, _)| used[other] >> index & 1 == 0)
        {
            for entry in 0..2 {
                if let Some(edge) = self
                    .edge(side, end, path[entry])
                    .filter(|_| self.steps <= self.most_steps)
                {
                    let mut used = used;
                    used[other] |= 1 << index;
                    self.edges.push(edge);
                    self.extend(
                        other,
                        path[1 - entry],
                        used,
                        cost + self.costs.cost(edge.0, edge.1),
                    );
                    self.edges.pop();
                }
            }
        }
    }
}
