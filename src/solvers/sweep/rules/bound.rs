//! Rule: every tour through the state is at least as long as one that is known.
//!
//! Let R be the points past the separator, and weigh edges with multipliers as in `bounds`. A
//! state's tour goes on with paths through R, each between two of its ends. Add one node for all
//! ends, with any edges to R, and take the minimum spanning tree. Let β(q) be the heaviest edge on
//! its path from q to that node. The paths, each tied to the node at one end q by an edge of no
//! weight, are a spanning tree too, and forcing that edge in saves at most β(q). So, as the mean of
//! both choices of ends,
//!
//! ```text
//! tour ≥ the state's cost + tree − 2·Σ_R π + Σ over its ends e of min over e's targets q of (|eq| + π_q − β(q)/2).
//! ```
//!
//! Only the last sum depends on the state. Everything here is doubled, to stay whole.

use super::forced_tree::ForcedTree;
use super::remainder::Remainder;
use crate::solvers::limits::{Budget, Limit};
use crate::solvers::model::costs::{Cost, Total};
use crate::solvers::spatial::components::Components;
use crate::solvers::spatial::rooted::Rooted;
use crate::solvers::sweep::distant::Distant;
use crate::solvers::sweep::state::{Layer, Mask, is_lone};
use crate::solvers::sweep::targets::TargetLists;
use crate::solvers::sweep::window::Window;

/// The separators from one shortening of an end's list to the next.
const SHORTENING_INTERVAL: usize = 8;

/// A term is below 2⁶⁰ in size, so this much room clears no target, and a term plus the room fits a `Cost`.
const MAX_ROOM: Cost = 1 << 61;

pub struct Bound<'a> {
    remainder: Remainder<'a>,
    /// The part of the bound that all states share, with what their costs are relative to.
    shared: Total,
    forced: ForcedTree,
    /// For each end, its term for each target, least first, with the target's lane.
    terms: Vec<Vec<(Cost, Mask)>>,
    /// For each end, the greatest term that some state has room for.
    greatest: Vec<Cost>,
    /// β, for each group.
    heaviest: Vec<Cost>,
}

impl<'a> Bound<'a> {
    /// The bound holds for the tours along these edges, under any multipliers.
    pub fn new(
        lists: &TargetLists,
        multipliers: &'a [Cost],
        budget: Budget,
    ) -> Result<Self, Limit> {
        Ok(Self {
            remainder: Remainder::new(lists, multipliers, budget)?,
            shared: 0,
            forced: ForcedTree::default(),
            terms: vec![Vec::new(); multipliers.len()],
            greatest: vec![0; multipliers.len()],
            heaviest: Vec::new(),
        })
    }

    pub fn bytes(&self) -> usize {
        self.remainder.bytes()
            + self.terms.len() * (size_of::<Vec<()>>() + size_of::<(u8, Mask, Cost)>())
    }

    /// Builds the tree for this layer's live ends. Returns false if it cannot span R, so that no
    /// state has a tour.
    pub fn prepare(&mut self, window: &Window, layer: &Layer) -> bool {
        for &end in &self.remainder.ends {
            self.terms[end as usize] = Vec::new();
        }
        if !self.remainder.prepare(window, layer) {
            return false;
        }
        let remainder = &self.remainder;
        self.forced.prepare(remainder);
        // The node for all ends comes after the groups.
        let (node, mut tree) = (remainder.groups, Vec::new());
        let mut joined = Components::new(node + 1);
        for edge in remainder.edges() {
            let from = if edge.lane == 0 {
                edge.end as usize
            } else {
                node
            };
            if joined.join(from, edge.group as usize) {
                tree.push((edge.weight, from, edge.group as usize));
            }
        }
        let Rooted { downward, parents } =
            Rooted::new(node + 1, tree.iter().map(|&(_, a, b)| (a, b)), node);
        let mut heaviest = vec![Cost::MIN; node + 1];
        for &(weight, a, b) in &tree {
            heaviest[if parents[b] == a { b } else { a }] = weight;
        }
        for group in downward {
            heaviest[group] = heaviest[group].max(heaviest[parents[group]]);
        }
        let weight: Total = tree.iter().map(|edge| Total::from(edge.0)).sum();
        self.shared = 2 * (remainder.shared + weight);
        for reach in &remainder.reaches {
            let end = reach.end as usize;
            let term =
                2 * (reach.weight - remainder.multipliers[end]) - heaviest[reach.group as usize];
            self.terms[end].push((term, reach.lane));
        }
        for &end in &remainder.ends {
            self.terms[end as usize].sort_unstable();
            self.greatest[end as usize] = Cost::MIN;
        }
        self.heaviest = heaviest;
        true
    }

    /// After `prune` has seen every live state, takes the targets that none has room for off the lists.
    /// Later states descend from these, so they have no use for them either.
    pub fn shorten_lists(&self, window: &mut Window) {
        let Distant::Listed(lists) = &mut window.beyond else {
            return;
        };
        for &end in &self.remainder.ends {
            let end = end as usize;
            if (window.first - end) % SHORTENING_INTERVAL != 1 {
                continue;
            }
            lists.targets.retain(end, |target| {
                self.remainder.group_of(target.node).is_some_and(|group| {
                    let term = 2 * (target.length + self.remainder.multipliers[target.node]);
                    term - self.heaviest[group] <= self.greatest[end]
                })
            });
        }
    }

    /// Clears the targets that would take a live state to the ceiling, and returns its bound unless
    /// it dies. `spent` is at most the length of its paths.
    pub fn prune(
        &mut self,
        layer: &mut Layer,
        state: usize,
        spent: Total,
        ceiling: Total,
    ) -> Option<Total> {
        let range = layer.states[state].range();
        let mut bound = self.shared + 2 * spent;
        layer.states[state].is_alive = false;
        let open = |point: u32, targets: Mask| {
            self.terms[point as usize]
                .iter()
                .filter(move |&&(_, lane)| lane & targets != 0)
        };
        for path in &layer.paths[range.clone()] {
            // The two edges of a lone point lead to different targets.
            let second = open(path[1].point, path[1].targets).nth(usize::from(is_lone(path)))?;
            bound += Total::from(open(path[0].point, path[0].targets).next()?.0 + second.0);
        }
        // A whole number below the ceiling is at most ceiling − 1.
        let room = Cost::try_from((2 * (ceiling - 1) - bound).min(MAX_ROOM.into()))
            .ok()
            .filter(|&room| room >= 0)?;
        for path in &mut layer.paths[range] {
            let counted = usize::from(is_lone(path));
            for end in path {
                let most = open(end.point, end.targets).nth(counted)?.0 + room;
                let greatest = &mut self.greatest[end.point as usize];
                *greatest = most.max(*greatest);
                end.targets = open(end.point, end.targets)
                    .take_while(|term| term.0 <= most)
                    .fold(0, |mask, term| mask | term.1);
            }
        }
        let forced = spent + self.forced.rest(layer, state, self.remainder.multipliers)?;
        let bound = forced.max((bound + 1) >> 1);
        layer.states[state].is_alive = bound < ceiling;
        Some(bound).filter(|&bound| bound < ceiling)
    }
}
